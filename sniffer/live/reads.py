"""Cutting a read in two."""

from sniffer.line import LineSettings
from sniffer.records import Read


def cut_read(read: Read, size: int, line: LineSettings | None, not_before: float) -> tuple[Read, Read]:
    """The first part had ended by the time that the second began, so its time moves back by that much."""
    t = read.t
    if t is not None and line is not None:
        t = min(t, max(not_before, round(t - (len(read.data) - size) * line.char_time, 6)))
    return Read(read.data[:size], t, read.direction), Read(read.data[size:], read.t, read.direction)
