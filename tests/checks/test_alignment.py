"""Alignment finds the edits, with work in proportion to the length."""

import sys

from hypothesis import given
from hypothesis import strategies as st

from sniffer.analysis.checks import align
from sniffer.analysis.checks.exact import Transcript, compare_exactly
from sniffer.analysis.checks.leeway import Leeway
from sniffer.analysis.checks.results import Problems
from sniffer.analysis.checks.steps import Heading, Placed, Sample, Step


def poll(unit, value):
    return Step(Heading(unit, 3, 0, 1), "ok", None, (Sample("level", value),))


def differences(old, new):
    sides = Transcript(), Transcript()
    for side, steps in zip(sides, (old, new), strict=True):
        for step in steps:
            side.add(Placed(step, 1))
    found = Problems()
    compare_exactly(*sides, Leeway(), found)
    return found


polls = st.lists(st.builds(poll, st.integers(1, 3), st.integers(0, 2)), max_size=12)


@given(polls, polls)
def test_only_equal_captures_have_no_difference(old, new):
    assert bool(differences(old, new).count) == (old != new)


@given(polls, polls)
def test_the_stretches_turn_the_baseline_into_the_capture(old, new):
    rebuilt = list(old)
    for olds, news in reversed(list(align.align(old, new, Leeway()))):
        if olds and news:
            assert [old[at].heading for at in olds] == [new[at].heading for at in news]
        rebuilt[olds.start : olds.stop] = new[news.start : news.stop]
    assert rebuilt == new


def with_edits_at_both_ends(count):
    old = [poll(1 + at % 4, at % 1000) for at in range(count)]
    return old, [*old[:5], poll(9, 0), *old[5:-1], poll(4, -1)]


def test_one_exchange_inserted_among_100_000_is_one_difference():
    assert [each.message for each in differences(*with_edits_at_both_ends(100_000)).listed] == [
        "added as exchange 6: unit 9, function 3, address 0, count 1: ok",
        "exchange 100001, unit 4, level: 999 -> -1",
    ]


def test_an_insertion_is_found_even_where_every_value_has_changed():
    old = [poll(1 + at % 4, at) for at in range(1000)]
    new = [poll(1 + at % 4, -1 - at) for at in range(1000)]
    found = differences(old, [*new[:5], poll(9, 0), *new[5:]])
    assert found.count == 1001
    assert found.listed[5].message.startswith("added as exchange 6: unit 9")


def test_calls_grow_in_proportion_to_the_length():
    """What happens inside the edit distance is timed by benchmarks/check.py."""

    def calls(count):
        old, new = with_edits_at_both_ends(count)
        events = []
        before = sys.getprofile()
        sys.setprofile(lambda *event: events.append(None))
        try:
            differences(old, new)
        finally:
            sys.setprofile(before)
        return len(events)

    assert calls(16_000) < 9 * calls(2_000)
