"""The timestamps of logs, in their local forms.

A time without a zone is local, so it is shown as the log has it. One without a year gets no invented date: it counts
the seconds from the first midnight.
"""

import functools
import re
from collections.abc import Sequence
from datetime import date, datetime, timedelta

from sniffer.errors import Warn

DAY_S = 86400
_QUARTER_HOUR_S = 900
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = f"(?i:{'|'.join(_MONTHS)})[a-z]{{0,6}}"
_AFTERNOON = ("p", "下午", "午後", "오후")
_EPOCH = date(1970, 1, 1)

# 2026-12-21   21.12.2026   12/21/26   2026. 12. 21.   2026年12月21日   21-Dec-2026   Dec 21, 2026   Dec 21
DATE = (
    r"(?:\d{4}|\d\d?)[-/.年] ?\d\d?[-/.月] ?(?:\d{4}|\d\d?)[.日]?"
    rf"|\d\d?\.?[- ]{_MONTH}\.?[- ](?:\d{{4}}|\d\d)"
    rf"|{_MONTH}\.? {{1,2}}\d\d?(?:,? \d{{4}})?"
)
# 18.09.2019 20:28:01.867   9/18/2019 8:28:01,867 PM   2024-07-06T21:54:02.105977600+00:00   12:00:01:123
# Dots may part the hours only after a date: alone, 12.00.01 is three bytes.
STAMP = re.compile(
    rf"(?<![\w:.])(?:(?P<date>{DATE})(?:[Tt_]|[-,;\s]{{1,3}}))?(?P<half_before>上午|下午|午前|午後|오전|오후)? ?"
    r"(?P<hour>[01]?\d|2[0-3])(?(date)[:.]|:)(?P<minute>[0-5]\d)(?(date)[:.]|:)(?P<second>[0-5]\d|60)"
    r"(?:(?P<fraction>\.\d{1,12}|[,:]\d{3,9}|,\d\d?(?![^\s;\]]))|(?![:.]\w))"
    r"(?: ?(?P<half>[AaPp]\.? ?[Mm]\b\.?)(?P<late_fraction>\d{3}\b)?)?"
    r"(?P<zone>Z|[+-](?:0\d|1[0-4]):?(?:00|30|45)(?![:\w]))?(?!\w)",
    re.ASCII,
)
_DATE_PARTS = re.compile(r"\d+|[A-Za-z]+", re.ASCII)


class LogClock:
    """One clock serves all the files of a recording, so that they roll over midnight together."""

    def __init__(self, warn: Warn) -> None:
        self.nearby: Sequence[str] = ()
        """The lines being read. Their other dates may show whether the day or the month comes first."""
        self.name = ""
        self._warn = warn
        self._day_first: bool | None = None
        self._midnight = 0
        self._date = ""
        self._dated = False
        self._last: int | None = None
        """By the clock on the wall."""
        self._last_unix = 0
        self._repeating = False
        self._zone_offsets = functools.lru_cache(maxsize=4)(_zone_offsets)

    def find(self, text: str) -> float | None:
        """The first timestamp in the text, as Unix time."""
        match = STAMP.search(text[:200])
        return self.time(match) if match else None

    def time(self, stamp: re.Match[str]) -> float:
        day, half_before, hour, minute, second, fraction, half, late_fraction, zone = stamp.groups()
        hours = int(hour)
        if (half := half or half_before) and hours <= 12:
            hours = hours % 12 + 12 * half.lower().startswith(_AFTERNOON)
        seconds = hours * 3600 + int(minute) * 60 + int(second)
        if not (day and self._set_date(day)) and self._last is not None:
            self._roll_over(self._midnight + seconds - self._last)
        self._last = seconds = self._midnight + seconds
        if zone:
            seconds -= 0 if zone == "Z" else int(zone[0] + "1") * (int(zone[1:3]) * 3600 + int(zone[-2:]) * 60)
        elif self._dated:
            seconds = self._from_local(seconds)
        return seconds + float("0." + (late_fraction or (fraction or ".")[1:]))

    def _from_local(self, seconds: int) -> int:
        """When summer time ends an hour comes twice; the log is in the second once it has stepped back."""
        first, second = (seconds - offset for offset in self._zone_offsets(seconds // _QUARTER_HOUR_S))
        self._repeating = first < second and (self._repeating or first < self._last_unix - _QUARTER_HOUR_S)
        self._last_unix = second if self._repeating else first
        return self._last_unix

    def _roll_over(self, step: float) -> None:
        if step < -DAY_S / 2:
            self._midnight += DAY_S
        elif step > DAY_S - 60 and self._midnight:  # A line from just before midnight, logged just after.
            self._midnight -= DAY_S

    def _set_date(self, text: str) -> bool:
        if text == self._date:
            return True
        day_first, month_first = _readings(text)
        if day_first != month_first:
            self._settle_order(text, day_first, month_first)
        midnight = day_first if self._day_first else month_first
        if midnight is not None:
            self._midnight, self._date, self._dated = midnight, text, True
        return midnight is not None

    def _settle_order(self, text: str, day_first: int | None, month_first: int | None) -> None:
        if day_first is None or month_first is None:
            if self._day_first is (day_first is None):
                self._warn(f"{self.name}: {text} has day and month the other way round than before; times jump there")
            self._day_first = month_first is None
        elif self._day_first is None:
            self._day_first = self._order_nearby()
            if self._day_first is None:
                self._day_first = "/" not in text
                if not self._day_first:
                    self._warn(f"{self.name}: {text} may have the day or the month first; read as month first")

    def _order_nearby(self) -> bool | None:
        """Whether the day comes first: the order in which all dates exist, and lie closest together."""
        dates = {stamp["date"] for line in self.nearby if (stamp := STAMP.search(line[:200])) and stamp["date"]}
        spans = []
        for reading in zip(*map(_readings, dates), strict=True):
            days = [day for day in reading if day is not None]
            spans.append((-len(days), max(days, default=0) - min(days, default=0)))
        return None if not spans or spans[0] == spans[1] else spans[0] < spans[1]


def _zone_offsets(quarter_hour: int) -> tuple[int, int]:
    """Seconds by which the local clock is ahead of UTC, the first and the second time that it shows this time."""
    seconds = quarter_hour * _QUARTER_HOUR_S
    local = datetime(1970, 1, 1) + timedelta(seconds=seconds)
    return seconds - int(local.timestamp()), seconds - int(local.replace(fold=1).timestamp())


@functools.lru_cache(maxsize=64)
def _readings(text: str) -> tuple[int | None, int | None]:
    """The date's midnight if its day comes first, and if its month does; None where there is no such day."""
    parts = _DATE_PARTS.findall(text)
    numbers = [int(part) for part in parts if part.isdigit()]
    if name := next((part for part in parts if part.isalpha()), None):
        only = _midnight(numbers[1], _MONTHS.index(name[:3].lower()) + 1, numbers[0]) if numbers[1:] else None
        return only, only
    first, second, third = numbers
    if len(parts[0]) == 4:
        return _midnight(first, second, third), _midnight(first, second, third)
    return _midnight(third, second, first), _midnight(third, first, second)


def _midnight(year: int, month: int, day: int) -> int | None:
    try:
        days = (date(year + 2000 if year < 100 else year, month, day) - _EPOCH).days
    except ValueError:
        return None
    return days * DAY_S if year < 2200 and days > 1 else None
