"""Writes the .rtulog format: what the port delivered, before any splitting. docs/formats.md specifies it."""

from collections.abc import Iterable
from typing import BinaryIO

from sniffer.line import LineSettings
from sniffer.outputs.escape import printable
from sniffer.records import Direction, Frame, Hole, Item, Read

VERSION = 1
MAX_READ_SIZE = 256 * 1024
"""A longer read takes several lines, so that each stays within the readers' limit."""


class RtulogWriter:
    def __init__(self, stream: BinaryIO, line: LineSettings | None) -> None:
        self._stream = stream
        self._line: LineSettings | None = None
        stream.write(f"# rtulog {VERSION}\n".encode())
        if line:
            self.write([line])

    def write(self, items: Iterable[Item]) -> None:
        lines: list[str] = []
        for item in items:
            if isinstance(item, Read):
                lines += _read_lines(item.t, item.direction, item.data)
            elif isinstance(item, Hole):
                lines.append(_hole_line(item.t, item.reason))
            elif isinstance(item, Frame):
                hole = item.kind == "hole"
                lines += [_hole_line(item.t, item.note or "")] if hole else _read_lines(item.end, None, item.data)
            elif isinstance(item, LineSettings) and item != self._line:
                self._line = item
                lines.append(f"# line: {item}\n")
        if lines:
            self._stream.write("".join(lines).encode())

    def flush(self) -> None:
        self._stream.flush()


def _time(t: float | None) -> str:
    return "-" if t is None else f"{t:.6f}"


def _read_lines(t: float | None, direction: Direction | None, data: bytes) -> list[str]:
    prefix = f"{_time(t)} {direction} " if direction else f"{_time(t)} "
    if 0 < len(data) <= MAX_READ_SIZE:
        return [f"{prefix}{data.hex()}\n"]
    return [f"{prefix}{data[at : at + MAX_READ_SIZE].hex()}\n" for at in range(0, len(data), MAX_READ_SIZE)]


def _hole_line(t: float | None, reason: str) -> str:
    return f"# hole: {_time(t)} {printable(reason)}\n"
