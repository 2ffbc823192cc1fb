"""Compares a capture with its baseline exchange by exchange."""

from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from sniffer.analysis.checks.align import align
from sniffer.analysis.checks.leeway import Leeway
from sniffer.analysis.checks.results import Problem, Problems
from sniffer.analysis.checks.steps import Heading, Placed, Sample, Step, literal
from sniffer.errors import InputError
from sniffer.phrases import plural

MOST_STEPS = 1_000_000
MOST_BYTES = 400_000_000
"""For the values of one side, by the two estimates below."""
_BYTES_A_READING, _BYTES_A_NEW_VALUE = 8, 200
_LONGEST_RUN_SPELT_OUT = 3


class Transcript:
    """Steps in order. Equal steps and samples are held once, and a run of noise is one step however it was read."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.places = array("q")
        self.exchanges = 0
        self._known: dict[Step, Step] = {}
        self._samples: dict[Sample, Sample] = {}
        self._readings = 0

    def add(self, placed: Placed) -> None:
        step = placed.step
        if step.outcome == "noise" and self.steps and self.steps[-1] == step:
            return
        if len(self.steps) == MOST_STEPS:
            raise _too_long(f"{MOST_STEPS:,} exchanges")
        self.steps.append(self._known.get(step) or self._learn(step))
        self.places.append(placed.place)
        self.exchanges += step.heading is not None

    def _learn(self, step: Step) -> Step:
        samples = tuple(map(self._samples.setdefault, step.samples, step.samples))
        self._readings += len(samples)
        if self._readings * _BYTES_A_READING + len(self._samples) * _BYTES_A_NEW_VALUE > MOST_BYTES:
            raise _too_long(f"{MOST_BYTES // 1_000_000} MB of values")
        step = Step(step.heading, step.outcome, step.device, samples, step.findings)
        self._known[step] = step
        return step


def _too_long(limit: str) -> InputError:
    advice = "use --compare shape or --rules, or cut it with `rtutap extract`"
    return InputError(f"over the limit of {limit} for an exact comparison; {advice}")


def compare_exactly(baseline: Transcript, capture: Transcript, leeway: Leeway, problems: Problems) -> None:
    # For each index, the number of the exchange that is there or comes next.
    numbers = array("q", accumulate((step.heading is not None for step in capture.steps), initial=1))

    def before(at: int) -> str:
        return f"before exchange {numbers[at]}" if numbers[at] <= capture.exchanges else "at the end"

    for olds, news in align(baseline.steps, capture.steps, leeway):
        if not news:
            for run in _runs(olds):
                step = baseline.steps[run.start]
                message = f"missing {before(news.start)}: {_describe_run(baseline, run)}"
                problems.add(f"missing {step.heading or step}", Problem(message, None, baseline.places[run.start]))
        elif not olds:
            for run in _runs(news):
                step = capture.steps[run.start]
                where = f"as exchange {numbers[run.start]}" if step.heading else before(run.start)
                message = f"added {where}: {_describe_run(capture, run)}"
                problems.add(f"added {step.heading or step}", Problem(message, capture.places[run.start]))
        else:
            for old, new in zip(olds, news, strict=True):
                for subject, change in differences(baseline.steps[old], capture.steps[new], leeway):
                    message = f"exchange {numbers[new]}, {subject}: {change}"
                    problems.add(subject, Problem(message, capture.places[new], baseline.places[old]))


def _runs(indices: range) -> list[range]:
    return [indices] if len(indices) > _LONGEST_RUN_SPELT_OUT else [range(at, at + 1) for at in indices]


def _describe_run(transcript: Transcript, run: range) -> str:
    steps = transcript.steps[run.start : run.stop]
    if len(steps) == 1:
        return describe(steps[0])
    noun = "exchange" if all(step.heading for step in steps) else "record"
    return f"{plural(len(steps), noun)} in a row, the first {describe(steps[0])}"


def describe(step: Step, most_writes: int = 4) -> str:
    """The step on one line, with what it writes."""
    writes = [f"{each.name} = {each.text}" for each in step.samples if each.written]
    more = f" and {len(writes) - most_writes} more" if len(writes) > most_writes else ""
    return f"{step}, writing {', '.join(writes[:most_writes])}{more}" if writes else str(step)


def differences(expected: Step, actual: Step, leeway: Leeway) -> Iterator[tuple[str, str]]:
    """Of two steps with one heading: what differs, and how. A cause is given without all that follows from it."""
    heading = expected.heading
    if heading is None or expected == actual:
        return
    if expected.outcome != actual.outcome:
        yield str(heading), f"{expected.outcome} -> {actual.outcome}"
    elif expected.device != actual.device:
        advice = "" if actual.device else "; name it with --device or --config"
        yield f"{heading.who}, device", f"{expected.device or 'none'} -> {actual.device or 'none'}{advice}"
    else:
        yield from _changed_samples(heading, expected, actual, leeway)
        for code in sorted({*expected.findings} ^ {*actual.findings}):
            yield (
                f"{heading.who}, finding {code}",
                "raised -> absent" if code in expected.findings else "absent -> raised",
            )


def _changed_samples(heading: Heading, expected: Step, actual: Step, leeway: Leeway) -> Iterator[tuple[str, str]]:
    olds, news = _by_label(expected), _by_label(actual)
    for key, sample in (olds | news).items():
        old, new = olds.get(key), news.get(key)
        if old is None or new is None:
            change = f"{old.text if old else 'absent'} -> {new.text if new else 'absent'}"
        elif leeway.agrees(heading.unit, old, new):
            continue
        elif old.unit != new.unit:
            change = f"{old.text} -> {new.text}"
        else:
            tolerance = leeway.tolerance(heading.unit, old)
            change = f"{literal(old.value)} -> {new.text}{f', beyond {tolerance}' if tolerance else ''}"
        yield f"{heading.who}, {sample.label}", change


def _by_label(step: Step) -> dict[tuple[str, bool, int], Sample]:
    """A name may occur twice in one exchange, so each key also counts."""
    labelled = {(each.name, each.written, 1): each for each in step.samples}
    if len(labelled) < len(step.samples):
        seen: Counter[tuple[str, bool]] = Counter()
        for each in step.samples:
            seen[each.name, each.written] += 1
            labelled[each.name, each.written, seen[each.name, each.written]] = each
    return labelled
