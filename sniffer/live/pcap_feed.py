"""A capture that is written while it happens."""

import io
import sys
import time
from typing import BinaryIO, cast

from sniffer.errors import Warn
from sniffer.live.outlet import Outlet
from sniffer.outputs.pcap import PcapWriter, container_for
from sniffer.pipeline import Pipeline
from sniffer.records import Batch, Entry, Exchange, Frame

REQUEST_WAIT_S = 0.4


class PcapFeed:
    """The writer holds a request until its exchange is complete. This keeps the wait short."""

    def __init__(self, stream: io.BufferedIOBase, name: str, pipeline: Pipeline, linktype: str) -> None:
        self._writer = PcapWriter(cast(BinaryIO, stream), pipeline, container=container_for(name), linktype=linktype)
        self._last_frame = 0
        self._waiting_since: float | None = None

    def write(self, batch: Batch) -> None:
        self._writer.write(batch)
        now = time.monotonic()
        if batch.frames:
            self._last_frame = batch.frames[-1].n
        if batch.entries:
            self._waiting_since = now if max(map(_last_number, batch.entries[-2:])) < self._last_frame else None
        elif batch.frames and self._waiting_since is None:
            self._waiting_since = now
        if self._waiting_since is not None and now - self._waiting_since >= REQUEST_WAIT_S:
            self.flush()

    def flush(self) -> None:
        self._waiting_since = None
        self._writer.flush()


def _last_number(entry: Entry) -> int:
    frame = (entry.response or entry.request) if isinstance(entry, Exchange) else entry
    return frame.n if frame else 0


class PcapPipe:
    """A capture for a reader that may fall behind, such as Wireshark. What it misses becomes a hole."""

    def __init__(self, name: str, pipeline: Pipeline, linktype: str, warn: Warn) -> None:
        self.name = "standard output" if name == "-" else name
        self.outlet = Outlet(sys.stdout if name == "-" else name)
        self._feed = PcapFeed(self.outlet, name, pipeline, linktype)
        self._warn = warn
        self._first_skipped: Frame | None = None
        self._skipped = 0

    def write(self, batch: Batch) -> None:
        if self.outlet.has_room:
            self._mark_hole()
        if not (self._skipped or self.outlet.full):
            self._feed.write(batch)
        elif batch.frames:
            self._first_skipped = self._first_skipped or batch.frames[0]
            self._skipped += len(batch.frames)

    def close(self) -> None:
        self._mark_hole()
        self._feed.flush()
        unread = self.outlet.drain()
        if unread and not self.outlet.failure:
            self._warn(f"{self.name} is not being read: the last {len(unread)} bytes of the capture were not sent")

    def _mark_hole(self) -> None:
        if self._first_skipped is None:
            return
        note = f"{self.name} was not read in time, {self._skipped} records skipped"
        hole = Frame("hole", b"", t=self._first_skipped.t, n=self._first_skipped.n, note=note)
        self._feed.flush()
        self._feed.write(Batch([hole], [hole]))
        self._warn(note)
        self._first_skipped, self._skipped = None, 0
