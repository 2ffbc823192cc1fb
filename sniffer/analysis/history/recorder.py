"""Puts every record on one axis: milliseconds if the capture has times, else record numbers."""

from collections.abc import Collection
from dataclasses import dataclass

from dissectors.annotation import AlertLevel
from sniffer.analysis.conditions import LEVELS
from sniffer.analysis.history import counts
from sniffer.analysis.history.periods import Lanes
from sniffer.analysis.history.readings import Readings
from sniffer.analysis.history.traces import Trace, Traces
from sniffer.analysis.results import Event
from sniffer.analysis.units import MAX_UNITS, MISSES_FOR_SILENCE
from sniffer.phrases import UnitKey
from sniffer.records import Batch, Exchange

PAUSE_OVER_USUAL = 8
SHORTEST_PAUSE_MS = 10_000

AlertKey = tuple[UnitKey, str, str]
"""The unit, the value and the label."""
_RECORD_KINDS = {"damaged": counts.DAMAGED, "noise": counts.NOISE}


@dataclass(slots=True)
class Presence:
    last: float
    response_ms: Trace
    usual: float = 0.0
    """The longest of the recent intervals between answers."""
    misses: int = 0


class History:
    """`only` are the units whose values and response times are kept, if not all."""

    def __init__(self, only: Collection[int] = ()) -> None:
        self._only = only
        self.timed: bool | None = None
        """The first record decides."""
        self.start = self.end = 0.0
        self.counts = counts.Counts(counts.RECORD_WIDTHS)
        self._traces = Traces()
        self.readings = Readings(self._traces)
        self.units: dict[UnitKey, Presence] = {}
        self.alerts: dict[AlertLevel, Lanes[AlertKey]] = {level: Lanes() for level in LEVELS}
        self.silences: Lanes[UnitKey] = Lanes()
        self.unheard: Lanes[UnitKey] = Lanes()
        """Where nothing is known of a unit: silences, holes in the capture, and pauses in the polling."""
        self._latest = 0.0

    def add(self, batch: Batch) -> None:
        if self.timed is None and batch.frames:
            first = next((frame for frame in batch.frames if frame.data), batch.frames[0])
            self.timed = first.t is not None
            self.counts = counts.Counts(counts.TIME_WIDTHS if self.timed else counts.RECORD_WIDTHS)
            self.start = self.end = self._latest = self._x(first.t, first.n)
        places = []
        for frame in batch.frames:
            self._latest = x = self._x(frame.t, frame.n)
            places.append(x)
            if frame.data:
                self.counts.add(x, _RECORD_KINDS.get(frame.kind, counts.FRAMES))
        self.start, self.end = min([self.start, *places]), max([self.end, *places])
        for entry in batch.entries:
            if isinstance(entry, Exchange):
                self._exchange(entry)
            elif entry.kind == "hole":
                for (server, _), presence in self.units.items():
                    if entry.link is None or entry.link.server == server:
                        presence.misses = MISSES_FOR_SILENCE
        self.counts.make_room()
        self._traces.make_room()

    def note(self, event: Event) -> None:
        if event.unit is None or (self._only and event.unit not in self._only):
            return
        key, x = (event.server, event.unit), self._x(event.t, event.frame)
        if event.kind in ("silent", "back"):
            (self.silences.begin if event.kind == "silent" else self.silences.end)(key, x)
        elif event.kind in LEVELS and event.name is not None and event.label is not None:
            lanes = self.alerts[event.kind]
            (lanes.begin if event.active else lanes.end)((key, event.name, event.label), x)

    def finish(self, error_ms: float) -> None:
        """No bucket is finer than `error_ms`, the error of the capture's times."""
        for lanes in self.alerts.values():
            for alert in list(lanes.lanes):
                presence = self.units.get(alert[0])
                lanes.end(alert, presence.last if presence else self.end)
        for key in list(self.silences.lanes):
            self.silences.end(key, self.end)
        self.readings.finish()
        self._traces.finish()
        self.counts.make_room(error_ms if self.timed else 0)

    def _x(self, t: float | None, n: int) -> float:
        return n if not self.timed else self._latest if t is None else t * 1000

    def _exchange(self, exchange: Exchange) -> None:
        key, status, frame = (exchange.server, exchange.unit), exchange.status, exchange.response or exchange.request
        assert frame is not None
        x, presence = self._x(frame.t, frame.n), self.units.get(key)
        if status == "no-response":
            self.counts.add(x, counts.TIMEOUTS)
            if presence:
                presence.misses += 1
            return
        if frame.kind == "exception":
            self.counts.add(x, counts.EXCEPTIONS)
        if status not in ("ok", "exception", "broadcast"):
            return
        if presence is None:
            if len(self.units) >= MAX_UNITS or (self._only and exchange.unit not in self._only):
                return
            presence = self.units[key] = Presence(x, self._traces.new())
        if exchange.response_ms is not None:
            presence.response_ms.xs.append(x)
            presence.response_ms.ys.append(exchange.response_ms)
            self._traces.added += 1
        if status != "exception":
            self._heard(key, presence, x)
            self.readings.add(exchange, x)

    def _heard(self, key: UnitKey, presence: Presence, x: float) -> None:
        interval = x - presence.last
        paused = self.timed and interval > max(SHORTEST_PAUSE_MS, PAUSE_OVER_USUAL * presence.usual) and presence.usual
        if paused or presence.misses >= MISSES_FOR_SILENCE:
            self.unheard.begin(key, presence.last)
            self.unheard.end(key, x)
        presence.last, presence.usual, presence.misses = x, max(interval, 0.98 * presence.usual), 0
