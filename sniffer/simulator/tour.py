"""The story as the demo tells it: its chapters, each with the exchanges that bring news."""

import textwrap
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator

import click

from dissectors.modbus import WRITE_FUNCTIONS
from sniffer.outputs import text
from sniffer.records import Entry, Exchange
from sniffer.simulator.story import CHAPTERS

MOST_TROUBLES_A_CHAPTER = 5
_STYLES = {"alarm": "red", "fault": "yellow", "inhibit": "cyan"}


class Tour:
    def __init__(self, start: float, width: int, colour: bool) -> None:
        self._start = start
        self._width = width
        self._colour = colour
        self._chapter = -1
        self._last: dict[Hashable, Hashable] = {}
        self._told: Counter[Hashable] = Counter()

    def lines(self, entries: Iterable[Entry]) -> Iterator[str]:
        for entry in entries:
            at = (entry.t or self._start) - self._start
            while self._chapter + 1 < len(CHAPTERS) and CHAPTERS[self._chapter + 1].at <= at:
                self._chapter += 1
                self._told.clear()
                yield f"\n{self._paint(CHAPTERS[self._chapter].title, bold=True)}\n"
            if self._is_news(entry):
                yield from self._wrapped(at, entry)

    def _is_news(self, entry: Entry) -> bool:
        if not isinstance(entry, Exchange):
            return self._within(MOST_TROUBLES_A_CHAPTER, "trouble")
        key, state = (entry.unit, entry.function, entry.address), _state(entry)
        before, self._last[key] = self._last.get(key), state
        if entry.status != "ok" or entry.retry or entry.findings:
            return state != before and self._within(MOST_TROUBLES_A_CHAPTER, "trouble")
        if self._chapter == 0:
            return self._introduces(entry)
        return entry.function in WRITE_FUNCTIONS or state != before

    def _introduces(self, exchange: Exchange) -> bool:
        """Of each unit, the first thing that is read, and the first measurement."""
        if exchange.function in WRITE_FUNCTIONS:
            return False
        measures = any(value.name.endswith((".level", "concentration", ".position")) for value in exchange.values)
        return self._within(1, (exchange.unit, measures))

    def _within(self, most: int, kind: Hashable) -> bool:
        self._told[kind] += 1
        return self._told[kind] <= most

    def _wrapped(self, at: float, entry: Entry) -> Iterator[str]:
        colour: str | None = "yellow"
        if isinstance(entry, Exchange):
            verb = "write" if entry.function in WRITE_FUNCTIONS else "read"
            who, words = f"{entry.unit} {entry.device or '':10} {verb}", text.describe(entry)
            if entry.status == "ok":
                colour = _STYLES.get(text.worst_alert(entry.values) or "")
        else:
            who, words = f"  {entry.kind}", text.describe_leftover(entry)
        opening = f"{at:5.1f}s {who:18} "
        for part in textwrap.wrap(words, max(self._width - len(opening), 20), break_on_hyphens=False):
            yield f"{opening}{self._paint(part, colour)}\n"
            opening = " " * len(opening)

    def _paint(self, words: str, colour: str | None = None, bold: bool | None = None) -> str:
        return click.style(words, fg=colour, bold=bold) if self._colour and (colour or bold) else words


def _state(exchange: Exchange) -> Hashable:
    """All but the numbers, which move all the time."""
    return exchange.status, tuple(str(each.value) for each in exchange.values if type(each.value) not in (int, float))
