"""Takes a point's raw value out of the data of an exchange."""

from collections.abc import Callable

from dissectors.decoding.placement import Slot
from dissectors.model import Raw, WireType, text
from dissectors.model.wire import WORD_BYTES

_PRINTABLE_ASCII = bytes(range(0x20, 0x7F))
_LETTERS_AND_UNITS = "°²³µ".encode("latin-1") + bytes(byte for byte in range(0xC0, 0x100) if chr(byte).isalpha())


def byte_range(start: int, size: int) -> slice:
    return slice(start * WORD_BYTES, (start + size) * WORD_BYTES)


def raw_reader(slot: Slot, strings: str | None) -> Callable[[bytes], Raw]:
    """`strings` is the choice of that option. Bits that the request leaves out read as 0."""
    kind, extract = slot.type, slot.point.extract
    if kind.kind == "bits":
        start, mask, skipped = slot.start, (1 << slot.size) - 1, slot.skipped
        return lambda data: extract((int.from_bytes(data, "little") >> start & mask) << skipped)
    where, parse = byte_range(slot.start, slot.size), kind.parse
    if kind.kind == "wide_text":
        return lambda data: text_type(kind, data[where], strings).parse(data[where])
    if slot.point.width is None:
        return lambda data: parse(data[where])
    return lambda data: extract(parse(data[where]))


def holds_whole_text(slot: Slot, data: bytes, strings: str | None) -> bool:
    """Whether a text that the request cuts short has ended before the cut."""
    present = data[byte_range(slot.start, slot.size)]
    return text_type(slot.type, present, strings).ends_within(present)


def text_type(kind: WireType, data: bytes, strings: str | None) -> WireType:
    if kind.kind == "wide_text" and (strings == "bytes" or (strings == "auto" and _looks_narrow(data))):
        return text(kind.length)
    return kind


def _looks_narrow(data: bytes) -> bool:
    """UTF-16 of Latin, Greek or Cyrillic text has control codes for high bytes; of Korean, half its bytes high."""
    head, _, rest = data.partition(b"\0")
    others = head.translate(None, _PRINTABLE_ASCII)
    if not head or any(rest) or others.translate(None, _LETTERS_AND_UNITS):
        return False
    return len(others) <= 1 or 2 * len(others) < len(head)
