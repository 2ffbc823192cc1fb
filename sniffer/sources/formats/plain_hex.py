"""Hex as people paste it.

Almost any line could be hex, so a line is taken as it stands only if it is nothing else. One that could be a date, a
number or a word, or that has other text around it, needs a reason: a right checksum, or lines like it that had one.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sniffer.sources.evidence import framing_of, is_message
from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.formats.columns import Columns, LeadingNumbers
from sniffer.sources.formats.line_prefix import MARK, Prefix, side_of_mark, split_prefix
from sniffer.sources.log_clock import DATE, STAMP
from sniffer.sources.spelling import from_decimal, from_escaped, from_hex, hex_before_text, leading_hex

_COMMENTED_OUT = re.compile(r"#|//")
_COMMENT = re.compile(rf"{_COMMENTED_OUT.pattern}|\s\(|\s<-|\s--\s|;\s*[G-Zg-z]")
# 01 03 00 00 00 0A C5 CD      0x01, 0x03      01.03.00      01030000000AC5CD
_SPELLING = re.compile(r"(?:0[xX])?([0-9A-Fa-f]+)([-:.,;_]?)")
# 17: 01 03 00 00      1234 01 03 00 00
_COUNTER = re.compile(r"\s*(?:\d{1,12}[:.)]\s+(?=\w\w(?![:.]))|[0-9A-Fa-f]{3,16}:?[\s,;]+(?=\w\w(?!\w)))")
# INFO modbus: sent frame: 01 03 00 00
_LABEL_END = re.compile(r"[:=>\]\)]\s*(?=[\[{'\"]?[0-9A-Fa-f])|(?<=[G-Zg-z])\s+(?=[0-9A-Fa-f])")
# b'\x01\x03\x00\x00\x00\n\xc5\xcd'
_PYTHON_BYTES = re.compile(r"""\bb(['"])(.{1,8192})\1""")
_DATE_OR_TIME = re.compile(rf"\s*(?:{DATE}|\d\d:\d\d(?::\d\d)?)\s*", re.ASCII)
_LOOKS_LIKE_HEX = re.compile(r"(?<!\w)(?:0[0-9xX]|\d[A-Fa-f]|[A-Fa-f]\d)|\d[A-Fa-f]\d")
_HALF_A_BYTE = re.compile(r"\b0[xX][0-9A-Fa-f]?$")
_MAC_ADDRESS = re.compile(r"\s*\w\w([:-])(?:\w\w\1){4}\w\w\s*")
# [2026-03-17 14:05:09.125]# RECV HEX FROM 192.0.2.9 :502>
_HEADING = re.compile(r"# (?:SEND|RECV) HEX.{0,60}>")
_DIGITS = re.compile(r"\d+")
_STUDIED_LINES = 2000
_SHORT_BYTES = 5
_LONGEST_LABEL = 200
_MOST_HABITS = 100
_TEXT_AFTER = "text after"


class _Reading(NamedTuple):
    habit: str
    data: bytes
    prefix: Prefix


class PlainHex(LogReader):
    signature = re.compile(r"[0-9A-Fa-f]")

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._spellings: Counter[tuple[int, str]] = Counter()
        """Bytes seen, by digits a group and separator."""
        self._habits: set[str] = set()
        """Doubtful ways to read a line that have given a right checksum."""
        self._whole = True
        """The last line ended a frame."""
        self._heading = False
        self._timed = False
        self._has_time_headings = False
        self._numbers = LeadingNumbers()

    @classmethod
    def score(cls, lines: Sequence[str], recording: Recording) -> int:
        trial = cls("", Recording(lambda text: None))
        trial.preview(lines)
        filled = [text for text in lines if text.strip()]
        taken = [(text, data) for text in filled if (data := trial._bytes(trial._prefix(text))[0])]
        stream = b"".join(data for _, data in taken)
        if any(is_message(data) for _, data in taken) or framing_of(stream):
            return len(taken)
        # Without one frame to show, it must at least not be a table of numbers.
        hexlike = sum(len(data) >= 3 and bool(_LOOKS_LIKE_HEX.search(split_prefix(text).rest)) for text, data in taken)
        return len(taken) if hexlike >= len(filled) / 2 else 0

    def preview(self, lines: Sequence[str]) -> None:
        if self.number < _STUDIED_LINES or not (self._spellings or self._habits):
            lines = lines[:_STUDIED_LINES]
            headings = sum(bool(STAMP.fullmatch(text.strip())) for text in lines)
            self._has_time_headings = self._has_time_headings or headings > len(lines) / 5
            self._numbers.study(lines)
            for text in lines:
                rest = self._prefix(text).rest
                if (columns := Columns.of(rest)) and is_message(columns.data):
                    self._learn(columns.shape)
                elif data := from_hex(rest):
                    self._spellings[_spelling(rest)] += len(data)

    def parse(self, text: str) -> bool:
        prefix = self._prefix(self._numbers.remove(text))
        if _HEADING.fullmatch(prefix.rest):
            prefix = _with_label(prefix, prefix.rest)
        if not prefix.rest.strip() and (prefix.side or prefix.stamp is not None):
            self._heading = True
            self.add(b"", prefix.time(self.clock), prefix.side)
            return True
        if self.at_cut and (stub := _HALF_A_BYTE.search(prefix.rest[-4:])):
            prefix, self.cut_in_two = prefix._replace(rest=prefix.rest[: -len(stub[0])]), True
        data, prefix = self._bytes(prefix)
        if not data:
            return self.cut_in_two
        bare = prefix.side is None and prefix.stamp is None
        # In a timed log, a last line with no time may be the start of one.
        if self.at_cut and self._timed and self._whole and prefix.stamp is None and not is_message(data):
            return self.cut_short()
        self._timed = prefix.stamp is not None or (bare and self._timed)
        # Bare lines belong to the heading above them, or continue a frame that was wrapped.
        if bare and (self._heading or not self._whole) and self._block[:2] != (None, None):
            self.extend(data)
        else:
            self._heading = False
            self.add(data, prefix.time(self.clock), prefix.side)
        self._whole = is_message(data) or is_message(bytes(self._block_data[:512]))
        return True

    def _prefix(self, text: str) -> Prefix:
        text = text.strip()
        if len(text) == len("12:00:01") and self._may_be_bytes_like_a_time():
            return Prefix(None, None, text)
        return split_prefix(text)

    def _may_be_bytes_like_a_time(self) -> bool:
        return self._usual_spelling() == (2, ":") and not (self._whole and self._has_time_headings)

    def _bytes(self, prefix: Prefix) -> tuple[bytes, Prefix]:
        """The line's bytes, and its prefix with what a label adds to it."""
        text = _COMMENT.split(prefix.rest, maxsplit=1)[0]
        whole = hex_before_text(text)
        if whole and is_message(whole):
            return whole, prefix
        columns = Columns.of(text) or (None if whole else Columns.of(_COMMENTED_OUT.split(prefix.rest, maxsplit=1)[0]))
        if columns and (is_message(columns.data) or columns.shape in self._habits):
            self._learn(columns.shape)
            return columns.data, _with_label(prefix, columns.others)
        if counter := _COUNTER.match(text):
            after = split_prefix(text[counter.end() :])
            data = hex_before_text(after.rest)
            if data and len(data) > 2 and _spelling(after.rest)[0] == 2 and not (whole and self._is_usual(text)):
                return data, prefix
        if _MAC_ADDRESS.fullmatch(text) and _spelling(text) != self._usual_spelling():
            return b"", prefix
        if whole and (len(whole) >= _SHORT_BYTES or prefix.side or prefix.stamp is not None or self._fits_in(text)):
            return whole, prefix
        doubtful = [_Reading(habit, data, at) for habit, data, at in self._doubtful_readings(prefix, text) if data]
        proven = [reading for reading in doubtful if is_message(reading.data)]
        for habit, data, labelled in proven or [r for r in doubtful if r.habit in self._habits and len(r.data) > 2]:
            self._learn(habit)
            return self.hex(text) if habit == _TEXT_AFTER else data, labelled
        return (self.hex(text) if self.at_cut and len(leading_hex(text)[0]) > 1 else b""), prefix

    def _learn(self, habit: str) -> None:
        if len(self._habits) < _MOST_HABITS:
            self._habits.add(habit)

    def _doubtful_readings(self, prefix: Prefix, text: str) -> Iterator[tuple[str, bytes | None, Prefix]]:
        # One last digit is a byte that lost its half, and a frame followed by 00 would pass its CRC.
        if from_hex(text.rstrip()[:-1]) is None:
            yield "unpadded", from_hex(text, padded=False), prefix
        yield "decimal", from_decimal(text), prefix
        yield _TEXT_AFTER, leading_hex(text)[0], prefix
        if literal := _PYTHON_BYTES.search(prefix.rest[: 8192 + _LONGEST_LABEL]):
            yield "literal", from_escaped(literal[2]), _with_label(prefix, prefix.rest[: literal.start()])
        # A label may hold what would start a comment, as in `RX (8 bytes): 01 03`.
        if not prefix.rest.lstrip().startswith(("#", "//")) and len(prefix.rest) < 8192:
            for end in list(_LABEL_END.finditer(prefix.rest, 0, _LONGEST_LABEL))[:12]:
                label, values = prefix.rest[: end.end()], prefix.rest[end.end() :]
                if data := from_hex(values.rstrip(") ")):
                    yield _DIGITS.sub("", label), data, _with_label(prefix, label)
                    if label[-1] in " =":
                        break

    def _usual_spelling(self) -> tuple[int, str]:
        return self._spellings.most_common(1)[0][0] if self._spellings else (2, "")

    def _is_usual(self, text: str) -> bool:
        """Whether the first group is as wide as the others in this file, and so no counter."""
        return _spelling(text) == self._usual_spelling() and len(set(map(len, text[:200].split()[:4]))) == 1

    def _fits_in(self, text: str) -> bool:
        """Whether a short line is spelled like the others."""
        (width, separator), (usual_width, usual_separator) = _spelling(text), self._usual_spelling()
        if _DATE_OR_TIME.fullmatch(text) and not (":" in text and self._may_be_bytes_like_a_time()):
            return False
        return width <= usual_width and separator in ("", usual_separator)


def _spelling(text: str) -> tuple[int, str]:
    match = _SPELLING.search(text)
    return (min(max(len(match[1]), 2), 16), match[2]) if match else (2, "")


def _with_label(prefix: Prefix, label: str) -> Prefix:
    marks = (mark for word in re.finditer(r"(?<![A-Za-z])\S", label) if (mark := MARK.match(label, word.start())))
    side = prefix.side or next(map(side_of_mark, marks), None)
    return Prefix(STAMP.search(label) if prefix.stamp is None else prefix.stamp, side, "")
