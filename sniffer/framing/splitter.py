"""Splits a stream of reads into records. It keeps these rules:

- Every byte ends up in exactly one record, in order.
- A decision waits until the bytes that it rests on are there, so batching changes nothing.
- A late read never cuts a frame. Only the end of the input, a hole, or a line seen to be quiet does.
- It holds at most a few frames' worth of bytes.
"""

from itertools import pairwise

from sniffer.framing.context import MAX_STRAYS, MAY_BE_RETRY, STRAY_BYTES, Context
from sniffer.framing.crc import CRC_SIZE, crc
from sniffer.framing.damage import Leftovers, Piece
from sniffer.framing.evident import evident_frame
from sniffer.framing.layouts import MAX_FRAME
from sniffer.framing.search import Search
from sniffer.framing.timing import UNTIMED, Boundary, Timeline
from sniffer.framing.window import NeedMore, Window
from sniffer.line import LineSettings
from sniffer.records import Frame, Kind, Link, Read

QUIET_S = 0.3
"""Longer than any adapter or gateway holds bytes back, and short enough to print within half a second."""
_MAX_LEFTOVERS = 4 * MAX_FRAME


class Splitter:
    def __init__(self, line: LineSettings | None = None, link: Link | None = None) -> None:
        self._timeline = Timeline(line)
        self._context = Context()
        self._link = link
        self._data = b""
        self._start = 0  # the first byte that is in no record yet
        self._place = 0  # the search has found no frame from `_start` up to here
        self._anchor = 0  # where the last good frame ended

    @property
    def pending(self) -> int:
        return len(self._data) - self._start

    def feed(self, reads: list[Read]) -> list[Frame]:
        reads = [read for read in reads if read.data]
        done = max(self._start - MAX_STRAYS, 0)
        self._timeline.discard(done)
        self._timeline.add(reads)
        self._data = b"".join([self._data[done:], *[read.data for read in reads]])
        self._start, self._place, self._anchor = self._start - done, self._place - done, self._anchor - done
        frames = self._split(len(self._data), final=False)
        if (restart := self._evident_restart()) is not None:
            frames += self._split(restart, final=True) + self._split(len(self._data), final=False)
        return frames

    def quiet(self, now: float) -> list[Frame]:
        """The source had nothing more at `now`."""
        last = self._timeline.arrival(len(self._data) - 1) if self.pending else None
        if last is None or now - last < max(QUIET_S, self._timeline.quiet_after()):
            return []
        return self._split(len(self._data), final=True)

    def finish(self) -> list[Frame]:
        """No frame goes on past here. Feeding may continue."""
        frames = self._split(len(self._data), final=True)
        self._context.close_request()
        return frames

    def _split(self, end: int, final: bool) -> list[Frame]:
        window = Window(self._data[:end], self._timeline, final)
        frames: list[Frame] = []
        try:
            while self._place < end:
                if self._place == self._anchor:
                    self._take_evident(window, frames)
                self._search(window, frames)
        except NeedMore:
            return frames
        if final:
            self._take_leftovers(window, frames, end)
            self._anchor = end
        return frames

    def _take_evident(self, window: Window, frames: list[Frame]) -> None:
        """The usual case, and the fast one: frames that follow one another and can be read in one way only."""
        data, context = window.data, self._context
        start = self._place
        while start < len(data):
            if found := evident_frame(window, context, start):
                if start > self._start:
                    self._take_leftovers(window, frames, start)
                start = self._take_frame(frames, start, *found)
            elif data[start] in STRAY_BYTES and start - self._start < MAX_STRAYS:
                start += 1
            else:
                return

    def _search(self, window: Window, frames: list[Frame]) -> None:
        """Go on to the next good frame, or until the leftovers are too many to hold."""
        search = Search(window, self._context, self._anchor)
        while (start := self._place) < len(window.data):
            if start - self._start >= _MAX_LEFTOVERS:
                self._take_leftovers(window, frames, start, keep=MAX_FRAME)
            if found := search.frame_at(start):
                data = window.data[start : start + found.length]
                self._take_leftovers(window, frames, start, answer_follows=self._context.expects(data))
                self._take_frame(frames, start, found.length, found.kind)
                if not found.ruled:
                    self._context.saw_unruled(data)
                return
            self._place = search.next_hopeful(start + 1, self._start + _MAX_LEFTOVERS)

    def _take_frame(self, frames: list[Frame], start: int, length: int, kind: Kind | None) -> int:
        timeline, context = self._timeline, self._context
        self._start = self._place = self._anchor = end = start + length
        data = self._data[start:end]
        t, stop, error = timeline.stamp(start, end, True) if timeline.timed else UNTIMED
        frame = Frame(kind or "request", data, data[:-CRC_SIZE], t, stop, error)
        if self._link:
            frame.link = self._link
        direction = timeline.direction(start) if timeline.directed else None
        if kind is None:
            frame.kind = context.kind_of(frame, direction)
            if frame.kind == "response" and not direction and context.may_be_retry(frame):
                frame.note = MAY_BE_RETRY
        elif direction and kind == "request" and not (context.request and context.request.data == data):
            context.request_direction = direction  # a log made at a device calls the master's side `<`
        context.saw(frame)
        frames.append(frame)
        return end

    def _take_leftovers(
        self, window: Window, frames: list[Frame], end: int, keep: int = 0, answer_follows: bool = False
    ) -> None:
        """Make records of the bytes before `end`, but for about `keep`, in which a damaged frame may be starting."""
        start, context = self._start, self._context
        if start == end:
            return
        if end - start == 1:
            pieces = iter((Piece(start, end, "noise"),))
        else:
            pieces = Leftovers(window, context, start, end).pieces(start == self._anchor, answer_follows)
        for piece in pieces:
            if piece.start >= end - keep:
                return
            data = window.data[piece.start : piece.end]
            frame = Frame(piece.kind, data, cause=piece.cause, note=piece.note, link=self._link)
            if self._timeline.timed:
                frame.t, frame.end, frame.t_error = self._timeline.stamp(piece.start, piece.end, False)
            frames.append(frame)
            self._start = piece.end
            if piece.kind == "damaged":
                context.saw_damaged(frame)
            elif len(data) <= MAX_STRAYS and STRAY_BYTES.issuperset(data):
                context.saw_stray()

    def _evident_restart(self) -> int | None:
        """On a bus that is never quiet, a doubt could hold up seconds of good traffic. A later frame that stands
        between two gaps ends it."""
        timeline, end = self._timeline, len(self._data)
        if not timeline.timed or self._place >= end:
            return None
        oldest, newest = timeline.arrival(self._place), timeline.arrival(end - 1)
        if oldest is None or newest is None or newest - oldest < QUIET_S:
            return None
        window = Window(self._data, timeline, final=True)
        gaps = timeline.boundaries(self._place, end, Boundary.PROVEN)
        for start, stop in reversed(list(pairwise(gaps))):
            if not crc(self._data[start:stop]) or window.starts_frame(start):
                return start
            if window.starts_frame(start + 1):  # after a stray byte
                return start + 1
        return None
