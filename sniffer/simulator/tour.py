"""The story as the demo tells it: its chapters, each with the exchanges that bring news, cut down to that news."""

import re
import textwrap
from collections.abc import Iterable, Iterator

import click
from msgspec.structs import replace

from dissectors.annotation import Reading
from dissectors.modbus import WRITE_FUNCTIONS
from sniffer.outputs import text
from sniffer.records import Entry, Exchange
from sniffer.simulator.story import CHAPTERS

MOST_TROUBLES_A_CHAPTER = 5

_MEASUREMENT = re.compile(r"(detector|channel)\.1\.level|concentration")
_SETTING = re.compile(r"system\.(name|product_name|clock)|detector\.1\.alarm\d_level|damper\.\d\.position")
_STATE = re.compile(r"(detector|channel)\.\d\.status|detector\.alarms|damper\.\d\.position|system\.flags")
_ONE_OFF = re.compile(r"system\.(accept|alarm)_reset|command\.(reset|1\.code)|event\.[12]\.type")
_COLOURS = {"alarm": "red", "fault": "yellow", "inhibit": "cyan"}


class Tour:
    def __init__(self, start: float, width: int, colour: bool) -> None:
        self._start = start
        self._width = width
        self._colour = colour
        self._chapter = -1
        self._troubles = 0
        self._last: dict[tuple[int, str], Reading] = {}
        self._failing: set[int] = set()

    def lines(self, entries: Iterable[Entry]) -> Iterator[str]:
        for entry in entries:
            at = (entry.t or self._start) - self._start
            while self._chapter + 1 < len(CHAPTERS) and CHAPTERS[self._chapter + 1].at <= at:
                self._chapter, self._troubles = self._chapter + 1, 0
                yield f"\n{self._paint(CHAPTERS[self._chapter].title, bold=True)}\n"
            if news := self._news_in(entry):
                yield from self._wrapped(at, news)

    def _news_in(self, entry: Entry) -> Entry | None:
        if not isinstance(entry, Exchange) or entry.status != "ok":
            self._troubles += 1
            if self._troubles > MOST_TROUBLES_A_CHAPTER:
                return None
            if isinstance(entry, Exchange):
                self._failing.add(entry.unit)
            return entry
        names = {value.name for value in entry.values if self._is_news(entry.unit, value.name, value.value)}
        if not names and entry.unit not in self._failing:
            return None
        self._failing.discard(entry.unit)
        values = [value for value in entry.values if value.name in names or _MEASUREMENT.fullmatch(value.name)]
        return replace(entry, values=values or entry.values, spans=())

    def _is_news(self, unit: int, name: str, reading: Reading) -> bool:
        before, self._last[unit, name] = self._last.get((unit, name)), reading
        if _ONE_OFF.fullmatch(name):
            return True
        if before is None:
            return bool(_SETTING.fullmatch(name) or _MEASUREMENT.fullmatch(name))
        return before != reading and bool(_STATE.fullmatch(name))

    def _wrapped(self, at: float, entry: Entry) -> Iterator[str]:
        colour: str | None = "yellow"
        if isinstance(entry, Exchange):
            verb = "write" if entry.function in WRITE_FUNCTIONS else "read"
            who, words = f"{entry.unit} {entry.device or '':10} {verb}", text.describe(entry)
            if entry.status == "ok":
                colour = _COLOURS.get(text.worst_alert(entry.values) or "")
        else:
            who, words = f"  {entry.kind}", text.describe_leftover(entry)
        opening = f"{at:5.1f}s {who:18} "
        for part in textwrap.wrap(words, max(self._width - len(opening), 20), break_on_hyphens=False):
            yield f"{opening}{self._paint(part, colour)}\n"
            opening = " " * len(opening)

    def _paint(self, words: str, colour: str | None = None, bold: bool | None = None) -> str:
        return click.style(words, fg=colour, bold=bold) if self._colour and (colour or bold) else words
