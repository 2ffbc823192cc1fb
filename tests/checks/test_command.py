"""`rtutap check` as a build step: files, reports and exit status."""

import gzip
import json
import os
import random
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.checks.traffic import Traffic, rtutap
from tests.support import run


@pytest.fixture
def two():
    names = Traffic().read(1, 0, 1).save("a.rtulog"), Traffic().read(2, 5, 2).save("b.rtulog")
    rtutap("check", *names, "--baseline", "base/", "--update")
    return names


def test_a_missing_baseline_names_the_flag_that_writes_it():
    result = rtutap("check", Traffic().read(1, 0, 1).save(), "--baseline", "b", status=2)
    assert result.stderr == "rtutap: b: no such baseline; write it with --update\n"


def test_a_folder_holds_a_baseline_for_each_capture(two):
    assert sorted(path.name for path in Path("base").iterdir()) == ["a.baseline", "b.baseline"]
    assert rtutap("check", *two, "--baseline", "base").stderr == "2 captures: 2 passed\n"


def test_a_folder_holds_rules_for_each_capture_and_none_may_be_missing(two):
    Path("base/a.rules.toml").write_text("[[rule]]\nmust_answer = 1")
    result = rtutap("check", *two, "--rules", "base", status=2)
    assert "unit 1 answered" in result.stdout
    assert "b.rules.toml" in result.stderr


def test_a_bad_capture_stops_no_other_and_the_worst_status_wins(two):
    Traffic().read(1, 0, 9).save("a.rtulog")
    assert rtutap("check", *two, "--baseline", "base", status=1).stderr == "2 captures: 1 passed, 1 failed\n"
    Path("a.rtulog").unlink()
    assert "ok    baseline" in rtutap("check", *two, "--baseline", "base", status=2).stdout


def test_a_pattern_need_match_in_only_one_of_several_captures(two):
    rtutap("check", *two, "--baseline", "base", "--ignore", "holding.5")
    assert "matches no value" in rtutap("check", *two, "--baseline", "base", "--ignore", "holding.6", status=2).stderr


def test_rotated_files_are_one_recording_with_join(two):
    Path("r.toml").write_text("[[rule]]\nmust_answer = [1, 2]")
    rtutap("check", *two, "--rules", "r.toml", status=1)
    assert rtutap("check", *two, "--rules", "r.toml", "--join").stdout.startswith("a.rtulog + b.rtulog: 2 exchanges\n")


def test_standard_input(two):
    rtutap("check", "-", "--baseline", "base/a.baseline", input=Path("a.rtulog").read_bytes())


NOTHING = {"empty": b"", "header": b"# rtulog 1\n", "garbage": random.Random(1).randbytes(300), "zeros": bytes(300)}


@pytest.mark.parametrize("data", NOTHING.values(), ids=NOTHING)
@pytest.mark.parametrize("compare", ["exact", "shape"])
def test_a_capture_of_nothing_neither_passes_nor_becomes_a_baseline(two, data, compare):
    before = Path("base/a.baseline").read_bytes()
    Path("a.rtulog").write_bytes(data)
    arguments = ("check", "a.rtulog", "--baseline", "base", "--compare", compare)
    assert "FAIL  capture: it " in rtutap(*arguments, status=1).stdout
    assert "so no baseline was written" in rtutap(*arguments, "--update", status=2).stderr
    assert Path("base/a.baseline").read_bytes() == before


@pytest.mark.parametrize("name", ["cut.pcapng", "cut.rtulog.gz"])
def test_a_file_that_is_cut_off_proves_neither_a_shape_nor_a_rule(name):
    bus = Traffic(bytewise=False)
    for level in range(200):
        bus.read(1, 0, level)
    rtutap("check", bus.save(), "--baseline", "b", "--update", "--compare", "shape")
    rtutap("decode", "bus.rtulog", "-w", "whole.pcapng")
    whole = Path("whole.pcapng").read_bytes() if "pcap" in name else gzip.compress(Path("bus.rtulog").read_bytes())
    Path(name).write_bytes(whole[:-30])
    Path("r.toml").write_text("[[rule]]\nallowed_writes = []")
    assert rtutap("check", name, "--baseline", "b", "--rules", "r.toml", status=1).stdout.count("FAIL") == 2


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ((), "nothing to check against"),
        (("--rules", ""), "one is empty"),
        (("--rules", "r.toml", "--update"), "go with --baseline FILE"),
        (("--baseline", "one", "--update"), "both a.rtulog and b.rtulog would write it"),
        (("--baseline", "a.rtulog", "--update"), "this file is also an input"),
        (("--baseline", "base", "--junit", "b.rtulog"), "this file is also an input"),
        (("--baseline", "base", "--junit", "base/a.baseline"), "is a baseline of this run"),
    ],
)
def test_wrong_usage_changes_nothing(two, flags, message):
    def files():
        return {path: path.read_bytes() for path in Path().rglob("*.*")}

    before = files()
    assert message in rtutap("check", *two, *flags, status=2).stderr
    assert files() == before


def test_a_log_in_a_legacy_code_page_gets_escapes(two):
    Path("r.toml").write_text('[[rule]]\nname = "Łan"\nmust_answer = 1', encoding="utf-8")
    done = run("check", "a.rtulog", "--rules", "r.toml", env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert "ok    \\u0141an: must_answer" in done.stdout


def test_json(two):
    Traffic().read(1, 0, 9).save("a.rtulog")
    result = rtutap("check", "a.rtulog", "--baseline", "base/a.baseline", "--format", "json", status=1)
    check = {
        "name": f"baseline {Path('base/a.baseline')}",
        "outcome": "failed",
        "summary": "1 difference",
        "problem_count": 1,
        "problems": [{"message": "exchange 1, unit 1, holding.0: 1 -> 9", "frame": 1, "baseline_line": 4}],
    }
    capture = {"capture": "a.rtulog", "outcome": "failed", "exchanges": 1, "warnings": [], "checks": [check]}
    assert json.loads(result.stdout) == {"version": 1, "outcome": "failed", "captures": [capture]}


def test_junit_has_each_outcome_and_keeps_text_as_text(two):
    Path("r.toml").write_text(
        '[[rule]]\nname = "<b>&\\u001b[2J"\nmust_answer = 1\n[[rule]]\nmust_answer = 9\n'
        "[[rule]]\nunit = 7\nmax_timeouts = 0\noptional = true\n"
    )
    result = rtutap("check", "a.rtulog", "absent.rtulog", "--rules", "r.toml", "--junit", "out/junit.xml", status=2)
    assert "\x1b" not in result.output
    root = ElementTree.parse("out/junit.xml").getroot()
    assert root.attrib == {"name": "rtutap", "tests": "4", "failures": "1", "errors": "1", "skipped": "1"}
    assert [suite.get("name") for suite in root] == ["a.rtulog", "absent.rtulog"]
    assert root[0][0].get("name") == "<b>&\\x1b[2J: must_answer"
    assert root.find(".//failure").text == "1 of 1 unit did not answer\nunit 9 was never asked"
