"""Numbers and keywords as people type them. Each function raises ValueError with advice."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from sniffer.textfile import suggest
from sniffer.usermaps.source import quoted

T = TypeVar("T")

INTEGER = r"-?(?:0x[0-9a-f]{1,16}|[0-9][0-9a-f]{0,15}h|[0-9]{1,20})"

_DECIMAL = re.compile(r"[+-]?(?:[0-9]{1,20}(?:[.,][0-9]{0,30})?|[.,][0-9]{1,30})(?:e[+-]?[0-9]{1,2})?")
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_SPACED_THOUSANDS = re.compile(r"(?<=[0-9])[ '\u2019\u202f](?=[0-9]{3}(?![0-9]))")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_BYTES = {"high": range(8, 16), "hi": range(8, 16), "low": range(8), "lo": range(8)}


def read(cells: Mapping[str, str], column: str, parse: Callable[[str], T], default: T) -> T:
    try:
        return parse(cells[column]) if column in cells else default
    except ValueError as error:
        raise ValueError(f"{column}: {error}") from None


def narrow(text: str) -> str:
    """East Asian tables are often typed in full-width letters, digits and signs."""
    return text if text.isascii() else text.translate(_FULL_WIDTH)


@lru_cache(maxsize=256)
def keyword(text: str) -> str:
    """`Word Order`, `word_order` and `WORD-ORDER` are the same."""
    return re.sub(r"[\W_]+", "", narrow(text).casefold())


def choice(text: str, spellings: Mapping[str, T], usual: tuple[str, ...]) -> T:
    try:
        return spellings[keyword(text)]
    except KeyError:
        raise ValueError(f"{quoted(text)} is unknown; {suggest(text, usual)}") from None


def spellings(table: Mapping[T, str]) -> dict[str, T]:
    return {word: meaning for meaning, words in table.items() for word in words.split()}


def plain(text: str) -> str:
    """In lower case, with a typesetter's dashes as minus signs."""
    return text.lower().replace("\u2212", "-").replace("\u2013", "-").strip()


def integer(text: str) -> int:
    """Decimal, `0x1F` or `1Fh`."""
    digits = re.sub(r"^(-?[0-9]+)[.,]00?$", r"\1", plain(text).removeprefix("+"))
    if not re.fullmatch(INTEGER, digits):
        raise ValueError(f"{quoted(text)} is not a whole number")
    return int(digits.removesuffix("h"), 16) if is_hex(digits) else int(digits)


def is_hex(text: str) -> bool:
    return "0x" in text.lower() or text.lower().endswith("h")


@lru_cache(maxsize=256)
def number(text: str, decimal_point: bool) -> Fraction:
    """`0.1`, `0,1`, `1e-3`, `10^-3`, `x10`, `1/10` or `/10`, exactly."""
    written = _SPACED_THOUSANDS.sub("", plain(text)).lstrip("x*\xd7 ").replace("\xf7", "/")
    above, slash, below = re.sub(r"^10 ?(?:\^|\*\*) ?", "1e", written).partition("/")
    terms = [above.strip() or "1", below.strip()] if slash else [above, "1"]
    for term in terms:
        if not _DECIMAL.fullmatch(term):
            raise ValueError(f"{quoted(text)} is not a number")
        if (grouped := _THOUSANDS.fullmatch(term)) and not (decimal_point and grouped[1] == "."):
            whole = term.replace(grouped[1], "")
            raise ValueError(f"{quoted(text)} is ambiguous; write {whole}, or {term}0 if it is a decimal fraction")
    dividend, divisor = (Fraction(term.replace(",", ".")) for term in terms)
    if not divisor:
        raise ValueError(f"{quoted(text)} divides by zero")
    return dividend / divisor


def bit_range(text: str) -> range:
    """`3`, `8-15`, `15..8`, `high` or `low`."""
    if byte := _BYTES.get(keyword(text).removesuffix("byte")):
        return byte
    bare = re.sub(r"b(?:its?)? ?", "", plain(text))
    ends = re.fullmatch(r"([0-9]{1,2})(?:[.,]00?)?(?: *(?:[-:~\u2026]|\.\.+|to) *([0-9]{1,2}))?", bare)
    if not ends:
        raise ValueError(f"expected a bit from 0 or a range such as 8..15, not {quoted(text)}")
    first, last = sorted((int(ends[1]), int(ends[2] or ends[1])))
    return range(first, last + 1)
