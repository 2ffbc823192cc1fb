"""Records to files, and rotates them.

The .rtulog and the capture are cut at the same byte, the start of a request, so that no file begins with half an
exchange. Reads come before the frames in them are known, so while a rotation is due they are held back briefly.
"""

import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO, cast

from sniffer.errors import Warn
from sniffer.line import LineSettings
from sniffer.live.files import RecordFile
from sniffer.live.options import TapOptions
from sniffer.live.pcap_feed import PcapFeed
from sniffer.live.reads import cut_read
from sniffer.live.series import Series
from sniffer.outputs.rtulog import RtulogWriter
from sniffer.pipeline import Pipeline
from sniffer.records import Batch, Frame, Item, Read

HOLD_S = 0.55
# After this many holds with no request in them, the line is taken to carry none, and is cut anywhere.
HOLDS_FOR_A_REQUEST = 6


class _Part:
    """The files that are open at one time."""

    def __init__(
        self, raw: Path | None, pcap: Path | None, line: LineSettings | None, pipeline: Pipeline, options: TapOptions
    ) -> None:
        self.files: list[RecordFile] = []
        self.has_traffic = False
        self._raw = self._pcap = None
        self._opened = ExitStack()
        overwrite = options.overwrite and not options.rotates
        try:
            if raw:
                self._raw = RtulogWriter(cast(BinaryIO, self._open(raw, overwrite)), line)
            if pcap:
                self._pcap = PcapFeed(self._open(pcap, overwrite), pcap.name, pipeline, options.linktype)
                self._opened.callback(self._pcap.flush)
        except BaseException:
            self.close(discard=not overwrite)
            raise

    def _open(self, path: Path, overwrite: bool) -> RecordFile:
        self.files.append(self._opened.enter_context(RecordFile(path, overwrite)))
        return self.files[-1]

    def write(self, items: Sequence[Item], batch: Batch) -> None:
        if self._raw:
            self._raw.write(items)
        if self._pcap:
            self._pcap.write(batch)
        self.has_traffic = self.has_traffic or bool(batch.frames) or _size(items) > 0

    def close(self, discard: bool = False) -> None:
        self._opened.close()
        for file in self.files:
            if discard and file.path.is_file():  # Never /dev/null.
                file.path.unlink()


class Recording:
    def __init__(
        self,
        raw: str | None,
        pcap: str | None,
        pipeline: Pipeline,
        options: TapOptions,
        warn: Warn,
        clock: Callable[[], float] = time.time,
    ) -> None:
        self._bases = [Path(name) if name else None for name in (raw, pcap)]
        self._series = [Series(base) for base in self._bases if base and options.rotates]
        self._pipeline = pipeline
        self._options = options
        self._warn = warn
        self._clock = clock
        self._line = pipeline.line
        self._last_read = 0.0
        self._unframed = 0
        """Bytes that were stored as reads, but not yet as frames."""
        self._held_items: list[Item] = []
        self._held = Batch([], [])
        self._holding_since: float | None = None
        self._holds = 0
        self._begin_part()

    @property
    def paths(self) -> list[Path]:
        return [file.path for file in self._part.files]

    def write(self, items: Sequence[Item], batch: Batch) -> None:
        if self._holding_since is None and not (self._is_due() and _size(items)):
            self._store(items, batch)
            return
        if self._holding_since is None:
            self._holding_since = self._clock()
        self._held_items += items
        self._held.frames += batch.frames
        self._held.entries += batch.entries
        if cut := self._find_cut():
            self._rotate(*cut)
        elif abs(self._clock() - self._holding_since) >= HOLD_S:
            self._holds += 1
            if self._holds > HOLDS_FOR_A_REQUEST:
                self._rotate(0, 0)
            else:
                self._store(*self._release())

    def close(self) -> None:
        try:
            self._store(*self._release())
        finally:
            # Empty files from many restarts would push the real ones past --keep.
            self._part.close(discard=bool(self._series) and not self._part.has_traffic)

    def _is_due(self) -> bool:
        size, period = self._options.rotate_size, self._options.rotate_time
        if not (self._series and self._part.has_traffic):
            return False
        if size is not None and any(file.size >= size for file in self._part.files):
            return True
        return period is not None and self._clock() // period != self._began // period

    def _find_cut(self) -> tuple[int, int] | None:
        """How many of the held frames, and of the held bytes, belong in the old files."""
        offset = -self._unframed
        for index, frame in enumerate(self._held.frames):
            if offset >= 0 and (frame.kind == "request" or self._holds >= HOLDS_FOR_A_REQUEST):
                return index, offset
            offset += len(frame.data)
        return None

    def _rotate(self, frame_count: int, byte_count: int) -> None:
        items, batch = self._release()
        before, after = self._cut_items(items, byte_count)
        self._store(before, Batch(batch.frames[:frame_count], batch.entries))
        self._part.close()
        self._begin_part()
        self._store(after, Batch(batch.frames[frame_count:], batch.entries))

    def _cut_items(self, items: list[Item], size: int) -> tuple[list[Item], list[Item]]:
        not_before = self._last_read
        for index, item in enumerate(items):
            if not isinstance(item, Read | Frame):
                continue
            if size == 0:
                return items[:index], items[index:]
            if isinstance(item, Read) and size < len(item.data):
                first, second = cut_read(item, size, self._line, not_before)
                return [*items[:index], first], [second, *items[index + 1 :]]
            size -= len(item.data)
            not_before = item.t or not_before
        return items, []

    def _release(self) -> tuple[list[Item], Batch]:
        held = self._held_items, self._held
        self._held_items, self._held, self._holding_since = [], Batch([], []), None
        return held

    def _begin_part(self) -> None:
        self._began = self._clock()
        self._holds = 0
        paths = self._bases
        if self._series:
            number = max((number for series in self._series for number, _ in series.members()), default=0) + 1
            paths = [Series(base).path(number, self._began) if base else None for base in self._bases]
        self._part = _Part(paths[0], paths[1], self._line, self._pipeline, self._options)

    def _store(self, items: Sequence[Item], batch: Batch) -> None:
        had_traffic = self._part.has_traffic
        self._part.write(items, batch)
        if not self._series:
            return
        self._unframed += _size(items) - _size(batch.frames)
        for item in items:
            if type(item) is Read:
                self._last_read = item.t or 0.0
            elif type(item) is LineSettings:
                self._line = item
        # Only now, so that a tap that keeps restarting without recording anything deletes nothing.
        if self._options.keep and self._part.has_traffic and not had_traffic:
            for series in self._series:
                for failure in series.prune(self._options.keep, self.paths):
                    self._warn(f"{failure.filename}: cannot be deleted: {failure.strerror}")


def _size(items: Sequence[Item]) -> int:
    return sum(len(item.data) for item in items if isinstance(item, Read | Frame))
