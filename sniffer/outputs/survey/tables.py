"""A summary as tables of words, which the text and the page both lay out."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from sniffer.analysis.conditions import condition_name
from sniffer.analysis.events import EventLog
from sniffer.analysis.results import BusFigures, Event, RangeFigures, Summary, UnitFigures
from sniffer.outputs.escape import printable
from sniffer.outputs.listing import DETECTED_MARK
from sniffer.outputs.survey.figures import SHARP_WITHIN_MS, Moments, error_words, response_times
from sniffer.outputs.text import short_function_name
from sniffer.phrases import duration, name_frames, name_units, percent, plural, unit_label

T = TypeVar("T")
BRIEF_ROWS = 40
BRIEF_WRITES = 16


@dataclass
class Column(Generic[T]):
    heading: str
    cell: Callable[[T], str | int | None]
    numeric: bool = False
    optional: bool = False
    """Left out if it holds nothing but zeros. One that holds nothing at all is always left out."""


@dataclass
class Table:
    title: str
    headings: list[str]
    numeric: list[bool]
    rows: list[list[str]]
    tones: list[str]
    """For each row: the kind of event that it tells of, `absent`, or nothing."""
    notes: list[str]


def tabulate(
    title: str,
    items: Sequence[T],
    columns: Iterable[Column[T]],
    notes: Iterable[str] = (),
    tone: Callable[[T], str] = lambda item: "",
) -> Table:
    filled = []
    for column in columns:
        cells = list(map(column.cell, items))
        if any(cell or (cell == 0 and not column.optional) for cell in cells):
            filled.append((column, [f"{cell:,}" if isinstance(cell, int) else printable(cell or "") for cell in cells]))
    headings, numeric = [column.heading for column, _ in filled], [column.numeric for column, _ in filled]
    rows = [list(row) for row in zip(*(words for _, words in filled), strict=True)]
    return Table(title, headings, numeric, rows, list(map(tone, items)), [printable(note) for note in notes if note])


def capture_facts(summary: Summary) -> list[tuple[str, str]]:
    capture = summary.capture
    facts = [("File", printable(f"{capture.name} ({capture.format})")), ("Line", capture.line or "not known")]
    if capture.start is not None and capture.duration_s is not None:
        facts.append(("Start", Moments(capture).full(capture.start)))
        error = (capture.timing_error_ms or 0) / 1000
        sure = capture.duration_s > error
        facts.append(("Length", duration(capture.duration_s) if sure else "too short for its timing to tell"))
    return [*facts, ("Timing", capture.timing_description)]


def bus_facts(summary: Summary) -> list[tuple[str, str]]:
    bus = summary.bus
    kinds = f"{plural(bus.requests, 'request')}, {plural(bus.responses, 'response')}"
    causes = ", ".join(f"{count:,} {cause}" for cause, count in bus.damage_causes.items())
    facts = [
        ("Load", f"{'cannot tell' if bus.load is None else percent(bus.load)} ({plural(bus.bytes, 'byte')})"),
        ("Good frames", f"{bus.frames:,} ({kinds}, {plural(bus.exceptions, 'exception')})"),
        ("Damaged", f"{bus.damaged:,}" + (f" (by likely cause: {causes})" if causes else "")),
        ("Noise", plural(bus.noise_bytes, "byte") + (f" in {plural(bus.noise, 'place')}" if bus.noise else "")),
        ("Gap violations", _gaps(bus)),
    ]
    return [*facts, ("Holes", f"{bus.holes:,}")] if bus.holes else facts


def _gaps(bus: BusFigures) -> str:
    if bus.gap_violations is None:
        return "cannot tell"
    where = f" (first at {name_frames(bus.gap_violation_frames)})" if bus.gap_violations else ""
    undecided = f"; cannot tell of {plural(bus.gaps_undecided, 'other gap')}" if bus.gaps_undecided else ""
    return f"{bus.gap_violations:,}{where}{undecided}"


class Tables:
    """With `more`, long tables are cut short and end in those words."""

    def __init__(self, summary: Summary, more: str | None = None) -> None:
        self._summary = summary
        self._more = more
        self._moments = Moments(summary.capture)
        is_scan = more is not None and len(summary.units) > BRIEF_ROWS
        self._listed = [unit for unit in summary.units if not (is_scan and unit.absent)]

    def all(self) -> list[Table]:
        tables = (self._units(), self._active(), self._events(), self._findings(), self._ranges())
        return [table for table in tables if table.rows or table.notes]

    def _cut(self, items: list[T], weight: Callable[[T], int]) -> tuple[list[T], str]:
        if self._more is None or len(items) <= BRIEF_ROWS:
            return items, ""
        kept = sorted(sorted(range(len(items)), key=lambda at: -weight(items[at]))[:BRIEF_ROWS])
        return [items[at] for at in kept], f"{len(items) - BRIEF_ROWS:,} more; {self._more}."

    def _units(self) -> Table:
        units, left_out = self._listed, self._summary.left_out.exchanges_of_other_units
        notes = _timing_notes(units)
        if len(units) < len(self._summary.units):
            absent = [unit for unit in self._summary.units if unit.absent]
            asked = plural(sum(unit.requests for unit in absent), "request")
            notes.append(f"Absent, with {asked}: {name_units((one.server, one.unit) for one in absent)}; {self._more}.")
        if any(unit.detected for unit in units):
            notes.append(f"{DETECTED_MARK} Recognised from the traffic.")
        if left_out:
            notes.append(f"No room for further units: {plural(left_out, 'exchange')} left out.")
        columns: list[Column[UnitFigures]] = [
            Column("Unit", lambda unit: unit_label(unit.server, unit.unit), True),
            Column("Name", lambda unit: unit.name),
            Column("Device", lambda unit: (unit.device or "") + DETECTED_MARK * unit.detected),
            Column("Requests", lambda unit: unit.requests, True),
            Column("Answers", lambda unit: unit.answers, True),
            Column("Exceptions", lambda unit: unit.exceptions, True),
            Column("Timeouts", lambda unit: unit.timeouts, True),
            Column("Retries", lambda unit: unit.retries, True),
            Column("Damaged", lambda unit: unit.damaged, True, optional=True),
            Column("Unasked", lambda unit: unit.unpaired_answers, True, optional=True),
            Column("Median ms", lambda unit: _response_times(unit)[0], True),
            Column("p95 ms", lambda unit: _response_times(unit)[1], True),
            Column("Max ms", lambda unit: _response_times(unit)[2], True),
            Column("Period", lambda unit: _period(unit.poll_period_s), True),
            Column("Note", _note),
        ]
        return tabulate("Units", units, columns, notes, lambda unit: "absent" if unit.absent else "")

    def _active(self) -> Table:
        active, note = self._cut(self._summary.active, lambda one: 0)
        left_out = self._summary.left_out.conditions
        return tabulate(
            "On when last read",
            active,
            [
                Column("Seen since", lambda one: self._moments.brief(one.since), True),
                Column("Frame", lambda one: str(one.frame), True),
                Column("Unit", lambda one: unit_label(one.server, one.unit), True),
                Column("Kind", lambda one: one.level),
                Column("What", lambda one: condition_name(one.name, one.label)),
            ],
            [note, f"No room for further conditions: {plural(left_out, 'reading')} left out." if left_out else ""],
            lambda one: one.level,
        )

    def _events(self) -> Table:
        events, left_out, notes = self._summary.events, self._summary.left_out.events, []
        if self._more:
            writes, others = EventLog(BRIEF_WRITES), EventLog(BRIEF_ROWS)
            for event in events:
                (writes if event.kind == "write" else others).add(event)
            events = sorted(writes.events() + others.events(), key=lambda event: event.frame)
            if cut := writes.left_out + others.left_out:
                notes.append(f"{cut:,} more between the first and the last of their kind; {self._more}.")
        if left_out:
            notes.append(f"No room for {plural(left_out, 'event')} between the first and the last of their kind.")
        columns: list[Column[Event]] = [
            Column("Time", lambda event: self._moments.brief(event.t), True),
            Column("Frame", lambda event: str(event.frame), True),
            Column("Unit", lambda event: None if event.unit is None else unit_label(event.server, event.unit), True),
            Column("Kind", lambda event: event.kind),
            Column("What", self._happening),
        ]
        return tabulate("Events", events, columns, notes, lambda event: "over" if event.active is False else event.kind)

    def _happening(self, event: Event) -> str:
        if not event.repeats:
            return event.text
        until = "" if event.last_t is None else f" until {self._moments.brief(event.last_t)}"
        return f"{event.text}, sent {event.repeats + 1:,} times{until}"

    def _findings(self) -> Table:
        every = [(unit, finding) for unit in self._summary.units for finding in unit.findings]
        findings, note = self._cut(every, lambda pair: pair[1].count)
        return tabulate(
            "Findings",
            findings,
            [
                Column("Unit", lambda pair: unit_label(pair[0].server, pair[0].unit), True),
                Column("Count", lambda pair: pair[1].count, True),
                Column("First frame", lambda pair: str(pair[1].frame), True),
                Column("Code", lambda pair: pair[1].code),
                Column("The first", lambda pair: pair[1].message),
            ],
            [note],
        )

    def _ranges(self) -> Table:
        units = self._listed
        ranges, note = self._cut([(unit, span) for unit in units for span in unit.ranges], lambda pair: pair[1].answers)
        others = sum(unit.requests_in_other_ranges for unit in units)
        columns: list[Column[tuple[UnitFigures, RangeFigures]]] = [
            Column("Unit", lambda pair: unit_label(pair[0].server, pair[0].unit), True),
            Column("Function", lambda pair: f"{pair[1].function} {short_function_name(pair[1].function)}"),
            Column("Address", lambda pair: None if pair[1].address is None else str(pair[1].address), True),
            Column("Count", lambda pair: None if pair[1].count is None else str(pair[1].count), True),
            Column("Requests", lambda pair: pair[1].requests, True),
            Column("Answers", lambda pair: pair[1].answers, True),
            Column("Exceptions", lambda pair: pair[1].exceptions, True, optional=True),
            Column("Changes", lambda pair: pair[1].changes, True),
            Column("Period", lambda pair: _period(pair[1].period_s), True),
        ]
        notes = [note, f"No room for further ranges: {plural(others, 'request')} left out." if others else ""]
        return tabulate("Ranges", ranges, columns, notes)


def _period(seconds: float | None) -> str | None:
    return None if seconds is None else duration(seconds)


def _response_times(unit: UnitFigures) -> tuple[str, str, str]:
    return response_times(unit.response_ms) if unit.response_ms else ("", "", "")


def _timing_notes(units: Collection[UnitFigures]) -> list[str]:
    errors = [unit.response_ms.error for unit in units if unit.response_ms]
    if not errors:
        answered = any(unit.answers or unit.exceptions for unit in units)
        return ["Response times: cannot tell from this timing."] if answered else []
    if None in errors:
        note = "~ Response times run from the arrival of the request to that of its answer."
        return [note if any(unit.server for unit in units) else f"{note} With --line they leave out its sending."]
    worst = max(error or 0.0 for error in errors)
    return [f"~ Response times may be off by {error_words(worst)}."] if worst > SHARP_WITHIN_MS else []


def _note(unit: UnitFigures) -> str:
    notes = [f"{count:,} {name}" for name, count in unit.exception_counts.items()][:3]
    if unit.absent:
        notes.append("absent")
    if unit.silences:
        notes.append("fell silent" + (f" {unit.silences:,} times" if unit.silences > 1 else ""))
    if unit.broadcasts:
        notes.append(plural(unit.broadcasts, "broadcast"))
    return ", ".join(notes)
