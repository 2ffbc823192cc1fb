"""The text of a baseline, both ways. docs/ci.md describes it.

# rtutap baseline 1
compare exact
tolerance detector.*.level=0.5

unit 1, function 3, address 3020, count 2, as vortex: ok
  detector.3.level = 45.0 %LEL
  detector.3.status = ["alarm1"]
unit 1, function 3, address 3020, count 2, as vortex: ok, as before except
  detector.3.level = 47.5 %LEL

end
"""

import json
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from sniffer.analysis.checks.leeway import Ignore, Tolerance
from sniffer.analysis.checks.results import did_you_mean
from sniffer.analysis.checks.steps import DISTURBANCES, Constant, Heading, Placed, Sample, Step, literal, word
from sniffer.errors import InputError

Compare = Literal["exact", "shape"]

VERSION = 1

_MARK = re.compile(r"#\s*rtutap baseline (\d{1,9})", re.ASCII)
_SETTINGS = ("compare", "ignore", "tolerance")
_STRING = r'"(?:[^"\\]|\\.)*+"'
_WORD = rf'(?:{_STRING}|[^\s",=]+)'
_NUMBER = r"\d{1,9}"
_EXCHANGE = re.compile(
    rf"unit ({_NUMBER})(?: at ({_WORD}))?, function ({_NUMBER})(?:, address ({_NUMBER}))?(?:, count ({_NUMBER}))?"
    rf"(?:, as ({_WORD}))?: (ok|broadcast|no-response|damaged-response|no-request|exception(?: \w+)?)"
    r"(, as before(?: except)?)?",
    re.ASCII,
)
_SAMPLE = re.compile(rf'(write )?({_WORD}) = ({_STRING}|\[(?:{_STRING}|[, ])*+\]|[^\s"]+)(?: ({_WORD}))?', re.ASCII)
_FINDING = re.compile(rf"finding ({_WORD})", re.ASCII)
_CONFLICT = ("<<<<<<<", "=======", ">>>>>>>")
_END = "end"
_LINES_REMEMBERED = 100_000


@dataclass(frozen=True)
class Terms:
    """How a baseline is compared."""

    compare: Compare = "exact"
    ignores: tuple[Ignore, ...] = ()
    tolerances: tuple[Tolerance, ...] = ()


def write_lines(terms: Terms, steps: Iterable[Step]) -> Iterator[str]:
    yield f"# rtutap baseline {VERSION}"
    yield f"compare {terms.compare}"
    for keyword, settings in (("ignore", terms.ignores), ("tolerance", terms.tolerances)):
        yield from (f"{keyword} {_setting(each.text)}" for each in settings)
    yield ""
    last: dict[tuple[Heading, str], tuple[Sample, ...]] = {}
    for step in steps:
        if step.heading is None:
            yield step.outcome
            continue
        changes = None
        if terms.compare == "exact":
            changes = _changes(last.get((step.heading, step.outcome), ()), step.samples)
            last[step.heading, step.outcome] = step.samples
        device = "" if step.device is None else f", as {word(step.device)}"
        as_before = "" if changes is None else ", as before except" if changes else ", as before"
        yield f"{step.heading}{device}: {step.outcome}{as_before}"
        yield from (f"  {each.label} = {each.text}" for each in (step.samples if changes is None else changes))
        yield from (f"  finding {word(code)}" for code in step.findings)
    yield from ("", _END)


def _setting(text: str) -> str:
    return text if literal(text) == f'"{text}"' else literal(text)


def _changes(before: tuple[Sample, ...], now: tuple[Sample, ...]) -> list[Sample] | None:
    """The samples that changed; None where it is plainer to list them all."""
    if before == now:
        return [] if now else None
    labels = [(each.name, each.written) for each in now]
    if labels != [(each.name, each.written) for each in before] or len(set(labels)) < len(labels):
        return None
    changes = [new for old, new in zip(before, now, strict=True) if old != new]
    return changes if len(changes) < len(now) else None


class BaselineReader:
    """Reads the terms at once, and the steps when asked: a baseline with a broken body can still be updated."""

    def __init__(self, text: str, name: str) -> None:
        self._name = name
        self._number = 0
        self._lines = self._filled_lines(text)
        self._samples: dict[str, Sample] = {}
        self._check_version(next(self._lines, ""))
        self._lines = (line for line in self._lines if not line.startswith("#"))
        self._line = next(self._lines, None)
        self.terms = self._read_terms()

    def steps(self) -> Iterator[Placed]:
        last: dict[tuple[Heading, str], tuple[Sample, ...]] = {}
        while (line := self._line) != _END:
            place = self._number
            self._line = next(self._lines, None)
            if line is None or (self._line is None and not line.startswith(_CONFLICT)):
                raise self._error(f"cut off: the last line is not `{_END}`; restore it, or write it again")
            if line in DISTURBANCES.values():
                yield Placed(Step(None, line), place)
                continue
            match = _EXCHANGE.fullmatch(line)
            if match is None:
                raise self._misread(line, place)
            unit, server, function, address, count, device, outcome, as_before = match.groups()
            address, count = (None if each is None else int(each) for each in (address, count))
            heading = Heading(int(unit), int(function), address, count, server and self._word(server, place))
            samples, findings = self._details()
            if as_before:
                samples = self._amended(last.get((heading, outcome)), samples, place)
            last[heading, outcome] = samples
            yield Placed(Step(heading, outcome, device and self._word(device, place), samples, findings), place)
        if next(self._lines, None) is not None:
            raise self._error(f"nothing may follow `{_END}`")

    def _filled_lines(self, text: str) -> Iterator[str]:
        for number, line in enumerate(re.finditer(r"^.*", text, re.MULTILINE), 1):
            if stripped := line[0].replace("\N{NO-BREAK SPACE}", " ").strip():
                self._number = number
                yield stripped

    def _check_version(self, line: str) -> None:
        mark = _MARK.fullmatch(line)
        if mark is None:
            raise InputError(f"{self._name}: not a baseline: it does not begin with `# rtutap baseline {VERSION}`")
        if int(mark[1]) != VERSION:
            raise InputError(f"{self._name}: baseline version {mark[1]}, but this rtutap reads {VERSION}; upgrade it")

    def _read_terms(self) -> Terms:
        compare: Compare = "exact"
        ignores, tolerances = [], []
        while self._line is not None:
            keyword, _, rest = self._line.replace("\t", " ").partition(" ")
            if keyword not in _SETTINGS:
                if near := did_you_mean(keyword, _SETTINGS):
                    raise self._error(f"unknown setting {keyword[:40]}{near}")
                break
            text = self._word(rest.strip(), self._number)
            if keyword == "compare" and text not in ("exact", "shape"):
                raise self._error("expected `compare exact` or `compare shape`")
            try:
                if keyword == "ignore":
                    ignores.append(Ignore.parse(text))
                elif keyword == "tolerance":
                    tolerances.append(Tolerance.parse(text))
                else:
                    compare = "shape" if text == "shape" else "exact"
            except InputError as error:
                raise self._error(str(error)) from None
            self._line = next(self._lines, None)
        return Terms(compare, tuple(ignores), tuple(tolerances))

    def _details(self) -> tuple[tuple[Sample, ...], tuple[str, ...]]:
        samples, findings = [], []
        while (line := self._line) is not None:
            if sample := self._samples.get(line) or self._sample(line):
                samples.append(sample)
            elif finding := _FINDING.fullmatch(line):
                findings.append(self._word(finding[1], self._number))
            else:
                break
            self._line = next(self._lines, None)
        return tuple(samples), tuple(sorted(findings))

    def _sample(self, line: str) -> Sample | None:
        match = _SAMPLE.fullmatch(line)
        if match is None:
            return None
        written, name, value, unit = match.groups()
        place = self._number
        sample = Sample.of(
            self._word(name, place), self._value(value, place), unit and self._word(unit, place), bool(written)
        )
        if len(self._samples) < _LINES_REMEMBERED:
            self._samples[line] = sample
        return sample

    def _amended(
        self, before: tuple[Sample, ...] | None, changes: tuple[Sample, ...], place: int
    ) -> tuple[Sample, ...]:
        if before is None:
            raise self._error("`as before`, but no such exchange stands before it", place)
        if not changes:
            return before
        changed = {(each.name, each.written): each for each in changes}
        samples = tuple(changed.pop((each.name, each.written), each) for each in before)
        if changed:
            raise self._error(f"the exchange before it has no {next(iter(changed.values())).label}", place)
        return samples

    def _word(self, text: str, place: int) -> str:
        return str(self._value(text, place)) if text.startswith('"') else text

    def _value(self, text: str, place: int) -> Constant:
        try:
            value = json.loads(text)
        except (ValueError, RecursionError):
            value = None
        if isinstance(value, list) and all(isinstance(flag, str) for flag in value):
            return tuple(value)
        if isinstance(value, int | str) or (isinstance(value, float) and math.isfinite(value)):
            return value
        raise self._error(f'{text[:40]} is no number, true, false, "text" or ["list", "of", "flags"]', place)

    def _misread(self, line: str, place: int) -> InputError:
        if line.startswith(_CONFLICT):
            return self._error("a merge conflict; resolve it, or write the baseline again with --update", place)
        return self._error(f"expected an exchange, a value or a finding, not {line[:60]!r}", place)

    def _error(self, cause: str, place: int | None = None) -> InputError:
        return InputError(f"{self._name}: line {place or self._number}: {cause}")
