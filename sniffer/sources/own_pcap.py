"""Reads the pcap and pcapng files that rtutap wrote, also after Wireshark has filtered or saved them again."""

import contextlib
import io
import struct
from collections.abc import Iterator
from typing import BinaryIO

from sniffer import pcap_format as fmt
from sniffer.errors import InputError, Warn
from sniffer.framing.crc import crc
from sniffer.records import Frame, Hole, Item, Read
from sniffer.sources.capture import Capture
from sniffer.sources.own_pcap_records import MAX_TIME_S, SHAPE_SIZE, SHIFTED_S, RecordReader, split_exported_pdu
from sniffer.sources.pcap_container import (
    PCAP_PACKET_HEAD_SIZE,
    PCAPNG_PACKET_HEAD_SIZE,
    Container,
    Packet,
    is_pcap,
)

# Tag 30's length, which is big-endian, then the record: shape, n, t, end and t_error.
_PLAIN = f"14xBB4x{SHAPE_SIZE}sI4xddd"
_PLAIN_IN_PCAPNG = struct.Struct("<7I" + _PLAIN)
_PLAIN_IN_PCAP = struct.Struct("<4I" + _PLAIN)
_FRAME_OFFSET = fmt.RECORD_OFFSET - 4 + fmt.SERIAL_PREFIX_SIZE
_MIN_FRAME = 4
_LONGEST_FRAME_S = 3600


def recognises(head: bytes) -> bool:
    """Whether a file that starts with these bytes is one of ours."""
    if not is_pcap(head):
        return False
    reader = _Reader(io.BytesIO(head), "", lambda text: None)
    with contextlib.suppress(InputError):
        next(reader.chunks(), None)
    is_empty_pdu_file = not reader.foreign_packets and any(
        interface.linktype == fmt.LINKTYPE_EXPORTED_PDU for interface in reader.interfaces
    )
    return reader.records.recognised or is_empty_pdu_file


def read(stream: BinaryIO, name: str, warn: Warn) -> Capture:
    reader = _Reader(stream, name, warn)
    rest = reader.chunks()
    first = next(rest, [])

    def chunks() -> Iterator[list[Item]]:
        yield first
        yield from rest
        if reader.cut_off:
            yield [Hole(None, "the file is cut off")]
        if reader.foreign_packets:
            warn(f"{name}: packets that rtutap did not write were left out: {reader.foreign_packets}")

    container = "pcap" if reader.classic else "pcapng"
    return Capture(name, container, chunks(), reader.records.line, reader.records.devices)


class _Reader(Container[Item]):
    def __init__(self, stream: BinaryIO, name: str, warn: Warn) -> None:
        super().__init__(stream, name, warn)
        self.records = RecordReader(name, warn)
        self.foreign_packets = 0

    def take_comment(self, comment: bytes) -> None:
        self.records.read_header(comment.decode(errors="replace"))

    def take_packet(self, packet: Packet, out: list[Item]) -> None:
        if packet.linktype == fmt.LINKTYPE_EXPORTED_PDU:
            if parts := split_exported_pdu(packet):
                self.records.read(*parts, packet, out)
            elif len(packet.data) < packet.length and self.records.recognised:
                self.records.warn_once("some packets were cut before their frame begins, and are left out")
            else:
                self.foreign_packets += 1
            return
        for code, value in self.options(packet.options):
            if code == fmt.OPTION_CUSTOM_BYTES and value.startswith(fmt.MAGIC, 4):
                self.records.read(value[4:], packet.data, packet, out)
                return
        if packet.linktype == fmt.LINKTYPE_USER0 and self.records.recognised:
            # Its record was cut off, or dropped by an editor. The bytes can still be split.
            out.append(Read(packet.data, packet.t if abs(packet.t or 0) < MAX_TIME_S else None))
        else:
            self.foreign_packets += 1

    def take_run(self, buffer: bytes, offset: int, out: list[Item]) -> int:
        """The hot path: good serial frames, one unpack each. It stops at anything unusual."""
        records = self.records
        if not records.plain_shapes or self.order != "<" or not self.interfaces:
            return offset
        linktype, tick, time_offset = self.interfaces[0]
        if linktype != fmt.LINKTYPE_EXPORTED_PDU or time_offset:
            return offset
        classic, kind_of, append, expected = self.classic, records.plain_shapes.get, out.append, records.next_n
        layout = _PLAIN_IN_PCAP if classic else _PLAIN_IN_PCAPNG
        head = PCAP_PACKET_HEAD_SIZE if classic else PCAPNG_PACKET_HEAD_SIZE
        high_tick = 1.0 if classic else tick * 2**32
        unpack, limit, frame_offset = layout.unpack_from, len(buffer), head + _FRAME_OFFSET
        last_start, last_kind, packet_block = limit - layout.size, None, fmt.PACKET_BLOCK
        early, late, longest, shortest = -SHIFTED_S, SHIFTED_S, float(_LONGEST_FRAME_S), _MIN_FRAME
        latest = MAX_TIME_S - longest
        while offset <= last_start:
            if classic:
                high, low, length, full, tag_high, tag_low, shape, n, t, end, error = unpack(buffer, offset)
                after = stop = offset + head + length
            else:
                block, size, port, high, low, length, full, tag_high, tag_low, shape, n, t, end, error = unpack(
                    buffer, offset
                )
                after, stop = offset + size, offset + head + length
                if block != packet_block or port or size % 4 or stop >= after:
                    break
            kind = kind_of(shape)
            if kind is None or n != expected or after > limit or length != full:
                break
            data = buffer[offset + frame_offset + tag_high * 256 + tag_low : stop]
            if crc(data) or len(data) < shortest:
                break
            # A time that is not known is NaN, which fails every comparison.
            if not (early < high * high_tick + low * tick - t < late and t < latest):
                if t == t:
                    break
                t = None
            if t is None or not 0.0 <= end - t < longest:
                if end == end:
                    break
                end = None
            if not 0.0 <= error < longest:
                if error == error:
                    break
                error = None
            append(Frame(kind, data, data[:-2], t, end, error))
            offset, expected, last_kind = after, n + 1, kind
        if last_kind:
            records.next_n = expected
            records.skipped(last_kind)
        return offset
