"""Times in words, with no more digits than the capture's timing supports."""

import math

from sniffer.analysis.results import CaptureFacts, ResponseTimes
from sniffer.outputs.clock import date_of, time_of_day
from sniffer.phrases import duration

SHARP_WITHIN_MS = 0.5
_CLEAR_OF_ERROR = 5


def error_words(error_ms: float) -> str:
    """Rounded up."""
    return duration((math.ceil(error_ms) if error_ms >= 10 else math.ceil(error_ms * 10) / 10) / 1000)


def response_times(times: ResponseTimes) -> tuple[str, str, str]:
    """Median, p95 and maximum. `12.3` is sure, `~40` is blurred, and `<25` is all that can be said within the error."""
    # Beside a median of "<28", a maximum of "~22" would read as nonsense.
    lost = times.error is not None and times.median <= times.error

    def words(figure: float, error: float | None) -> str:
        if error is None:
            return f"~{figure:.1f}" if figure < 10 else f"~{figure:.0f}"
        if error <= SHARP_WITHIN_MS:
            return f"{figure:.1f}"
        return (
            f"~{figure:.0f}" if figure > (_CLEAR_OF_ERROR if lost else 1) * error else f"<{math.ceil(figure + error)}"
        )

    return words(times.median, times.error), words(times.p95, times.error), words(times.max, times.max_error)


class Moments:
    """Shows the date only where a capture has more than one."""

    def __init__(self, capture: CaptureFacts) -> None:
        error_ms = max(capture.timing_error_ms or 1.0, 1.0)
        self._digits = max(0, 3 - math.floor(math.log10(error_ms)))
        self._dated = date_of(capture.start or 0) != date_of(capture.end or 0)

    def brief(self, t: float | None) -> str:
        if t is None:
            return ""
        return self.full(t) if self._dated or date_of(t) is None else time_of_day(t, self._digits)

    def full(self, t: float) -> str:
        t = round(t, self._digits)  # Rounding may carry into the next day.
        if (date := date_of(t)) is None:
            return f"{time_of_day(t, self._digits)} s"
        day, _, zone = date.partition(" ")
        return f"{day} {time_of_day(t, self._digits)} {zone}"
