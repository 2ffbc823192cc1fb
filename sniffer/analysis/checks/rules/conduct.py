"""Rules on what is asked: the functions and writes that are allowed, and findings that must not occur."""

from dataclasses import replace

from dissectors.modbus import WRITE_FUNCTIONS, function_name
from sniffer.analysis.checks.findings import DEVICE_FINDINGS, FINDING_CODES, TIMING_FINDINGS
from sniffer.analysis.checks.patterns import NameFilter
from sniffer.analysis.checks.results import Problem, did_you_mean
from sniffer.analysis.checks.rules.demand import Demand, Extent, NothingMatchedError, Selection, problem_at
from sniffer.analysis.checks.rules.table import Table
from sniffer.analysis.checks.steps import literal
from sniffer.phrases import plural
from sniffer.records import Exchange


class _Permission(Demand):
    def selects(self, exchange: Exchange) -> bool:
        """A broadcast reaches every unit."""
        return exchange in (
            replace(self.selection, units=frozenset()) if exchange.status == "broadcast" else self.selection
        )


class AllowedFunctions(_Permission):
    def __init__(self, key: str, selection: Selection, capped: bool, functions: frozenset[int]) -> None:
        super().__init__(key, selection, capped)
        self._allowed = functions
        self._used: set[int] = set()

    def see(self, exchange: Exchange, number: int) -> None:
        self._used.add(exchange.function)
        if exchange.function not in self._allowed:
            self.breaches.add(*problem_at(exchange, number, f"{function_name(exchange.function)} is not allowed"))

    def conclude(self, extent: Extent) -> str:
        return f"used: {', '.join(map(str, sorted(self._used)))}"


class AllowedWrites(_Permission):
    """Judges what the master tries, so a write that was refused or lost counts too."""

    def __init__(self, key: str, selection: Selection, capped: bool, patterns: list[str]) -> None:
        super().__init__(key, selection, capped)
        self._allows = NameFilter(patterns)
        self._writes = 0

    def see(self, exchange: Exchange, number: int) -> None:
        if exchange.function not in WRITE_FUNCTIONS:
            return
        self._writes += 1
        written = [value for value in exchange.values if value.written]
        if not written:
            problems = self.doubts if self._allows.patterns else self.breaches
            problems.add(*problem_at(exchange, number, "a write whose values the capture does not show"))
        for value in written:
            if not self._allows(value.name):
                text = f"writing {literal(value.value)} is not allowed"
                self.breaches.add(*problem_at(exchange, number, text, value.name))

    def conclude(self, extent: Extent) -> str:
        return f"{plural(self._writes, 'write')}, all allowed" if self._writes else "no writes"


class NeverFindings(Demand):
    def __init__(self, key: str, selection: Selection, capped: bool, table: Table) -> None:
        super().__init__(key, selection, capped)
        self._codes = frozenset(table.texts(key))
        for code in sorted(self._codes - FINDING_CODES):
            known = did_you_mean(code, FINDING_CODES) or f"; expected one of {', '.join(sorted(FINDING_CODES))}"
            raise table.error(key, f"no finding has the code {code[:60]}{known}")
        self.needs_clock = bool(self._codes & TIMING_FINDINGS)
        self._exchanges = self._timed = 0
        self._devices: set[str] = set()

    def see(self, exchange: Exchange, number: int) -> None:
        self._exchanges += 1
        if exchange.device:
            self._devices.add(exchange.device)
        self._timed += exchange.response_error_ms is not None
        for finding in exchange.findings:
            if finding.code in self._codes:
                self.breaches.add(*problem_at(exchange, number, finding.message, finding.code))

    def conclude(self, extent: Extent) -> str:
        if not self.is_broken():
            if not self._devices and (codes := sorted(self._codes & DEVICE_FINDINGS)):
                raise NothingMatchedError(f"{codes[0]} is found only on known devices; name them with --device")
            if codes := sorted(
                self._codes.intersection(*map(extent.maps.impossible_findings, self._devices)) & DEVICE_FINDINGS
            ):
                devices = ", ".join(sorted(self._devices))
                raise NothingMatchedError(f"{codes[0]} needs a promised time, and there is none for {devices}")
            if not self._timed and (codes := sorted(self._codes & TIMING_FINDINGS)):
                self.doubts.add("timing", Problem(f"{codes[0]} needs response times, which the capture does not give"))
        return f"none in {plural(self._exchanges, 'exchange')}"
