"""One port's bytes, cut into the turns of its side of the conversation.

A cut only says where the other side may have spoken. What is a frame is decided later, on the merged stream, so
this can go by the CRC alone and need not wait for context.
"""

import math
from collections import deque
from dataclasses import dataclass

from sniffer.framing.crc import CRC_SIZE, crc, lengths_that_check
from sniffer.framing.layouts import MAX_FRAME, MIN_FRAME, layouts
from sniffer.framing.splitter import QUIET_S
from sniffer.line import LineSettings
from sniffer.live.reads import cut_read
from sniffer.records import Hole, Kind, Quiet, Read

VOTES_REMEMBERED = 20
PAUSE_S = 0.02
"""Bytes that are no frame take separate turns if there is this much silence between them."""


@dataclass
class Turn:
    items: list[Read] | list[Hole]
    start: float
    end: float
    body: bytes = b""
    """Unit and PDU, if its CRC is good."""


class Lane:
    def __init__(self, line: LineSettings | None) -> None:
        self.turns: deque[Turn] = deque()
        self.quiet_at: float | None = None
        self.asks = 0
        """Above zero if its frames are mostly requests, below if answers."""
        self._line = line
        self._char_time = line.char_time if line else 0.0
        self._reads: deque[Read] = deque()
        self._data = b""
        self._last_t = 0.0

    @property
    def uncut_since(self) -> float:
        return self._start(self._reads[0]) if self._reads else math.inf

    def feed(self, items: list[Read | Quiet | Hole]) -> None:
        for item in items:
            t = item.t or self._last_t
            if isinstance(item, Read):
                self._reads.append(item)
                self._data += item.data
            elif isinstance(item, Hole):
                self.finish()
                self.turns.append(Turn([item], t, t))
            elif self._reads and t - (self._reads[-1].t or 0.0) >= QUIET_S:
                self.finish()
        self.quiet_at = None if isinstance(items[-1], Read) else items[-1].t
        self._cut_frames()
        self._cut_leftovers(len(self._data) - MAX_FRAME)

    def finish(self) -> None:
        self._cut_frames()
        self._cut_leftovers(len(self._data))

    def _cut_frames(self) -> None:
        start = 0
        while start + MIN_FRAME <= len(self._data):
            head = self._data[start : start + MAX_FRAME]
            length, kind = self._frame_in(head, anchored=start == 0)
            if not length:
                start += 1
                continue
            self._cut_leftovers(start)
            self._add_turn(self._take(length), head[: length - CRC_SIZE])
            if kind:
                vote = 1 if kind == "request" else -1
                self.asks = max(-VOTES_REMEMBERED, min(self.asks + vote, VOTES_REMEMBERED))
            start = 0

    def _frame_in(self, head: bytes, anchored: bool) -> tuple[int, Kind | None]:
        """The length of the frame that `head` starts with, or 0; and its kind, if that is beyond doubt."""
        rules = layouts(head)
        whole = [(length, kind) for kind, length, fits in rules if fits and head[length - 1 :]]
        good = [(length, kind) for length, kind in whole if not crc(head[:length])]
        if len(good) > 1:
            usual = "request" if self.asks > 0 else "response"
            return next((length for length, kind in good if kind == usual), good[0][0]), None
        if good:
            return good[0]
        if anchored and not any(fits for _, _, fits in rules):
            # A frame that ends in 00 also checks one byte early.
            ends = (end for end in lengths_that_check(head, MIN_FRAME) if head[end : end + 1] != b"\0")
            return next(ends, 0), None
        return 0, None

    def _cut_leftovers(self, size: int) -> None:
        together: list[Read] = []
        for read in self._take(max(size, 0)):
            if together and self._start(read) - (together[-1].t or 0.0) > PAUSE_S:
                self._add_turn(together)
                together = []
            together.append(read)
        if together:
            self._add_turn(together)

    def _add_turn(self, reads: list[Read], body: bytes = b"") -> None:
        # No read returns early, so the one that was delayed least gives the best times.
        start, size = math.inf, 0
        for read in reads:
            size += len(read.data)
            start = min(start, (read.t or 0.0) - size * self._char_time)
        self.turns.append(Turn(reads, start, start + size * self._char_time, body))

    def _take(self, size: int) -> list[Read]:
        self._data = self._data[size:]
        reads = []
        while size:
            read = self._reads.popleft()
            if len(read.data) > size:
                read, rest = cut_read(read, size, self._line, self._last_t)
                self._reads.appendleft(rest)
            reads.append(read)
            size -= len(read.data)
            self._last_t = read.t or 0.0
        return reads

    def _start(self, read: Read) -> float:
        return (read.t or 0.0) - len(read.data) * self._char_time
