"""`rtutap extract`: a cut holds the chosen exchanges, with their bytes and times."""

import json
from pathlib import Path

import pytest

from tests.checks.traffic import Traffic, rtutap
from tests.support import EPOCH, ROOT

FORMATS = ["rtulog", "pcapng", "pcap"]


def recording(**options):
    """Ten cycles, one a second from 00:00:00.25 UTC. The value is the cycle's number."""
    bus = Traffic(**options)
    for second in range(10):
        bus.at(second).read(1, 0, second).read(2, 0, second, function=4, ms=35)
    return bus


def listed(command, path, *flags):
    return [json.loads(line) for line in rtutap(command, path, "--format", "jsonl", *flags).stdout.splitlines()]


def essence(exchanges):
    keys = ("unit", "status", "request", "response", "values")
    return [[each.get(key) for key in keys] for each in exchanges]


def assert_same(cut, whole, within_s=2e-6):
    assert essence(cut) == essence(whole)
    assert [each["t"] for each in cut] == pytest.approx([each["t"] for each in whole], abs=within_s)
    assert [each["response_ms"] for each in cut] == pytest.approx([each["response_ms"] for each in whole], abs=0.005)


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(
    ("flags", "kept"),
    [
        (("--from", "2", "--to", "3.9"), slice(4, 8)),
        (("--from", "0:00:08"), slice(16, None)),
        (("--from", "23:59", "--to", "00:00:02"), slice(0, 4)),
        (("--to", "2026-01-01T01:00:01+01:00"), slice(0, 2)),
        (("--from", EPOCH + 9), slice(18, None)),
        (("--frames", "4-7"), slice(1, 4)),
        (("--frames", "39-"), slice(19, None)),
        (("--unit", "2"), slice(1, None, 2)),
        (("--function", "3", "--to", "2.5"), slice(0, 6, 2)),
    ],
    ids=str,
)
def test_a_cut_holds_whole_exchanges_with_their_times(suffix, flags, kept):
    whole = listed("decode", recording().save())[kept]
    result = rtutap("extract", "bus.rtulog", "-o", f"cut.{suffix}", *flags)
    assert result.stderr.startswith(f"cut.{suffix}: {len(whole)} exchange")
    assert_same(listed("decode", f"cut.{suffix}"), whole)


@pytest.mark.parametrize("bytewise", [True, False])
def test_an_rtulog_keeps_the_very_reads(bytewise):
    bus = recording(bytewise=bytewise).noise().damaged(1, 0).hole().read(1, 0, 1)
    rtutap("extract", bus.save(), "-o", "cut.rtulog")
    assert Path("cut.rtulog").read_text().splitlines() == bus.lines


@pytest.mark.parametrize("bytewise", [True, False])
def test_timing_is_no_better_and_no_worse_after_a_way_through_pcapng(bytewise):
    rtutap("extract", recording(bytewise=bytewise).save(), "-o", "cut.pcapng")
    rtutap("extract", "cut.pcapng", "-o", "cut.rtulog")
    assert_same(listed("decode", "cut.rtulog"), listed("decode", "bus.rtulog"))
    for name in ("cut.pcapng", "cut.rtulog"):
        assert ("timing: exact" in rtutap("decode", name).stderr) == bytewise


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("unit", [1, 2, 4])
def test_one_unit_of_a_faulty_bus_behind_usb(suffix, unit):
    source = ROOT / "captures/faulty.rtulog"
    rtutap("extract", source, "-o", f"cut.{suffix}", "--unit", unit, "--no-detect")
    cut, whole = listed("decode", f"cut.{suffix}", "--no-detect"), listed("decode", source, "--no-detect")
    whole = [each for each in whole if each["unit"] == unit]
    assert essence(cut) == essence(whole)
    assert [each["t"] for each in cut] == pytest.approx([each["t"] for each in whole], abs=0.017)


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_hole_stays_so_that_rules_still_see_it(suffix):
    rtutap("extract", Traffic().read(1, 0, 1).noise().hole().read(1, 0, 2).save(), "-o", f"cut.{suffix}", "--unit", 1)
    kinds = [each["kind"] for each in listed("frames", f"cut.{suffix}")]
    assert kinds == ["request", "response", "hole", "request", "response"]


def test_a_pcapng_keeps_the_device_and_an_rtulog_says_how_to_name_it():
    source = Traffic().gas(3, 125).save()
    rtutap("extract", source, "-o", "cut.pcapng", "--device", "3=detnet")
    assert listed("decode", "cut.pcapng", "--no-detect")[0]["values"][0]["value"] == 12.5
    assert "read it with --device 3=detnet" in rtutap("extract", "cut.pcapng", "-o", "cut.rtulog").stderr


def test_it_warns_when_the_cut_leaves_out_the_scale():
    source = Traffic().gas(3, 0).read(3, 0x200, 125).save()
    result = rtutap("extract", source, "-o", "cut.pcapng", "--device", "3=detnet", "--frames", "3-")
    assert "some values need exchanges that the cut leaves out" in result.stderr
    assert "unit 3, concentration: 12.5 %LEL -> 125" in result.stderr


@pytest.mark.parametrize(
    ("options", "flags", "message"),
    [
        ({}, ("--unit", "9"), "nothing in it fits the selection"),
        ({}, ("--from", "5", "--to", "2"), "--from must be before --to"),
        ({}, ("--from", "noon"), "--from noon: expected seconds from the start"),
        ({}, ("--to", "25:00"), "--to 25:00: expected seconds from the start"),
        ({}, ("--frames", "7-3"), "--frames 7-3: expected frame numbers from 1"),
        ({}, ("-o", "cut.txt"), "the name must end in one of .rtulog, .pcapng, .pcap"),
        ({}, ("-o", "bus.rtulog"), "this file is also an input"),
        ({"timed": False}, ("--to", "5"), "frame 1 has no time, so --from and --to cannot place it; use --frames"),
        ({"start": 10.5}, ("--to", "14:00"), "the capture has no calendar"),
    ],
)
def test_a_cut_that_fails_leaves_every_file_as_it_was(options, flags, message):
    recording(**options).save()
    Path("cut.rtulog").write_text("an earlier cut")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert message in rtutap("extract", "bus.rtulog", "-o", "cut.rtulog", *flags, status=2).stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_cut_of_nothing_but_holes_is_refused():
    rtutap("extract", Traffic().hole().read(1, 0, 1).hole().save(), "-o", "cut.rtulog", "--unit", 9, status=2)
