"""Finds the one small fault that would explain a bad CRC. The repaired frame names the cause; it is never decoded."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from sniffer.framing.crc import crc, flipped_bit
from sniffer.records import Cause

XON, XOFF = 0x11, 0x13
_TWO_LOST_UP_TO = 16
"""In a longer frame, two bytes put back can mend the CRC by chance too often."""


class Repair(NamedTuple):
    frame: bytes
    cause: Cause
    note: str


def has_flow_control_bytes(data: bytes) -> bool:
    return XON in data or XOFF in data


def repairs(data: bytes, thorough: bool) -> Iterator[Repair]:
    """Likeliest first. `thorough` adds the search for lost bytes, which costs a CRC for each place."""
    swapped = data[:-2] + data[:-3:-1]
    if swapped != data and not crc(swapped):
        yield Repair(swapped, "crc-swapped", "the CRC's bytes are swapped")
    if flip := flipped_bit(data):
        at, bit = flip
        mended = data[:at] + bytes((data[at] ^ 1 << bit,)) + data[at + 1 :]
        yield Repair(mended, "flipped-bit", f"one flipped bit: bit {bit} of byte {at + 1}")
    if thorough and not has_flow_control_bytes(data):
        yield from _with_flow_control_bytes(data, 1)
        if len(data) <= _TWO_LOST_UP_TO:
            yield from _with_flow_control_bytes(data, 2)


def _with_flow_control_bytes(data: bytes, count: int) -> Iterator[Repair]:
    choices = list(product((b"\x11", b"\x13"), repeat=count))
    for places in combinations_with_replacement(range(len(data), -1, -1), count):
        for lost in choices:
            mended = data
            for place, byte in zip(places, lost, strict=True):
                mended = mended[:place] + byte + mended[place:]
            if not crc(mended):
                names = " and ".join(byte.hex() for byte in reversed(lost))
                yield Repair(mended, "lost-xon-xoff", f"a lost {names}, as with XON/XOFF flow control")
