"""Puts the turns of two ports in order: by time, and where the times are too close to say, by what answers what."""

import math
from itertools import takewhile

from sniffer.framing.layouts import EXCEPTION_BIT, answer_to
from sniffer.line import LineSettings
from sniffer.live.merge.lane import Lane, Turn
from sniffer.records import Direction, Hole, Item, Quiet, Read

SKEW_S = 0.05
"""How much later than the other an adapter may deliver."""
USUAL_SKEW_S = 0.02
LONGEST_WAIT_S = 0.6


class Merger:
    def __init__(self, line: LineSettings | None) -> None:
        self._lanes = (Lane(line), Lane(line))
        self._now = 0.0
        self._last_t = 0.0
        self._request: Turn | None = None
        self._answered = True
        self._usual_delay: float | None = None

    def feed(self, items: list[tuple[int, Read | Quiet | Hole]]) -> list[Item]:
        """Each item with the number of its port, 0 or 1."""
        for number, lane in enumerate(self._lanes):
            if own := [item for source, item in items if source == number]:
                lane.feed(own)
                self._now = max(self._now, own[-1].t or 0.0)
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
        if len(times) < 2 or any(lane.turns or lane.uncut_since < math.inf for lane in self._lanes):
            return []
        # Each port says so only now and then, and one that is gone never again.
        return [Quiet(max(times))] if max(times) > self._last_t else []

    def _release(self, now: float) -> list[Item]:
        merged: list[Item] = []
        while waiting := [lane for lane in self._lanes if lane.turns]:
            lane = min(waiting, key=lambda lane: lane.turns[0].start)
            other = self._other(lane)
            end = lane.turns[0].end
            if now < end + SKEW_S or (other.uncut_since < end + SKEW_S and now < end + LONGEST_WAIT_S):
                break
            if other.turns and other.turns[0].start - lane.turns[0].start <= SKEW_S and self._direction(lane):
                lane = self._next_speaker(*((lane, other) if self._direction(lane) == ">" else (other, lane))) or lane
            merged += self._give_turn(lane)
        return merged

    def _next_speaker(self, asking: Lane, answering: Lane) -> Lane | None:
        """None if only the times can say."""
        request, answer, last = asking.turns[0], answering.turns[0], self._request
        fits_last = last is not None and _answers(answer, last)
        if last and fits_last and not self._answered:
            return asking if self._is_retry(request, answer, last) else answering
        # Where a master polls the same again and again, each answer fits the next request too.
        latest = answer.start + (USUAL_SKEW_S if fits_last else SKEW_S)
        if any(_answers(answer, turn) for turn in takewhile(lambda turn: turn.end <= latest, asking.turns)):
            return asking
        return None

    def _is_retry(self, request: Turn, answer: Turn, last: Turn) -> bool:
        """Whether `answer` is a quick one to `request`, and not a slow one to `last`."""
        usual = self._usual_delay
        if usual is None or request.start - last.end <= SKEW_S or not _answers(answer, request):
            return False
        return abs(answer.start - request.end - usual) < abs(answer.start - last.end - usual)

    def _give_turn(self, lane: Lane) -> list[Item]:
        turn, direction = lane.turns.popleft(), self._direction(lane)
        if turn.body and direction == ">":
            self._request, self._answered = turn, False
        elif self._request and not self._answered and _answers(turn, self._request):
            self._answered, self._usual_delay = True, turn.start - self._request.end
        for item in turn.items:
            # A read may be stamped later than it was, but never before the one ahead of it.
            item.t = self._last_t = max(item.t or 0.0, self._last_t)
            if isinstance(item, Read):
                item.direction = direction
        return list(turn.items)

    def _other(self, lane: Lane) -> Lane:
        return self._lanes[lane is self._lanes[0]]

    def _direction(self, lane: Lane) -> Direction | None:
        """Known once one port has carried mostly requests, or mostly answers, and the other has not."""
        own, others = lane.asks, self._other(lane).asks
        if own * others > 0 or own == others:
            return None
        return ">" if own > others else "<"


def _answers(answer: Turn, request: Turn) -> bool:
    if not (answer.body and request.body):
        return False
    refusal = bytes((request.body[0], request.body[1] | EXCEPTION_BIT))
    return answer.body.startswith((answer_to(request.body)[0], refusal))
