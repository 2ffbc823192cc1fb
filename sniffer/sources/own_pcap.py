"""Reads the pcap and pcapng files that rtutap wrote, also after Wireshark has filtered or saved them again."""

import io
import struct
from collections.abc import Iterator
from typing import BinaryIO

from sniffer import pcap_format as fmt
from sniffer.errors import InputError
from sniffer.framing.crc import crc
from sniffer.records import Frame, Item
from sniffer.sources.capture import Capture, Warn
from sniffer.sources.own_pcap_records import (
    SHAPE_SIZE,
    SHIFTED_S,
    CorruptError,
    NewerError,
    RecordReader,
    split_exported_pdu,
)

READ_SIZE = 1 << 18
MAX_BLOCK_SIZE = 1 << 24

_SECTION = fmt.SECTION_BLOCK.to_bytes(4)
_PCAP_MAGICS = {
    struct.pack(order + "I", magic): (order, tick)
    for order in "<>"
    for magic, tick in ((fmt.PCAP_MICROSECONDS, 1e-6), (fmt.PCAP_NANOSECONDS, 1e-9))
}
_BYTE_ORDERS = {struct.pack(order + "I", fmt.BYTE_ORDER_MARK): order for order in "<>"}
_PCAP_HEADER_SIZE, _PCAP_PACKET_HEAD_SIZE = 24, 16
_MIN_BLOCK_SIZE, _SECTION_OPTIONS, _INTERFACE_OPTIONS, _PACKET_HEAD_SIZE = 12, 24, 16, 28
_OPTION_RESOLUTION, _OPTION_TIME_OFFSET = 9, 14
_OTHER_PACKET_BLOCKS = (2, 3)

# Tag 30's length, which is big-endian, then the record: shape, n, t, end and t_error.
_PLAIN = f"14xBB4x{SHAPE_SIZE}sI4xddd"
_PLAIN_IN_PCAPNG = struct.Struct("<6I4x" + _PLAIN)
_PLAIN_IN_PCAP = struct.Struct("<3I4x" + _PLAIN)
_FRAME_OFFSET = fmt.RECORD_OFFSET - 4 + fmt.SERIAL_PREFIX_SIZE
_MIN_FRAME = 4
_LONGEST_FRAME_S = 3600


def recognises(head: bytes) -> bool:
    """Whether a file that starts with these bytes is one of ours."""
    if head[:4] != _SECTION and head[:4] not in _PCAP_MAGICS:
        return False
    reader = _Reader(io.BytesIO(head), "", lambda text: None)
    try:
        for _ in reader.chunks():
            pass
    except InputError:
        return reader.records.recognised or reader.named_ours
    return reader.records.recognised or (reader.named_ours and not reader.foreign_packets)


def read(stream: BinaryIO, name: str, warn: Warn) -> Capture:
    reader = _Reader(stream, name, warn)
    rest = reader.chunks()
    first = next(rest, [])

    def chunks() -> Iterator[list[Item]]:
        yield first
        yield from rest

    container = "pcap" if reader.classic else "pcapng"
    return Capture(name, container, chunks(), reader.records.line, reader.records.devices)


class _Reader:
    def __init__(self, stream: BinaryIO, name: str, warn: Warn) -> None:
        self._read = getattr(stream, "read1", stream.read)
        self._name = name
        self._warn = warn
        self._order = ""
        self._interfaces: list[tuple[int, float, int]] = []
        """Link type, seconds a tick, and seconds to add."""
        self._start = 0
        """Where the buffer begins in the file."""
        self.records = RecordReader(name, warn)
        self.classic = False
        self.named_ours = False
        self.foreign_packets = 0

    def chunks(self) -> Iterator[list[Item]]:
        buffer = b""
        while block := self._read(READ_SIZE):
            buffer += block
            items: list[Item] = []
            used, error = self._parse(buffer, items)
            if items:
                yield items
            if error:
                raise InputError(f"{self._name}: {error}")
            self._start += used
            buffer = buffer[used:]
        if not self._order:
            raise InputError(f"{self._name}: byte {len(buffer)}: the file ends within its header")
        if buffer:
            self._warn(f"{self._name}: cut off in the packet at byte {self._start}; its {len(buffer)} bytes are unread")
        if self.foreign_packets:
            self._warn(f"{self._name}: left out {self.foreign_packets} packets that rtutap did not write")

    def _parse(self, buffer: bytes, items: list[Item]) -> tuple[int, str | None]:
        """Read all that is whole. Returns how many bytes that was, and why no more can follow, if so."""
        offset = 0
        try:
            while True:
                offset = self._plain_frames(buffer, offset, items)
                if self.classic:
                    size = self._pcap_packet(buffer, offset, items)
                elif self._order or buffer.startswith(_SECTION):
                    size = self._pcapng_block(buffer, offset, items)
                else:
                    size = self._pcap_header(buffer)
                if not size:
                    return offset, None
                offset += size
        except CorruptError as error:
            return offset, f"byte {self._start + offset}: corrupt: {error}"
        except NewerError as error:
            self.named_ours = True
            return offset, f"capture format {error} needs a newer rtutap; this one reads format {fmt.VERSION}"

    def _plain_frames(self, buffer: bytes, offset: int, items: list[Item]) -> int:
        """The hot path: a run of good serial frames, one unpack each. It stops at anything unusual."""
        records = self.records
        if not records.plain_shapes or self._order != "<" or not self._interfaces:
            return offset
        linktype, tick, time_offset = self._interfaces[0]
        if linktype != fmt.LINKTYPE_EXPORTED_PDU or time_offset:
            return offset
        classic, kind_of, append, expected = self.classic, records.plain_shapes.get, items.append, records.next_n
        layout = _PLAIN_IN_PCAP if classic else _PLAIN_IN_PCAPNG
        head = _PCAP_PACKET_HEAD_SIZE if classic else _PACKET_HEAD_SIZE
        high_tick = 1.0 if classic else tick * 2**32
        unpack, limit, frame_offset = layout.unpack_from, len(buffer), head + _FRAME_OFFSET
        last_start, last_kind = limit - layout.size, None
        while offset <= last_start:
            if classic:
                high, low, length, tag_high, tag_low, shape, n, t, end, error = unpack(buffer, offset)
                after = stop = offset + head + length
            else:
                block, size, port, high, low, length, tag_high, tag_low, shape, n, t, end, error = unpack(
                    buffer, offset
                )
                after, stop = offset + size, offset + head + length
                if block != 6 or port or size & 3 or stop >= after:
                    break
            kind = kind_of(shape)
            if kind is None or n != expected or after > limit:
                break
            data = buffer[offset + frame_offset + tag_high * 256 + tag_low : stop]
            if crc(data) or len(data) < _MIN_FRAME:
                break
            # A time that is not known is NaN, which fails every comparison.
            if not -SHIFTED_S < high * high_tick + low * tick - t < SHIFTED_S:
                if t == t:
                    break
                t = None
            if t is None or not 0 <= end - t < _LONGEST_FRAME_S:
                if end == end:
                    break
                end = None
            if not 0 <= error < _LONGEST_FRAME_S:
                if error == error:
                    break
                error = None
            append(Frame(kind, data, data[:-2], t, end, error))
            offset, expected, last_kind = after, n + 1, kind
        if last_kind:
            records.next_n = expected
            records.skipped(last_kind)
        return offset

    def _pcap_header(self, buffer: bytes) -> int:
        if len(buffer) < _PCAP_HEADER_SIZE:
            return 0
        if buffer[:4] not in _PCAP_MAGICS:
            raise CorruptError("it is neither pcap nor pcapng")
        self._order, tick = _PCAP_MAGICS[buffer[:4]]
        linktype = struct.unpack_from(self._order + "I", buffer, 20)[0] & 0xFFFF
        self._interfaces = [(linktype, tick, 0)]
        self.classic = True
        self.named_ours = linktype == fmt.LINKTYPE_EXPORTED_PDU
        return _PCAP_HEADER_SIZE

    def _pcap_packet(self, buffer: bytes, offset: int, items: list[Item]) -> int:
        start = offset + _PCAP_PACKET_HEAD_SIZE
        if start > len(buffer):
            return 0
        seconds, ticks, length = struct.unpack_from(self._order + "III", buffer, offset)
        if length > MAX_BLOCK_SIZE:
            raise CorruptError(f"a packet claims {length} bytes")
        if start + length > len(buffer):
            return 0
        linktype, tick, _ = self._interfaces[0]
        self._packet(linktype, buffer[start : start + length], b"", seconds + ticks * tick, items)
        return _PCAP_PACKET_HEAD_SIZE + int(length)

    def _pcapng_block(self, buffer: bytes, offset: int, items: list[Item]) -> int:
        if offset + _MIN_BLOCK_SIZE > len(buffer):
            return 0
        order = (
            _BYTE_ORDERS.get(buffer[offset + 8 : offset + 12]) if buffer.startswith(_SECTION, offset) else self._order
        )
        if not order:
            raise CorruptError("a section has no byte-order mark")
        kind, size = struct.unpack_from(order + "II", buffer, offset)
        if size % 4 or not _MIN_BLOCK_SIZE <= size <= MAX_BLOCK_SIZE:
            raise CorruptError(f"a block claims {size} bytes")
        if offset + size > len(buffer):
            return 0
        block = buffer[offset : offset + size - 4]
        if not buffer.startswith(block[4:8], offset + size - 4):
            raise CorruptError("a block's two lengths differ")
        self._order = order
        try:
            if kind == fmt.SECTION_BLOCK:
                self._section(block)
            elif kind == fmt.INTERFACE_BLOCK:
                self._interface(block)
            elif kind == fmt.PACKET_BLOCK:
                self._packet_block(block, items)
            elif kind in _OTHER_PACKET_BLOCKS:
                self.foreign_packets += 1
        except struct.error:
            raise CorruptError("a block is too short for its type") from None
        return int(size)

    def _section(self, block: bytes) -> None:
        self._interfaces = []
        for code, value in self._options(block[_SECTION_OPTIONS:]):
            if code == fmt.OPTION_COMMENT and value.startswith(fmt.HEADER_TITLE.encode()):
                self.named_ours = True
                self.records.read_header(value.decode(errors="replace"))

    def _interface(self, block: bytes) -> None:
        (linktype,) = struct.unpack_from(self._order + "H", block, 8)
        tick, time_offset = 1e-6, 0
        for code, value in self._options(block[_INTERFACE_OPTIONS:]):
            if code == _OPTION_RESOLUTION and value:
                tick = (2.0 if value[0] & 0x80 else 10.0) ** -(value[0] & 0x7F)
            elif code == _OPTION_TIME_OFFSET:
                (time_offset,) = struct.unpack(self._order + "q", value)
        self._interfaces.append((linktype, tick, time_offset))

    def _packet_block(self, block: bytes, items: list[Item]) -> None:
        interface, high, low, length = struct.unpack_from(self._order + "4I", block, 8)
        end = _PACKET_HEAD_SIZE + length
        if interface >= len(self._interfaces):
            raise CorruptError(f"a packet is from interface {interface}, which the file does not describe")
        if end > len(block):
            raise CorruptError("a packet is longer than its block")
        linktype, tick, time_offset = self._interfaces[interface]
        seconds = (high << 32 | low) * tick + time_offset
        self._packet(linktype, block[_PACKET_HEAD_SIZE:end], block[end + -end % 4 :], seconds, items)

    def _packet(self, linktype: int, packet: bytes, options: bytes, seconds: float, items: list[Item]) -> None:
        if linktype == fmt.LINKTYPE_EXPORTED_PDU and (parts := split_exported_pdu(packet)):
            self.records.read(*parts, seconds, items, bare=False)
            return
        for code, value in self._options(options):
            if code == fmt.OPTION_CUSTOM_BYTES and value.startswith(fmt.MAGIC, 4):
                self.records.read(value[4:], packet, seconds, items, bare=True)
                return
        self.foreign_packets += 1

    def _options(self, data: bytes) -> Iterator[tuple[int, bytes]]:
        offset = 0
        while offset + 4 <= len(data):
            code, size = struct.unpack_from(self._order + "HH", data, offset)
            yield code, data[offset + 4 : offset + 4 + size]
            offset += 4 + size + -size % 4
