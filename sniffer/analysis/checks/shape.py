"""Compares the kinds of exchange in two recordings, whatever was read, in whatever order and however often."""

from bisect import bisect_left
from collections import defaultdict

from sniffer.analysis.checks.exact import describe, differences
from sniffer.analysis.checks.leeway import Leeway
from sniffer.analysis.checks.results import Problem, Problems
from sniffer.analysis.checks.steps import Heading, Placed, Step
from sniffer.errors import InputError

MOST_KINDS = 200_000
HOLE_ADVICE = "a hole in the capture may hide a kind of exchange; cut around it, or --ignore bus:hole"

_ECHO_FUNCTIONS = frozenset((5, 6, 8, 21, 22))
"""Their answer, heard alone, looks like a request that got none."""
_UNFINISHED = ("no-response", "damaged-response")


class Shape:
    """Each kind of exchange with the place of its first. Where a recording starts or stops, outcomes prove nothing."""

    def __init__(self, leeway: Leeway, has_edges: bool = True) -> None:
        self.kinds: dict[Step, int] = {}
        self.holes: list[int] = []
        self.exchanges = 0
        self._leeway = leeway
        self._has_edges = has_edges
        self._cut: dict[Step, int] = {}
        self._unfinished: Placed | None = None
        self._at_start = True

    def add(self, placed: Placed) -> None:
        step = placed.step
        if step.heading is None:
            if step.outcome == "hole":
                self.holes.append(placed.place)
                self.interrupt()
            return
        self.exchanges += 1
        if self._unfinished:
            self._keep(self._unfinished)
        kind = Step(step.heading, step.outcome, None, tuple(each for each in step.samples if each.written))
        at_start, self._at_start, self._unfinished = self._at_start, False, None
        if self._has_edges and at_start and _may_be_lone_answer(step.heading, step.outcome):
            self._cut.setdefault(kind, placed.place)
        elif self._has_edges and step.outcome in _UNFINISHED:
            self._unfinished = Placed(kind, placed.place)
        else:
            self._keep(Placed(kind, placed.place))

    def interrupt(self) -> None:
        """The recording stops here for a while."""
        if self._unfinished:
            self._cut.setdefault(self._unfinished.step, self._unfinished.place)
        self._at_start, self._unfinished = True, None

    def finish(self) -> None:
        """A request at an edge was still made, so it counts unless it is known from elsewhere."""
        self.interrupt()
        asked = set(map(self._request_of, self.kinds))
        for step, place in self._cut.items():
            if step.outcome != "no-request" and self._request_of(step) not in asked:
                self._keep(Placed(step, place))

    @property
    def possible(self) -> set[Step]:
        return self.kinds.keys() | self._cut.keys()

    def sorted_kinds(self) -> list[Step]:
        return sorted(self.kinds, key=_order)

    def _request_of(self, step: Step) -> Step:
        return self._leeway.firm(Step(step.heading, "", None, step.samples))

    def _keep(self, placed: Placed) -> None:
        self.kinds.setdefault(placed.step, placed.place)
        if len(self.kinds) > MOST_KINDS:
            raise InputError(f"over the limit of {MOST_KINDS:,} kinds of exchange; --ignore written values that vary")


def _may_be_lone_answer(heading: Heading, outcome: str) -> bool:
    return outcome == "no-request" or (outcome == "no-response" and heading.function in _ECHO_FUNCTIONS)


def _order(step: Step) -> tuple[object, ...]:
    heading = step.heading
    assert heading is not None
    numbers = (heading.unit, heading.function, heading.address, heading.count)
    writes = [(each.label, each.text) for each in step.samples]
    return (heading.server or "", *(-1 if each is None else each for each in numbers), step.outcome, writes)


def compare_shapes(baseline: Shape, capture: Shape, leeway: Leeway, problems: Problems) -> None:
    missing, added = _lacking(baseline, capture, leeway, True), _lacking(capture, baseline, leeway, False)
    for heading in missing | added:
        olds, news = missing.get(heading, []), added.get(heading, [])
        if len(olds) == len(news) == 1:
            for subject, change in differences(olds[0], news[0], leeway):
                problem = Problem(f"{subject}: {change}", capture.kinds[news[0]], baseline.kinds[olds[0]])
                problems.add(subject, problem)
            continue
        for step in olds:
            problems.add(f"missing {heading}", Problem(f"missing: {describe(step)}", None, baseline.kinds[step]))
        for step in news:
            problems.add(f"added {heading}", Problem(f"added: {describe(step)}", capture.kinds[step]))
    for place in capture.holes:
        problems.add("hole", Problem(HOLE_ADVICE, place))


def _lacking(own: Shape, other: Shape, leeway: Leeway, is_baseline: bool) -> dict[Heading | None, list[Step]]:
    """The kinds in `own` that nothing in `other` agrees with."""
    possible = other.possible
    alike = defaultdict(list)
    for step in sorted(possible, key=leeway.loose_numbers):
        alike[leeway.firm(step)].append(step)
    lacking = defaultdict(list)
    for step in own.kinds:
        if step not in possible and not _has_neighbour(step, alike[leeway.firm(step)], leeway, is_baseline):
            lacking[step.heading].append(step)
    return dict(lacking)


def _has_neighbour(step: Step, alike: list[Step], leeway: Leeway, is_baseline: bool) -> bool:
    """`alike` is in the order of its numbers, so the search goes outwards until the first number is too far off."""
    middle = bisect_left(alike, leeway.loose_numbers(step), key=leeway.loose_numbers)
    for side in (range(middle, len(alike)), range(middle - 1, -1, -1)):
        for at in side:
            expected, actual = (step, alike[at]) if is_baseline else (alike[at], step)
            if leeway.same(expected, actual):
                return True
            if not leeway.first_number_agrees(expected, actual):
                break
    return False
