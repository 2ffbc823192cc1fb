"""Chooses and orders the plots, and puts their data into the shape that report.js reads."""

import math
import re
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from operator import sub
from typing import Any

from sniffer.analysis.conditions import LEVELS, condition_name, subject_of
from sniffer.analysis.history import History
from sniffer.analysis.history.counts import KINDS
from sniffer.analysis.history.periods import Lane
from sniffer.analysis.history.readings import Scale, Track
from sniffer.analysis.history.traces import Trace
from sniffer.analysis.phrases import UnitKey, duration, unit_label, unit_order
from sniffer.analysis.results import Summary
from sniffer.outputs.clock import date_of
from sniffer.outputs.escape import printable
from sniffer.outputs.survey.page.values import track_name, tracks_of

LINES_A_PLOT = 6
_DAY_MS = 86_400_000
_INDEX = re.compile(r"(?<=\.)\d+(?=\.)")

Json = dict[str, Any]


@dataclass
class _Group:
    """Lines that share a plot."""

    unit: UnitKey
    title: str
    measure: str
    rank: tuple[int, ...]
    lanes: list[int]
    lines: list[tuple[str, Trace]] = field(default_factory=list)


class Plots:
    def __init__(self, summary: Summary, history: History) -> None:
        self._summary, self._history = summary, history
        self._units = {(unit.server, unit.unit): unit for unit in summary.units}
        self._date = date_of(history.start / 1000) if history.timed else None
        self._offset = time.localtime(history.start / 1000).tm_gmtoff * 1000 if self._date else 0
        # Counted from local midnight, round numbers on the axis are round times of day.
        self._origin = (history.start + self._offset) // _DAY_MS * _DAY_MS - self._offset if self._date else 0
        self._lanes: list[Json] = []
        self._lanes_by_subject: dict[tuple[UnitKey, str], list[int]] = {}
        self._thinned = False

    def describe(self) -> Json | None:
        history = self._history
        if history.start == history.end:
            return None
        self._gather_lanes()
        values, responses = [self._plot(group) for group in self._value_groups()], self._response_plots()
        return {
            "axis": "clock" if self._date else "seconds" if history.timed else "records",
            "midnight": self._origin + self._offset,
            "span": self._places((history.start, history.end)),
            "lanes": self._lanes,
            "unheard": {unit_label(*key): self._periods(lane) for key, lane in history.unheard.lanes.items()},
            "values": values,
            "responses": responses,
            "counts": self._counts(),
            "notes": list(self._notes(bool(responses))),
        }

    def _notes(self, has_responses: bool) -> Iterator[str]:
        history, capture = self._history, self._summary.capture
        if self._date:
            yield f"Times are in {self._date.partition(' ')[2]}."
        elif not history.timed:
            yield "The capture has no times, so the axis counts frames."
        if has_responses and capture.timing == "chunked":
            error = capture.timing_error_ms
            yield f"Response times may be off by {duration(error / 1000) if error else 'an unknown amount'}."
        if self._thinned:
            yield "Long lines are thinned; every stretch keeps its lowest and highest point."
        sorts = (*history.alerts.values(), history.silences)
        if any(lane.joined for lanes in sorts for lane in lanes.lanes.values()):
            yield "Periods that follow each other closely are drawn as one."
        if history.readings.full or any(lanes.full for lanes in sorts):
            yield "There were more values than the page has room for; those seen first are drawn."

    def _places(self, xs: Iterable[float]) -> list[int]:
        return [round(x - self._origin) for x in xs]

    def _periods(self, lane: Lane) -> list[list[int]]:
        return [self._places(period) for period in lane.periods]

    def _unit_name(self, key: UnitKey) -> str:
        unit = self._units.get(key)
        name = unit and (unit.name or unit.device)
        return printable(f"Unit {unit_label(*key)}" + (f", {name}" if name else ""))

    def _gather_lanes(self) -> None:
        def add(key: UnitKey, label: str, level: str, lane: Lane) -> None:
            label = printable(f"Unit {unit_label(*key)} {label}")
            self._lanes.append({"label": label, "level": level, "periods": self._periods(lane)})

        for level in LEVELS:
            for (key, name, label), lane in self._history.alerts[level].lanes.items():
                self._lanes_by_subject.setdefault((key, subject_of(name)), []).append(len(self._lanes))
                add(key, condition_name(name, label), level, lane)
        for key, lane in self._history.silences.lanes.items():
            add(key, "silent", "silent", lane)

    def _value_groups(self) -> list[_Group]:
        groups: list[_Group] = []
        filling: dict[tuple[UnitKey, str, Scale], _Group] = {}
        led: set[tuple[UnitKey, str]] = set()
        for key, track in tracks_of(self._history):
            subject = key, subject_of(track.value.name)
            lanes = [] if track.raw or track.value.written else self._lanes_by_subject.get(subject, [])
            for scale, trace in track.traces.items():
                if not _is_worth_a_plot(track, trace, bool(lanes)):
                    continue
                name, measure = track_name(track), scale[0] or ("raw" if track.raw else "see note" if scale[1] else "")
                # The first measurement of whatever was in alarm comes first, and alone, so that its bands are its own.
                leads = bool(lanes) and scale[0] is not None and subject not in led
                if leads:
                    led.add(subject)
                worst = LEVELS.index(self._lanes[lanes[0]]["level"]) if leads else len(LEVELS)
                kin = key, _INDEX.sub("*", name), scale
                group = None if lanes else filling.get(kin)
                if group is None or len(group.lines) == LINES_A_PLOT:
                    rank = worst, track.raw, scale[0] is None, isinstance(track.value.value, bool)
                    groups.append(group := _Group(key, name, measure, rank, lanes))
                    if not lanes:
                        filling[kin] = group
                else:
                    group.title = kin[1]
                group.lines.append((name, trace))
        return sorted(groups, key=lambda group: group.rank)

    def _plot(self, group: _Group) -> Json:
        return {
            "unit": unit_label(*group.unit),
            "owner": self._unit_name(group.unit),
            "title": printable(group.title),
            "measure": printable(group.measure),
            "lanes": group.lanes,
            "lines": [self._line(name, trace) for name, trace in group.lines],
        }

    def _response_plots(self) -> list[Json]:
        """The slowest units come first. One whose every time is lost in the timing's error has no line."""
        timed = [
            (times.max, key)
            for key, unit in self._units.items()
            if (times := unit.response_ms) and times.max > (times.error or 0) and key in self._history.units
        ]
        keys = [key for _, key in sorted(timed, key=lambda pair: -pair[0])]
        plots = []
        for at in range(0, len(keys), LINES_A_PLOT):
            some = sorted(keys[at : at + LINES_A_PLOT], key=unit_order)
            lines = [self._line(self._unit_name(key), self._history.units[key].response_ms, 1) for key in some]
            plots.append({"title": "Response time", "measure": "ms", "lines": lines})
        return plots

    def _line(self, name: str, trace: Trace, decimals: int | None = None) -> Json:
        self._thinned = self._thinned or trace.width > 0
        ys = trace.ys if decimals is None else [round(y, decimals) for y in trace.ys]
        return {"name": printable(name), "dx": _steps(self._places(trace.xs)), "y": list(map(_compact, ys))}

    def _counts(self) -> Json:
        counts = self._history.counts
        indices = sorted(counts.buckets)
        columns = {kind: [counts.buckets[index][at] for index in indices] for at, kind in enumerate(KINDS)}
        return {"widths": counts.widths, "dx": _steps(self._places(at * counts.widths[0] for at in indices)), **columns}


def _is_worth_a_plot(track: Track, trace: Trace, has_alerts: bool) -> bool:
    """What never changed is in the table of values; what is itself an alert has its lane."""
    if has_alerts and isinstance(track.value.value, bool):
        return False
    numbers = {y for y in trace.ys if not math.isnan(y)}
    return len(numbers) > 1 or (track.changes > 0 and len(track.traces) == 1 and any(map(math.isnan, trace.ys)))


def _steps(places: list[int]) -> list[int]:
    return list(map(sub, places, [0, *places]))


def _compact(y: float) -> float | int | None:
    return None if math.isnan(y) else int(y) if y.is_integer() and abs(y) < 1e15 else y
