"""Puts one direction of a TCP connection in order.

A segment that comes early waits for those before it. They are given up as missing once the other side has
acknowledged them, since it will not be sent them again, or once too much has waited for too long.
"""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from sniffer.sources.network.segments import Segment

MAX_WAITING_SEGMENTS = 64
MAX_WAITING_BYTES = 64 * 1024
MAX_WAIT_S = 10.0
_SEQUENCE_SPACE = 1 << 32
_FARTHEST_STEP = 1 << 24
"""A sequence number farther off than this belongs to a new connection, whose opening was not captured."""
_REMEMBERED_GAPS = 8


class Piece(NamedTuple):
    data: bytes
    t: float | None
    missing: int | None = 0
    """Bytes that the capture lacks just before these; None if there is no telling."""
    belated: bool = False
    """They came after their place was given up."""


class Reassembly:
    def __init__(self) -> None:
        self.repeats = 0
        self._next: int | None = None
        """Unlike a sequence number, it does not wrap."""
        self._acknowledged: int | None = None
        self._waiting: dict[int, Piece] = {}
        self._last = (0, b"")
        self._gaps: deque[range] = deque(maxlen=_REMEMBERED_GAPS)

    def start_at(self, seq: int) -> None:
        if self._next is None:
            self._next = seq
            # What comes from before the start of the capture is no repeat.
            self._gaps.append(range(seq - MAX_WAITING_BYTES, seq))

    def expects(self, seq: int) -> bool:
        return self._next is not None and self._unwrap(seq) == self._next

    def is_waiting(self, seq: int) -> bool:
        """Whether bytes before this place may still come."""
        return self._next is not None and self._unwrap(seq) > self._next

    def add(self, seq: int, data: bytes, t: float | None) -> list[Piece]:
        self.start_at(seq)
        assert self._next is not None
        start = self._unwrap(seq)
        last_start, last_data = self._last
        self._last = (start, data)
        if start == self._next and not self._waiting:
            self._next += len(data)
            return [Piece(data, t)]
        # Tools that build captures often leave the sequence number alone.
        if start == last_start < self._next and len(data) > 1 and data[: len(last_data)] != last_data[: len(data)]:
            return [Piece(data, t)]
        if abs(start - self._next) > _FARTHEST_STEP:
            pieces = self.flush()
            self._next, self._acknowledged = start + len(data), None
            return [*pieces, Piece(data, t, missing=None)]
        keeps_alive = len(data) == 1 and start == self._next - 1
        if not keeps_alive and (gap := next((gap for gap in self._gaps if start in gap), None)):
            self._gaps.remove(gap)
            self._gaps.extend((range(gap.start, start), range(start + len(data), gap.stop)))
            belated, rest = data[: gap.stop - start], data[gap.stop - start :]
            return [Piece(belated, t, belated=True), *(self.add(seq + len(belated), rest, t) if rest else ())]
        if start + len(data) <= self._next or (start in self._waiting and len(self._waiting[start].data) >= len(data)):
            self.repeats += 1
            return []
        self._waiting[start] = Piece(data, t)
        return self._release(give_up=self._has_waited_enough(t))

    def acknowledge(self, ack: int) -> list[Piece]:
        if self._next is not None and abs((place := self._unwrap(ack)) - self._next) < _FARTHEST_STEP:
            self._acknowledged = place
        return self._release(give_up=False) if self._waiting else []

    def flush(self) -> list[Piece]:
        pieces = self._release(give_up=True)
        # The end of a connection is acknowledged like one more byte.
        if self._next is not None and self._acknowledged is not None and self._acknowledged > self._next + 1:
            pieces.append(Piece(b"", None, missing=None))
            self._next = self._acknowledged
        return pieces

    def _unwrap(self, seq: int) -> int:
        assert self._next is not None
        half = _SEQUENCE_SPACE // 2
        return self._next + (seq - self._next + half) % _SEQUENCE_SPACE - half

    def _has_waited_enough(self, now: float | None) -> bool:
        waiting = self._waiting.values()
        since = next(iter(waiting)).t
        too_long = now is not None and since is not None and now - since > MAX_WAIT_S
        return too_long or len(waiting) > MAX_WAITING_SEGMENTS or sum(len(p.data) for p in waiting) > MAX_WAITING_BYTES

    def _release(self, give_up: bool) -> list[Piece]:
        pieces: list[Piece] = []
        for start in sorted(self._waiting):
            assert self._next is not None
            missing = max(start - self._next, 0)
            if missing and not give_up and (self._acknowledged is None or self._acknowledged < start):
                break
            if missing:
                self._gaps.append(range(self._next, start))
            data, t, *_ = self._waiting.pop(start)
            if new := data[max(self._next - start, 0) :]:
                pieces.append(Piece(new, t, missing))
                self._next = start + len(data)
        return pieces


def first_seq(segments: Sequence[Segment]) -> int | None:
    """Where the earliest of one sender's segments begins, in whatever order they were captured."""
    starts = [segment.seq + segment.opens for segment in segments if segment.seq is not None]
    return min(starts, key=lambda seq: (seq - starts[0] + _FARTHEST_STEP) % _SEQUENCE_SPACE, default=None)


def joined(segments: Sequence[Segment]) -> bytes:
    """The bytes of one sender's segments, in order and each once."""
    if (first := first_seq(segments)) is None:
        return b"".join(segment.data for segment in segments)
    order = Reassembly()
    order.start_at(first)
    pieces = [piece for each in segments if each.data for piece in order.add(each.seq or 0, each.data, None)]
    return b"".join(piece.data for piece in pieces + order.flush())
