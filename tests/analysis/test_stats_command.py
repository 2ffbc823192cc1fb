"""`rtutap stats`, as a user runs it."""

import json

import pytest

from sniffer.analysis.results import ResponseTimes
from sniffer.line import LineSettings
from sniffer.outputs.survey.figures import response_times
from sniffer.records import Read
from sniffer.simulator.adapters import deliver
from sniffer.simulator.wire import Wire
from tests.analysis.buses import detnet_poll, read, registers, rtutap, save, timed
from tests.support import EPOCH, ROOT, seal

MIXED = ROOT / "captures" / "mixed.pcapng"


def stats_json(*arguments, **options):
    return json.loads(rtutap("stats", *arguments, "--format", "json", **options).stdout)


def test_the_whole_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    line, script = LineSettings(9600, parity="E"), []
    for poll in (detnet_poll(0), detnet_poll(150, 1), detnet_poll(0), detnet_poll(0)):
        script += [(poll[0], ">", 0.5), (poll[1], "<", 0.02)]
    save(tmp_path / "bus.rtulog", deliver(Wire(line).play(script), "exact"), line)
    # A poll is 29 bytes, so 33.2 ms; with the pauses it takes 553.2 ms.
    assert rtutap("stats", "bus.rtulog", "--device", "4=detnet").stdout == (
        """\
HEALTHY  No bus fault found: 1 unit answered 4 requests.
  - The devices reported 1 alarm (unit 4). Still on when last read: none.

File            bus.rtulog (rtulog)
Line            9600-8E1
Start           2026-01-01 00:00:00.500 UTC
Length          1.71 s
Timing          exact, good to about 0.023 ms
Load            7.8% (116 bytes)
Good frames     8 (4 requests, 4 responses, 0 exceptions)
Damaged         0
Noise           0 bytes
Gap violations  0

Units
  Unit  Device  Requests  Answers  Exceptions  Timeouts  Retries  Median ms  p95 ms  Max ms  Period
     4  detnet         4        4           0         0        0       20.0    20.0    20.0  553 ms

Events
          Time  Frame  Unit  Kind   What
  00:00:01.082      4     4  alarm  detector.alarms: a1 on
  00:00:01.636      6     4  alarm  detector.alarms: a1 off

Ranges
  Unit  Function        Address  Count  Requests  Answers  Changes  Period
     4  3 read holding      512      8         4        4        2  553 ms
"""
    )


@pytest.mark.parametrize(
    ("figures", "error", "words"),
    [
        ((12.34, 15, 20), 0.02, ("12.3", "15.0", "20.0")),
        ((40.2, 41, 60), 17, ("~40", "~41", "~60")),
        ((3.2, 21, 500), 17, ("<21", "<38", "~500")),
        ((3.24, 12.4, 30), None, ("~3.2", "~12", "~30")),
    ],
)
def test_a_time_says_no_more_than_its_error_allows(figures, error, words):
    assert response_times(ResponseTimes(*figures, error, error)) == words


def test_json_agrees_with_decode():
    faulty = ROOT / "captures" / "faulty.rtulog"
    exchanges = [json.loads(line) for line in rtutap("decode", faulty, "--format", "jsonl").stdout.splitlines()]
    summary = stats_json(faulty)
    assert summary["version"] == 1
    assert [unit["unit"] for unit in summary["units"]] == [1, 2, 4]
    for unit in summary["units"]:
        statuses = [each["status"] for each in exchanges if each["unit"] == unit["unit"]]
        counted = [unit[key] for key in ("answers", "timeouts", "damaged", "unpaired_answers")]
        assert counted == [statuses.count(each) for each in ("ok", "no-response", "damaged-response", "no-request")]


def test_unit_narrows_the_lists_and_not_the_verdict():
    whole, narrowed = stats_json(MIXED), stats_json(MIXED, "--unit", 3)
    assert {each["unit"] for each in narrowed["units"] + narrowed["events"]} == {3}
    assert (narrowed["verdict"], narrowed["bus"]) == (whole["verdict"], whole["bus"])


def test_a_scan_is_brief_unless_all_is_asked_for():
    scan = b"".join(read(unit, 0, 1) + (registers(unit, 1) if unit == 17 else b"") for unit in range(1, 248))
    scan += read(17, 0, 1) + registers(17, 1)
    brief = rtutap("stats", "-", input=scan).stdout
    assert "units 1-16, 18-247" in brief
    assert len(brief.splitlines()) < 30
    assert rtutap("stats", "-", "--all", input=scan).stdout.count("absent") == 246


def test_standard_input_may_be_empty():
    assert rtutap("stats", "-", input=b"").stdout.startswith("UNKNOWN  Cannot tell: the capture is empty.")


def test_a_bad_line_keeps_what_came_before_and_says_so(tmp_path):
    path = save(tmp_path / "cut.rtulog", timed([[read(1, 0, 1), registers(1, 5)]] * 5, 1))
    path.write_text(path.read_text() + "1767225609.0 zz\n1767225610.0 00\n")
    result = rtutap("stats", path, "--format", "json", status=2)
    summary = json.loads(result.stdout)
    assert (summary["capture"]["complete"], summary["units"][0]["answers"]) == (False, 5)
    assert summary["verdict"]["summary"].startswith("Reading ended early")
    assert "cut.rtulog" in result.stderr


@pytest.mark.parametrize("output_format", ["text", "json"])
def test_text_from_the_bus_cannot_steer_the_terminal(tmp_path, output_format):
    (tmp_path / "map.csv").write_text("name,address,table,type,words\ntag,0,holding,string,4\n")
    (tmp_path / "bus.toml").write_text('[names]\n1 = "a\\u009b2Jb"\n[devices]\n1 = "map.csv"\n')
    write = seal(b"\x01\x10\x00\x00\x00\x04\x08\x1b[2J\x07end") + seal("011000000004")
    path = save(tmp_path / "bus.rtulog", [Read(write)])
    printed = rtutap("stats", path, "--config", tmp_path / "bus.toml", "--format", output_format, color=True).stdout
    assert "[2J" in printed
    assert printed.replace("\n", "").isprintable()


def test_colour_is_for_terminals():
    assert "\x1b[" in rtutap("stats", MIXED, env={"FORCE_COLOR": "1", "NO_COLOR": None}).stdout
    assert "\x1b[" not in rtutap("stats", MIXED, env={"FORCE_COLOR": None}).stdout


def test_a_time_that_rounds_up_to_midnight_gets_the_new_date(tmp_path):
    path = save(tmp_path / "bus.rtulog", [Read(read(1, 0, 1), EPOCH + 0.005)])  # It began 3 ms before.
    assert "2026-01-01 00:00:00.00 UTC" in rtutap("stats", path).stdout
