"""Data types, under the names that vendors give them."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from sniffer.textfile import suggest
from sniffer.usermaps import cells, orders
from sniffer.usermaps.source import quoted

Kind = Literal["uint", "int", "float", "enum", "flags", "bool", "time", "bcd", "hex", "string", "utf16"]

WORD_BITS = 16
LONGEST_WORDS = 125
NUMBER_KINDS = ("uint", "int", "float", "enum")
TEXT_KINDS = ("string", "utf16")

_WIDTHS: dict[Kind, tuple[int, ...]] = {
    "uint": (16, 32, 64, 8),
    "int": (16, 32, 64, 8),
    "enum": (16, 32, 64, 8),
    "flags": (16, 32, 64, 8),
    "float": (32, 64),
    "time": (32,),
    "bool": (16,),
    "bcd": (16, 32, 48, 64),
}
"""In bits; the first is that of a name without a size."""
_KINDS: dict[str, Kind] = cells.spellings(
    {
        "uint": "uint u ui unsigned unsignedint unsignedinteger uinteger intu acc",
        "int": "int i s sint signed signedint signedinteger integer ints",
        "float": "float f fp real floatingpoint floatingpointnumber ieeefloat floatieee",
        "enum": "enum enumeration enumerated e",
        "flags": "flags bits bitfield bitmap bitmask bitarray",
        "bool": "bool boolean bit binary digital coil",
        "time": "unixtime epoch unixtimestamp",
        "bcd": "bcd",
        "hex": "hex raw bytes",
        "string": "string str text ascii asciistring char chars utf",
    }
)
_OTHER_NAMES = cells.spellings(
    {
        "uint8": "byte usint uchar unsignedchar",
        "uint16": "word ushort unsignedshort 16bit unsignedword",
        "int16": "short signedshort signedword",
        "uint32": "dword udint ulong unsignedlong doubleword",
        "int32": "dint long signedlong",
        "uint64": "lword qword ulint ulonglong unsignedlonglong",
        "int64": "lint longlong",
        "float32": "single ieee754 ieee754float floatieee754 ieee754single singleprecision",
        "float64": "double lreal ieee754double doubleprecision doublefloat",
        "string": "utf8",
    }
)
_USUAL = ("uint16", "int16", "uint32", "int32", "uint64", "int64", "float32", "float64", "bool", "string", "hex")
_SIZED = re.compile(r"([a-z]*?)(?:([0-9]{1,3})(?:bits?(?!igned))?([a-z]*))?")
_ORDER_SUFFIX = re.compile(f"(.+?)({'|'.join([*orders.LETTERS, *orders.BIG, *orders.LITTLE, 'swapped', 'swap'])})")


@dataclass(frozen=True)
class TypeName:
    """What a type's name says by itself."""

    kind: Kind
    size: int | None = None
    """Bits of a number; characters of a text."""
    order: str | None = None


@dataclass(frozen=True)
class DataType:
    kind: Kind
    words: int = 1


@lru_cache(maxsize=256)
def parse_type_name(text: str) -> TypeName:
    """`uint32`, `U32`, `INT32U`, `32-bit unsigned`, `DWORD`, `float32 CDAB`, `string[16]`..."""
    word = cells.keyword(re.sub(r"_t\b", "", text.lower()))
    if name := _without_order(word):
        return name
    if (ordered := _ORDER_SUFFIX.fullmatch(word)) and (name := _without_order(ordered[1])):
        return replace(name, order=ordered[2])
    raise ValueError(f"unknown type {quoted(text)}; {suggest(word, _USUAL)}")


def _without_order(word: str) -> TypeName | None:
    if word in ("utf16", "unicode"):
        return TypeName("utf16")
    parts = _SIZED.fullmatch(_OTHER_NAMES.get(word, word))
    kind = _KINDS.get(parts[1] + (parts[3] or "")) if parts else None
    if parts is None or kind is None or (len(word) == 1 and not parts[2]):
        return None
    size = int(parts[2]) if parts[2] else None
    if kind == "bool" and size:
        kind = "flags"
    if size is not None and (size not in _WIDTHS.get(kind, (size,)) or parts[1] == "utf"):
        return None
    return TypeName(kind, size)


def words_of(name: TypeName) -> int | None:
    """The registers that it takes, if its name alone says so."""
    return -(-name.size // WORD_BITS) if name.size and name.kind in _WIDTHS else None


def sized(name: TypeName, text: str, words: int | None, bits: range | None) -> DataType:
    """The type of a register's row, which may also give its size and its bits."""
    if name.kind not in _WIDTHS:
        data_type = DataType(name.kind, _length(name, text, words))
    else:
        data_type = DataType(name.kind, _number_words(name, text, words))
    if name.size == 8 and name.kind in _WIDTHS and bits and len(bits) > 8:
        raise ValueError(f"bits: {text} has only 8")
    if bits and name.kind not in ("uint", "int", "enum", "flags", "bool"):
        raise ValueError("bits need an integer type, such as uint16")
    if bits and bits.stop > data_type.words * WORD_BITS:
        raise ValueError(f"bits: {text} has bits 0 to {data_type.words * WORD_BITS - 1}")
    if bits and name.kind == "bool" and len(bits) != 1:
        raise ValueError("bits: a bool is one bit")
    return data_type


def _number_words(name: TypeName, text: str, words: int | None) -> int:
    own = words_of(name)
    if own is None and words is None:
        if name.kind in ("uint", "int"):
            raise ValueError(f"type {quoted(text)} is ambiguous; give its size, as in {name.kind}16 or {name.kind}32")
        return _WIDTHS[name.kind][0] // WORD_BITS
    possible = [own] if own else [width // WORD_BITS for width in _WIDTHS[name.kind] if width >= WORD_BITS]
    if words is not None and words not in possible:
        raise ValueError(f"{text} takes {' or '.join(map(str, possible))} of the 16-bit registers, not {words}")
    return words or possible[0]


def _length(name: TypeName, text: str, words: int | None) -> int:
    """Where the row gives a size, the number in `string8` may count characters or registers."""
    unit = WORD_BITS if name.kind == "hex" and text.lower().startswith("hex") else 2
    own = -(-name.size // unit) if name.size else None
    if own and words and words not in (own, name.size):
        raise ValueError(f"{text} takes {own} of the 16-bit registers, not {words}")
    length = words or own or (1 if name.kind == "hex" else 0)
    if not 1 <= length <= LONGEST_WORDS:
        raise ValueError(f"{text} needs a length of 1 to {LONGEST_WORDS} registers: give words, or write string16")
    return length
