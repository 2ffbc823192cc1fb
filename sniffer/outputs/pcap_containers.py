"""The two file formats that hold packets."""

import struct

from sniffer import pcap_format as fmt

SNAP_LENGTH = 262_144
OUTBOUND, INBOUND = 2, 1

_OPTION_APPLICATION = 4
_OPTION_NAME = 2
_OPTION_FLAGS = 2
_MAX_COMMENT = 60_000
_END_OF_OPTIONS = bytes(4)
_PADDING = (b"", bytes(3), bytes(2), bytes(1))
_PACKET_HEAD = struct.Struct("<7I")
_CLASSIC_HEAD = struct.Struct("<4I")


def pcap_header(linktype: int) -> bytes:
    return struct.pack("<IHHiIII", fmt.PCAP_MICROSECONDS, 2, 4, 0, 0, SNAP_LENGTH, linktype)


def pcap_packet(stamp: int, packet: bytes) -> bytes:
    return _CLASSIC_HEAD.pack(*divmod(stamp, 1_000_000), len(packet), len(packet)) + packet


def pcapng_header(linktype: int, comment: str) -> bytes:
    section = struct.pack("<IHHq", fmt.BYTE_ORDER_MARK, 1, 0, -1)
    section += comment_option(comment) + _option(_OPTION_APPLICATION, b"rtutap") + _END_OF_OPTIONS
    interface = struct.pack("<HHI", linktype, 0, SNAP_LENGTH) + _option(_OPTION_NAME, b"modbus") + _END_OF_OPTIONS
    return _block(fmt.SECTION_BLOCK, section) + _block(fmt.INTERFACE_BLOCK, interface)


def pcapng_packet(stamp: int, packet: bytes, options: bytes) -> bytes:
    size = len(packet)
    rest = _PADDING[size & 3] + options + _END_OF_OPTIONS if options else _PADDING[size & 3]
    total = _PACKET_HEAD.size + size + len(rest) + 4
    head = _PACKET_HEAD.pack(fmt.PACKET_BLOCK, total, 0, stamp >> 32, stamp & 0xFFFFFFFF, size, size)
    return b"".join((head, packet, rest, head[4:8]))


def comment_option(text: str) -> bytes:
    value = text.encode(errors="replace")
    if len(value) > _MAX_COMMENT:
        value = value[:_MAX_COMMENT].decode(errors="ignore").encode()
    return _option(fmt.OPTION_COMMENT, value)


def direction_option(direction: int) -> bytes:
    return _option(_OPTION_FLAGS, struct.pack("<I", direction))


def record_option(record: bytes) -> bytes:
    return _option(fmt.OPTION_CUSTOM_BYTES, struct.pack("<I", fmt.ENTERPRISE) + record)


def _option(code: int, value: bytes) -> bytes:
    return struct.pack("<HH", code, len(value)) + value + _PADDING[len(value) & 3]


def _block(kind: int, body: bytes) -> bytes:
    total = struct.pack("<I", len(body) + 12)
    return struct.pack("<I", kind) + total + body + total
