"""What an analysis comes to. The fields are the keys of `rtutap stats --format json`; times are Unix seconds."""

from typing import Literal

from msgspec import Struct

from dissectors.annotation import AlertLevel

VerdictLevel = Literal["healthy", "attention", "faulty", "unknown"]
Certainty = Literal["likely", "possible"]
EventKind = Literal["alarm", "fault", "inhibit", "write", "command", "silent", "back", "hole"]

SYMPTOMS = {
    "wrong-line-settings": "The bytes do not form frames",
    "swapped-wires": "The bytes do not form frames",
    "unreadable": "Little or nothing reads as Modbus",
    "missing-bias": "Stray bytes stand at the edges of frames",
    "xon-xoff": "Frames lack bytes",
    "two-masters": "Requests cut in on each other",
    "short-timeout": "Answers come too late",
    "late-answers": "Answers come after the next request",
    "duplicate-address": "Answers come twice or garbled",
    "local-echo": "Requests come twice",
    "one-direction": "Half of the conversation is missing",
    "damage": "There are damaged frames or noise",
}
"""By the code of a diagnosis or doubt: what is seen, as against what is concluded."""


class Verdict(Struct):
    level: VerdictLevel
    summary: str
    remarks: list[str]
    """If the devices reported alarms, faults or inhibits, the first is about those."""


class Evidence(Struct):
    text: str
    frames: list[int]
    """The first few records that show it."""


class Diagnosis(Struct):
    code: str
    certainty: Certainty
    cause: str
    evidence: list[Evidence]
    advice: list[str]


class Doubt(Struct):
    """Something is wrong or may be, and the capture does not show why."""

    code: str
    text: str
    frames: list[int]
    advice: list[str]


class CaptureFacts(Struct):
    name: str
    format: str
    line: str | None
    start: float | None
    end: float | None
    duration_s: float | None
    timing: str
    timing_error_ms: float | None
    timing_description: str
    complete: bool
    """False if a bad line or Ctrl-C ended the reading early."""


class BusFigures(Struct):
    bytes: int
    load: float | None
    """The share of the time that the wire was busy."""
    frames: int
    """Those with a good checksum."""
    requests: int
    responses: int
    exceptions: int
    damaged: int
    damaged_bytes: int
    damage_causes: dict[str, int]
    noise: int
    noise_bytes: int
    holes: int
    gap_violations: int | None
    """Those that the timing proves; None if it could prove none."""
    gap_violation_frames: list[int]
    gaps_undecided: int
    """Those that may be too short, for all that the timing shows."""


class ResponseTimes(Struct):
    median: float
    p95: float
    max: float
    error: float | None
    """By how much `median` and `p95` may be off; None if there is no telling."""
    max_error: float | None


class RangeFigures(Struct):
    function: int
    address: int | None
    count: int | None
    requests: int
    answers: int
    exceptions: int
    changes: int
    """How often the data read, or written, differed from the time before."""
    period_s: float | None


class FindingCount(Struct):
    code: str
    count: int
    frame: int
    message: str
    """Of the first."""


class UnitFigures(Struct):
    unit: int
    server: str | None
    name: str | None
    device: str | None
    detected: bool
    absent: bool
    """It was asked, and never heard."""
    silences: int
    """How often it fell silent."""
    alarms: int
    """How often an alarm was seen to come on; likewise `faults` and `inhibits`."""
    faults: int
    inhibits: int
    requests: int
    answers: int
    exceptions: int
    exception_counts: dict[str, int]
    timeouts: int
    damaged: int
    retries: int
    broadcasts: int
    unpaired_answers: int
    response_ms: ResponseTimes | None
    poll_period_s: float | None
    ranges: list[RangeFigures]
    requests_in_other_ranges: int
    findings: list[FindingCount]


class Event(Struct):
    t: float | None
    frame: int
    kind: EventKind
    unit: int | None
    server: str | None
    text: str
    name: str | None = None
    """For an alarm, fault or inhibit: the value that shows it."""
    label: str | None = None
    active: bool | None = None
    already: bool = False
    """It was on when the value was first read, so it began at some time before."""
    outcome: str | None = None
    """For a write or command: the status of its exchange."""
    repeats: int = 0
    last_t: float | None = None
    """Of the last repeat."""


class Condition(Struct):
    """An alarm, fault or inhibit that was on when last read."""

    level: AlertLevel
    unit: int
    server: str | None
    name: str
    label: str
    since: float | None
    """When it was first seen to be on."""
    frame: int


class LeftOut(Struct):
    """What did not fit the limits on memory."""

    events: int
    exchanges_of_other_units: int
    conditions: int


class Summary(Struct):
    verdict: Verdict
    diagnoses: list[Diagnosis]
    cannot_tell: list[Doubt]
    capture: CaptureFacts
    bus: BusFigures
    units: list[UnitFigures]
    active: list[Condition]
    events: list[Event]
    left_out: LeftOut
