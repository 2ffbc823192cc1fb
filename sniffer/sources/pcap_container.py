"""Takes the packets out of a pcap or pcapng file, whatever they hold."""

import struct
from collections.abc import Callable, Iterator
from typing import BinaryIO, Generic, NamedTuple, TypeVar

from sniffer import pcap_format as fmt
from sniffer.errors import InputError, Warn

T = TypeVar("T")

READ_SIZE = 1 << 18
MAX_BLOCK_SIZE = 1 << 24
PCAP_PACKET_HEAD_SIZE, PCAPNG_PACKET_HEAD_SIZE = 16, 28

_SECTION = fmt.SECTION_BLOCK.to_bytes(4)
_PCAP_MAGICS = {
    struct.pack(order + "I", magic): (order, tick)
    for order in "<>"
    for magic, tick in ((fmt.PCAP_MICROSECONDS, 1e-6), (fmt.PCAP_NANOSECONDS, 1e-9))
}
_BYTE_ORDERS = {struct.pack(order + "I", fmt.BYTE_ORDER_MARK): order for order in "<>"}
_PCAP_HEADER_SIZE, _MIN_BLOCK_SIZE, _SECTION_OPTIONS, _INTERFACE_OPTIONS, _SIMPLE_HEAD_SIZE = 24, 12, 24, 16, 12
_OPTION_RESOLUTION, _OPTION_TIME_OFFSET = 9, 14
_OLD_PACKET_BLOCK, _SIMPLE_PACKET_BLOCK = 2, 3
_PACKET_HEADS = {fmt.PACKET_BLOCK: "5I", _OLD_PACKET_BLOCK: "H2x4I"}


class CorruptError(Exception):
    """The cause; the container adds the place."""


class Interface(NamedTuple):
    linktype: int
    tick: float = 1e-6
    """Seconds."""
    time_offset: int = 0


class Packet(NamedTuple):
    linktype: int
    data: bytes
    t: float | None
    length: int
    """Before a snap length or the end of the file cut `data` short."""
    options: bytes = b""
    """For `Container.options`."""


def is_pcap(head: bytes) -> bool:
    return head[:4] in _PCAP_MAGICS or (head[:4] == _SECTION and head[8:12] in _BYTE_ORDERS)


class Container(Generic[T]):
    """A subclass says what becomes of each packet."""

    def __init__(self, stream: BinaryIO, name: str, warn: Warn) -> None:
        self._read: Callable[[int], bytes] = getattr(stream, "read1", stream.read)
        self._name = name
        self._warn = warn
        self._start = 0
        self.cut_off = False
        self.order = ""
        self.classic = False
        self.interfaces: list[Interface] = []

    def take_packet(self, packet: Packet, out: list[T]) -> None:
        """Append what it holds. May raise CorruptError."""
        raise NotImplementedError

    def take_comment(self, comment: bytes) -> None:
        """A comment on the whole file."""

    def take_run(self, buffer: bytes, offset: int, out: list[T]) -> int:
        """A short cut: take any number of whole packets at `offset`, and return where they end."""
        return offset

    def chunks(self) -> Iterator[list[T]]:
        """All that stands before a fault comes out before the error."""
        buffer, ended = b"", False
        while not ended:
            block = self._read(READ_SIZE)
            buffer, ended = buffer + block, not block
            out: list[T] = []
            used, error = self._parse(buffer, out, ended)
            if out:
                yield out
            self._start += used
            buffer = buffer[used:]
            if self.order and buffer[:_MIN_BLOCK_SIZE] == bytes(_MIN_BLOCK_SIZE) and not self.classic:
                self._skip_zeros(buffer)
                return
            if error:
                raise error
        if not self.order:
            raise InputError(f"{self._name}: byte {len(buffer)}: the file ends within its header")
        if buffer:
            self._tell_cut(f"{self._start + len(buffer)}, in a packet")

    def options(self, data: bytes) -> Iterator[tuple[int, bytes]]:
        """The code and value of each option that is whole."""
        offset = 0
        while offset + 4 <= len(data):
            code, size = struct.unpack_from(self.order + "HH", data, offset)
            if offset + 4 + size <= len(data):
                yield code, data[offset + 4 : offset + 4 + size]
            offset += 4 + size + -size % 4

    def _skip_zeros(self, block: bytes) -> None:
        """After a power cut, a file often ends in space that was never written."""
        while block:
            if block.strip(b"\0"):
                raise InputError(f"{self._name}: byte {self._start}: corrupt: zeros stand in place of a packet")
            block = self._read(READ_SIZE)
        self._tell_cut(f"{self._start}, after which it has only zeros")

    def _tell_cut(self, place: str) -> None:
        self.cut_off = True
        self._warn(f"{self._name}: cut off at byte {place}; all before that was read")

    def _parse(self, buffer: bytes, out: list[T], ended: bool) -> tuple[int, InputError | None]:
        """Read all that is whole. Returns how many bytes that was, and why no more can follow, if so."""
        offset = 0
        try:
            while True:
                offset = self.take_run(buffer, offset, out)
                if self.classic:
                    size = self._pcap_packet(buffer, offset, out, ended)
                elif self.order or buffer.startswith(_SECTION):
                    size = self._pcapng_block(buffer, offset, out, ended)
                else:
                    size = self._pcap_header(buffer)
                if not size:
                    return offset, None
                offset += size
        except CorruptError as error:
            cause = str(error)
        except struct.error:
            cause = "a block is too short for its type"
        except InputError as error:
            return offset, error
        return offset, InputError(f"{self._name}: byte {self._start + offset}: corrupt: {cause}")

    def _pcap_header(self, buffer: bytes) -> int:
        if len(buffer) < _PCAP_HEADER_SIZE:
            return 0
        if buffer[:4] not in _PCAP_MAGICS:
            raise CorruptError("it is neither pcap nor pcapng")
        self.order, tick = _PCAP_MAGICS[buffer[:4]]
        self.interfaces = [Interface(struct.unpack_from(self.order + "I", buffer, 20)[0] & 0xFFFF, tick)]
        self.classic = True
        return _PCAP_HEADER_SIZE

    def _pcap_packet(self, buffer: bytes, offset: int, out: list[T], ended: bool) -> int:
        start = offset + PCAP_PACKET_HEAD_SIZE
        if start > len(buffer):
            return 0
        seconds, ticks, size, length = struct.unpack_from(self.order + "4I", buffer, offset)
        if size > MAX_BLOCK_SIZE:
            raise CorruptError(f"a packet claims {size} bytes")
        whole = start + size <= len(buffer)
        if size and (whole or ended):
            linktype, tick, _ = self.interfaces[0]
            self.take_packet(Packet(linktype, buffer[start : start + size], seconds + ticks * tick, length), out)
        return PCAP_PACKET_HEAD_SIZE + int(size) if whole else 0

    def _pcapng_block(self, buffer: bytes, offset: int, out: list[T], ended: bool) -> int:
        if offset + _MIN_BLOCK_SIZE > len(buffer):
            return 0
        is_section = buffer.startswith(_SECTION, offset)
        order = _BYTE_ORDERS.get(buffer[offset + 8 : offset + 12]) if is_section else self.order
        if not order:
            raise CorruptError("a section has no byte-order mark")
        kind, size = struct.unpack_from(order + "II", buffer, offset)
        if size % 4 or not _MIN_BLOCK_SIZE <= size <= MAX_BLOCK_SIZE:
            raise CorruptError(f"a block claims {size} bytes")
        if offset + size > len(buffer):
            if ended and kind in _PACKET_HEADS and len(buffer) > offset + PCAPNG_PACKET_HEAD_SIZE:
                self._packet_block(kind, size, buffer[offset : offset + size - 4], out)
            return 0
        block = buffer[offset : offset + size - 4]
        if not buffer.startswith(block[4:8], offset + size - 4):
            raise CorruptError("a block's two lengths differ")
        self.order = order
        if kind in _PACKET_HEADS:
            self._packet_block(kind, size, block, out)
        elif kind == _SIMPLE_PACKET_BLOCK:
            (length,) = struct.unpack_from(order + "I", block, 8)
            data = block[_SIMPLE_HEAD_SIZE : _SIMPLE_HEAD_SIZE + length]
            self.take_packet(Packet(self._interface(0).linktype, data, None, length), out)
        elif kind == fmt.INTERFACE_BLOCK:
            self._interface_block(block)
        elif is_section:
            self.interfaces = []
            for code, value in self.options(block[_SECTION_OPTIONS:]):
                if code == fmt.OPTION_COMMENT:
                    self.take_comment(value)
        return int(size)

    def _interface_block(self, block: bytes) -> None:
        interface = Interface(*struct.unpack_from(self.order + "H", block, 8))
        for code, value in self.options(block[_INTERFACE_OPTIONS:]):
            if code == _OPTION_RESOLUTION and value:
                interface = interface._replace(tick=(2.0 if value[0] & 0x80 else 10.0) ** -(value[0] & 0x7F))
            elif code == _OPTION_TIME_OFFSET:
                interface = interface._replace(time_offset=struct.unpack(self.order + "q", value)[0])
        self.interfaces.append(interface)

    def _interface(self, number: int) -> Interface:
        if number >= len(self.interfaces):
            raise CorruptError(f"a packet is from interface {number}, which the file does not describe")
        return self.interfaces[number]

    def _packet_block(self, kind: int, block_size: int, block: bytes, out: list[T]) -> None:
        number, high, low, size, length = struct.unpack_from(self.order + _PACKET_HEADS[kind], block, 8)
        linktype, tick, time_offset = self._interface(number)
        end = PCAPNG_PACKET_HEAD_SIZE + size
        if end > block_size - 4:
            raise CorruptError("a packet is longer than its block")
        t = (high << 32 | low) * tick + time_offset
        self.take_packet(Packet(linktype, block[PCAPNG_PACKET_HEAD_SIZE:end], t, length, block[end + -end % 4 :]), out)
