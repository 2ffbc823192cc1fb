"""How long a master waited in vain, and whether such waits look like a timeout."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from sniffer.records import Frame

MIN_CASES = 3
MANY_CASES = 6


@dataclass
class Wait:
    """The time that a request had the wire to itself, when no answer came in it."""

    request: Frame
    seconds: float | None
    error: float
    next_request: bytes
    usual_next: bool | None
    """The same request followed it the time before; None if it is new."""
    early: bool = False
    """This unit is usually given longer."""
    answer: int | None = None
    """The record that holds its late or overrun answer."""
    wrecked: bool = False
    """The next request is known only from what a collision left of it."""

    @property
    def retried(self) -> bool:
        return self.next_request == self.request.data


def error_between(one: float | None, other: float | None) -> float | None:
    """Of the time between two records. Both are stamped late, never early, so their errors do not add up."""
    return None if one is None or other is None else max(one, other)


def lengths(waits: Iterable[Wait]) -> list[float]:
    return sorted(max(0.0, wait.seconds) for wait in waits if wait.seconds is not None)


def _spread(waits: list[Wait]) -> tuple[float, float, float] | None:
    """The shortest and the longest wait, less a tenth at each end, and their error."""
    seconds = lengths(waits)
    if len(seconds) < MIN_CASES:
        return None
    trim = len(seconds) // 10
    return seconds[trim], seconds[-1 - trim], median(wait.error for wait in waits if wait.seconds is not None)


def are_steady(waits: list[Wait]) -> bool:
    if (spread := _spread(waits)) is None:
        return False
    low, high, error = spread
    return low > 2 * error and low >= (0.6 if len(waits) >= 2 * MANY_CASES else 0.85) * high


def are_scattered(waits: list[Wait]) -> bool:
    """They differ by more than the timing can explain, and some are far shorter than others."""
    if (spread := _spread(waits)) is None:
        return False
    low, high, error = spread
    return low < 0.5 * high and high - low > 2 * error


def are_varied(waits: list[Wait]) -> bool:
    """They differ by more than one timeout and the timing can explain."""
    if (spread := _spread(waits)) is None:
        return False
    low, high, error = spread
    return high - low > 0.2 * high + error
