"""Times as people read them."""

import time
from functools import lru_cache

_EARLIEST_CALENDAR_TIME = 100_000_000
"""A smaller time counts from the start of a recording or from midnight, not from 1970."""
_LATEST_CALENDAR_TIME = 32_000_000_000
_ROUGH_ABOVE_MS = 1.0


def is_calendar_time(t: float) -> bool:
    return _EARLIEST_CALENDAR_TIME <= t < _LATEST_CALENDAR_TIME


def time_of_day(t: float, digits: int = 3) -> str:
    """Local time, or the time since its start or midnight where the capture has no calendar."""
    seconds, point, fraction = f"{t:.{digits}f}".partition(".")
    if is_calendar_time(t):
        seconds = _local(int(seconds))[1]
    elif t >= 60:
        minutes, second = divmod(int(seconds), 60)
        seconds = f"{minutes // 60}:{minutes % 60:02}:{second:02}"
    return seconds + point + fraction


def date_of(t: float) -> str | None:
    """The local date with its time zone."""
    return _local(int(t))[0] if is_calendar_time(t) else None


def milliseconds(figure: float | None, error: float | None) -> str:
    """A figure that the adapter's timing blurs is marked, and has no decimals."""
    if figure is None:
        return ""
    return f"{figure:.1f} ms" if error is not None and error <= _ROUGH_ABOVE_MS else f"~{figure:.0f} ms"


@lru_cache(maxsize=4)
def _local(seconds: int) -> tuple[str, str]:
    local = time.localtime(seconds)
    return time.strftime("%Y-%m-%d %Z", local), time.strftime("%H:%M:%S", local)
