"""What the screen shows, kept within fixed bounds. One thread adds batches while another takes snapshots."""

import copy
import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from msgspec import Struct

from dissectors.annotation import Value
from sniffer.records import Batch, Entry, Exchange, Frame, Status

MAX_UNITS = 1024
MAX_VALUES = 4000
MAX_LOG_WEIGHT = 100_000
ENTRY_WEIGHT = 20
"""A log entry weighs this much, and one more for each of its values."""
HISTORY_POINTS = 40
RECENT_POLLS = 12
SILENT_AFTER_POLLS = 2
STALE_AFTER_INTERVALS = 3
MIN_STALE_S = 3.0
UNKNOWN_INTERVAL_STALE_S = 10.0

UnitKey = tuple[str, int]
"""The network server, or "" on a serial line, and the unit number."""


class Unit(Struct):
    key: UnitKey
    name: str | None = None
    device: str | None = None
    detected: bool = False
    polls: int = 0
    unanswered: int = 0
    damaged: int = 0
    exceptions: int = 0
    response_ms: float | None = None
    response_error_ms: float | None = None
    recent: tuple[Status, ...] = ()
    seen: float = 0.0
    interval: float | None = None

    @property
    def silent(self) -> bool:
        return self.recent[-SILENT_AFTER_POLLS:] == ("no-response",) * SILENT_AFTER_POLLS


class Track(Struct, gc=False):
    """A value and its past. An update makes a new Track, so snapshots can share them."""

    unit: UnitKey
    value: Value
    seen: float
    interval: float | None
    history: tuple[float, ...]
    changed: float | None = None
    """When it last did, if ever."""
    updates: int = 1


class Logged(Struct, gc=False):
    entry: Entry
    search_text: str | None = None
    """Filled in when a filter first needs it."""


@dataclass(frozen=True)
class Snapshot:
    now: float
    units: dict[UnitKey, Unit]
    tracks: list[Track]
    log: list[Logged]
    exchanges: int
    errors: int
    noise_bytes: int
    forgotten_values: int

    def overdue(self, item: Unit | Track) -> bool:
        usual = item.interval
        limit = UNKNOWN_INTERVAL_STALE_S if usual is None else max(MIN_STALE_S, STALE_AFTER_INTERVALS * usual)
        return self.now - item.seen > limit

    def stale(self, track: Track) -> bool:
        return self.units[track.unit].silent or self.overdue(track)


class BusState:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.entries_taken = 0
        self._clock = clock
        self._lock = threading.Lock()
        self._units: dict[UnitKey, Unit] = {}
        self._tracks: dict[tuple[UnitKey, str, bool], Track] = {}
        self._log: deque[Logged] = deque()
        self._log_weight = 0
        self._exchanges = self._errors = self._noise_bytes = self._forgotten_values = 0
        # Time is the bus's, and runs on by our own clock while nothing arrives.
        self._bus_ahead = 0.0

    def add(self, batch: Batch) -> None:
        with self._lock:
            arrived = self._clock()
            self.entries_taken += len(batch.entries)
            for entry in batch.entries:
                if entry.t is not None:
                    self._bus_ahead = entry.t - arrived
                self._keep_in_log(entry)
                if isinstance(entry, Exchange):
                    self._add_exchange(entry, arrived + self._bus_ahead)
                else:
                    self._add_loose_frame(entry)

    def snapshot(self) -> Snapshot:
        with self._lock:
            return Snapshot(
                now=self._clock() + self._bus_ahead,
                units={key: copy.copy(unit) for key, unit in self._units.items()},
                tracks=list(self._tracks.values()),
                log=list(self._log),
                exchanges=self._exchanges,
                errors=self._errors,
                noise_bytes=self._noise_bytes,
                forgotten_values=self._forgotten_values,
            )

    def _keep_in_log(self, entry: Entry) -> None:
        self._log.append(Logged(entry))
        self._log_weight += _weight(entry)
        while self._log_weight > MAX_LOG_WEIGHT:
            self._log_weight -= _weight(self._log.popleft().entry)

    def _add_loose_frame(self, frame: Frame) -> None:
        if frame.kind == "noise":
            self._noise_bytes += len(frame.data)
        else:
            self._errors += 1

    def _add_exchange(self, exchange: Exchange, now: float) -> None:
        status = exchange.status
        self._exchanges += 1
        self._errors += status not in ("ok", "broadcast")
        unit = self._unit((exchange.server or "", exchange.unit), now)
        if exchange.device is not None and exchange.device != unit.device:
            self._forget_values_of(unit.key)  # They were decoded as something else.
            unit.device = exchange.device
        unit.name = exchange.name
        unit.detected = exchange.detected if exchange.device else unit.detected
        if unit.polls:
            unit.interval = _usual_interval(unit.interval, now - unit.seen)
        unit.seen = now
        unit.polls += 1
        unit.unanswered += status == "no-response"
        unit.damaged += status == "damaged-response"
        unit.exceptions += status == "exception"
        unit.recent = (*unit.recent[1 - RECENT_POLLS :], status)
        if exchange.response_ms is not None:
            unit.response_ms, unit.response_error_ms = exchange.response_ms, exchange.response_error_ms
        if status in ("ok", "broadcast"):  # Otherwise a write took no effect, and a read has no address.
            for value in exchange.values:
                self._add_value(unit.key, value, now)
            if len(self._tracks) > MAX_VALUES:
                self._forget_oldest_values()

    def _unit(self, key: UnitKey, now: float) -> Unit:
        if key not in self._units:
            if len(self._units) >= MAX_UNITS:
                oldest = min(self._units.values(), key=lambda unit: unit.seen).key
                self._forgotten_values += self._forget_values_of(oldest)
                del self._units[oldest]
            self._units[key] = Unit(key, seen=now)
        return self._units[key]

    def _add_value(self, unit: UnitKey, value: Value, now: float) -> None:
        key = (unit, value.name, value.written)
        reading = value.value
        point = (reading,) if type(reading) is int or type(reading) is float else ()
        old = self._tracks.get(key)
        if old is None or old.value.unit != value.unit:  # Points in another unit do not compare.
            self._tracks[key] = Track(unit, value, now, None, point)
            return
        interval = _usual_interval(old.interval, now - old.seen)
        history = old.history[1 - HISTORY_POINTS :] + point if point else ()
        changed = old.changed if old.value.value == reading else now
        self._tracks[key] = Track(unit, value, now, interval, history, changed, old.updates + 1)

    def _forget_values_of(self, unit: UnitKey) -> int:
        before = len(self._tracks)
        self._tracks = {key: track for key, track in self._tracks.items() if track.unit != unit}
        return before - len(self._tracks)

    def _forget_oldest_values(self) -> None:
        tracks = self._tracks
        least_wanted = sorted(tracks, key=lambda key: (bool(tracks[key].value.alerts), tracks[key].seen))
        for key in least_wanted[: len(tracks) - MAX_VALUES * 3 // 4]:
            del tracks[key]
            self._forgotten_values += 1


def _weight(entry: Entry) -> int:
    return ENTRY_WEIGHT + (len(entry.values) if isinstance(entry, Exchange) else len(entry.data) // 64)


def _usual_interval(before: float | None, gap: float) -> float:
    """The longer gaps of a poll cycle count, but one outage does not become the norm."""
    if not before:
        return max(gap, 0.0)
    return max(min(gap, max(2 * before, MIN_STALE_S)), 0.9 * before)
