"""Everything that `stats` and `report` say, gathered in one pass and in bounded memory."""

from collections.abc import Callable, Collection
from typing import TypeVar

from sniffer.analysis.bus import BusMeter
from sniffer.analysis.diagnosis.diagnoser import Diagnoser
from sniffer.analysis.events import EventLog
from sniffer.analysis.results import CaptureFacts, Condition, Event, LeftOut, Summary, UnitFigures
from sniffer.analysis.units import UnitTracker
from sniffer.analysis.verdict import verdict
from sniffer.session import Analysis

_OfUnit = TypeVar("_OfUnit", UnitFigures, Condition, Event)


class Survey:
    """`on_event` sees every event as it happens, also those that the summary has no room for."""

    def __init__(self, analysis: Analysis, on_event: Callable[[Event], None] | None = None) -> None:
        self._analysis = analysis
        self._on_event = on_event
        self._bus = BusMeter()
        self._events = EventLog()
        self._units = UnitTracker(self._record)
        self._diagnoser = Diagnoser()
        self._complete = False

    def read(self) -> None:
        """If this raises, `summary` still tells of what came before."""
        for batch in self._analysis:
            line = self._analysis.pipeline.line
            self._bus.add(batch.frames, line)
            self._diagnoser.add(batch.frames, line)
            self._units.add(batch.entries)
        self._complete = True

    def summary(self, only: Collection[int] = ()) -> Summary:
        """`only` narrows the lists to these units. The verdict is always that of the whole bus."""

        def chosen(items: list[_OfUnit]) -> list[_OfUnit]:
            return [item for item in items if not only or item.unit is None or item.unit in only]

        pipeline, last = self._analysis.pipeline, self._bus.last
        error = pipeline.timing.error or 0.0
        bus, units, active = self._bus.figures(error), self._units.finish(last, error), self._units.conditions.active()
        diagnoses, doubts = self._diagnoser.conclude(bus, units, pipeline.line)
        return Summary(
            verdict=verdict(diagnoses, doubts, bus, units, active, self._units.is_cut_off(last), self._complete),
            diagnoses=diagnoses,
            cannot_tell=doubts,
            capture=self._facts(),
            bus=bus,
            units=chosen(units),
            active=chosen(active),
            events=chosen(self._events.events()),
            left_out=LeftOut(self._events.left_out, self._units.left_out, self._units.conditions.left_out),
        )

    def _record(self, event: Event) -> None:
        self._events.add(event)
        if self._on_event:
            self._on_event(event)

    def _facts(self) -> CaptureFacts:
        capture, pipeline, duration = self._analysis.capture, self._analysis.pipeline, self._bus.duration
        timing = pipeline.timing
        return CaptureFacts(
            name=capture.name,
            format=capture.format,
            line=str(pipeline.line) if pipeline.line else None,
            start=self._bus.start,
            end=self._bus.end,
            duration_s=None if duration is None else round(duration, 6),
            timing=timing.quality,
            timing_error_ms=None if timing.error is None else round(timing.error * 1000, 3),
            timing_description=timing.describe(),
            complete=self._complete,
        )
