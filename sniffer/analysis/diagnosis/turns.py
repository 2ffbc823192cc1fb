"""Watches whose turn it is on the wire, and notes each time that someone speaks out of turn.

A turn is a request and all that follows it up to the next. It should hold one answer and nothing else.
"""

from collections import Counter, defaultdict, deque
from dataclasses import dataclass, field
from statistics import median

from sniffer.analysis.diagnosis.echo import ECHO_WITHIN_S
from sniffer.analysis.diagnosis.waits import Wait, error_between
from sniffer.analysis.diagnosis.wrecks import KnownRequests, Wreck, is_garbled, wrecks_in
from sniffer.analysis.sightings import Sightings
from sniffer.framing.layouts import EXCEPTION_BIT, answer_to
from sniffer.records import Frame, Link

MAX_WAITS = 1000
MAX_RECORDS_A_TURN = 32
RECENT_ANSWERS = 32
ANSWERS_TO_JUDGE_BY = 3
LATE_WITHIN_TURNS = 3
MIN_SHARE_COLLISIONS = 0.2
_SHORTEST_ANSWER = 5


@dataclass
class UnitTurns:
    turns: int = 0
    first_tries_answered: int = 0
    answer_times: deque[float] = field(default_factory=lambda: deque(maxlen=RECENT_ANSWERS))
    retries_answered: Sightings = field(default_factory=Sightings)
    answered_too_soon: Sightings = field(default_factory=Sightings)
    """Retries that were answered much faster than any first try."""
    garbled: Sightings = field(default_factory=Sightings)
    overlong: int = 0
    misshapen: int = 0
    """Garbled answers with a wrong head or length. The others may have nothing wrong but their CRC."""
    answered_twice: Sightings = field(default_factory=Sightings)
    answers_differ: int = 0


class Turns:
    def __init__(self) -> None:
        self.units: defaultdict[int, UnitTurns] = defaultdict(UnitTurns)
        self.unanswered: deque[Wait] = deque(maxlen=MAX_WAITS)
        self.early: list[Wait] = []
        self.overtaken: list[Wait] = []
        """Requests whose answer came after, or ran into, another request."""
        self.counts: Counter[str] = Counter()
        """`early` and `overtaken` in full; `wrecks`, of which `loose` ones are in no answer's place, and `intruded`
        ones hold a known request beside the answer."""
        self.crossed_requests = Sightings()
        self._known = KnownRequests()
        self._link: Link | None = None
        self._request: Frame | None = None
        self._rest: list[Frame] = []
        self._last_answer = b""
        self._pending: deque[Wait | None] = deque(maxlen=LATE_WITHIN_TURNS)

    def add(self, frames: list[Frame]) -> None:
        for frame in frames:
            kind = frame.kind
            if frame.link != self._link or kind == "hole":
                self._link, self._request = frame.link, None
                self._pending.clear()
            if kind != "request":
                if len(self._rest) < MAX_RECORDS_A_TURN:
                    self._rest.append(frame)
            elif frame.framing != "tcp":
                if self._request is not None:
                    self._end_turn(self._request, self._rest, frame)
                self._request, self._rest = frame, []

    def discount_chance(self) -> None:
        """Where many frames are damaged, two in a row now and then look like a collision."""
        counts = self.counts
        if counts["intruded"] + self.crossed_requests.count >= MIN_SHARE_COLLISIONS * counts["wrecks"]:
            return
        for name, waits in (("early", self.early), ("overtaken", self.overtaken)):
            whole = [wait for wait in waits if not wait.wrecked]
            counts[name] = counts[name] * len(whole) // max(1, len(waits))
            waits[:] = whole
        self.crossed_requests = Sightings()

    def _end_turn(self, request: Frame, rest: list[Frame], following: Frame) -> None:
        unit = self.units[request.body[0]]
        unit.turns += 1
        usual_next = self._known.follows(request.data, following.data)
        if len(rest) == 1 and rest[0].request == request.n and rest[0].body and not self._pending:
            self._answered_first_try(unit, request, rest[0])
            return
        answer = self._sort_answers(unit, request, rest)
        wait = None
        wrecks = wrecks_in(rest)
        if answer is not None:
            self._answered(unit, request, answer)
            if twin := next((wreck for wreck in wrecks if self._known.is_another_answer(wreck, request)), None):
                unit.answered_twice.add(twin.first.n)
                wrecks.remove(twin)
        elif request.body[0] and request.data != self._last_answer:
            if not wrecks:
                wait = self._wait(unit, request, following.t, following.t_error, following.data, usual_next)
            elif self._answer_wrecked(unit, request, wrecks[0]):
                del wrecks[0]
        for wreck in wrecks:
            self.counts.update(("wrecks", "loose"))
            if self._known.are_crossed(wreck):
                self.crossed_requests.add(wreck.first.n)
        self._pending.append(wait)
        if not any(self._pending):
            self._pending.clear()

    def _answered_first_try(self, unit: UnitTurns, request: Frame, answer: Frame) -> None:
        unit.first_tries_answered += 1
        self._last_answer = answer.data
        if answer.t is not None and request.end is not None:
            unit.answer_times.append(answer.t - request.end)

    def _answered(self, unit: UnitTurns, request: Frame, answer: Frame) -> None:
        before = self._pending[-1] if self._pending else None
        if before is None or not before.retried:
            self._answered_first_try(unit, request, answer)
            return
        self._last_answer = answer.data
        unit.retries_answered.add(answer.n)
        error = error_between(request.t_error, answer.t_error)
        if len(unit.answer_times) < ANSWERS_TO_JUDGE_BY or answer.t is None or request.end is None or error is None:
            return
        if answer.t - request.end + 2 * error < 0.5 * min(unit.answer_times):
            unit.answered_too_soon.add(answer.n)

    def _sort_answers(self, unit: UnitTurns, request: Frame, rest: list[Frame]) -> Frame | None:
        """Note late and second answers, and return the request's own."""
        own = None
        for frame in rest:
            if not frame.body:
                if len(frame.data) > _SHORTEST_ANSWER and frame is not rest[-1] and own is not None:
                    break  # It may have been a request, which what follows answers.
            elif own is None and frame.request in (None, request.n) and _fits(frame, request):
                own = frame
            elif late := next((wait for wait in self._pending if wait and _is_late(frame, wait)), None):
                self._overtake(late, frame.n)
            elif own is not None and _fits(frame, request):
                unit.answered_twice.add(frame.n)
                unit.answers_differ += frame.data != own.data
        return own

    def _wait(
        self, unit: UnitTurns, request: Frame, until: float | None, error: float | None, then: bytes, usual: bool | None
    ) -> Wait:
        error = error_between(request.t_error, error)
        seconds = None if until is None or request.end is None or error is None else until - request.end
        wait = Wait(request, seconds, error or 0.0, then, usual)
        self.unanswered.append(wait)
        if seconds is not None and seconds >= -wait.error and not wait.retried:
            times = unit.answer_times
            wait.early = len(times) >= ANSWERS_TO_JUDGE_BY and seconds + 2 * wait.error < median(times)
        if wait.early:
            self._keep("early", self.early, wait)
        return wait

    def _answer_wrecked(self, unit: UnitTurns, request: Frame, wreck: Wreck) -> bool:
        """Note what spoiled the answer. False if the wreck was not the answer."""
        expected = answer_to(request.body)
        length = expected.length or _SHORTEST_ANSWER
        if wreck.mendable or self._known.are_crossed(wreck):
            is_answer = wreck.first.request == request.n
            self.counts["wrecks"] += is_answer
            return is_answer
        if intruder := self._known.intruder(wreck, request):
            other, start = intruder
            usual = self._known.has_followed(request.data, other)
            wait = self._wait(unit, request, start, wreck.first.t_error, other, usual)
            wait.wrecked = True
            self.counts["intruded"] += 1
            self._overtake(wait, wreck.first.n)
        elif is_garbled(wreck.data, expected.prefix, length) and not self._known.is_damaged_copy(wreck, request):
            unit.garbled.add(wreck.first.n)
            unit.overlong += len(wreck.data) > length
            unit.misshapen += len(wreck.data) != length or not wreck.data.startswith(expected.prefix)
        elif wreck.first.request != request.n:
            return False
        self.counts["wrecks"] += 1
        return True

    def _overtake(self, wait: Wait, answer: int) -> None:
        wait.answer = answer
        is_echo = wait.retried and wait.seconds is not None and wait.seconds + wait.error <= ECHO_WITHIN_S
        if not is_echo:
            self._keep("overtaken", self.overtaken, wait)

    def _keep(self, name: str, waits: list[Wait], wait: Wait) -> None:
        self.counts[name] += 1
        if len(waits) < MAX_WAITS:
            waits.append(wait)


def _fits(answer: Frame, request: Frame) -> bool:
    if answer.kind == "exception":
        return answer.body[:2] == bytes((request.body[0], request.body[1] | EXCEPTION_BIT))
    return answer.body.startswith(answer_to(request.body).prefix)


def _is_late(answer: Frame, wait: Wait) -> bool:
    return wait.answer is None and answer.request in (None, wait.request.n) and _fits(answer, wait.request)
