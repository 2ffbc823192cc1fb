"""The text of a baseline: the same everywhere, and never half read."""

import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sniffer.analysis.checks.baseline_format import BaselineReader, Terms, write_lines
from sniffer.analysis.checks.leeway import Ignore
from sniffer.analysis.checks.steps import Heading, Sample, Step
from tests.checks.traffic import Traffic, rtutap, words
from tests.support import EPOCH, run

FROZEN = Path(__file__).parent / "frozen"
TEXT = """\
# rtutap baseline 1
compare exact

unit 1, function 3, address 10, count 2: ok
  holding.10 = 7
  holding.11 = 8
unit 1, function 3, address 10, count 2: ok, as before
unit 1, function 3, address 10, count 2: ok, as before except
  holding.11 = 9
noise
unit 2, function 6, address 5, count 1: ok
  write holding.5 = 1
unit 2, function 3, address 0, count 1: exception illegal_data_address

end
"""


def traffic(**options):
    return Traffic(**options).read(1, 10, 7, 8).read(1, 10, 7, 8).read(1, 10, 7, 9).noise().write(2, 5, 1).refused(2, 0)


def check(text, status):
    Path("b").write_bytes(text if isinstance(text, bytes) else text.encode())
    return rtutap("check", traffic().save(), "--baseline", "b", status=status)


@pytest.mark.parametrize("options", [{}, {"start": 5.5}, {"bytewise": False}, {"timed": False}], ids=str)
def test_the_text_does_not_depend_on_when_or_how_it_was_recorded(options):
    rtutap("check", traffic(**options).save(), "--baseline", "b", "--update")
    assert Path("b").read_bytes() == TEXT.encode()


def test_the_text_does_not_depend_on_zone_locale_or_hash_seed():
    capture = traffic().gas(3, 125, alarms=3).read(4, 0x400, 0x1E05, 0x040E, 0x011F, 0x001A, function=4).save()
    places = {
        "a": {"TZ": "Pacific/Kiritimati", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONHASHSEED": "1"},
        "b": {"TZ": "America/St_Johns", "LC_ALL": "de_DE.UTF-8", "PYTHONHASHSEED": "2"},
    }
    for name, place in places.items():
        devices = ("--device", "3=detnet", "--device", "4=ksua")
        run("check", capture, "--baseline", name, "--update", *devices, env=os.environ | place)
    assert Path("a").read_bytes() == Path("b").read_bytes()
    assert "concentration = 12.5 %LEL\n" in Path("a").read_text()
    assert 'system.clock = "2026-01-31T14:30:05"\n' in Path("a").read_text()


def test_a_value_that_comes_from_the_captures_clock_is_left_out():
    def event_log(start):
        bus = Traffic(start).exchange(b"\1\3" + words(500, 2), b"\1\3\4" + words(0, 1000))
        return bus.exchange(b"\1\3" + words(702, 5), b"\1\3\x0a" + words(0, 900, 0x0101, 0, 0)).save()

    device = ("--device", "1=gasmaster")
    assert "event.1.wall_time" in rtutap("decode", event_log(EPOCH), "--format", "jsonl", *device).stdout
    rtutap("check", event_log(EPOCH), "--baseline", "b", "--update", *device)
    assert "event.1.time = 900 s" in Path("b").read_text()
    rtutap("check", event_log(EPOCH + 86400), "--baseline", "b", *device)


SAVED = {
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "bom": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "no-break spaces": TEXT.replace(" ", "\xa0").encode(),
    "no last line end": TEXT.rstrip().encode(),
    "tabs and comments": TEXT.replace("  ", "\t").replace("noise\n", "# the pump starts\nnoise  \n").encode(),
}


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_it_reads_however_it_was_saved(data):
    check(data, 0)


def test_an_update_leaves_a_crlf_checkout_alone():
    check(SAVED["crlf"], 0)
    assert "up to date" in rtutap("check", "bus.rtulog", "--baseline", "b", "--update").stdout
    assert Path("b").read_bytes() == SAVED["crlf"]


def test_a_baseline_that_is_cut_off_anywhere_is_refused_even_if_the_capture_stops_there_too():
    capture = Traffic(bytewise=False).read(1, 10, 7, 8).save()
    for size in range(len(TEXT.rstrip())):
        Path("b").write_text(TEXT[:size])
        rtutap("check", capture, "--baseline", "b", status=2)
    assert "b: line 6: cut off" in check(TEXT[: TEXT.index("8\n") + 2], 2).stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("baseline 1", "baseline 2", "b: baseline version 2, but this rtutap reads 1; upgrade it"),
        ("# rtutap baseline 1\n", "", "b: not a baseline"),
        ("compare exact", "compare roughly", "b: line 2: expected `compare exact` or `compare shape`"),
        ("compare exact", "tolerence x=1", "b: line 2: unknown setting tolerence; did you mean tolerance?"),
        ("noise", "<<<<<<< HEAD", "b: line 10: a merge conflict"),
        ("noise", "nonsense", "b: line 10: expected an exchange, a value or a finding, not 'nonsense'"),
        ("= 7", "= 7,5", "b: line 5: 7,5 is no number"),
        ("= 7", "= NaN", "b: line 5: NaN is no number"),
        ("holding.11 = 9", "holding.12 = 9", "b: line 8: the exchange before it has no holding.12"),
        ("illegal_data_address", "x, as before", "b: line 13: `as before`, but no such exchange stands before it"),
        ("\nend\n", "\nend\nnoise\n", "b: line 16: nothing may follow `end`"),
        (TEXT[TEXT.index("unit 1") :], "end\n", "b: the baseline holds no exchange"),
    ],
)
def test_a_broken_baseline_is_one_line_with_its_place(old, new, message):
    result = check(TEXT.replace(old, new), 2)
    assert result.stderr.startswith(f"rtutap: {message}")
    assert (result.stdout, result.stderr.count("\n")) == ("", 1)


def test_an_update_mends_a_conflict_but_overwrites_no_other_file():
    check(TEXT.replace("noise", "<<<<<<< HEAD"), 2)
    rtutap("check", "bus.rtulog", "--baseline", "b", "--update")
    assert Path("b").read_text() == TEXT
    for text in ("my notes\n", TEXT.replace("baseline 1", "baseline 2")):
        Path("b").write_text(text)
        rtutap("check", "bus.rtulog", "--baseline", "b", "--update", status=2)
        assert Path("b").read_text() == text


@pytest.mark.parametrize("name", ["exact.baseline", "shape.baseline"])
def test_version_1_opens_for_ever(name):
    result = rtutap("check", FROZEN / "bus.rtulog", "--baseline", FROZEN / name)
    assert "the same" in result.stdout


texts = st.text(min_size=1, max_size=6) | st.sampled_from(["write", "end", "a = b", "finding", "#x", "a:", "°C"])
readings = st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | texts | st.lists(texts)
samples = st.builds(Sample.of, st.sampled_from("ab") | texts, readings, st.none() | texts, st.booleans())
steps = st.builds(
    Step,
    st.builds(Heading, st.just(1), st.just(3), st.none() | st.just(0), st.none() | st.just(2), st.none() | texts),
    st.sampled_from(["ok", "exception illegal_function"]),
    st.none() | texts,
    st.lists(samples, max_size=3).map(tuple),
    st.lists(texts, max_size=2).map(sorted).map(tuple),
)


@given(st.lists(steps, max_size=6), texts)
def test_any_text_from_the_bus_or_a_map_comes_back_and_stays_on_its_line(written, pattern):
    terms = Terms(ignores=(Ignore(f"x{pattern}x"),))
    lines = list(write_lines(terms, written))
    assert all(line.isprintable() for line in lines)
    reader = BaselineReader("\n".join(lines), "b")
    assert (reader.terms, [placed.step for placed in reader.steps()]) == (terms, written)
