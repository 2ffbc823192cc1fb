"""Rows that start with an offset: xxd, hexdump, od, Wireshark's copy, and loggers that put a time before them."""

import re
from collections.abc import Sequence
from itertools import pairwise

from sniffer.records import Item
from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.formats.line_prefix import split_prefix
from sniffer.sources.sides import Side
from sniffer.sources.spelling import as_text, from_hex, hex_before_text

MAX_SQUEEZED_BYTES = 1024 * 1024

# 00000000: 0103 0000 000a c5cd                      ........
# 00000000  01 03 00 00 00 0a c5 cd                           |........|
# 2026-05-01 07:24:05.814  00001d99  01 04 00 15 00 13 A0 03  |........|
# 0000000 0301 0000 0a00 cdc5
_ROW = re.compile(r"\s*(?:0x)?([0-9A-Fa-f]{4,16})(?:(h?:|\s*\|)\s*|\s+|$)(.*)")
_SINGLE_BYTES = re.compile(r"[0-9A-Fa-f]{2}(?:\s|$)")
# PowerShell's Format-Hex leaves just one space before the text column.
_FULL_ROW = re.compile(r"((?:[0-9A-Fa-f]{2} ){16}).{1,16}")
# Plain `od`, and `xxd -b`.
_OTHER_RADIX = re.compile(r"[0-7]{7}(?: [0-7]{6}){2}|\w{8}:(?: [01]{8}){6}")
_SQUEEZED = "*"
_WORDS_OFFSET_DIGITS = 7
"""Plain `hexdump` and `od -x` are known by this, and print little-endian words."""


class Hexdump(LogReader):
    signature = re.compile(r"\b(?:0x)?[0-9A-Fa-f]{4,16}(?:h?:|\s)[\s|]{0,8}[0-9A-Fa-f]{2}")

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._offset = ""
        self._row = b""
        self._held = b""
        """The last byte of a row of words. It is padding if the closing offset says so."""
        self._squeezed = False
        self._radix = 16
        self._t: float | None = None
        self._side: Side | None = None

    @classmethod
    def score(cls, lines: Sequence[str], recording: Recording) -> int:
        rows = [row for text in lines if (row := _row(split_prefix(text).rest))]
        counted = any(int(b[0], 16) - int(a[0], 16) == len(a[1]) > 0 for a, b in pairwise(rows))
        from_zero = any(data and not int(offset, 16) for offset, data, _ in rows)
        return super().score(lines, recording) if counted or from_zero else 0

    def parse(self, text: str) -> bool:
        if text.strip() == _SQUEEZED:
            self._squeezed = True
            return bool(self._row)
        prefix = split_prefix(text)
        if not prefix.rest.strip() and (prefix.side or prefix.stamp is not None):
            self._begin(prefix.time(self.clock), prefix.side)
            return True
        row = _row(prefix.rest)
        if not row or (not row[1] and len(row[0]) != len(self._offset)):
            return False
        offset, data, words = row
        if _OTHER_RADIX.match(prefix.rest) or _is_in_little_endian_groups(prefix.rest, data):
            raise self.error("this dump does not show bytes in order and in hex; use `xxd` or `hexdump -C`")
        self._follow(offset, more=bool(data))
        t = prefix.time(self.clock)
        if (t is not None and t != self._t) or (prefix.side and prefix.side != self._side):
            self._begin(t, prefix.side)
        if words:
            swapped = bytearray(len(data))
            swapped[::2], swapped[1::2] = data[1::2], data[::2]
            data = bytes(swapped)
        self._offset, self._row = offset, data
        self._held = data[-1:] if words else b""
        self.extend(data[: len(data) - len(self._held)])
        return True

    def finish(self) -> list[Item]:
        self.extend(self._held)
        return super().finish()

    def _begin(self, t: float | None, side: Side | None) -> None:
        self._t, self._side = t, side
        self.add(b"", t, side)

    def _follow(self, offset: str, more: bool) -> None:
        """Account for the bytes between the last row and this offset."""
        squeezed, self._squeezed = self._squeezed, False
        if not self._row:
            return
        size = len(self._row)
        steps = {radix: _number(offset, radix) - _number(self._offset, radix) for radix in (self._radix, 16, 8, 10)}
        if not squeezed:
            self._radix = next((radix for radix, step in steps.items() if step == size), self._radix)
        step = steps[self._radix]
        padded = not more and size - 1 in steps.values() and step != size
        self.extend(b"" if padded else self._held)
        if squeezed:
            if step > MAX_SQUEEZED_BYTES:
                raise self.error(f"`*` stands for more than {MAX_SQUEEZED_BYTES} bytes; dump with -v, or open the file")
            self.extend(self._row * (step // size - 1))
        elif step > size and more:
            self.remarks.add("the offset skips bytes that are not in the file, in {}", self.number)


def _row(text: str) -> tuple[str, bytes, bool] | None:
    """The offset, the bytes, and whether they stand in words."""
    match = _ROW.fullmatch(text)
    if not match:
        return None
    offset, colon, values = match.groups()
    if not values.strip():
        return offset, b"", False
    singles = _SINGLE_BYTES.match(values)
    words = len(offset) == _WORDS_OFFSET_DIGITS and not colon and not singles
    data = from_hex(values) if words else hex_before_text(values)
    if not data and (full := _FULL_ROW.fullmatch(values)):
        data = bytes.fromhex(full[1])
    if not data or (words and len(data) % 2) or not (colon or singles or words or len(offset) >= 6):
        return None
    return offset, data, words


def _is_in_little_endian_groups(text: str, data: bytes) -> bool:
    """`xxd -e` gives itself away by its text column."""
    if text[18:19] != " " or " " in text[10:18]:
        return False
    turned = b"".join(data[at : at + 4][::-1] for at in range(0, len(data), 4))
    return text.endswith(as_text(turned)) and not text.endswith(as_text(data))


def _number(digits: str, radix: int) -> int:
    try:
        return int(digits, radix)
    except ValueError:
        return -1
