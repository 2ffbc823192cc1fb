"""Turns the packets of rtutap's own captures back into frames."""

import math
import struct
from typing import NoReturn

from sniffer import pcap_format as fmt
from sniffer.errors import InputError, Warn
from sniffer.framing.crc import CRC_SIZE, crc
from sniffer.line import LineSettings
from sniffer.pcap_format import ItemType
from sniffer.records import GOOD_KINDS, Frame, Item, Kind, Link
from sniffer.sources.pcap_container import CorruptError, Packet

SHAPE_SIZE = 20
"""A record's first bytes, up to and with the line settings: the same in nearly every packet."""
SHIFTED_S = 0.001
"""A time stamp this far from the record's time was moved on purpose, with `editcap -t` or Time Shift."""
MAX_TIME_S = 1e11

_GLEANED_PACKETS = 2_000
_MIN_BODY = 2
_TAG_HEAD = struct.Struct(">HH")


def split_exported_pdu(packet: Packet) -> tuple[bytes, bytes] | None:
    """Our record and the payload. None if the packet is somebody else's, or was cut before its payload."""
    data = packet.data
    if not data.startswith(fmt.MAGIC, fmt.RECORD_OFFSET):
        return None
    record, offset = b"", 0
    while offset + _TAG_HEAD.size <= len(data):
        tag, size = _TAG_HEAD.unpack_from(data, offset)
        offset += _TAG_HEAD.size + size
        if tag == fmt.TAG_FRAME_NUMBER:
            record = data[fmt.RECORD_OFFSET : offset]
        elif tag == fmt.TAG_END:
            return record, data[offset:]
    if len(data) < packet.length:
        return None
    raise CorruptError("a packet's tags run past its end")


class RecordReader:
    """Keeps what one packet tells about the next: the header, the line settings and the numbering."""

    def __init__(self, name: str, warn: Warn) -> None:
        self._name = name
        self._warn = warn
        self._warned: set[str] = set()
        self._has_header = False
        self._header_devices: list[str] = []
        self._packet_devices: dict[int, str] = {}
        self._packets_to_glean = _GLEANED_PACKETS
        self._packed_line = fmt.NO_LINE
        self._open_request: int | None = None
        self.line: LineSettings | None = None
        """The first that the file names."""
        self.recognised = False
        self.next_n = -1
        self.plain_shapes: dict[bytes, Kind] = {}
        """The kind of good RTU frames with nothing more to them, by shape. The caller may build those itself."""

    @property
    def devices(self) -> tuple[str, ...]:
        """The header's bindings. If a filter took the header away, those that the packets read so far name."""
        if self._has_header:
            return tuple(self._header_devices)
        return tuple(f"{unit}={binding}" for unit, binding in sorted(self._packet_devices.items()))

    def read_header(self, text: str) -> None:
        title, *lines = text.splitlines() or [""]
        version = title.removeprefix(fmt.HEADER_TITLE).strip()
        if not title.startswith(fmt.HEADER_TITLE) or not (version.isascii() and version.isdigit()):
            return
        self.recognised = True
        if version != str(fmt.VERSION):
            self._refuse(version[:20])
        if self._has_header:
            return
        self._has_header = True
        for key, _, value in (line.partition(": ") for line in lines):
            if key == "device":
                self._header_devices.append(value)
            elif key == "line":
                self.line = _parse_line(value)
                self._packed_line = fmt.pack_line(self.line)

    def skipped(self, kind: Kind) -> None:
        """The caller built the frames up to `next_n` itself; the last was of this kind."""
        self._open_request = self.next_n - 1 if kind == "request" else None

    def read(self, record: bytes, payload: bytes, packet: Packet, out: list[Item]) -> None:
        """Append one packet's frame to `out`, after whatever must come before it."""
        self.recognised, bare = True, packet.linktype != fmt.LINKTYPE_EXPORTED_PDU
        if len(record) > len(fmt.MAGIC) and record[len(fmt.MAGIC)] > fmt.VERSION:
            self._refuse(record[len(fmt.MAGIC)])
        try:
            _, _, kind, framing, cause, flags, line, n, request, t, end, t_error = fmt.RECORD.unpack_from(record)
            frame = Frame(fmt.KINDS[kind], payload, framing=fmt.FRAMINGS[framing])
        except (struct.error, IndexError):
            raise CorruptError("a packet's record is not readable") from None
        items = _items(record)
        texts = {code: value.decode(errors="replace") for code, value in items.items()}
        if ItemType.HEADER in texts:
            self.read_header(texts[ItemType.HEADER])
        self._follow_line(line, out)

        frame.cause = fmt.CAUSES[cause] if cause < len(fmt.CAUSES) else None
        frame.note = texts.get(ItemType.NOTE)
        if ItemType.SERVER in texts:
            frame.link = Link(texts[ItemType.SERVER], texts.get(ItemType.CLIENT, ""))
        _set_times(frame, t, end, t_error, packet.t)
        if frame.kind in GOOD_KINDS:
            self._unwrap(frame, items.get(ItemType.WIRE), bare, len(packet.data) >= packet.length)
        if not self._has_header and self._packets_to_glean:
            self._packets_to_glean -= 1
            if frame.body and ItemType.BINDING in texts and not flags & fmt.FLAG_DETECTED:
                self._packet_devices.setdefault(frame.body[0], texts[ItemType.BINDING])
        elif frame.body and frame.framing == "rtu" and not (flags & fmt.FLAG_DETAILS or cause or bare):
            self.plain_shapes[record[:SHAPE_SIZE]] = frame.kind
        self._follow_numbering(frame, n, request, out)
        out.append(frame)

    def warn_once(self, text: str) -> None:
        if text not in self._warned:
            self._warned.add(text)
            self._warn(f"{self._name}: {text}")

    def _refuse(self, version: object) -> NoReturn:
        raise InputError(f"{self._name}: capture format {version} needs a newer rtutap; this one reads {fmt.VERSION}")

    def _unwrap(self, frame: Frame, wire: bytes | None, bare: bool, whole: bool) -> None:
        payload = frame.data
        inner = payload if bare else payload[fmt.MBAP_PREFIX_SIZE :]
        if bare or (wire is None and frame.framing == "rtu"):
            data, body, intact = inner, inner[:-CRC_SIZE], crc(inner) == 0
        else:
            data, body, intact = payload, inner, int.from_bytes(payload[4 : fmt.MBAP_PREFIX_SIZE]) == len(inner)
        frame.data = data if wire is None else wire
        if whole and intact and len(body) >= _MIN_BODY:
            frame.body = body
        elif not frame.data:
            frame.kind, frame.note = "hole", "its bytes were cut from the file"
        else:
            frame.kind, frame.note = "damaged", "changed or cut since it was recorded"
            self.warn_once("some frames were changed or cut since they were recorded; they are shown as damaged")

    def _follow_line(self, packed: bytes, out: list[Item]) -> None:
        if packed in (self._packed_line, fmt.NO_LINE):
            return
        baud, bits, parity, stop = fmt.LINE.unpack(packed)
        line = _parse_line(f"{baud}-{bits}{parity.decode('latin-1')}{stop}")
        self._packed_line = packed
        self.plain_shapes.clear()
        self.line = self.line or line
        out.append(line)

    def _follow_numbering(self, frame: Frame, n: int, request: int, out: list[Item]) -> None:
        if 0 <= self.next_n != n:
            self.warn_once("packets were removed or reordered since it was recorded; answers may seem to be missing")
            if self._open_request not in (None, request) and frame.kind in ("response", "exception"):
                out.append(Frame("hole", b"", t=frame.t, note="packets removed from the file", link=frame.link))
        self.next_n = (n + 1) & fmt.NUMBER_MASK
        self._open_request = n if frame.kind == "request" else None


def _items(record: bytes) -> dict[int, bytes]:
    items, offset = {}, fmt.RECORD.size
    while offset < len(record) and record[offset] != ItemType.PADDING:
        start = offset + fmt.ITEM_HEAD.size
        end = start + int.from_bytes(record[offset + 1 : start], "little")
        if end > len(record):
            raise CorruptError("an item runs past the end of its record")
        items[record[offset]] = record[start:end]
        offset = end
    return items


def _set_times(frame: Frame, t: float, end: float, t_error: float, seconds: float | None) -> None:
    if seconds is not None and not math.isnan(t):
        shift = seconds - fmt.stamp_of(t) / 1e6
        if abs(shift) >= SHIFTED_S:
            t, end = t + shift, end + shift
    if any(abs(value) >= MAX_TIME_S for value in (t, end, t_error)):
        raise CorruptError("a packet's time is out of range")
    frame.t, frame.end, frame.t_error = (None if math.isnan(value) else value for value in (t, end, t_error))


def _parse_line(text: str) -> LineSettings:
    try:
        return LineSettings.parse(text)
    except InputError as error:
        raise CorruptError(str(error)) from None
