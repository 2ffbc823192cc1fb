"""Finds the bytes in a line whose other columns hold numbers too: a counter, a date, a time in some odd form."""

import re
from typing import NamedTuple

# Pairs of digits with one separator throughout, which are no part of a date or a time beside them.
_BYTES = re.compile(r"(?<!\w)(?<!\d[:./-])[0-9A-Fa-f]{2}(?: [0-9A-Fa-f]{2}(?!\w|[:./-]\d)){3,1024}", re.ASCII)
_PAIR = re.compile(r"(?<![^\s|])[0-9A-Fa-f]{2}(?![^\s|])")
_DIGITS = re.compile(r"(?<![^\s|])[0-9A-Fa-f]+(?![^\s|])")
_NUMBER = re.compile(r"\d+")
_LONGEST_LINE = 4096


class Columns(NamedTuple):
    data: bytes
    others: str
    """The rest of the line."""

    @classmethod
    def of(cls, text: str) -> "Columns | None":
        match = _BYTES.search(text) if len(text) <= _LONGEST_LINE else None
        if not match:
            return None
        before, after = text[: match.start()], text[match.end() :]
        # What is spelled like a byte may be one.
        if not _NUMBER.search(before + after) or _PAIR.search(before) or _DIGITS.search(after):
            return None
        return cls(bytes.fromhex(match[0]), f"{before} \0 {after}")

    @property
    def shape(self) -> str:
        """The same for all the lines of one table."""
        return " ".join(_NUMBER.sub("0", self.others).split())
