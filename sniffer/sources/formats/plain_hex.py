"""Hex as people paste it.

Almost any line could be hex, so a line is taken as it stands only if it is nothing else. One that could be a date, a
number or a word, or that has other text around it, needs a reason: a right checksum, or lines like it that had one.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from sniffer.sources.evidence import framing_of, is_message
from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.formats.line_prefix import MARK, Prefix, side_of_mark, split_prefix
from sniffer.sources.log_clock import DATE, STAMP
from sniffer.sources.spelling import from_decimal, from_escaped, from_hex, hex_before_text, leading_hex

_COMMENT = re.compile(r"#|//|\s\(|\s<-|\s--\s|;\s*[G-Zg-z]")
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
_DIGITS = re.compile(r"\d+")
_SHORT_BYTES = 5
_LONGEST_LABEL = 200
_MOST_HABITS = 100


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
        if self._spellings.total() < 4096:
            for text in lines:
                rest = self._prefix(text).rest
                if data := from_hex(rest):
                    self._spellings[_spelling(rest)] += len(data)

    def parse(self, text: str) -> bool:
        prefix = self._prefix(text)
        if not prefix.rest.strip() and (prefix.side or prefix.stamp is not None):
            self._heading = True
            self.add(b"", prefix.time(self.clock), prefix.side)
            return True
        data, prefix = self._bytes(prefix)
        if not data:
            return False
        bare = prefix.side is None and prefix.stamp is None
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
        # Three bytes that end a wrapped frame can look like a time.
        if not self._whole and len(text) == 8 and self._usual_spelling() == (2, ":"):
            return Prefix(None, None, text)
        return split_prefix(text)

    def _bytes(self, prefix: Prefix) -> tuple[bytes, Prefix]:
        """The line's bytes, and its prefix with what a label adds to it."""
        text = _COMMENT.split(prefix.rest, maxsplit=1)[0]
        whole = hex_before_text(text)
        if whole and is_message(whole):
            return whole, prefix
        if counter := _COUNTER.match(text):
            after = split_prefix(text[counter.end() :])
            data = hex_before_text(after.rest)
            if data and len(data) > 2 and _spelling(after.rest)[0] == 2 and not (whole and self._is_usual(text)):
                return data, prefix
        if whole and (len(whole) >= _SHORT_BYTES or prefix.side or prefix.stamp is not None or self._fits_in(text)):
            return whole, prefix
        doubtful = [reading for reading in self._doubtful_readings(prefix, text) if reading[1]]
        for habit, data, labelled in doubtful:
            if data and is_message(data):
                if len(self._habits) < _MOST_HABITS:
                    self._habits.add(habit)
                return data, labelled
        for habit, data, labelled in doubtful:
            if data and habit in self._habits and len(data) > 2:
                return data, labelled
        return (self.hex(text) if self.at_cut and len(leading_hex(text)[0]) > 1 else b""), prefix

    def _doubtful_readings(self, prefix: Prefix, text: str) -> Iterator[tuple[str, bytes | None, Prefix]]:
        yield "unpadded", from_hex(text, padded=False), prefix
        yield "decimal", from_decimal(text), prefix
        yield "text after", leading_hex(text)[0], prefix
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
        if _DATE_OR_TIME.fullmatch(text) and (self._whole or len(text.strip()) > 8):
            return False
        return width <= usual_width and separator in ("", usual_separator)


def _spelling(text: str) -> tuple[int, str]:
    match = _SPELLING.search(text)
    return (min(max(len(match[1]), 2), 16), match[2]) if match else (2, "")


def _with_label(prefix: Prefix, label: str) -> Prefix:
    marks = (mark for word in re.finditer(r"(?<![A-Za-z])\S", label) if (mark := MARK.match(label, word.start())))
    side = prefix.side or next(map(side_of_mark, marks), None)
    return Prefix(STAMP.search(label) if prefix.stamp is None else prefix.stamp, side, "")
