"""What the writer and the reader of rtutap's own capture files agree on. docs/pcap.md describes the format.

These files are kept for years: never change the meaning of a number here. Add, or raise VERSION.
"""

import os
import struct
from collections.abc import Iterable
from enum import IntEnum

from sniffer.bindings import DeviceSpec
from sniffer.line import LineSettings
from sniffer.records import Cause, Framing, Kind

VERSION = 1
MAGIC = b"rtutap"

LINKTYPE_USER0 = 147
LINKTYPE_EXPORTED_PDU = 252

PCAP_MICROSECONDS = 0xA1B2C3D4
PCAP_NANOSECONDS = 0xA1B23C4D
BYTE_ORDER_MARK = 0x1A2B3C4D
SECTION_BLOCK = 0x0A0D0D0A
INTERFACE_BLOCK = 1
PACKET_BLOCK = 6
OPTION_COMMENT = 1
OPTION_CUSTOM_BYTES = 2989
ENTERPRISE = 32473
"""The enterprise number that belongs to nobody (RFC 5612). MAGIC tells our options from others'."""

TAG_END = 0
TAG_DISSECTOR = 12
TAG_FRAME_NUMBER = 30
"""Wireshark reads four bytes of this tag and skips the rest in silence. The rest is our record."""
RECORD_OFFSET = 20
"""In an exported PDU: after the dissector's tag, and the head and first four bytes of TAG_FRAME_NUMBER."""
MBAP_PREFIX_SIZE = 6
SERIAL_PREFIX_SIZE = 50
"""From the end of the record to a good frame that has no link: five tags, the end tag and the MBAP prefix."""

RECORD = struct.Struct("<6sBBBBBx8sIIddd")
"""Magic, version, kind, framing, cause, flags, line, n, request, t, end, t_error. Items follow."""
ITEM_HEAD = struct.Struct("<BH")
LINE = struct.Struct("<IBcBx")
NO_LINE = bytes(LINE.size)
NUMBER_MASK = 0xFFFFFFFF

KINDS: tuple[Kind, ...] = ("request", "response", "exception", "damaged", "noise", "hole")
FRAMINGS: tuple[Framing, ...] = ("rtu", "ascii", "tcp")
CAUSES: tuple[Cause | None, ...] = (None, "flipped-bit", "cut-short", "lost-byte", "lost-xon-xoff", "crc-swapped")

FLAG_DETAILS = 1
"""There are items other than BINDING and NAME."""
FLAG_DETECTED = 2
FLAG_UNANSWERED = 4
"""No answer to this request follows, which a reader in one pass could not know."""
FLAG_OPEN = 8
"""This request was written before it was known whether an answer would come."""

HEADER_TITLE = "rtutap capture "
_LAST_STAMP = 2**32 * 1_000_000 - 1


class ItemType(IntEnum):
    PADDING = 0
    BINDING = 1
    HEADER = 2
    NOTE = 3
    SERVER = 4
    CLIENT = 5
    WIRE = 6
    NAME = 7


def stamp_of(t: float) -> int:
    """A packet's time stamp in microseconds, kept within what every pcap reader takes: 1970 to 2106."""
    stamp = t * 1e6
    return 0 if stamp < 0 else _LAST_STAMP if stamp > _LAST_STAMP else round(stamp)


def pack_line(line: LineSettings | None) -> bytes:
    return LINE.pack(line.baud, line.data_bits, line.parity.encode(), line.stop_bits) if line else NO_LINE


def binding_text(spec: str) -> str:
    """In a packet, a map goes by the name of its file, so that it is never taken for a built-in device."""
    parsed = DeviceSpec.parse(spec)
    return str(DeviceSpec(os.path.basename(parsed.name), parsed.options))


def header_text(line: LineSettings | None, devices: Iterable[str]) -> str:
    lines = [f"{HEADER_TITLE}{VERSION}", *([f"line: {line}"] if line else []), *(f"device: {d}" for d in devices)]
    return "\n".join(text.replace("\n", " ") for text in lines)
