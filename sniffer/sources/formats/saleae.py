"""The CSV exports of the Async Serial analyser in Saleae Logic 1 and 2."""

import csv
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from sniffer.sources.formats.analyser import AnalyserReader
from sniffer.sources.formats.base import Recording
from sniffer.sources.log_clock import STAMP
from sniffer.sources.spelling import from_escaped

# Time [s],Value,Parity Error,Framing Error
# 0.042909760000000,0x01,,
#
# Time [s], Analyzer Name, Decoded Protocol Result
# 0.042909760000000,Async Serial,'1' (0x01) (framing error)
#
# name,type,start_time,duration,"data","error"
# "Async Serial","data",2.49785639,0.00098958,0x01,"framing"
_HEADER = re.compile(
    r"^(?=.{0,300}(?:time ?\[s\]|start[_ ]time))(?=.{0,300}\b(?:value|data|decoded protocol result)\b)", re.IGNORECASE
)
_COLUMNS = {
    "time [s]": "time",
    "time[s]": "time",
    "start_time": "time",
    "start time": "time",
    "duration": "duration",
    "value": "value",
    "data": "value",
    "decoded protocol result": "value",
    "name": "name",
    "analyzer name": "name",
    "type": "type",
    "error": "error",
    "parity error": "error",
    "framing error": "framing",
}
_OTHER_ANALYSERS = re.compile(r"(?:i2c|spi|can|1-wire)\b", re.IGNORECASE)
_HEX = re.compile(r"(?:^|\()0x([0-9a-f]{1,16})\b", re.IGNORECASE)
_START_OF_HEX = re.compile(r'"?0(?:x\w?)?')
_BINARY = re.compile(r"0b([01 ]{0,12}[01])")
_NUMBER = re.compile(r"'(\d{1,3})'|(\d{1,3})", re.ASCII)
_NAMED = {"COMMA": ord(","), "' '": ord(" "), " ": ord(" ")}
_SECONDS = re.compile(r"[-+]?(?:\d{1,12}(?:[.,]\d{0,30})?|[.,]\d{1,30})(?:[eE][-+]?\d{1,2})?", re.ASCII)
_LONGEST_ROW = 4096
_LONGEST_CHARACTER_S = 0.02
_STUDIED_ROWS = 2000
_ROWS_THAT_SHOW_THE_RADIX = 20
_MEASURED_BITS = 9.5
"""Logic 2 measures a character up to the middle of its stop bit; with 8N1 that is 9.5 bits."""


class _Row(NamedTuple):
    time: str
    value: str
    duration: str
    name: str
    type: str
    error: str
    framing: str


class Saleae(AnalyserReader):
    signature = _HEADER

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._places: list[int] = []
        """Of each of a row's fields among the cells; -1 if the file has no such column."""
        self._width = 0
        self._has_dates = False
        """It may: only the table of Logic 2 does."""
        self._delimiter = ","
        self._in_hex = self._in_characters = False
        self._char_time = self.line.char_time if self.line else None
        self._unstudied: Sequence[str] = ()

    def preview(self, lines: Sequence[str]) -> None:
        if not (self._char_time and self._in_hex):
            self._unstudied = lines[:_STUDIED_ROWS]

    def parse(self, text: str) -> bool:
        cells = self._cells(text)
        row = self._row(cells)
        start = self._seconds(row.time) if row else None
        if row is None or start is None:
            return self._header(text)
        if self._unstudied:
            self._study()
        if self.at_cut and len(cells) <= self._places[1] + 1:
            is_last_column = len(cells) == self._width
            if not (is_last_column and row.value) or (self._in_hex and _START_OF_HEX.fullmatch(row.value)):
                return self.cut_short()
        if not _is_character(row):
            return False
        value = _value(row.value, self._in_characters)
        if value is None:
            if len(cells) < self._width or self.at_cut:
                return False
            raise self.error(f"cannot read {row.value[:20]!r} as a byte; export with the radix set to hexadecimal")
        if row.error.strip() or row.framing.strip() or "error)" in row.value:
            self.remarks.add("the analyser marked a parity or framing error in {}", self.number)
        self.character(value, start, start + self._length(row), row.name)
        return True

    def _header(self, text: str) -> bool:
        if not _HEADER.match(text):
            return False
        delimiter = max(",;\t|", key=text.count)
        titles = [" ".join(title.replace('"', "").lower().split()) for title in text.split(delimiter)]
        columns = {_COLUMNS[title]: index for index, title in enumerate(titles) if title in _COLUMNS}
        if not {"time", "value"} <= columns.keys():
            return False
        self._places = [columns.get(field, -1) for field in _Row._fields]
        self._delimiter, self._width = delimiter, len(titles)
        self._has_dates = "start" in titles[columns["time"]]
        return True

    def _cells(self, text: str) -> list[str]:
        if len(text) > _LONGEST_ROW:
            return []
        # Logic 1 writes the character " bare.
        if text.count('"') < 2:
            return text.split(self._delimiter)
        text = text.lstrip(" ")
        return next(csv.reader([text], delimiter=self._delimiter, skipinitialspace=f'{self._delimiter} "' in text))

    def _row(self, cells: list[str]) -> _Row | None:
        if not self._places:
            return None
        padded = cells + [""] * (max(self._width - len(cells), 0) + 1)
        return _Row._make(map(padded.__getitem__, self._places))

    def _study(self) -> None:
        """Learn from the rows around what no single row shows: the radix, and how long a character takes."""
        rows = [row for text in self._unstudied if (row := self._row(self._cells(text))) and _is_character(row)]
        self._unstudied = ()
        timed = [(row, t) for row in rows if (t := self._seconds(row.time)) is not None]
        values = [row.value.strip() for row, _ in timed]
        self._in_hex = self._in_hex or any(map(_HEX.search, values[:_ROWS_THAT_SHOW_THE_RADIX]))
        self._in_characters = self._in_characters or any(
            value[:1] in ("'", "\\") or (len(value) == 1 and not value.isdigit()) for value in values
        )
        if self._char_time is None:
            pairs = ((a, b) for a, b in pairwise(timed) if a[0].name == b[0].name)
            steps = sorted(step for (_, a), (_, b) in pairs if 0 < (step := b - a) < _LONGEST_CHARACTER_S)
            self._char_time = steps[len(steps) // 4] if len(steps) > 2 else None

    def _length(self, row: _Row) -> float:
        """From the character's start to the end of its stop bit."""
        measured = 0.0 if self.line or not row.duration else _duration(row.duration)
        # A sender that pauses between characters makes their spacing longer than they are.
        if measured > 0 and not measured * 0.99 <= (self._char_time or 0) <= measured * 1.2:
            return measured * (_MEASURED_BITS + 0.5) / _MEASURED_BITS
        return self._char_time or 0.0

    def _seconds(self, text: str) -> float | None:
        if (seconds := _number(text)) is not None:
            return seconds
        stamp = STAMP.fullmatch(text.strip(' "')) if self._has_dates else None
        return self.clock.time(stamp) if stamp else None


def _is_character(row: _Row) -> bool:
    return bool(row.value) and _is_serial_data(row.type, row.name)


@lru_cache(maxsize=16)
def _is_serial_data(kind: str, analyser: str) -> bool:
    return kind.strip(' "').lower() in ("data", "") and not _OTHER_ANALYSERS.match(analyser.strip())


def _number(text: str) -> float | None:
    text = text.strip(' "')
    return float(text.replace(",", ".")) if _SECONDS.fullmatch(text) else None


@lru_cache(maxsize=64)
def _duration(text: str) -> float:
    return _number(text) or 0.0


@lru_cache(maxsize=1024)
def _value(text: str, in_characters: bool) -> int | None:
    if text in _NAMED:
        return _NAMED[text]
    text = text.strip().removesuffix(" (framing error)").removesuffix(" (parity error)")
    text = text.strip('"') or text[:1]
    if match := _HEX.search(text):
        return int(match[1], 16)
    if match := _BINARY.fullmatch(text):
        return int(match[1].replace(" ", ""), 2)
    if (match := _NUMBER.fullmatch(text)) and not (in_characters and len(text) == 1):
        return int(match[1] or match[2])
    character = from_escaped(text)
    return _NAMED.get(text, character[0] if character and len(character) == 1 else None)
