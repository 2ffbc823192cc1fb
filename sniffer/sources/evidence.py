"""Whether some bytes are Modbus, in which framing, and from which side. It guides the readers; it cuts no frame."""

import re
from collections import Counter

from sniffer.framing.crc import CRC_SIZE, crc
from sniffer.framing.layouts import MAX_FRAME, MIN_FRAME, RULES, kinds_of, layouts
from sniffer.records import Direction, Framing, Kind

SAMPLE_SIZE = 4096
ENOUGH_TO_JUDGE = 1100
"""Any two messages fit in so many bytes, so a whole one does."""
MBAP_PREFIX_SIZE = 6
MBAP_HEAD = re.compile(rb"..\0\0\0[\x02-\xfe].[^\0]", re.DOTALL)
"""Transaction, protocol 0, length, unit and function."""
SEVEN_BITS = bytes(byte & 0x7F for byte in range(256))
"""Modbus ASCII is sent with 7 data bits, so a port set to 8 shows the parity in the top one."""

_ASCII_MESSAGE = re.compile(rb":((?:[0-9A-Fa-f]{2}){3,255})\r?\n")
_LONGEST_ASCII_MESSAGE = 513
_LEAST_TCP_SHARE = 0.25
_DIRECTIONS: dict[Kind | None, Direction] = {"request": ">", "response": "<", "exception": "<"}


def kinds_of_body(body: bytes) -> list[Kind | None]:
    """The kinds whose layout this unit and PDU keep."""
    return kinds_of(body + bytes(CRC_SIZE))


def is_rtu(data: bytes) -> bool:
    return MIN_FRAME <= len(data) <= MAX_FRAME and not crc(data)


def rtu_length(data: bytes, at: int = 0) -> int:
    """Of the frame of a public function that starts here, or 0."""
    if at + MIN_FRAME > len(data) or not RULES[data[at + 1]]:
        return 0
    head = data[at : at + MAX_FRAME]
    fitting = (length for _, length, plausible in layouts(head) if plausible and length <= len(head))
    return next((length for length in fitting if not crc(head[:length])), 0)


def tcp_length(data: bytes, at: int = 0) -> int:
    """Of the Modbus TCP message of a public function that starts here, or 0."""
    if not MBAP_HEAD.match(data, at):
        return 0
    length = MBAP_PREFIX_SIZE + data[at + 5]
    message = data[at : at + length]
    fits = len(message) == length and kinds_of_body(message[MBAP_PREFIX_SIZE:])
    # With no checksum to go by, a damaged RTU request for address 0 could pass for one.
    return length if fits and not kinds_of(message) else 0


def is_one_tcp_message(data: bytes) -> bool:
    """By its header alone, whatever its function."""
    return bool(MBAP_HEAD.match(data)) and len(data) == MBAP_PREFIX_SIZE + data[5]


def ascii_body(message: bytes) -> bytes:
    """The unit and PDU of a Modbus ASCII message with a right checksum; else empty."""
    match = _ASCII_MESSAGE.fullmatch(message.translate(SEVEN_BITS))
    data = bytes.fromhex(match[1].decode()) if match else b""
    return b"" if sum(data) % 256 else data[:-1]


def body_of(data: bytes) -> bytes:
    """The unit and PDU, if the bytes are exactly one message in any framing; else empty."""
    if is_rtu(data):
        return data[:-CRC_SIZE]
    if tcp_length(data) == len(data):
        return data[MBAP_PREFIX_SIZE:]
    return ascii_body(data) if len(data) <= _LONGEST_ASCII_MESSAGE else b""


def is_message(data: bytes) -> bool:
    return bool(body_of(data))


def direction_of(data: bytes) -> Direction | None:
    """If the bytes are one message, and only one side can have sent it."""
    body = body_of(data)
    kinds = kinds_of_body(body) if body else []
    return _DIRECTIONS.get(kinds[0]) if len(kinds) == 1 else None


def shares(data: bytes) -> dict[Framing, float]:
    """How much of the start of a stream lies in messages of each framing that occurs there."""
    data = data[:SAMPLE_SIZE]
    text = data.translate(SEVEN_BITS)
    covered: Counter[Framing] = Counter()
    at = 0
    while at < len(data):
        if length := rtu_length(data, at):
            covered["rtu"] += length
        elif length := tcp_length(data, at):
            covered["tcp"] += length
        elif (match := _ASCII_MESSAGE.match(text, at)) and ascii_body(match[0]):
            covered["ascii"] += (length := len(match[0]))
        at += length or 1
    return {framing: size / len(data) for framing, size in covered.items()}


def framing_of(data: bytes, least_share: float = 0.0) -> Framing | None:
    """RTU comes last, as the other two let its frames through."""
    found = shares(data)
    if found.get("ascii", 0) > least_share:
        return "ascii"
    if found.get("tcp", 0) > max(least_share, _LEAST_TCP_SHARE):
        return "tcp"
    return "rtu" if found.get("rtu", 0) > least_share else None
