"""Two ports, one for each direction of a four-wire or RS232 link, as one stream.

Each adapter delays and cuts its bytes in its own way, so the reads cannot just be sorted by time: an answer's first
piece may come before its request's last. Each port's bytes are therefore split into frames first, and those take
turns. They go on as reads, so that a recording of them is like any other.
"""

import math
from collections import deque
from dataclasses import dataclass

from sniffer.framing.splitter import Splitter
from sniffer.line import LineSettings
from sniffer.live.reads import cut_read
from sniffer.records import Direction, Frame, Hole, Item, Quiet, Read

SKEW_S = 0.05
"""How much later than the other an adapter may deliver."""
LONGEST_WAIT_S = 0.6
# Their answers repeat the request, so a lone frame does not show which it is.
ECHO_FUNCTIONS = frozenset((5, 6, 8, 21, 22))
VOTES_REMEMBERED = 20


@dataclass
class _Turn:
    items: list[Read | Hole]
    start: float
    end: float
    body: bytes = b""

    def answers(self, request: "_Turn | None") -> bool:
        if request is None or not (self.body and request.body):
            return False
        return self.body[0] == request.body[0] and self.body[1] & 0x7F == request.body[1]


class _Lane:
    def __init__(self, line: LineSettings | None) -> None:
        self.turns: deque[_Turn] = deque()
        self.quiet_at: float | None = None
        self.asks = 0
        """Above zero if its frames are mostly requests, below if answers."""
        self._line = line
        self._splitter = Splitter(line)
        self._reads: deque[Read] = deque()
        self._last_t = 0.0

    @property
    def unsplit_since(self) -> float:
        return self._start(self._reads[0]) if self._reads else math.inf

    def feed(self, items: list[Read | Quiet | Hole]) -> None:
        reads: list[Read] = []
        for item in items:
            if isinstance(item, Read):
                reads.append(item)
                continue
            self._split(reads)
            reads = []
            if isinstance(item, Quiet):
                self._take(self._splitter.quiet(item.t))
            else:
                self.finish()
                self.turns.append(_Turn([item], item.t or self._last_t, item.t or self._last_t))
        self._split(reads)
        self.quiet_at = None if reads else items[-1].t

    def finish(self) -> None:
        self._take(self._splitter.finish())

    def _split(self, reads: list[Read]) -> None:
        if reads:
            self._reads += reads
            self._take(self._splitter.feed(reads))

    def _take(self, frames: list[Frame]) -> None:
        for frame in frames:
            reads = self._reads_of(len(frame.data))
            self.turns.append(_Turn(list(reads), self._start(reads[0]), self._last_t, frame.body))
            if frame.body and frame.body[1] not in ECHO_FUNCTIONS:
                vote = 1 if frame.kind == "request" else -1
                self.asks = max(-VOTES_REMEMBERED, min(self.asks + vote, VOTES_REMEMBERED))

    def _reads_of(self, size: int) -> list[Read]:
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
        return (read.t or 0.0) - len(read.data) * (self._line.char_time if self._line else 0.0)


class Merger:
    def __init__(self, line: LineSettings | None) -> None:
        self._lanes = (_Lane(line), _Lane(line))
        self._now = 0.0
        self._last_t = 0.0
        self._open_request: _Turn | None = None

    def feed(self, items: list[tuple[int, Read | Quiet | Hole]]) -> list[Item]:
        """Each item with the number of its port, 0 or 1."""
        for number, lane in enumerate(self._lanes):
            if own := [item for source, item in items if source == number]:
                lane.feed(own)
        self._now = max(self._now, *(item.t or 0.0 for _, item in items), 0.0)
        merged = self._release(self._now)
        if any(isinstance(item, Quiet) for _, item in items):
            merged += self._quiet()
        return merged

    def finish(self) -> list[Item]:
        for lane in self._lanes:
            lane.finish()
        return self._release(math.inf)

    def _quiet(self) -> list[Item]:
        times = [lane.quiet_at for lane in self._lanes if lane.quiet_at is not None]
        if len(times) < 2 or any(lane.turns or lane.unsplit_since < math.inf for lane in self._lanes):
            return []
        # A port that is gone says nothing more, and must not hold the other's silence back.
        t = min(times) if max(times) - min(times) < LONGEST_WAIT_S else max(times)
        return [Quiet(t)] if t > self._last_t else []

    def _release(self, now: float) -> list[Item]:
        merged: list[Item] = []
        while waiting := [lane for lane in self._lanes if lane.turns]:
            lane = min(waiting, key=lambda lane: lane.turns[0].start)
            other = self._lanes[lane is self._lanes[0]]
            turn = lane.turns[0]
            undecided = not other.turns and (other.unsplit_since < turn.end + SKEW_S or now < turn.end + SKEW_S)
            if undecided and now < turn.end + LONGEST_WAIT_S:
                break
            if other.turns and self._comes_first(other, lane):
                lane, other = other, lane
            merged += self._give_turn(lane, other)
        return merged

    def _comes_first(self, later: _Lane, earlier: _Lane) -> bool:
        """Where the times are too close to say, a request comes before its answer, and that before the next one."""
        first, second = earlier.turns[0], later.turns[0]
        if second.start - first.start > SKEW_S:
            return False
        asked = self._open_request
        if later.asks > earlier.asks:
            return first.answers(second) and not (first.answers(asked) and not _is_retry(second, asked))
        return later.asks < earlier.asks and second.answers(asked) and not _is_retry(first, asked)

    def _give_turn(self, lane: _Lane, other: _Lane) -> list[Item]:
        turn = lane.turns.popleft()
        if turn.body:
            self._open_request = turn if lane.asks > other.asks else None
        direction = _direction(lane, other)
        for item in turn.items:
            if isinstance(item, Read):
                item.direction = direction
            # A read may be stamped later than it was, but never before the one ahead of it.
            item.t = self._last_t = max(item.t or 0.0, self._last_t)
        return list(turn.items)


def _direction(lane: _Lane, other: _Lane) -> Direction | None:
    """Known once one port has carried mostly requests, or mostly answers, and the other has not."""
    if lane.asks * other.asks > 0 or lane.asks == other.asks:
        return None
    return ">" if lane.asks > other.asks else "<"


def _is_retry(request: _Turn, asked: _Turn | None) -> bool:
    return asked is not None and request.body == asked.body and request.start - asked.end > SKEW_S
