"""One frame as a packet: the wrapping that a stock Wireshark decodes, and the record of what it has no place for."""

import functools
import ipaddress
import math
import struct
import zlib

from sniffer import pcap_format as fmt
from sniffer.errors import InputError
from sniffer.framing.crc import CRC_SIZE, seal
from sniffer.pcap_format import ItemType
from sniffer.records import Frame, Link

_TAG_IPV4_SOURCE, _TAG_IPV6_SOURCE = 20, 22
_TAG_PORT_TYPE, _TAG_SOURCE_PORT, _TAG_DESTINATION_PORT = 24, 25, 26
_TAG_PROTOCOL_COLUMN = 33
_UDP = 3
_MASTER_PORT, _MODBUS_PORT = 49152, 502
_MASTER_ADDRESS = bytes((10, 0, 1, 1))
_UNIT_NETWORK = bytes((10, 0, 0))
_TRANSACTION_IDS = 0xFFFF
_MAX_ITEMS_SIZE = 60_000
_MAX_NOTE = 2_000

_KIND_CODES = {kind: code for code, kind in enumerate(fmt.KINDS)}
_FRAMING_CODES = {framing: code for code, framing in enumerate(fmt.FRAMINGS)}
_CAUSE_CODES = {cause: code for code, cause in enumerate(fmt.CAUSES)}
_RECORD_TAG = struct.Struct(">HHI")
_MBAP_PREFIX = struct.Struct(">HHH")


def _tag(code: int, value: bytes) -> bytes:
    value += bytes(-len(value) % 4)
    return struct.pack(">HH", code, len(value)) + value


_END = _tag(fmt.TAG_END, b"")
_AS_MODBUS = _tag(fmt.TAG_DISSECTOR, b"mbudp")
_AS_DATA = _tag(fmt.TAG_DISSECTOR, b"data\0")
_COLUMNS = {kind: _tag(_TAG_PROTOCOL_COLUMN, kind.title().encode() + b"\0") + _END for kind in fmt.KINDS}


def item(kind: ItemType, value: str | bytes) -> bytes:
    data = value.encode(errors="replace") if isinstance(value, str) else value
    if len(data) > _MAX_ITEMS_SIZE:
        raise InputError(f"cannot write the capture: its {kind.name.lower()} is longer than {_MAX_ITEMS_SIZE} bytes")
    return fmt.ITEM_HEAD.pack(kind, len(data)) + data


def record(frame: Frame, line: bytes, flags: int, items: bytes, *, bare: bool) -> bytes:
    """All of a frame but its bytes, and those too where the packet does not hold them as they were."""
    details = b""
    if frame.note is not None:
        details += item(ItemType.NOTE, frame.note[:_MAX_NOTE])
    if frame.link:
        details += item(ItemType.SERVER, frame.link.server) + item(ItemType.CLIENT, frame.link.client)
    if frame.body and not _is_rtu(frame) and (bare or not _is_tcp(frame)):
        details += item(ItemType.WIRE, frame.data)
    if details:
        flags |= fmt.FLAG_DETAILS
        items += details
    fixed = fmt.RECORD.pack(
        fmt.MAGIC,
        fmt.VERSION,
        _KIND_CODES[frame.kind],
        _FRAMING_CODES[frame.framing],
        _CAUSE_CODES[frame.cause],
        flags,
        line,
        frame.n & fmt.NUMBER_MASK,
        (frame.request or 0) & fmt.NUMBER_MASK,
        math.nan if frame.t is None else frame.t,
        math.nan if frame.end is None else frame.end,
        math.nan if frame.t_error is None else frame.t_error,
    )
    return fixed + items + bytes(-len(items) % 4)


def bare_frame(frame: Frame) -> bytes:
    """For DLT_USER0, whose readers know only RTU framing."""
    return seal(frame.body) if frame.body and not _is_rtu(frame) else frame.data


def exported_pdu(frame: Frame, frame_record: bytes) -> bytes:
    ours = _RECORD_TAG.pack(fmt.TAG_FRAME_NUMBER, len(frame_record) + 4, frame.n & fmt.NUMBER_MASK) + frame_record
    body = frame.body
    if not body:
        return b"".join((_AS_DATA, ours, _COLUMNS[frame.kind], frame.data))
    is_request = frame.kind == "request"
    route = _route(frame.link, body[0], is_request)
    if _is_tcp(frame):
        return b"".join((_AS_MODBUS, ours, route, frame.data))
    request = frame.n if is_request else frame.request
    # No request has id 0, so an answer whose request was missed is never paired with an old one.
    transaction = (request - 1) % _TRANSACTION_IDS + 1 if request else 0
    prefix = _MBAP_PREFIX.pack(transaction, 0, len(body))
    return b"".join((_AS_MODBUS, ours, route, prefix, frame.data if _is_rtu(frame) else body))


def _is_rtu(frame: Frame) -> bool:
    return frame.framing == "rtu" and frame.data[:-CRC_SIZE] == frame.body


def _is_tcp(frame: Frame) -> bool:
    return frame.framing == "tcp" and frame.data[4:] == len(frame.body).to_bytes(2) + frame.body


@functools.lru_cache(maxsize=2048)
def _route(link: Link | None, unit: int, is_request: bool) -> bytes:
    """Addresses fill Wireshark's columns; port 502 tells it the direction."""
    master, port, server = (
        _network_ends(link) if link else (_MASTER_ADDRESS, _MASTER_PORT, _UNIT_NETWORK + bytes([unit]))
    )
    ends = [(master, port), (server, _MODBUS_PORT)]
    (source, source_port), (destination, destination_port) = ends if is_request else ends[::-1]
    address_tag = _TAG_IPV4_SOURCE if len(source) == len(_MASTER_ADDRESS) else _TAG_IPV6_SOURCE
    numbers = {_TAG_PORT_TYPE: _UDP, _TAG_SOURCE_PORT: source_port, _TAG_DESTINATION_PORT: destination_port}
    tags = [_tag(address_tag, source), _tag(address_tag + 1, destination)]
    return b"".join([*tags, *(_tag(code, number.to_bytes(4)) for code, number in numbers.items()), _END])


def _network_ends(link: Link) -> tuple[bytes, int, bytes]:
    """The client's address and port, and the server's address. Host names get made-up addresses."""
    client_host, _, client_port = link.client.rpartition(":")
    try:
        client = ipaddress.ip_address(client_host.strip("[]")).packed
        server = ipaddress.ip_address(link.server.rpartition(":")[0].strip("[]")).packed
        port = int(client_port)
        if len(client) == len(server) and 0 <= port <= 0xFFFF:
            return client, _MASTER_PORT if port == _MODBUS_PORT else port, server
    except ValueError:
        pass
    digest = zlib.crc32(f"{link.server} {link.client}".encode(errors="replace")).to_bytes(4)
    return _MASTER_ADDRESS, _MASTER_PORT, bytes((10, 2)) + digest[:2]
