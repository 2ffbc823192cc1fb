"""The CSV exports of the Async Serial analyser in Saleae Logic 1 and 2."""

import csv
import re
from collections.abc import Sequence
from itertools import pairwise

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
    r"^(?=.{0,300}(?:time \[s\]|start[_ ]time))(?=.{0,300}\b(?:value|data|decoded protocol result)\b)", re.IGNORECASE
)
_COLUMNS = {
    "time [s]": "time",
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
_OTHER_ANALYSERS = re.compile(r"i2c|spi|can\b|1-wire", re.IGNORECASE)
_HEX = re.compile(r"(?:^|\()0x([0-9a-f]{1,4})\b", re.IGNORECASE)
_BINARY = re.compile(r"0b([01 ]{0,12}[01])")
_NUMBER = re.compile(r"'(\d{1,3})'|(\d{1,3})", re.ASCII)
_NAMED = {"COMMA": ord(","), "' '": ord(" "), " ": ord(" ")}
_SECONDS = re.compile(r"[-+]?(?:\d{1,12}(?:[.,]\d{0,30})?|[.,]\d{1,30})(?:[eE][-+]?\d{1,2})?", re.ASCII)
_LONGEST_ROW = 4096
_LONGEST_CHARACTER_S = 0.02
_MEASURED_BITS = 9.5
"""Logic 2 measures a character up to the middle of its stop bit; with 8N1 that is 9.5 bits."""


class Saleae(AnalyserReader):
    signature = _HEADER

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._columns: dict[str, int] = {}
        self._delimiter = ","
        self._ascii_radix = False
        self._char_time = self.line.char_time if self.line else None
        self._nearby: Sequence[str] = ()
        self._studied = False

    def preview(self, lines: Sequence[str]) -> None:
        self._nearby, self._studied = lines, False

    def parse(self, text: str) -> bool:
        row = self._row(text)
        start = self._seconds(row.get("time", ""))
        if start is None:
            return self._header(text)
        if not self._is_character(row):
            return False
        if not self._studied:
            self._study()
        value = self._value(row["value"])
        if value is None:
            if self.at_cut:
                return False
            raise self.error(f"cannot read {row['value'][:20]!r} as a byte; export with the radix set to hexadecimal")
        if row.get("error", "").strip() or row.get("framing", "").strip() or "error)" in row["value"]:
            self.remarks.add("the analyser marked a parity or framing error in {}", self.number)
        self.character(value, start, start + self._length(row), row.get("name", ""))
        return True

    def _header(self, text: str) -> bool:
        if not _HEADER.match(text):
            return False
        delimiter = max(",;\t|", key=text.count)
        titles = [title.strip().strip('"').lower() for title in text.split(delimiter)]
        columns = {_COLUMNS[title]: index for index, title in enumerate(titles) if title in _COLUMNS}
        if not {"time", "value"} <= columns.keys():
            return False
        self._columns, self._delimiter = columns, delimiter
        return True

    def _row(self, text: str) -> dict[str, str]:
        if len(text) > _LONGEST_ROW:
            return {}
        # Logic 1 writes the character " bare.
        cells = next(csv.reader([text], delimiter=self._delimiter)) if text.count('"') > 1 else None
        cells = cells or text.split(self._delimiter)
        return {column: cells[index] for column, index in self._columns.items() if index < len(cells)}

    def _is_character(self, row: dict[str, str]) -> bool:
        kind, name = row.get("type", "data").strip(' "').lower(), row.get("name", "")
        return kind == "data" and bool(row.get("value")) and not _OTHER_ANALYSERS.match(name)

    def _study(self) -> None:
        """Learn from the rows around what no single row shows: the radix, and how long a character takes."""
        self._studied = True
        rows = [row for row in map(self._row, self._nearby) if self._is_character(row)]
        timed = [(row, t) for row in rows if (t := self._seconds(row.get("time", ""))) is not None]
        values = (row["value"].strip() for row, _ in timed)
        self._ascii_radix = self._ascii_radix or any(
            value[:1] in ("'", "\\") or (len(value) == 1 and not value.isdigit()) for value in values
        )
        if self._char_time is None:
            pairs = ((a, b) for a, b in pairwise(timed) if a[0].get("name") == b[0].get("name"))
            steps = sorted(step for (_, a), (_, b) in pairs if 0 < (step := b - a) < _LONGEST_CHARACTER_S)
            self._char_time = steps[len(steps) // 4] if len(steps) > 2 else None

    def _length(self, row: dict[str, str]) -> float:
        """From the character's start to the end of its stop bit."""
        measured = self._seconds(row.get("duration", "")) or 0.0
        # A sender that pauses between characters makes their spacing longer than they are.
        if measured > 0 and not self.line and not measured <= (self._char_time or 0) <= measured * 1.2:
            return measured * (_MEASURED_BITS + 0.5) / _MEASURED_BITS
        return self._char_time or 0.0

    def _seconds(self, text: str) -> float | None:
        text = text.strip(' "')
        if _SECONDS.fullmatch(text):
            return float(text.replace(",", "."))
        stamp = STAMP.fullmatch(text)
        return self.clock.time(stamp) if stamp else None

    def _value(self, text: str) -> int | None:
        if text in _NAMED:
            return _NAMED[text]
        text = text.strip().removesuffix(" (framing error)").removesuffix(" (parity error)")
        text = text.strip('"') or text[:1]
        if match := _HEX.search(text):
            return int(match[1], 16)
        if match := _BINARY.fullmatch(text):
            return int(match[1].replace(" ", ""), 2)
        if (match := _NUMBER.fullmatch(text)) and not (self._ascii_radix and len(text) == 1):
            return int(match[1] or match[2])
        character = from_escaped(text)
        return _NAMED.get(text, character[0] if character and len(character) == 1 else None)
