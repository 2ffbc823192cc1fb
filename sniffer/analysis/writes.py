"""Turns writes and commands into events. One that a master repeats every cycle is a single event with a count."""

from collections import deque
from collections.abc import Callable

from dissectors.modbus import function_name
from dissectors.summary import summarise
from sniffer.analysis.events import MAX_EVENTS_A_SHELF
from sniffer.analysis.results import Event, EventKind
from sniffer.framing.layouts import DIAGNOSTICS
from sniffer.records import Exchange

REPEAT_WITHIN_S = 5.0
REPEATS_THAT_STAND_ALONE = 3
"""Of slower ones: an operator may press reset again, but only a program goes on and on."""
ROUTINE_WITHIN_S = 900.0
MAX_TARGETS = 4096
MAX_VALUES_KEPT = 125

# Restart, change the ASCII delimiter, listen only, clear the counters, clear the overrun flag.
_COMMAND_SUB_FUNCTIONS = frozenset(code.to_bytes(2, "big") for code in (1, 3, 4, 10, 20))
_OUTCOMES = {"broadcast": " (broadcast)", "no-response": " (no answer)", "damaged-response": " (answer damaged)"}

_Target = tuple[str | None, int, int, int | None]
_Likeness = tuple[bytes, str, int]


class Writes:
    def __init__(self, record: Callable[[Event], None]) -> None:
        self._record = record
        self._last: dict[_Target, tuple[_Likeness, Event, int]] = {}
        self._count = 0
        # Words are slow, and of a flood the log keeps only both ends: so the latest wait for theirs.
        self._wordless: deque[tuple[Event, Exchange]] = deque(maxlen=MAX_EVENTS_A_SHELF // 2)

    def add(self, exchange: Exchange, epoch: int) -> None:
        """A write stands alone again once `epoch` has moved on: a reset after a new alarm is news."""
        request = exchange.request
        if request is None or (kind := _kind_of(exchange, request.body)) is None:
            return
        target = exchange.server, exchange.unit, exchange.function, exchange.address
        likeness = request.body, exchange.status, epoch
        last, run = self._last.get(target), 0
        if last is not None and last[0] == likeness and (pause := _since(last[1], exchange.t)) <= ROUTINE_WITHIN_S:
            _, event, run = last
            if pause <= REPEAT_WITHIN_S or run >= REPEATS_THAT_STAND_ALONE:
                event.repeats, event.last_t = event.repeats + 1, exchange.t
                return
        if len(self._last) >= MAX_TARGETS:
            self._last.clear()
        event = Event(exchange.t, request.n, kind, exchange.unit, exchange.server, "", outcome=exchange.status)
        self._count += kind == "write"
        if kind == "write" and self._count > MAX_EVENTS_A_SHELF // 2 and len(exchange.values) <= MAX_VALUES_KEPT:
            self._wordless.append((event, exchange))
        else:
            event.text = _describe(exchange)
        self._last[target] = likeness, event, run + 1
        self._record(event)

    def finish(self) -> None:
        """Give the latest events their text."""
        for event, exchange in self._wordless:
            event.text = _describe(exchange)


def _kind_of(exchange: Exchange, request: bytes) -> EventKind | None:
    """None for what only asks. A device's map tells by the names that it gives: `query.*` and `command.*`."""
    if exchange.function == DIAGNOSTICS:
        return "command" if request[2:4] in _COMMAND_SUB_FUNCTIONS else None
    if exchange.device is None:
        return "write"
    families = {value.name.partition(".")[0] for value in exchange.values if value.written}
    return None if families == {"query"} else "command" if "command" in families else "write"


def _since(event: Event, t: float | None) -> float:
    before = event.t if event.last_t is None else event.last_t
    return 0.0 if t is None or before is None else abs(t - before)


def _describe(exchange: Exchange) -> str:
    text = summarise([value for value in exchange.values if value.written]) or function_name(exchange.function)
    if exchange.status == "exception":
        return f"{text} (refused: {exchange.exception_meaning or exchange.exception})"
    return text + _OUTCOMES.get(exchange.status, "")
