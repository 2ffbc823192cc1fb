"""Puts the data of the plots into the shape that plots.js reads."""

import math
import time
from collections.abc import Iterable, Iterator
from operator import sub
from typing import Any

from sniffer.analysis.conditions import LEVELS, condition_name, subject_of
from sniffer.analysis.history import History
from sniffer.analysis.history.counts import KINDS
from sniffer.analysis.history.periods import Lane, Lanes
from sniffer.analysis.history.traces import Trace
from sniffer.analysis.results import Summary
from sniffer.outputs.clock import date_of
from sniffer.outputs.escape import printable
from sniffer.outputs.survey.figures import error_words
from sniffer.outputs.survey.page.groups import LINES_A_PLOT, Group, value_groups
from sniffer.phrases import UnitKey, unit_label, unit_order

_DAY_MS = 86_400_000

Json = dict[str, Any]


class Plots:
    def __init__(self, summary: Summary, history: History) -> None:
        self._summary, self._history = summary, history
        self._units = {(unit.server, unit.unit): unit for unit in summary.units}
        self._date = date_of(history.start / 1000) if history.timed else None
        self._offset = time.localtime(history.start / 1000).tm_gmtoff * 1000 if self._date else 0
        # Counted from local midnight, round numbers on the axis are round times of day.
        self._origin = (history.start + self._offset) // _DAY_MS * _DAY_MS - self._offset if self._date else 0
        self._lanes: list[Json] = []
        self._thinned = False

    def describe(self) -> Json | None:
        history = self._history
        if history.start == history.end:
            return None
        self._gather_lanes()
        values, responses = [self._plot(group) for group in value_groups(history)], self._response_plots()
        return {
            "axis": "clock" if self._date else "seconds" if history.timed else "records",
            "midnight": self._origin + self._offset,
            "span": self._places((history.start, history.end)),
            "lanes": self._lanes,
            "unheard": {
                printable(unit_label(*key)): self._periods(lane) for key, lane in history.unheard.lanes.items()
            },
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
            yield f"Response times may be off by {error_words(error) if error else 'an unknown amount'}."
        if self._thinned:
            yield "Long lines are thinned; every stretch keeps its lowest and highest point."
        sorts: list[Lanes[Any]] = [*history.alerts.values(), history.silences]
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
        name = unit and (unit.name or (f"{unit.device} (detected)" if unit.detected else unit.device))
        return printable(f"Unit {unit_label(*key)}" + (f", {name}" if name else ""))

    def _gather_lanes(self) -> None:
        def add(key: UnitKey, subject: str, label: str, level: str, lane: Lane) -> None:
            unit = printable(unit_label(*key))
            about = {"unit": unit, "subject": printable(subject), "label": printable(f"Unit {unit} {label}")}
            self._lanes.append({**about, "level": level, "periods": self._periods(lane)})

        for level in LEVELS:
            for (key, name, label), lane in self._history.alerts[level].lanes.items():
                add(key, subject_of(name), condition_name(name, label), level, lane)
        for key, lane in self._history.silences.lanes.items():
            add(key, "", "silent", "silent", lane)

    def _plot(self, group: Group) -> Json:
        return {
            "unit": printable(unit_label(*group.unit)),
            "owner": self._unit_name(group.unit),
            "title": printable(group.title),
            "measure": printable(group.measure),
            "subject": None if group.subject is None else printable(group.subject),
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


def _steps(places: list[int]) -> list[int]:
    return list(map(sub, places, [0, *places]))


def _compact(y: float) -> float | int | None:
    return None if math.isnan(y) else int(y) if y.is_integer() and abs(y) < 1e15 else y
