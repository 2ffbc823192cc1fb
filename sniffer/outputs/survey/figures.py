"""Times in words, with no more digits than the capture's timing supports."""

import math

from sniffer.analysis.results import CaptureFacts
from sniffer.outputs.clock import date_of, time_of_day


def milliseconds(figure: float, error: float | None) -> str:
    """`12.3` is sure, `~40` is blurred by the adapter, and `<25` is all that can be said of a time within its error."""
    if error is None:
        return f"~{figure:.1f}" if figure < 10 else f"~{figure:.0f}"
    if error <= 0.5:
        return f"{figure:.1f}"
    return f"~{figure:.0f}" if figure > error else f"<{math.ceil(figure + error)}"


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
        if (date := date_of(t)) is None:
            return f"{time_of_day(t, self._digits)} s"
        day, _, zone = date.partition(" ")
        return f"{day} {time_of_day(t, self._digits)} {zone}"
