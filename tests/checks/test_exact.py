"""Each kind of difference from a baseline, and the leeway that can be given."""

from pathlib import Path

import pytest

from sniffer.analysis.checks import exact
from tests.checks.traffic import Traffic, problems, rtutap

DETNET = ("--device", "3=detnet")


def compare(old, new, *flags, status=1, written_with=()):
    rtutap("check", old.save("old.rtulog"), "--baseline", "b", "--update", *written_with)
    return rtutap("check", new.save("new.rtulog"), "--baseline", "b", *flags, status=status)


def counting(numbers):
    traffic = Traffic(bytewise=False)
    for number in numbers:
        traffic.read(1, 0, number)
    return traffic


def around(middle):
    return middle(Traffic().read(1, 0, 1)).read(2, 0, 2)


KINDS = {
    "value": (
        lambda bus: bus.read(5, 10, 7, 8),
        lambda bus: bus.read(5, 10, 7, 9),
        ["exchange 2, unit 5, holding.11: 8 -> 9 (frame 3, baseline line 6)"],
    ),
    "written value": (
        lambda bus: bus.write(5, 10, 7),
        lambda bus: bus.write(5, 10, 0),
        ["exchange 2, unit 5, write holding.10: 7 -> 0 (frame 3, baseline line 6)"],
    ),
    "coil": (
        lambda bus: bus.coil(5, 3, 0),
        lambda bus: bus.coil(5, 3, 1),
        ["exchange 2, unit 5, coil.3: false -> true (frame 3, baseline line 6)"],
    ),
    "timeout": (
        lambda bus: bus.read(5, 10, 7),
        lambda bus: bus.unanswered(5, 10),
        ["exchange 2, unit 5, function 3, address 10, count 1: ok -> no-response (frame 3, baseline line 6)"],
    ),
    "damaged answer": (
        lambda bus: bus.read(5, 10, 7),
        lambda bus: bus.damaged(5, 10),
        ["exchange 2, unit 5, function 3, address 10, count 1: ok -> damaged-response (frame 3, baseline line 6)"],
    ),
    "exception code": (
        lambda bus: bus.refused(5, 10, code=2),
        lambda bus: bus.refused(5, 10, code=1),
        [
            "exchange 2, unit 5, function 3, address 10, count 1: "
            "exception illegal_data_address -> exception illegal_function (frame 3, baseline line 6)"
        ],
    ),
    "range": (
        lambda bus: bus.read(5, 10, 7),
        lambda bus: bus.read(5, 10, 7, 8),
        [
            "missing before exchange 2: unit 5, function 3, address 10, count 1: ok (baseline line 6)",
            "added as exchange 2: unit 5, function 3, address 10, count 2: ok (frame 3)",
        ],
    ),
    "added": (
        lambda bus: bus,
        lambda bus: bus.write(5, 10, 7),
        ["added as exchange 2: unit 5, function 6, address 10, count 1: ok, writing holding.10 = 7 (frame 3)"],
    ),
    "missing": (
        lambda bus: bus.read(5, 10, 7),
        lambda bus: bus,
        ["missing before exchange 2: unit 5, function 3, address 10, count 1: ok (baseline line 6)"],
    ),
    "noise": (lambda bus: bus, lambda bus: bus.noise(), ["added before exchange 2: noise (frame 3)"]),
    "hole": (lambda bus: bus, lambda bus: bus.hole(), ["added before exchange 2: hole (frame 3)"]),
}


@pytest.mark.parametrize(("old", "new", "expected"), KINDS.values(), ids=KINDS)
def test_each_kind_of_difference_is_told_and_none_is_seen_in_a_copy(old, new, expected):
    assert problems(compare(around(old), around(new))) == expected
    assert "ok    baseline b: the same" in compare(around(new), around(new), status=0).stdout


def test_whole_report_speaks_of_meaning():
    result = compare(Traffic().gas(3, 450), Traffic().gas(3, 45, alarms=1), *DETNET, written_with=DETNET)
    assert result.stdout == (
        "new.rtulog: 1 exchange\n"
        "  FAIL  baseline b: 2 differences\n"
        "        exchange 1, unit 3, concentration: 45.0 -> 4.5 %LEL (frame 1, baseline line 4)\n"
        '        exchange 1, unit 3, detector.alarms: [] -> ["a1"] (frame 1, baseline line 4)\n'
    )
    assert result.stderr == "1 capture: 1 failed\n"


def test_a_forgotten_device_is_one_difference_not_one_for_each_value():
    result = compare(Traffic().gas(3, 450), Traffic().gas(3, 450), "--no-detect", written_with=DETNET)
    assert problems(result) == [
        "exchange 1, unit 3, device: detnet -> none; name it with --device or --config (frame 1, baseline line 4)"
    ]


@pytest.mark.parametrize(
    ("was", "edited", "expected"),
    [
        ("coil.3 = true", "coil.3 = 1", "coil.3: 1 -> true"),
        ("holding.0 = 1", "holding.0 = 1 ppm", "holding.0: 1 ppm -> 1 "),
        ("  holding.0 = 1\n", "", "holding.0: absent -> 1"),
        ("holding.0 = 1", "holding.0 = 1\nlevel = 2", "level: 2 -> absent"),
        ("holding.0 = 1", "holding.0 = 1\nfinding echo-mismatch", "finding echo-mismatch: raised -> absent"),
    ],
)
def test_what_only_a_changed_dissector_can_change(was, edited, expected):
    capture = Traffic().read(1, 0, 1).coil(1, 3, 1).save()
    rtutap("check", capture, "--baseline", "b", "--update")
    Path("b").write_text(Path("b").read_text().replace(was, edited))
    (problem,) = problems(rtutap("check", capture, "--baseline", "b", status=1))
    assert expected in problem


def test_the_missing_one_of_many_equal_polls_is_found_by_its_values():
    result = compare(counting(range(100)), counting([*range(40), *range(41, 100)]))
    assert problems(result) == [
        "missing before exchange 41: unit 1, function 3, address 0, count 1: ok (baseline line 84)"
    ]


def test_a_capture_that_stops_early_fails():
    assert problems(compare(counting(range(100)), counting(range(60)))) == [
        "missing at the end: 40 exchanges in a row, the first unit 1, function 3, address 0, count 1: ok "
        "(baseline line 124)"
    ]


def test_a_repeated_difference_hides_no_other_and_the_report_is_capped():
    old, new = counting(range(500)).read(2, 0, 1), counting(range(1000, 1500)).read(2, 0, 2)
    told = problems(compare(old, new))
    assert len(told) == 5
    assert told[3].startswith("exchange 501, unit 2, holding.0: 1 -> 2")
    assert told[4] == "and 497 more: unit 1, holding.0 (497)"
    assert len(problems(compare(old, new, "--all"))) == 501


def test_many_different_differences_are_capped_too():
    told = problems(compare(Traffic().read(1, 0, *[0] * 100), Traffic().read(1, 0, *[1] * 100)))
    assert len(told) == 21
    assert told[-1].startswith("and 80 more: unit 1, holding.20 (1); ")
    assert told[-1].endswith("and others")


@pytest.mark.parametrize(
    ("tolerance", "tenths", "problem"),
    [
        ("concentration=0.1", 4, None),
        ("conc*=0.1", 2, None),
        ("3:concentration=34%", 4, None),
        ("concentration=0.1", 5, "0.3 -> 0.5 %LEL, beyond tolerance concentration=0.1"),
        ("concentration=33%", 4, "0.3 -> 0.4 %LEL, beyond tolerance concentration=33%"),
    ],
)
def test_tolerance(tolerance, tenths, problem):
    old, new = Traffic().gas(3, 3), Traffic().gas(3, tenths)
    result = compare(old, new, *DETNET, "--tolerance", tolerance, status=int(bool(problem)), written_with=DETNET)
    assert [problem in each for each in problems(result)] == ([True] if problem else [])


def test_no_tolerance_covers_a_reading_that_became_a_fault():
    flags = (*DETNET, "--tolerance", "*=9999")
    (problem,) = problems(compare(Traffic().gas(3, 3), Traffic().gas(3, 0x2000), *flags, written_with=DETNET))
    assert '"over_range"' in problem


def test_ignoring_is_by_name_and_by_unit():
    old, new = Traffic().read(1, 0, 1, 1).read(2, 0, 1, 1), Traffic().read(1, 0, 2, 1).read(2, 0, 2, 1)
    assert "ignore holding.0" in compare(old, new, "--ignore", "holding.0", status=0).stdout
    (problem,) = problems(compare(old, new, "--ignore", "1:holding.?"))
    assert "unit 2, holding.0: 1 -> 2" in problem


def test_noise_can_be_ignored():
    compare(around(lambda bus: bus), around(Traffic.noise), "--ignore", "bus:noise", status=0)


def test_leeway_is_stored_in_the_baseline_and_survives_an_update():
    old, new = Traffic().read(1, 0, 1, 10), Traffic().read(1, 0, 2, 11)
    compare(old, new, status=0, written_with=("--ignore", "holding.0", "--tolerance", "holding.1=1"))
    rtutap("check", "new.rtulog", "--baseline", "b", "--update")
    assert "ignore holding.0\ntolerance holding.1=1\n" in Path("b").read_text()
    assert "holding.0 =" not in Path("b").read_text()


@pytest.mark.parametrize(
    ("flag", "text", "message"),
    [
        ("--ignore", "holdng.0", "ignore holdng.0: matches no value; did you mean holding.0?"),
        ("--ignore", "2:holding.0", "ignore 2:holding.0: matches no value"),
        ("--ignore", "finding:echo-mismach", "no finding has this code; did you mean echo-mismatch?"),
        ("--ignore", "bus:noize", "expected one of bus:noise, bus:damaged, bus:hole, bus:server"),
        ("--ignore", " ", "the pattern is empty"),
        ("--tolerance", "level=1", "tolerance level=1: matches no number"),
        ("--tolerance", "holding.0=-1", "expected NAME=AMOUNT or NAME=PERCENT%"),
        ("--tolerance", "holding.0=nan", "expected NAME=AMOUNT or NAME=PERCENT%"),
    ],
)
def test_leeway_that_can_do_nothing_is_an_error(flag, text, message):
    assert message in compare(counting([1]), counting([1]), flag, text, status=2).stderr
    rtutap("check", "new.rtulog", "--baseline", "other", "--update", flag, text, status=2)
    assert not Path("other").exists()


def test_a_finding_can_be_ignored():
    capture = Traffic().read(3, 0x999, 0).save()
    rtutap("check", capture, "--baseline", "b", "--update", *DETNET)
    Path("b").write_text(Path("b").read_text().replace("  finding unknown-address\n", ""))
    (problem,) = problems(rtutap("check", capture, "--baseline", "b", *DETNET, status=1))
    assert "unit 3, finding unknown-address: absent -> raised" in problem
    rtutap("check", capture, "--baseline", "b", *DETNET, "--ignore", "finding:unknown-address")


@pytest.mark.parametrize(("limit", "value"), [("MOST_STEPS", 3), ("MOST_BYTES", 700)])
def test_too_long_a_capture_is_refused_with_a_way_out(monkeypatch, limit, value):
    monkeypatch.setattr(exact, limit, value)
    result = rtutap("check", counting(range(4)).save(), "--baseline", "b", "--update", status=2)
    assert "for an exact comparison; use --compare shape" in result.stderr
