"""Lines up a capture's steps with its baseline's, with the fewest changes, additions and omissions.

Polling repeats itself, so the requests alone cannot show which cycle is missing; the values can. But where all
values have changed, the requests are all that is left. So whole steps are aligned first, then the requests in what
remains. The work grows with the length times the number of edits over 64: in proportion, for all but unlike captures.
"""

from collections.abc import Hashable, Iterator, Sequence

from rapidfuzz.distance import Indel, Levenshtein

from sniffer.analysis.checks.leeway import Leeway
from sniffer.analysis.checks.steps import Step

Stretch = tuple[range, range]
"""Indices into the baseline and into the capture. Of one length, they pair up; else one of them is empty."""

_FEW_EDITS = 64
"""Where the search for the edit distance starts. It doubles from there."""
_SMALL_AREA = 4_000_000


def align(expected: Sequence[Step], actual: Sequence[Step], leeway: Leeway) -> Iterator[Stretch]:
    """Stretches in order. They cover all but a start and an end that agree."""
    shorter = min(len(expected), len(actual))
    start = next((at for at in range(shorter) if not leeway.same(expected[at], actual[at])), shorter)
    rest = shorter - start
    tail = next((at for at in range(rest) if not leeway.same(expected[-1 - at], actual[-1 - at])), rest)
    left, right = range(start, len(expected) - tail), range(start, len(actual) - tail)

    numbers: dict[Hashable, int] = {}
    old_asks, new_asks = (
        [numbers.setdefault(steps[at].heading or steps[at].outcome, len(numbers)) for at in part]
        for steps, part in ((expected, left), (actual, right))
    )
    old_steps, new_steps = (
        [numbers.setdefault(leeway.firm(steps[at]), len(numbers)) for at in part]
        for steps, part in ((expected, left), (actual, right))
    )
    # A step with no equal on the other side stands for its request, so changed values alone cost no search.
    shared = set(old_steps) & set(new_steps)
    old, new = (
        [step if step in shared else ask for step, ask in zip(steps, asks, strict=True)]
        for steps, asks in ((old_steps, old_asks), (new_steps, new_asks))
    )
    for olds, news in _stretches([(old, new), (old_asks, new_asks)], range(len(old)), range(len(new))):
        yield left[olds.start : olds.stop], right[news.start : news.stop]


def _stretches(views: Sequence[tuple[list[int], list[int]]], olds: range, news: range) -> Iterator[Stretch]:
    """Aligns by the first view, and what that leaves open by the next."""
    if not views or not olds or not news:
        if olds:
            yield olds, news[:0]
        if news:
            yield olds[len(olds) :], news
        return
    old, new = views[0][0][olds.start : olds.stop], views[0][1][news.start : news.stop]
    if len(views) == 1 and len(old) * len(new) <= _SMALL_AREA:
        # One request never turns into another, which only this slower measure knows.
        blocks = Indel.editops(old, new).as_matching_blocks()
    else:
        blocks = Levenshtein.editops(old, new, score_hint=_FEW_EDITS).as_matching_blocks()
    old_at = new_at = 0
    for block in blocks:
        yield from _stretches(views[1:], olds[old_at : block.a], news[new_at : block.b])
        old_at, new_at = block.a + block.size, block.b + block.size
        if block.size:
            yield olds[block.a : old_at], news[block.b : new_at]
