"""Pairs requests with their answers. It keeps these rules:

- An answer goes to the open request if unit, function and size agree, within `ANSWER_WITHIN_S`.
- Failing that, it may be a late answer to the request just before, while the open one is still unanswered.
- An answer that fits another reading too is paired with a finding that says so.
- A damaged frame or a hole may hide another request, so no answer is paired across one.
- Over TCP the transaction id decides.
- Entries come out in the order of their first record, each record in exactly one.
"""

from collections.abc import Iterable

from dissectors.annotation import Finding
from sniffer.framing.context import MAY_BE_RETRY
from sniffer.framing.layouts import (
    EXCEPTION_BIT,
    is_broadcast,
    is_copy,
)
from sniffer.framing.matching import fits, is_damaged_answer
from sniffer.records import Entry, Exchange, Frame, Link

ANSWER_WITHIN_S = 3.0
TCP_ANSWER_WITHIN_S = 30.0
BROADCAST_ANSWER_WITHIN_S = 0.3
ANSWER_WITHIN_RECORDS = 2000
"""Bounds what waits behind an open request when there is no clock."""
_NOISE_THAT_HIDES_A_REQUEST = 8
_CLOCK_SLACK_S = 0.001
_MAX_LINKS = 1024


class Pairer:
    def __init__(self) -> None:
        self._entries: list[Entry] = []
        self._serial = _SerialBus(self._entries)
        self._links: dict[Link | None, _SerialBus | _TcpConnection] = {}
        self._count = 0

    def add(self, frames: Iterable[Frame]) -> None:
        """Number the records, and link answers to requests."""
        serial, count = self._serial, self._count
        for frame in frames:
            frame.n = count = count + 1
            if frame.link is None and frame.framing != "tcp":
                serial.add(frame)
            else:
                self._conversation(frame).add(frame)
        self._count = count

    def take(self, now: float | None) -> list[Entry]:
        """The entries that nothing from `now` on can change."""
        waiting = [
            exchange
            for conversation in (self._serial, *self._links.values())
            for exchange in conversation.still_waiting(now, self._count + 1)
        ]
        entries = self._entries
        held = len(entries)
        unseen = {id(exchange) for exchange in waiting}
        while unseen:
            held -= 1
            unseen.discard(id(entries[held]))
        ready = entries[:held]
        del entries[:held]
        return ready

    def finish(self) -> list[Entry]:
        self._serial.give_up()
        self._links.clear()
        return self.take(None)

    def _conversation(self, frame: Frame) -> "_SerialBus | _TcpConnection":
        conversation = self._links.pop(frame.link, None)
        if conversation is None or (frame.body and (frame.framing == "tcp") != (type(conversation) is _TcpConnection)):
            conversation = (_TcpConnection if frame.framing == "tcp" else _SerialBus)(self._entries)
            if len(self._links) >= _MAX_LINKS:
                del self._links[next(iter(self._links))]
        self._links[frame.link] = conversation
        return conversation


class _SerialBus:
    def __init__(self, entries: list[Entry]) -> None:
        self._entries = entries
        self._open: Exchange | None = None
        self._overdue: Exchange | None = None  # the master has moved on from it
        self._unanswered: dict[int, Exchange] = {}  # by unit, the last one since the unit was heard
        self._tardy: set[int] = set()  # units that have answered out of turn
        self._previous: Exchange | None = None
        self._noise = 0  # bytes since the open request
        self._stranger = 0  # an answer since the open request that nothing seen has asked for

    def add(self, frame: Frame) -> None:
        if frame.kind == "request":
            self._request(frame)
        elif frame.body:
            self._answer(frame)
        else:
            self._leftover(frame)

    def give_up(self) -> None:
        self._open = self._overdue = None

    def still_waiting(self, now: float | None, n: int) -> list[Exchange]:
        if self._overdue and _has_lapsed(self._overdue, now, n):
            self._overdue = None
        if self._open and _has_lapsed(self._open, now, n):
            self._open = None
        return [exchange for exchange in (self._overdue, self._open) if exchange]

    def _request(self, frame: Frame) -> None:
        exchange, previous = _asking(frame), self._previous
        if previous and previous.status in ("no-response", "damaged-response") and previous.request:
            exchange.retry = previous.request.body == frame.body
            if previous.status == "no-response":
                self._unanswered[previous.unit] = previous
        self._overdue, self._open, self._previous = self._open, exchange, exchange
        self._noise = self._stranger = 0
        self._entries.append(exchange)

    def _answer(self, frame: Frame) -> None:
        current, overdue = self._open, self._overdue
        owed = self._unanswered.pop(frame.body[0], None) if self._unanswered else None
        if current and _answers(frame, current):
            _complete(current, frame)
            if (owed or self._noise or self._stranger or frame.note) and (doubt := self._doubt(frame, current, owed)):
                current.findings = (Finding("uncertain-pairing", f"the answer fits this request, but {doubt}"),)
            if owed and current.retry and current.unit in self._tardy:
                self._unanswered[current.unit] = current  # that may have been the answer to the first try
            self._open = self._overdue = None
        elif overdue and self._noise < _NOISE_THAT_HIDES_A_REQUEST and _answers(frame, overdue, strictly=True):
            _complete(overdue, frame)
            overdue.findings = (Finding("late-response", "the answer came after the master had sent its next request"),)
            self._overdue = None
            self._tardy.add(overdue.unit)
        else:
            exchange = _answering_nothing(frame)
            if finding := self._why_unpaired(frame, owed):
                exchange.findings = (finding,)
                self._tardy.add(exchange.unit)
            else:
                self._stranger = frame.n
            self._entries.append(exchange)

    def _doubt(self, answer: Frame, current: Exchange, owed: Exchange | None) -> str | None:
        is_recent = owed is self._overdue or answer.t is not None or current.unit in self._tardy
        if owed and is_recent and _body(owed) != _body(current) and _answers(answer, owed, strictly=True):
            return f"it may be a late answer to request {owed.n}, which it fits as well"
        if self._noise >= _NOISE_THAT_HIDES_A_REQUEST:
            return f"{self._noise} bytes of noise before it may have been another request"
        if self._stranger:
            return f"record {self._stranger} before it shows that requests are being missed"
        return f"it is {MAY_BE_RETRY}" if answer.note == MAY_BE_RETRY else None

    def _why_unpaired(self, answer: Frame, owed: Exchange | None) -> Finding | None:
        previous = self._previous
        latest = previous if previous and previous.status == "no-response" else None
        for exchange in (latest, owed):
            if (
                exchange
                and exchange.request
                and not exchange.response
                and fits(answer, exchange.request, strictly=True)
            ):
                message = f"it fits the unanswered request {exchange.n}, but came too late to be sure"
                return Finding("late-response", message)
        if latest and _body(latest)[:2] == answer.body[:2]:
            self._open = None  # the unit has spoken: what comes later answers something else
            message = f"its size or address does not fit request {latest.n}, to the same unit"
            return Finding("mismatched-response", message)
        first = previous.response if previous else None
        if previous and first and first.body and first.n == answer.n - 1 and _answers(answer, previous, strictly=True):
            message = f"it fits request {previous.n} as well as the answer before it, so that pairing may be wrong"
            return Finding("uncertain-pairing", message)
        return None

    def _leftover(self, frame: Frame) -> None:
        current = self._open
        if frame.kind == "noise":
            self._noise += len(frame.data)
        elif frame.kind == "hole":
            self.give_up()
            self._previous = None
            self._unanswered.clear()
        elif not (current and current.request and is_copy(frame.data, current.request.body)):
            self.give_up()
            if current and _is_damaged_answer(frame, current):
                _complete(current, frame)
                return
        self._entries.append(frame)


class _TcpConnection:
    def __init__(self, entries: list[Entry]) -> None:
        self._entries = entries
        self._open: dict[bytes, Exchange] = {}  # by transaction id

    def add(self, frame: Frame) -> None:
        transaction = frame.data[:2]
        if not frame.body:
            self._entries.append(frame)
        elif frame.kind == "request":
            self._open[transaction] = exchange = _asking(frame)
            self._entries.append(exchange)
        elif (asked := self._open.pop(transaction, None)) and self._answers(frame, asked):
            _complete(asked, frame)
        else:
            self._entries.append(_answering_nothing(frame))

    @staticmethod
    def _answers(frame: Frame, asked: Exchange) -> bool:
        return frame.body[1] in (asked.function, asked.function | EXCEPTION_BIT) and not _has_lapsed(
            asked, frame.t, frame.n
        )

    def still_waiting(self, now: float | None, n: int) -> list[Exchange]:
        self._open = {key: asked for key, asked in self._open.items() if not _has_lapsed(asked, now, n)}
        return list(self._open.values())


def _asking(request: Frame) -> Exchange:
    body = request.body
    broadcast = not body[0] and request.framing != "tcp" and is_broadcast(body)
    return Exchange(request.t, body[0], body[1], "broadcast" if broadcast else "no-response", request, None)


def _answering_nothing(answer: Frame) -> Exchange:
    unit, function = answer.body[:2]
    if answer.kind == "exception":
        function &= ~EXCEPTION_BIT
    return Exchange(answer.t, unit, function, "no-request", None, answer)


def _complete(exchange: Exchange, answer: Frame) -> None:
    request = exchange.request
    assert request
    exchange.response = answer
    exchange.status = "ok" if answer.kind == "response" else "exception" if answer.body else "damaged-response"
    answer.request = request.n
    if answer.t is None or request.end is None:
        return
    took, error, request_error = answer.t - request.end, answer.t_error, request.t_error
    if took < -_CLOCK_SLACK_S or (error is None and not took):  # a clock set back, or both in one read
        return
    exchange.response_ms = round(took * 1e6) / 1000 if took > 0 else 0.0
    if error is not None and request_error is not None:
        exchange.response_error_ms = round((error if error > request_error else request_error) * 1e6) / 1000


def _body(exchange: Exchange) -> bytes:
    return exchange.request.body if exchange.request else b""


def _has_lapsed(exchange: Exchange, now: float | None, n: int) -> bool:
    request = exchange.request
    assert request
    if n - request.n > ANSWER_WITHIN_RECORDS:
        return True
    since = request.t if request.end is None else request.end
    if now is None or since is None:
        return False
    if request.framing == "tcp":
        return now - since > TCP_ANSWER_WITHIN_S
    # A clock that steps back, as between two files, says nothing of how long the request has waited.
    return abs(now - since) > (BROADCAST_ANSWER_WITHIN_S if exchange.status == "broadcast" else ANSWER_WITHIN_S)


def _answers(answer: Frame, exchange: Exchange, strictly: bool = False) -> bool:
    request = exchange.request
    return request is not None and fits(answer, request, strictly) and not _has_lapsed(exchange, answer.t, answer.n)


def _is_damaged_answer(frame: Frame, exchange: Exchange) -> bool:
    request = exchange.request
    if request is None or exchange.status == "broadcast" or _has_lapsed(exchange, frame.t, frame.n):
        return False
    return is_damaged_answer(frame, request)
