"""`--compare shape`: a second recording of the same system."""

from pathlib import Path

import pytest

from tests.checks.traffic import Traffic, problems, rtutap
from tests.support import seal


def cycles(count, level=0, setpoint=7, bus=None):
    bus = bus or Traffic()
    for cycle in range(count):
        bus.read(1, 0, level + cycle).write(2, 5, setpoint).read(2, 0, level, cycle)
    return bus


@pytest.fixture(params=["exact", "shape"])
def compare(request):
    """A baseline of either kind serves."""

    def run(new, *flags, status=1, old=None):
        old = (old or cycles(3)).save("old.rtulog")
        rtutap("check", old, "--baseline", "b", "--update", "--compare", request.param)
        return rtutap("check", new.save(), "--baseline", "b", "--compare", "shape", *flags, status=status)

    return run


def told(result):
    return [line.rpartition(" (")[0] for line in problems(result)]


def test_values_cycles_and_noise_do_not_matter(compare):
    assert "the same 3 kinds of exchange" in compare(cycles(8, level=50).noise().read(1, 0, 9), status=0).stdout


@pytest.mark.parametrize(
    ("extra", "expected"),
    [
        (lambda bus: bus.read(9, 0, 1), "added: unit 9, function 3, address 0, count 1: ok"),
        (lambda bus: bus.read(1, 0, 1, function=4), "added: unit 1, function 4, address 0, count 1: ok"),
        (lambda bus: bus.read(1, 0, 1, 2), "added: unit 1, function 3, address 0, count 2: ok"),
        (lambda bus: bus.unanswered(1, 0), "added: unit 1, function 3, address 0, count 1: no-response"),
        (
            lambda bus: bus.refused(1, 0),
            "added: unit 1, function 3, address 0, count 1: exception illegal_data_address",
        ),
        (lambda bus: bus.write(2, 5, 8), "added: unit 2, function 6, address 5, count 1: ok, writing holding.5 = 8"),
    ],
    ids=["unit", "function", "range", "timeout", "exception", "write"],
)
def test_one_exchange_of_a_new_kind_fails(compare, extra, expected):
    assert told(compare(cycles(1, bus=extra(cycles(2))))) == [expected]


def test_a_poll_that_is_no_longer_made_fails(compare):
    assert told(compare(Traffic().read(1, 0, 1).write(2, 5, 7))) == [
        "missing: unit 2, function 3, address 0, count 2: ok"
    ]


def test_a_changed_write_fails_unless_it_has_leeway(compare):
    assert told(compare(cycles(3, setpoint=9))) == ["unit 2, write holding.5: 7 -> 9"]
    compare(cycles(3, setpoint=9), "--tolerance", "holding.5=2", status=0)
    compare(cycles(3, setpoint=9), "--tolerance", "holding.5=1", status=1)
    compare(cycles(3, setpoint=9), "--ignore", "holding.5", status=0)


def test_each_of_many_written_values_needs_a_near_one(compare):
    def writes(values):
        bus = Traffic(bytewise=False)
        for value in values:
            bus.write(2, 5, value)
        return bus

    result = compare(writes([*range(1, 300, 10), 55]), "--tolerance", "holding.5=1", old=writes(range(0, 300, 10)))
    assert told(result) == ["added: unit 2, function 6, address 5, count 1: ok, writing holding.5 = 55"]


def test_a_recording_may_start_and_stop_in_the_middle_of_an_exchange(compare):
    compare(cycles(2, bus=Traffic().raw(seal("0103020001")).wait(50)).unanswered(1, 0), status=0)
    compare(cycles(2), status=0, old=cycles(2).unanswered(1, 0))


def test_a_new_request_at_the_very_end_still_counts(compare):
    assert told(compare(cycles(2).exchange("020600050009", None))) == [
        "added: unit 2, function 6, address 5, count 1: no-response, writing holding.5 = 9"
    ]


def test_a_hole_fails_unless_it_is_ignored(compare):
    holed = cycles(1, bus=cycles(1).unanswered(1, 0).hole())
    assert "a hole in the capture may hide a kind of exchange" in told(compare(holed))[0]
    compare(holed, "--ignore", "bus:hole", status=0)
    rtutap("check", "bus.rtulog", "--baseline", "new", "--update", "--compare", "shape", status=2)


def test_a_shape_is_the_same_text_however_long_the_recording_and_keeps_its_mode():
    for name, count in (("a", 2), ("b", 9)):
        rtutap("check", cycles(count, level=count).save(), "--baseline", name, "--update", "--compare", "shape")
    assert Path("a").read_bytes() == Path("b").read_bytes()
    rtutap("check", "bus.rtulog", "--baseline", "a")
    result = rtutap("check", "bus.rtulog", "--baseline", "a", "--compare", "exact", status=2)
    assert result.stderr == "rtutap: a: holds only a shape, so it cannot be compared exactly\n"
