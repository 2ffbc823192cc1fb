"""CRC-16/MODBUS."""

from collections.abc import Iterator
from functools import cache

from fastcrc import crc16

CRC_SIZE = 2
_BYTES = [bytes((value,)) for value in range(256)]

crc = crc16.modbus
"""Over a whole frame, CRC included, it is zero."""


def seal(body: bytes) -> bytes:
    """Make a frame of a unit and a PDU."""
    return body + crc(body).to_bytes(CRC_SIZE, "little")


def lengths_that_check(data: bytes, least: int) -> Iterator[int]:
    """Every length from `least` up at which the start of `data` ends in its own CRC."""
    state = crc(data[: least - 1])
    for length, byte in enumerate(data[least - 1 :], least):
        if not (state := crc(_BYTES[byte], state)):
            yield length


def flipped_bit(frame: bytes) -> tuple[int, int] | None:
    """The offset and the bit whose flipping would make the CRC good, if there is one."""
    from_end, bit = _single_bit_errors().get(crc(frame), (len(frame), 0))
    return (len(frame) - 1 - from_end, bit) if from_end < len(frame) else None


@cache
def _single_bit_errors() -> dict[int, tuple[int, int]]:
    """The CRC is linear: what a flipped bit leaves of it depends only on the bit's distance from the end."""
    return {crc(_BYTES[1 << bit] + bytes(from_end), 0): (from_end, bit) for from_end in range(256) for bit in range(8)}
