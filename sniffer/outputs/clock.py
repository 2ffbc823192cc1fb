"""Times as people read them."""

import time
from functools import lru_cache

_EARLIEST_CALENDAR_TIME = 100_000_000
"""A smaller time counts from the start of a recording or from midnight, not from 1970."""
_LATEST_CALENDAR_TIME = 32_000_000_000


def is_calendar_time(t: float) -> bool:
    return _EARLIEST_CALENDAR_TIME <= t < _LATEST_CALENDAR_TIME


def time_of_day(t: float, digits: int = 3) -> str:
    """Local time, or plain seconds where the capture has no calendar."""
    if not is_calendar_time(t):
        return f"{t:.{digits}f}"
    seconds, _, fraction = f"{t:.{digits}f}".partition(".")
    return f"{_local(int(seconds))[1]}.{fraction}" if fraction else _local(int(seconds))[1]


def date_of(t: float) -> str | None:
    """The local date with its time zone."""
    return _local(int(t))[0] if is_calendar_time(t) else None


@lru_cache(maxsize=4)
def _local(seconds: int) -> tuple[str, str]:
    local = time.localtime(seconds)
    return time.strftime("%Y-%m-%d %Z", local), time.strftime("%H:%M:%S", local)
