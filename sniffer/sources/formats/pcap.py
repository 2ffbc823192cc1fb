"""pcap and pcapng files from other tools: serial sniffers, exported PDUs, and captures of a network."""

import struct
from collections.abc import Iterator

from sniffer.errors import InputError
from sniffer.framing.crc import CRC_SIZE
from sniffer.pcap_format import LINKTYPE_EXPORTED_PDU, LINKTYPE_USER0, TAG_DISSECTOR, TAG_END
from sniffer.records import Direction, Hole, Item, Read
from sniffer.sources.byte_input import ByteInput
from sniffer.sources.evidence import MBAP_PREFIX_SIZE, is_one_tcp_message
from sniffer.sources.formats.base import MAX_TIME, Recording, Remarks
from sniffer.sources.network import segments
from sniffer.sources.network.connections import MODBUS_PORT, Network
from sniffer.sources.network.segments import End, Segment, SegmentFinder
from sniffer.sources.pcap_container import Container, Packet
from sniffer.sources.sides import Side, Sides

USER_LINKTYPES = range(LINKTYPE_USER0, 163)
LINKTYPE_RTAC_SERIAL = 250
_LINKTYPES = frozenset((*USER_LINKTYPES, LINKTYPE_RTAC_SERIAL, LINKTYPE_EXPORTED_PDU, *segments.LINKTYPES))
_USB_LINKTYPES = (186, 189, 220, 249, 266)

_RTAC_PREFIX_SIZE, _RTAC_EVENT_OFFSET = 12, 8
_RTAC_SIDES: dict[int, Side] = {1: "sent", 2: "received", 3: "sent", 4: "received"}
_RTAC_LOSSES = {5: "the recorder lost data", 10: "the recorder's port overflowed"}
_RTAC_LINE_ERRORS = (7, 8, 9)

_TAG_HEAD = struct.Struct(">HH")
_TAG_PORTS = (25, 26)
_TAG_ADDRESSES = {4: (20, 21), 16: (22, 23)}
_CARRIERS = {b"ip": segments.RAW_IP, b"ipv6": segments.RAW_IP, b"eth": segments.ETHERNET}
_BYTE_DISSECTORS = (b"mbrtu", b"mbtcp", b"mbudp", b"data")


class ForeignPcap(Container[Item]):
    def __init__(self, source: ByteInput, recording: Recording) -> None:
        super().__init__(source.stream(), source.name, self._cut_off)
        self._source = source
        self._recording = recording
        self._remarks = Remarks(source.name, "packet", recording.warn)
        self._number = 0
        self._sides = Sides()
        self._finder: SegmentFinder | None = None

    def items(self) -> Iterator[list[Item]]:
        yield from self.chunks()
        self._remarks.say()
        if not self._number:
            self._recording.warn(f"{self._source.name}: holds no packets")

    def take_packet(self, packet: Packet, out: list[Item]) -> None:
        self._number += 1
        linktype, data = packet.linktype, packet.data
        t = round(packet.t, 6) if packet.t is not None and abs(packet.t) < MAX_TIME else None
        if len(data) < packet.length:
            self._remarks.add("the capture holds only the start of {}", self._number)
        if linktype in segments.LINKTYPES:
            self._network_packet(linktype, data, t, out)
            return
        if linktype in USER_LINKTYPES:
            out += [Read(data, t)] if data else []
        elif linktype == LINKTYPE_RTAC_SERIAL:
            self._rtac(data, t, out)
        elif linktype == LINKTYPE_EXPORTED_PDU:
            self._exported_pdu(data, t, out)
        else:
            self._unknown_linktype(linktype)
            return
        if len(data) < packet.length:
            out.append(Hole(t, f"the capture holds {len(data)} of a packet's {packet.length} bytes"))

    def _cut_off(self, warning: str) -> None:
        self._source.cut_off = True
        self._recording.warn(warning)

    def _unknown_linktype(self, linktype: int) -> None:
        if any(interface.linktype in _LINKTYPES for interface in self.interfaces):
            self._remarks.add(f"skipped {{}} of link type {linktype}", self._number)
            return
        what = "a capture of USB" if linktype in _USB_LINKTYPES else "not one that rtutap reads"
        raise InputError(
            f"{self._source.name}: packet {self._number}: link type {linktype} is {what}; "
            "it reads serial frames (147-162, 250), exported PDUs (252), Ethernet, IP, loopback and Linux cooked"
        )

    def _network(self) -> Network:
        self._recording.network = self._recording.network or Network()
        return self._recording.network

    def _network_packet(self, linktype: int, data: bytes, t: float | None, out: list[Item]) -> None:
        self._finder = self._finder or SegmentFinder()
        if segment := self._finder.find(linktype, data, t):
            self._network().add(segment, out)
        else:
            self._network().other_packets += 1

    def _rtac(self, packet: bytes, t: float | None, out: list[Item]) -> None:
        if len(packet) < _RTAC_PREFIX_SIZE:
            self._remarks.add("skipped {} shorter than the RTAC prefix", self._number)
            return
        event, data = packet[_RTAC_EVENT_OFFSET], packet[_RTAC_PREFIX_SIZE:]
        if event in _RTAC_LOSSES:
            out.append(Hole(t, _RTAC_LOSSES[event]))
        elif event in _RTAC_LINE_ERRORS:
            self._remarks.add("the recorder marked a break, or a parity or framing error, in {}", self._number)
        if data:
            if side := _RTAC_SIDES.get(event):
                self._sides.hear(side, data)
            out.append(Read(data, t, self._sides.directions().get(side)))

    def _exported_pdu(self, packet: bytes, t: float | None, out: list[Item]) -> None:
        tags, data = _split_tags(packet)
        dissector = tags.get(TAG_DISSECTOR, b"").rstrip(b"\0")
        source_port, target_port = (int.from_bytes(tags.get(tag, b"")) for tag in _TAG_PORTS)
        direction: Direction | None = None
        if (source_port == MODBUS_PORT) != (target_port == MODBUS_PORT):
            direction = ">" if target_port == MODBUS_PORT else "<"
        addresses = _addresses(tags)
        if not data:
            self._remarks.add("skipped {} without a payload", self._number)
        elif dissector in _CARRIERS:
            self._network_packet(_CARRIERS[dissector], data, t, out)
        elif dissector == b"mbudp" and is_one_tcp_message(data[:-CRC_SIZE]):
            # A serial frame, dressed so that Wireshark pairs it.
            out.append(Read(data[MBAP_PREFIX_SIZE:], t, direction))
        elif addresses and dissector != b"data":
            self._network().add(Segment(End(addresses[0], source_port), End(addresses[1], target_port), data, t), out)
        elif dissector in _BYTE_DISSECTORS:
            out.append(Read(data, t, direction))
        else:
            self._remarks.add("skipped {} of other protocols", self._number)


def _split_tags(packet: bytes) -> tuple[dict[int, bytes], bytes]:
    tags: dict[int, bytes] = {}
    offset = 0
    while offset + _TAG_HEAD.size <= len(packet):
        tag, size = _TAG_HEAD.unpack_from(packet, offset)
        offset += _TAG_HEAD.size + size
        if tag == TAG_END:
            return tags, packet[offset:]
        tags[tag] = packet[offset - size : offset]
    return tags, b""


def _addresses(tags: dict[int, bytes]) -> list[bytes]:
    """Source and target, or nothing."""
    for size, pair in _TAG_ADDRESSES.items():
        addresses = [tags.get(tag, b"") for tag in pair]
        if all(len(address) == size for address in addresses):
            return addresses
    return []
