"""What a tap is asked to do, beyond the bus's settings."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

SIZE_UNITS = {"": 1, "b": 1} | {
    prefix + suffix: base**power
    for power, prefix in enumerate("kmg", 1)
    for suffix, base in (("", 1000), ("b", 1000), ("ib", 1024))
}
TIME_UNITS = {"": 1, "s": 1, "m": 60, "min": 60, "h": 3600, "d": 86400}


@dataclass(frozen=True)
class TapOptions:
    duration: float | None = None
    raw: str | None = None
    write: str | None = None
    """A file, `-`, or a named pipe."""
    linktype: str = "pdu"
    rotate_size: float | None = None
    rotate_time: float | None = None
    keep: int | None = None
    overwrite: bool = False
    quiet: bool = False
    """Print no exchanges."""
    tui: bool = False
    notices: bool = True
    """Write hints and the closing summary to standard error."""

    @property
    def rotates(self) -> bool:
        return self.rotate_size is not None or self.rotate_time is not None


def parse_size(text: str) -> float:
    """Bytes."""
    return _quantity(text, SIZE_UNITS, "a size such as 500kB or 100MB")


def parse_time(text: str) -> float:
    """Seconds."""
    return _quantity(text, TIME_UNITS, "a time such as 90, 15m, 8h or 7d")


def _quantity(text: str, units: Mapping[str, int], expected: str) -> float:
    match = re.fullmatch(r"(\d+\.?\d*|\.\d+) *([a-z]*)", text.strip().lower(), re.ASCII)
    amount = float(match[1]) * units.get(match[2], 0) if match else 0
    if not 0 < amount < math.inf:
        raise ValueError(f"{text[:40]!r} is not {expected}")
    return amount
