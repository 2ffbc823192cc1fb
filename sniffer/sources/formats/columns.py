"""Finds the bytes in a line whose other columns hold numbers too: a counter, a length, a time in some odd form."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from sniffer.sources.evidence import is_message
from sniffer.sources.spelling import from_hex

# Pairs of digits with one separator throughout, or none, which are no part of a date or a time beside them.
_BYTES = re.compile(
    r"(?<!\w)(?<!\d[:./-])[0-9A-F]{2}(?P<separator>[ :.-]?)[0-9A-F]{2}(?:(?P=separator)[0-9A-F]{2}){2,1024}"
    r"(?!\w|[:./-]\d)",
    re.ASCII | re.IGNORECASE,
)
_PAIR_BEFORE = re.compile(r"(?<![^\s|])[0-9A-Fa-f]{2}[\s|]*$")
_DIGITS_AFTER = re.compile(r"[\s|]*[0-9A-Fa-f]+(?![^\s|])")
_NUMBER = re.compile(r"\d+")
_LEADING_NUMBER = re.compile(r"\s*(\d\d?)[\s,;]+(?=\w\w)", re.ASCII)
_LONGEST_LINE = 4096
_PAIR_AND_GAP = 40


class Columns(NamedTuple):
    data: bytes
    others: str
    """The rest of the line."""

    @classmethod
    def of(cls, text: str) -> "Columns | None":
        runs = list(_BYTES.finditer(text)) if len(text) <= _LONGEST_LINE else []
        if len(runs) > 1:
            runs = [run for run in runs if not run[0].isdigit() or is_message(bytes.fromhex(run[0]))]
        if len(runs) != 1:
            return None
        before, after = text[: runs[0].start()], text[runs[0].end() :]
        # What is spelled like a byte, and stands next to them, may be one.
        if _PAIR_BEFORE.search(before, len(before) - _PAIR_AND_GAP) or _DIGITS_AFTER.match(after):
            return None
        data = bytes.fromhex(runs[0][0].replace(runs[0]["separator"], ""))
        return cls(data, f"{before} \0 {after}") if _NUMBER.search(before + after) else None

    @property
    def shape(self) -> str:
        """The same for all the lines of one table."""
        return " ".join(_NUMBER.sub("0", self.others).split())


class LeadingNumbers:
    """A first column of line numbers or lengths. From 10 to 99 they look like bytes, so only the whole column tells."""

    def __init__(self) -> None:
        self._counts_lines = self._counts_bytes = False
        self._next = -1

    def study(self, lines: Iterable[str]) -> None:
        matches = [match for text in lines if (match := _LEADING_NUMBER.match(text))]
        framed = [(int(match[1]), len(data)) for match in matches if is_message(data := _bytes_after(match))]
        steps = sum(after - before == 1 for (before, _), (after, _) in pairwise(framed))
        lengths = sum(number == size for number, size in framed)
        self._counts_lines = self._counts_lines or steps >= max(1, len(framed) / 2)
        self._counts_bytes = self._counts_bytes or lengths > max(1, len(framed) / 2)

    def remove(self, text: str) -> str:
        match = _LEADING_NUMBER.match(text)
        if not match:
            return text
        number, digits = int(match[1]), match[1]
        if self._counts_bytes and number == len(_bytes_after(match)):
            return text[match.end() :]
        # Unless frames have shown a column, 01 is a byte, and so is the 02 that starts the next line.
        follows = number == self._next and (self._counts_lines or digits == str(number))
        if follows or digits in ("0", "1") or (self._counts_lines and is_message(_bytes_after(match))):
            self._next = number + 1
            return text[match.end() :] if self._counts_lines or len(digits) == 2 else text
        return text


def _bytes_after(number: re.Match[str]) -> bytes:
    return from_hex(number.string[number.end() :]) or b""
