"""CRC-16/MODBUS."""

from fastcrc import crc16

CRC_SIZE = 2

crc = crc16.modbus
"""Over a whole frame, CRC included, it is zero."""


def seal(body: bytes) -> bytes:
    """Make a frame of a unit and a PDU."""
    return body + crc(body).to_bytes(CRC_SIZE, "little")
