"""Counts each exchange for its unit and its range, and finds the events in it."""

from collections.abc import Callable

from dissectors.modbus import WRITE_FUNCTIONS
from sniffer.analysis.conditions import Conditions
from sniffer.analysis.results import Event, FindingCount, UnitFigures
from sniffer.analysis.unit_state import Range, Unit
from sniffer.analysis.writes import Writes
from sniffer.framing.layouts import DIAGNOSTICS
from sniffer.phrases import UnitKey, plural, unit_order
from sniffer.records import Entry, Exchange, Frame

MAX_UNITS = 2048
MAX_RANGES = 4096
MAX_RANGES_A_UNIT = 256
MAX_FINDING_CODES = 64
MISSES_FOR_SILENCE = 3
COMPACT_EVERY = 100_000
"""Exchanges. Up to the first time, every quantile is exact."""

_ACTIONS = WRITE_FUNCTIONS | {DIAGNOSTICS}
_PURE_WRITES = WRITE_FUNCTIONS - {23}


class UnitTracker:
    def __init__(self, record: Callable[[Event], None]) -> None:
        self.units: dict[UnitKey, Unit] = {}
        self.conditions = Conditions(self._record_change)
        self.left_out = 0
        self._record = record
        self._writes = Writes(record)
        self._range_count = self._uncompacted = 0

    def add(self, entries: list[Entry]) -> None:
        units = self.units
        for entry in entries:
            if not isinstance(entry, Exchange):
                if entry.kind == "hole":
                    self._hole(entry)
                continue
            unit = units.get((entry.server, entry.unit)) or self._new_unit(entry)
            if unit is None:
                continue
            span, function, status = None, entry.function, entry.status
            if entry.request is not None:
                span = unit.ranges.get((function, entry.address, entry.count)) or self._new_range(unit, entry)
                span.requests += 1
                if entry.retry:
                    unit.retries += 1
                elif (t := entry.t) is not None:
                    if (before := span.last_t) is not None and t >= before:
                        span.periods.add(t - before)
                    span.last_t = t
            if status == "ok" and span is not None:
                self._answered(unit, span, entry)
            else:
                self._not_answered(unit, span, entry)
            if (took := entry.response_ms) is not None and status != "damaged-response":
                unit.response_ms.add(took)
                if (error := entry.response_error_ms) is not None:
                    unit.response_errors_ms.add(error)
                if took > unit.slowest_ms:
                    unit.slowest_ms, unit.slowest_error_ms = took, error
            if function in _ACTIONS:
                self._writes.add(entry, unit.epoch)
            if entry.findings:
                _count_findings(unit, entry)
        self._uncompacted += len(entries)
        if self._uncompacted >= COMPACT_EVERY:
            self._uncompacted = 0
            for unit in units.values():
                unit.compact()

    def finish(self, last: Frame | None, error: float) -> list[UnitFigures]:
        """`last` is the capture's last record: a request there had no chance of an answer."""
        self._writes.finish()
        return [self.units[key].figures(last, error) for key in sorted(self.units, key=unit_order)]

    def is_cut_off(self, last: Frame | None) -> bool:
        """Whether the last record is a request that counts as a timeout of a unit that is not absent."""
        if last is None or last.kind != "request":
            return False
        unit = self.units.get((last.link.server if last.link else None, last.body[0]))
        return unit is not None and unit.misses > 0 and (unit.heard or unit.first_miss is last)

    def _new_unit(self, exchange: Exchange) -> Unit | None:
        if len(self.units) >= MAX_UNITS:
            self.left_out += 1
            return None
        unit = self.units[exchange.server, exchange.unit] = Unit(exchange.server, exchange.unit)
        unit.name, unit.device, unit.detected = exchange.name, exchange.device, exchange.detected
        return unit

    def _new_range(self, unit: Unit, exchange: Exchange) -> Range:
        span = Range(exchange.t)
        if self._range_count < MAX_RANGES and len(unit.ranges) < MAX_RANGES_A_UNIT:
            self._range_count += 1
            unit.ranges[exchange.function, exchange.address, exchange.count] = span
        else:
            unit.requests_in_other_ranges += 1
        return span

    def _answered(self, unit: Unit, span: Range, exchange: Exchange) -> None:
        answer = exchange.response
        assert answer is not None
        assert exchange.request is not None
        if unit.misses:
            self._heard(unit, answer)
        unit.answers += 1
        span.answers += 1
        data = exchange.request.body if exchange.function in _PURE_WRITES else answer.body
        if data != span.data:
            span.changes += span.data is not None
            span.data = data
        # Equal bytes do not mean equal values: a poll block shows whatever was last asked of it.
        if exchange.device is not None and (span.epoch != unit.epoch or exchange.values != span.values):
            unit.device, unit.detected = exchange.device, exchange.detected
            unit.epoch += self.conditions.update(exchange, answer)
            span.values, span.epoch = exchange.values, unit.epoch

    def _not_answered(self, unit: Unit, span: Range | None, exchange: Exchange) -> None:
        status = exchange.status
        if status == "no-response":
            self._missed(unit, exchange)
        elif status == "broadcast":
            unit.broadcasts += 1
        elif status == "damaged-response":
            unit.damaged += 1
        elif status == "no-request":
            unit.unpaired += 1
        elif span is not None:
            unit.exceptions[exchange.exception or "unknown"] += 1
            span.exceptions += 1
        if exchange.response is not None and unit.misses:
            self._heard(unit, exchange.response)

    def _missed(self, unit: Unit, exchange: Exchange) -> None:
        unit.timeouts += 1
        unit.misses += 1
        if unit.misses == 1:
            unit.first_miss = exchange.request
        elif unit.misses == MISSES_FOR_SILENCE and unit.heard and (first := unit.first_miss):
            unit.epoch += 1
            unit.begun["silent"] += 1
            self._record(Event(first.t, first.n, "silent", unit.unit, unit.server, "fell silent"))

    def _heard(self, unit: Unit, answer: Frame) -> None:
        if unit.misses >= MISSES_FOR_SILENCE:
            unit.epoch += 1
            text = f"answers after {plural(unit.misses, 'unanswered request')}"
            self._record(Event(answer.t, answer.n, "back", unit.unit, unit.server, text))
        unit.misses = 0

    def _record_change(self, event: Event) -> None:
        if event.active and event.unit is not None:
            self.units[event.server, event.unit].begun[event.kind] += 1
        self._record(event)

    def _hole(self, hole: Frame) -> None:
        server = hole.link.server if hole.link else None
        self._record(Event(hole.t, hole.n, "hole", None, server, f"traffic is missing: {hole.note or 'cause unknown'}"))


def _count_findings(unit: Unit, exchange: Exchange) -> None:
    for finding in exchange.findings:
        if known := unit.findings.get(finding.code):
            known.count += 1
        elif len(unit.findings) < MAX_FINDING_CODES and (frame := exchange.request or exchange.response):
            unit.findings[finding.code] = FindingCount(finding.code, 1, frame.n, finding.message)
