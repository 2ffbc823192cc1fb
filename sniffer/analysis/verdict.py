"""The one sentence that a reader wants first, and the remarks behind it."""

from collections import Counter
from collections.abc import Iterable

from sniffer.analysis.diagnosis.garbage import is_unreadable
from sniffer.analysis.results import (
    SYMPTOMS,
    BusFigures,
    Condition,
    Diagnosis,
    Doubt,
    UnitFigures,
    Verdict,
    VerdictLevel,
)
from sniffer.phrases import name_units, percent, plural

MIN_ANSWERS = 3
TOLERATED_SHARE = 0.01
"""Of timeouts, refusals or short gaps: a bus may have that many and still be called healthy."""
TOLERATED_BAD_BYTES = 0.1


def verdict(
    diagnoses: list[Diagnosis],
    doubts: list[Doubt],
    bus: BusFigures,
    units: list[UnitFigures],
    active: list[Condition],
    cut_off: bool,
    complete: bool,
) -> Verdict:
    """`cut_off`: the capture ends on an open request."""
    remarks = _Remarks()
    if not complete:
        remarks.concerns.append("Reading ended early: this covers only the start of the capture.")
    remarks.on_units(units, cut_off)
    remarks.on_the_wire(bus, sum(unit.timeouts for unit in units) > cut_off)
    level, summary = _judge(diagnoses, doubts, bus, units, remarks.concerns)
    others = [concern for concern in remarks.concerns if concern != summary]
    return Verdict(level, summary, [*_alerts(units, active), *others, *remarks.asides])


def _judge(
    diagnoses: list[Diagnosis], doubts: list[Doubt], bus: BusFigures, units: list[UnitFigures], concerns: list[str]
) -> tuple[VerdictLevel, str]:
    if diagnoses:
        causes = " ".join(
            f"{SYMPTOMS[one.code]}. {one.certainty.capitalize()} cause: {one.cause}." for one in diagnoses
        )
        return "faulty" if diagnoses[0].certainty == "likely" else "attention", causes
    if not bus.bytes:
        return "unknown", "Cannot tell: the capture is empty."
    if is_unreadable(bus):
        return "unknown", f"Cannot tell: {'little' if bus.frames else 'nothing'} here reads as Modbus."
    if doubts:
        return "attention", " ".join(f"{SYMPTOMS[doubt.code]}; cannot tell why." for doubt in doubts)
    if concerns:
        return "attention", concerns[0]
    replies = sum(unit.answers + unit.exceptions for unit in units)
    if replies < MIN_ANSWERS:
        return "unknown", f"Cannot tell from {plural(replies, 'answered request')}."
    answering = sum(1 for unit in units if unit.answers or unit.exceptions)
    return "healthy", f"No bus fault found: {plural(answering, 'unit')} answered {plural(replies, 'request')}."


def _named(units: Iterable[UnitFigures | Condition]) -> str:
    return name_units((unit.server, unit.unit) for unit in units)


def _alerts(units: list[UnitFigures], active: list[Condition]) -> list[str]:
    """What the devices say of the plant has no bearing on the health of the bus, but a reader must not miss it."""

    def listed(counts: Counter[str]) -> str:
        return ", ".join(plural(count, level) for level, count in counts.items())

    seen: Counter[str] = Counter()
    for unit in units:
        seen.update(alarm=unit.alarms, fault=unit.faults, inhibit=unit.inhibits)
    if not seen.total():
        return []
    where = _named(unit for unit in units if unit.alarms or unit.faults or unit.inhibits)
    still = f"{listed(Counter(one.level for one in active))} ({_named(active)})" if active else "none"
    return [f"The devices reported {listed(+seen)} ({where}). Still on when last read: {still}."]


class _Remarks:
    def __init__(self) -> None:
        self.concerns: list[str] = []
        """What speaks against calling the bus healthy."""
        self.asides: list[str] = []

    def on_units(self, units: list[UnitFigures], cut_off: bool) -> None:
        if absent := [unit for unit in units if unit.absent]:
            self.concerns.append(f"Absent, asked but never heard: {_named(absent)}.")
        if silent := [unit for unit in units if unit.silences]:
            self.concerns.append(f"{_named(silent).capitalize()} fell silent.")
        present = [unit for unit in units if not unit.absent]
        asked = sum(unit.requests - unit.broadcasts for unit in present)
        of_all = f"of {plural(asked, 'request')}{' to the other units' if absent else ''}"
        for what, counts, excused in (
            ("no answer", [unit.timeouts for unit in present], cut_off),
            ("a damaged answer", [unit.damaged for unit in present], False),
            ("an exception", [unit.exceptions for unit in present], False),
        ):
            if sum(counts) > excused:
                where = _named(unit for unit, own in zip(present, counts, strict=True) if own)
                self._add(f"{sum(counts):,} {of_all} got {what} ({where}).", sum(counts) - excused, asked)
            elif excused:
                self.asides.append("The one timeout is the last request: the capture ends before its answer.")
        # A capture may well start between a request and its answer.
        if (unpaired := sum(unit.unpaired_answers for unit in units)) > 1:
            self._add(f"{unpaired:,} answers belong to no request that was heard.", unpaired - 1, asked)
        if codes := sorted({finding.code for unit in units for finding in unit.findings}):
            self.asides.append(f"Findings: {', '.join(codes)}.")

    def on_the_wire(self, bus: BusFigures, has_timeouts: bool) -> None:
        """Short gaps are a concern only where something goes unanswered."""
        if bad := bus.damaged_bytes + bus.noise_bytes:
            text = f"{plural(bad, 'byte')} ({percent(bad / bus.bytes)}) lay outside any good frame."
            self._add(text, bad, bus.bytes, TOLERATED_BAD_BYTES)
        if short := bus.gap_violations:
            text = f"{plural(short, 'frame')} came too soon after the one before; a strict device would miss that."
            self._add(text, short, bus.frames, TOLERATED_SHARE if has_timeouts else 1.0)
        if bus.holes:
            self.asides.append(f"Traffic is missing from the capture in {plural(bus.holes, 'place')}.")

    def _add(self, text: str, count: int, total: int, tolerated: float = TOLERATED_SHARE) -> None:
        (self.concerns if count > tolerated * total else self.asides).append(text)
