"""The course of each value of each unit."""

from dataclasses import dataclass, field

from dissectors.annotation import Value
from dissectors.modbus import WRITE_FUNCTIONS
from dissectors.modbus.access import TABLES
from sniffer.analysis.history.traces import GAP, Trace, Traces
from sniffer.phrases import UnitKey
from sniffer.records import Exchange

MAX_NAMED = 4096
MAX_RAW = 2048
"""Registers without a name have a limit of their own, so that a scan of them leaves room for the devices."""
_MAX_SCALES = 4

Scale = tuple[str | None, bool]
"""The unit of measure, and whether the reading has a note, as one does that cannot be scaled yet."""


@dataclass(slots=True)
class Track:
    value: Value
    """The last."""
    until: float
    raw: bool
    readings: int = 1
    changes: int = 0
    scale: Scale | None = None
    traces: dict[Scale, Trace] = field(default_factory=dict)
    """A point for each change. Readings on different scales never share a line."""


class Readings:
    def __init__(self, traces: Traces) -> None:
        self.read: dict[UnitKey, dict[str, Track]] = {}
        self.written: dict[UnitKey, dict[str, Track]] = {}
        self.full = False
        self._traces = traces
        self._room = {True: MAX_RAW, False: MAX_NAMED}

    def add(self, exchange: Exchange, x: float) -> None:
        """`exchange` succeeded."""
        key = exchange.server, exchange.unit
        read, writes = self.read.setdefault(key, {}), exchange.function in WRITE_FUNCTIONS
        for value in exchange.values:
            tracks = read
            if value.written:
                if not writes:
                    continue
                tracks = self.written.setdefault(key, {})
            track = tracks.get(value.name)
            if track is None:
                self._begin(tracks, value, x)
                continue
            if value != track.value:
                track.changes += 1
                self._change(track, value, x)
            track.until = x
            track.readings += 1

    def finish(self) -> None:
        """Draw each line on to where its value was last seen."""
        for tracks in (*self.read.values(), *self.written.values()):
            for track in tracks.values():
                if track.scale and (trace := track.traces[track.scale]).xs[-1] < track.until:
                    self._append(trace, track.until, trace.ys[-1])

    def _begin(self, tracks: dict[str, Track], value: Value, x: float) -> None:
        raw = value.name.partition(".")[0] in TABLES.values() and value.name.partition(".")[2] == str(value.address)
        if not self._room[raw]:
            self.full = True
            return
        self._room[raw] -= 1
        tracks[value.name] = track = Track(value, x, raw)
        self._change(track, value, x)

    def _change(self, track: Track, value: Value, x: float) -> None:
        track.value, reading = value, value.value
        scale = (value.unit, value.note is not None) if isinstance(reading, int | float) else None
        if scale != track.scale:
            if track.scale:
                self._append(track.traces[track.scale], x, GAP)
            if scale and scale not in track.traces and len(track.traces) < _MAX_SCALES:
                track.traces[scale] = self._traces.new()
            track.scale = scale = scale if scale in track.traces else None
        if scale and isinstance(reading, int | float):
            self._append(track.traces[scale], x, reading)

    def _append(self, trace: Trace, x: float, y: float) -> None:
        trace.xs.append(x)
        trace.ys.append(y)
        self._traces.added += 1
