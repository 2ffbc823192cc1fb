"""How a value lies in its registers or bits. The set is closed, so that the Lua runtime can name each type."""

import struct
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from construct import (
    BitsInteger,
    Bytes,
    ByteSwapped,
    Construct,
    Float32b,
    Float64b,
    FormatField,
    GreedyBytes,
    Int16sb,
    Int16ub,
    Int32sb,
    Int32ub,
    Int64sb,
    Int64ub,
    NullTerminated,
)

Kind = Literal["uint", "int", "float", "text", "wide_text", "bytes", "bits"]
Raw = int | float | str | bytes
"""A value as it was sent, before any scale or label."""

WORD_BYTES = 2

_NUMBERS = {
    ("uint", 1): Int16ub,
    ("uint", 2): Int32ub,
    ("uint", 4): Int64ub,
    ("int", 1): Int16sb,
    ("int", 2): Int32sb,
    ("int", 4): Int64sb,
    ("float", 2): Float32b,
    ("float", 4): Float64b,
}
_TEXTS = {
    "text": (NullTerminated(GreedyBytes, require=False), "latin-1"),
    "wide_text": (NullTerminated(GreedyBytes, term=b"\0\0", require=False), "utf-16-be"),
}


@dataclass(frozen=True)
class WireType:
    """`text` is Latin-1 and `wide_text` UTF-16; both end at a zero character and lose their trailing spaces.

    `bits` is a run of coils or discrete inputs whose first is bit 0. Its layout takes one byte, 0 or 1, for each.
    """

    kind: Kind
    length: int
    """In registers; for `bits`, in bits."""
    swap_words: bool = False
    """The low word comes first."""
    swap_bytes: bool = False
    """Within each register the low byte comes first."""

    def __post_init__(self) -> None:
        if self.length < 1 or (self.kind in ("uint", "int", "float") and (self.kind, self.length) not in _NUMBERS):
            raise ValueError(f"there is no {self.kind} of {self.length} registers")

    def __str__(self) -> str:
        if self.kind == "bits":
            return "bit" if self.length == 1 else f"{self.length} bits"
        if (self.kind, self.length) in _NUMBERS:
            return f"{self.kind}{self.bit_count}"
        return f"{self.kind.replace('_', ' ')}, {self.length} words"

    @property
    def bit_count(self) -> int:
        return self.length if self.kind == "bits" else self.length * 16

    @property
    def is_text(self) -> bool:
        return self.kind in _TEXTS

    def swapped(self, *, words: bool = False, bytes: bool = False) -> "WireType":
        return replace(self, swap_words=words, swap_bytes=bytes)

    @cached_property
    def layout(self) -> Construct:
        """Of the bytes once they are in big-endian order."""
        if self.kind == "bits":
            return ByteSwapped(BitsInteger(self.length))
        if self.is_text:
            return _TEXTS[self.kind][0]
        return _NUMBERS.get((self.kind, self.length)) or Bytes(self.length * WORD_BYTES)

    @cached_property
    def format_code(self) -> str | None:
        """The layout's code in a big-endian `struct` format, if it has one and the bytes need no reordering."""
        if self.swap_words or self.swap_bytes:
            return None
        if isinstance(self.layout, FormatField):
            return str(self.layout.fmtstr[1:])
        return f"{self.layout.sizeof()}s" if self.kind == "bytes" else None

    @cached_property
    def parse(self) -> Callable[[bytes], Raw]:
        read: Callable[[bytes], Any]
        if isinstance(self.layout, FormatField):
            # The field's own format, without the context that construct builds for each call.
            unpack = struct.Struct(self.layout.fmtstr).unpack

            def read(data: bytes) -> Any:
                return unpack(data)[0]
        elif self.is_text:
            read = self._parse_text
        else:
            read = self.layout.parse
        if self.swap_words or self.swap_bytes:
            return lambda data: read(self._reorder(data))
        return read

    def build(self, raw: Raw) -> bytes:
        size = self.length * WORD_BYTES
        if isinstance(raw, str):
            data = raw.encode(_TEXTS[self.kind][1])
            if len(data) > size:
                raise ValueError(f"{raw!r} does not fit in {self.length} registers")
            return self._reorder(data.ljust(size, b"\0"))
        return self._reorder(self.layout.build(raw))

    def ends_within(self, data: bytes) -> bool:
        """Whether these first bytes of a text hold all of it."""
        return len(self.layout.parse(self._reorder(data))) < len(data)

    def _parse_text(self, data: bytes) -> str:
        text: bytes = self.layout.parse(data)
        return text.decode(_TEXTS[self.kind][1], "replace").rstrip(" ")

    def _reorder(self, data: bytes) -> bytes:
        if not (self.swap_words or self.swap_bytes):
            return data
        words = [data[at : at + WORD_BYTES] for at in range(0, len(data), WORD_BYTES)]
        if self.swap_bytes:
            words = [word[::-1] for word in words]
        return b"".join(reversed(words) if self.swap_words else words)


UINT16 = WireType("uint", 1)
UINT32 = WireType("uint", 2)
UINT64 = WireType("uint", 4)
INT16 = WireType("int", 1)
INT32 = WireType("int", 2)
INT64 = WireType("int", 4)
FLOAT32 = WireType("float", 2)
FLOAT64 = WireType("float", 4)
BIT = WireType("bits", 1)


def text(words: int) -> WireType:
    return WireType("text", words)


def wide_text(words: int) -> WireType:
    return WireType("wide_text", words)


def raw_bytes(words: int) -> WireType:
    return WireType("bytes", words)


def bits(count: int) -> WireType:
    return WireType("bits", count)
