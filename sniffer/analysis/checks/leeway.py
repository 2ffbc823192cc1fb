"""How far a capture may differ from its baseline: what is ignored, and tolerances."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import cast

from msgspec.structs import replace

from sniffer.analysis.checks import patterns
from sniffer.analysis.checks.findings import FINDING_CODES
from sniffer.analysis.checks.results import did_you_mean
from sniffer.analysis.checks.steps import DISTURBANCES, Sample, Step
from sniffer.errors import InputError

_BUS_TRAITS = tuple(f"bus:{trait}" for trait in (*DISTURBANCES, "server"))
_FINDING = "finding:"
_OF_UNIT = re.compile(r"(\d{1,3}):(.+)", re.ASCII)
_MARGIN = re.compile(r"(\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})\s*(%?)", re.ASCII)


@dataclass(frozen=True)
class Ignore:
    """`NAME` or `UNIT:NAME` with wildcards, `finding:CODE`, or one of the `bus:` traits."""

    text: str

    @classmethod
    def parse(cls, text: str) -> "Ignore":
        text = text.strip()
        if not text:
            raise InputError("ignore: the pattern is empty")
        if text.startswith("bus:") and text not in _BUS_TRAITS:
            raise InputError(f"ignore {text}: expected one of {', '.join(_BUS_TRAITS)}")
        return cls(text)

    @property
    def is_for_values(self) -> bool:
        return not self.text.startswith(("bus:", _FINDING))

    def __str__(self) -> str:
        return f"ignore {self.text}"


@dataclass(frozen=True)
class Tolerance:
    """`NAME=0.5` in the value's unit, or `NAME=2%` of the baseline's value."""

    pattern: str
    margin: Decimal
    relative: bool

    @classmethod
    def parse(cls, text: str) -> "Tolerance":
        pattern, _, amount = text.rpartition("=")
        margin = _MARGIN.fullmatch(amount.strip())
        if not pattern.strip() or not margin:
            raise InputError(f"tolerance {text}: expected NAME=AMOUNT or NAME=PERCENT%, such as detector.*.level=0.5")
        return cls(pattern.strip(), Decimal(margin[1]), bool(margin[2]))

    @property
    def text(self) -> str:
        return f"{self.pattern}={self.margin:f}{'%' if self.relative else ''}"

    def allows(self, expected: float, actual: float) -> bool:
        # In decimal, so that 0.3 and 0.4 are within 0.1, as they are to whoever reads them.
        was, now = Decimal(repr(expected)), Decimal(repr(actual))
        return abs(now - was) <= (abs(was) * self.margin / 100 if self.relative else self.margin)

    def __str__(self) -> str:
        return f"tolerance {self.text}"


class Leeway:
    """Applies ignores and tolerances to steps, and remembers which of them matched anything."""

    def __init__(self, ignores: Sequence[Ignore] = (), tolerances: Sequence[Tolerance] = ()) -> None:
        self._patterns = [each for each in ignores if each.is_for_values]
        self._traits = {each.text for each in ignores if not each.is_for_values}
        self._disturbances = {label for kind, label in DISTURBANCES.items() if f"bus:{kind}" in self._traits}
        self._tolerances = tolerances
        self._given: list[Ignore | Tolerance] = [*ignores, *tolerances]
        self._used: set[Ignore | Tolerance] = {each for each in ignores if _needs_no_match(each)}
        self._is_ignored: dict[tuple[int, str], bool] = {}
        self._tolerance_of: dict[tuple[int, str], Tolerance | None] = {}

    def apply(self, step: Step) -> Step | None:
        """The step without what is ignored; None if that is all of it."""
        heading = step.heading
        if heading is None:
            return None if step.outcome in self._disturbances else step
        if not self._given:
            return step
        unit = heading.unit
        samples = tuple(sample for sample in step.samples if not self._ignores(unit, sample.name))
        for sample in samples if self._tolerances else ():
            self.tolerance(unit, sample)
        self._used.update(Ignore(_FINDING + code) for code in step.findings)
        findings = tuple(code for code in step.findings if _FINDING + code not in self._traits)
        if "bus:server" in self._traits:
            heading = replace(heading, server=None)
        return Step(heading, step.outcome, step.device, samples, findings)

    def tolerance(self, unit: int, sample: Sample) -> Tolerance | None:
        """The last one that matches, if the value is a number."""
        if not self._tolerances or type(sample.value) not in (int, float):
            return None
        key = (unit, sample.name)
        if key not in self._tolerance_of:
            hits = [each for each in self._tolerances if _matches(each.pattern, *key)]
            self._used.update(hits)
            self._tolerance_of[key] = hits[-1] if hits else None
        return self._tolerance_of[key]

    def agrees(self, unit: int, expected: Sample, actual: Sample) -> bool:
        if expected == actual:
            return True
        was, now = expected.value, actual.value
        if isinstance(was, str | tuple) or isinstance(now, str | tuple) or replace(actual, value=was) != expected:
            return False
        tolerance = self.tolerance(unit, expected)
        return tolerance is not None and tolerance.allows(was, now)

    def same(self, expected: Step, actual: Step) -> bool:
        if expected == actual:
            return True
        if not self._tolerances or expected.heading is None or self.firm(expected) != self.firm(actual):
            return False
        unit = expected.heading.unit
        return all(self.agrees(unit, *pair) for pair in zip(expected.samples, actual.samples, strict=True))

    def firm(self, step: Step) -> Step:
        """The step with 0 for each number that has a tolerance: steps that agree are equal in this."""
        if not self._tolerances or step.heading is None:
            return step
        unit = step.heading.unit
        samples = (replace(each, value=0) if self.tolerance(unit, each) else each for each in step.samples)
        return replace(step, samples=tuple(samples))

    def loose_numbers(self, step: Step) -> list[float]:
        """Those that `firm` hides."""
        return [cast("float", each.value) for each in self._loose(step)]

    def first_number_agrees(self, expected: Step, actual: Step) -> bool:
        """Of two steps that are equal in `firm`, but not the same."""
        assert expected.heading is not None
        return self.agrees(expected.heading.unit, self._loose(expected)[0], self._loose(actual)[0])

    def unused(self) -> dict[Ignore | Tolerance, str]:
        """Those that have matched nothing so far, each with its complaint."""
        return {each: self._complaint(each) for each in self._given if each not in self._used}

    def _loose(self, step: Step) -> list[Sample]:
        return [each for each in step.samples if step.heading and self.tolerance(step.heading.unit, each)]

    def _ignores(self, unit: int, name: str) -> bool:
        verdict = self._is_ignored.get((unit, name))
        if verdict is None:
            hits = [each for each in self._patterns if _matches(each.text, unit, name)]
            self._used.update(hits)
            verdict = self._is_ignored[unit, name] = bool(hits)
        return verdict

    def _complaint(self, given: Ignore | Tolerance) -> str:
        if isinstance(given, Tolerance):
            numbers = (name for _, name in self._tolerance_of)
            return f"{given}: matches no number{patterns.hint(given.pattern, numbers)}"
        if given.is_for_values:
            return f"{given}: matches no value{patterns.hint(given.text, (name for _, name in self._is_ignored))}"
        return f"{given}: no finding has this code{did_you_mean(given.text.removeprefix(_FINDING), FINDING_CODES)}"


def _needs_no_match(ignore: Ignore) -> bool:
    """Noise and findings come and go, and their spelling can be checked without them."""
    return ignore.text in _BUS_TRAITS or (not ignore.is_for_values and ignore.text[len(_FINDING) :] in FINDING_CODES)


def _matches(pattern: str, unit: int, name: str) -> bool:
    if of_unit := _OF_UNIT.fullmatch(pattern):
        return int(of_unit[1]) == unit and patterns.matches(of_unit[2], name)
    return patterns.matches(pattern, name)
