"""What a baseline keeps of the traffic: all that was decoded, but no times and no prose."""

import json
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Literal

from msgspec import Struct

from sniffer.analysis.checks.findings import TIMING_FINDINGS
from sniffer.records import Entry, Exchange

Constant = bool | int | float | str | tuple[str, ...]
Disturbance = Literal["noise", "damaged", "hole"]

DISTURBANCES: dict[Disturbance, str] = {"noise": "noise", "damaged": "damaged frame", "hole": "hole"}

# Fixed ranges, since `str.isprintable` changes with Python's version: Latin, Greek and Cyrillic stay readable.
_READABLE = "\u00a1-\u00ac\u00ae-\u02ff\u0391-\u0481"
_UNREADABLE = re.compile(f"[^ -~{_READABLE}]")
_BARE_WORD = re.compile(f"(?!#)[!#-+\\--<>-~{_READABLE}]+(?<!:)")


class Heading(Struct, frozen=True, gc=False):
    """What was asked, and of whom."""

    unit: int
    function: int
    address: int | None = None
    count: int | None = None
    server: str | None = None

    @classmethod
    def of(cls, exchange: Exchange) -> "Heading":
        return cls(exchange.unit, exchange.function, exchange.address, exchange.count, exchange.server)

    @property
    def who(self) -> str:
        return f"unit {self.unit}" if self.server is None else f"unit {self.unit} at {word(self.server)}"

    def __str__(self) -> str:
        address = "" if self.address is None else f", address {self.address}"
        count = "" if self.count is None else f", count {self.count}"
        return f"{self.who}, function {self.function}{address}{count}"


class Sample(Struct, frozen=True, gc=False):
    """One value."""

    name: str
    value: Constant
    unit: str | None = None
    written: bool = False
    is_boolean: bool = False
    """Python takes True for 1; a baseline must not."""

    @classmethod
    def of(cls, name: str, value: Constant | list[str], unit: str | None, written: bool) -> "Sample":
        return cls(name, tuple(value) if isinstance(value, list) else value, unit, written, type(value) is bool)

    @property
    def label(self) -> str:
        return f"write {word(self.name)}" if self.written else word(self.name)

    @property
    def text(self) -> str:
        return literal(self.value) if self.unit is None else f"{literal(self.value)} {word(self.unit)}"


class Step(Struct, frozen=True, gc=False, cache_hash=True):
    """An exchange; or, without a heading, the disturbance that `outcome` names."""

    heading: Heading | None
    outcome: str
    """The status, then an exception's label."""
    device: str | None = None
    samples: tuple[Sample, ...] = ()
    findings: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.heading}: {self.outcome}" if self.heading else self.outcome


class Placed(Struct, gc=False):
    """A step with its place: in a baseline its line, in a capture its first frame."""

    step: Step
    place: int


def step_of(exchange: Exchange, left_out: Collection[str] = ()) -> Step:
    samples = [
        Sample.of(each.name, each.value, each.unit, each.written)
        for each in exchange.values
        if each.name not in left_out
    ]
    outcome = f"exception {exchange.exception}" if exchange.exception else exchange.status
    codes = sorted({each.code for each in exchange.findings} - TIMING_FINDINGS) if exchange.findings else ()
    return Step(Heading.of(exchange), outcome, exchange.device, tuple(samples), tuple(codes))


def steps_of(entries: Iterable[Entry], left_out: Callable[[str | None], Collection[str]]) -> Iterator[Placed]:
    """`left_out` gives, for a device, the names of the values that no step keeps."""
    for entry in entries:
        if isinstance(entry, Exchange):
            yield Placed(step_of(entry, left_out(entry.device)), entry.n)
        elif entry.kind in ("noise", "damaged", "hole"):
            yield Placed(Step(None, DISTURBANCES[entry.kind]), entry.n)


def literal(value: Constant | list[str]) -> str:
    """As JSON, on one line, with nothing in it that a terminal or an editor would act on."""
    if type(value) is int:
        return str(value)
    return _UNREADABLE.sub(lambda char: json.dumps(char[0])[1:-1], json.dumps(value, ensure_ascii=False))


def word(text: str) -> str:
    """Quoted only if it must be."""
    return text if _BARE_WORD.fullmatch(text) else literal(text)
