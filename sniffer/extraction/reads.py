"""Finds the reads that carried the kept records, so that a cut .rtulog has the times and chunks of its source."""

from collections import deque
from collections.abc import Iterable, Iterator

from sniffer.errors import InputError
from sniffer.framing.timing import TimingReport
from sniffer.line import LineSettings
from sniffer.records import Frame, Hole, Item, Quiet, Read


class ReadCutter:
    """Records hold the input's bytes in order, so counting bytes leads back from each record to its reads."""

    def __init__(self, name: str, line: LineSettings | None, line_is_forced: bool) -> None:
        self._name = name
        self._line = line
        self._line_is_forced = line_is_forced
        self._items: deque[Item] = deque()
        self._used = 0  # of the first read's bytes
        self._kept_from: int | None = None

    def remember(self, items: Iterable[Item]) -> None:
        for item in items:
            if isinstance(item, Read | Frame) and (item.link or (isinstance(item, Frame) and item.framing == "tcp")):
                raise InputError(f"{self._name}: holds network traffic, which .rtulog cannot; write a .pcapng")
            if not isinstance(item, Quiet) and not (isinstance(item, Read) and not item.data):
                self._items.append(item)

    def cut(self, fates: Iterable[tuple[Frame, bool]]) -> Iterator[Item]:
        items = self._items
        for frame, keep in fates:
            while isinstance(head := items[0], LineSettings):
                items.popleft()
                if not self._line_is_forced:
                    self._line = head
                    yield head
            if isinstance(head, Read):
                yield from self._take_bytes(len(frame.data), keep)
            else:
                items.popleft()
                if keep:
                    yield from [Hole(frame.t, frame.note or "")] if frame.kind == "hole" else self._as_reads(frame)

    def _take_bytes(self, size: int, keep: bool) -> Iterator[Read]:
        while size:
            read = self._items[0]
            assert isinstance(read, Read)
            if not keep:
                yield from self._kept_part(read)
            elif self._kept_from is None:
                self._kept_from = self._used
            taken = min(size, len(read.data) - self._used)
            self._used += taken
            size -= taken
            if self._used == len(read.data):
                yield from self._kept_part(read)
                self._items.popleft()
                self._used = 0

    def _kept_part(self, read: Read) -> Iterator[Read]:
        if self._kept_from is not None:
            t = read.t
            if t is not None and self._line:
                # The kept bytes had ended before the dropped ones were sent.
                t -= (len(read.data) - self._used) * self._line.char_time
            yield Read(read.data[self._kept_from : self._used], t, read.direction)
            self._kept_from = None

    def _as_reads(self, frame: Frame) -> Iterator[Read]:
        """For a source that has only frames. Only reads of single bytes count as exact when they are read back."""
        if frame.t is None or frame.end is None or TimingReport.of(frame, self._line).quality != "exact":
            yield Read(frame.data, frame.t if frame.end is None else frame.end)
            return
        step = (frame.end - frame.t) / len(frame.data)
        yield from (Read(frame.data[at : at + 1], frame.t + (at + 1) * step) for at in range(len(frame.data)))
