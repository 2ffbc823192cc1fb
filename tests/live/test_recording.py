"""Recording and rotation, fed without a port."""

import os
import subprocess
import time
from random import Random

import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import rtutap
from sniffer.cli.main import main
from sniffer.line import LineSettings
from sniffer.live import outlet
from sniffer.live.options import TapOptions, parse_size, parse_time
from sniffer.live.pcap_feed import PcapPipe
from sniffer.live.recording import Recording
from sniffer.live.tap import tap
from sniffer.outputs.options import ViewOptions
from sniffer.pipeline import Pipeline
from sniffer.records import Quiet, Read
from sniffer.settings import Settings, load_settings
from sniffer.simulator.adapters import ADAPTERS, deliver
from sniffer.simulator.wire import START, Faults, Wire
from sniffer.sources.capture import Capture
from tests.live.rig import logged, poll, polls, recorded, wait_until
from tests.support import require_tool

LINE = LineSettings(19200, parity="E")


def bus(count, adapter="ftdi", faults=None, seed=0, pause=0.01):
    script = (step for n in range(count) for step in zip(poll(n, 1 + n % 9), "><", (pause, None), strict=True))
    return list(deliver(Wire(LINE, faults, seed).play(script), adapter, seed))


def record(folder, items, batch_size=3, devices=(), ending="pcapng", **options):
    """Returns the warnings. The clock is the traffic's own."""
    now, warnings, pipeline = START, [], Pipeline(load_settings(devices=devices), LINE)
    names = str(folder / "bus.rtulog"), str(folder / f"bus.{ending}")
    recording = Recording(*names, pipeline, TapOptions(**options), warnings.append, lambda: now)
    for start in range(0, len(items), batch_size):
        chunk = items[start : start + batch_size]
        now = chunk[-1].t
        recording.write(chunk, pipeline.feed(chunk))
    recording.write([], pipeline.finish())
    recording.close()
    return warnings


def series(folder):
    return sorted(folder.glob("bus_*Z.rtulog")), sorted(folder.glob("bus_*Z.pcapng"))


@settings(max_examples=20)
@given(
    adapter=st.sampled_from(sorted(ADAPTERS.keys() - {"untimed"})),
    batch_size=st.integers(1, 12),
    size=st.integers(1, 4000),
    noisy=st.booleans(),
)
def test_rotation_loses_and_repeats_nothing(tmp_path_factory, adapter, batch_size, size, noisy):
    folder = tmp_path_factory.mktemp("series")
    reads = bus(40, adapter, Faults(damage=0.1, noise=0.1, stray=0.1) if noisy else None, seed=size)
    record(folder, reads, batch_size, rotate_size=size)
    logs, pcaps = series(folder)
    assert logged(*logs) == b"".join(recorded(*pcaps)) == b"".join(read.data for read in reads)
    assert [logged(log) for log in logs] == [b"".join(recorded(pcap)) for pcap in pcaps]
    if not noisy:
        for files in (logs, pcaps):
            assert [each.status for path in files for each in rtutap.decode(path)] == ["ok"] * 40


def test_each_file_is_of_about_the_size_and_carries_the_settings(tmp_path):
    record(tmp_path, bus(300), devices=["1=vortex"], rotate_size=10_000)
    logs, pcaps = series(tmp_path)
    assert len(pcaps) > 5
    assert all(10_000 <= path.stat().st_size < 13_000 for path in pcaps[:-1])
    assert all(log.read_text().startswith("# rtulog 1\n# line: 19200-8E1\n") for log in logs)
    assert {next(rtutap.decode(path, detect=False)).device for path in pcaps} == {"vortex"}


def test_files_by_time_begin_on_the_period_and_a_silence_makes_none(tmp_path):
    items = [
        item for t in (1, 59, 61, 62, 600) for item in (Read(b"".join(poll(t)), START + t), Quiet(START + t + 0.4))
    ]
    record(tmp_path, items, 1, rotate_time=60)
    assert {path.name: recorded(path) for path in series(tmp_path)[0]} == {
        "bus_000001_20260101T000000Z.rtulog": polls([1, 59]),
        "bus_000002_20260101T000101Z.rtulog": polls([61, 62]),
        "bus_000003_20260101T001000Z.rtulog": polls([600]),
    }


def test_a_line_with_nothing_but_garbage_rotates_too(tmp_path):
    random = Random(1)
    reads = [Read(random.randbytes(40), START + step / 10) for step in range(300)]
    record(tmp_path, reads, 1, rotate_size=1000)
    logs, pcaps = series(tmp_path)
    assert len(logs) > 3
    assert logged(*logs) == b"".join(recorded(*pcaps)) == b"".join(read.data for read in reads)


def test_keep_deletes_only_the_oldest_recordings_of_its_own_series(tmp_path):
    strangers = {
        "bus.rtulog": "# rtulog 1\n",
        "bus_1.rtulog": "# rtulog 1\n",
        "bus2_000001_20250101T000000Z.rtulog": "# rtulog 1\n",
        "bus_000001_20250101T000000Z.rtulog.bak": "# rtulog 1\n",
        "bus_000002_20260101T000000Z.rtulog": "my notes\n",
    }
    for name, text in strangers.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "bus_000003_20250101T000000Z.pcapng").mkdir()
    (tmp_path / "bus_000004_20250101T000000Z.rtulog").symlink_to("bus.rtulog")
    before = set(tmp_path.iterdir())
    for _ in range(2):
        assert record(tmp_path, bus(100), rotate_size=3000, keep=3, overwrite=True) == []
    made = sorted(set(tmp_path.iterdir()) - before)
    assert before <= set(tmp_path.iterdir())
    assert {name: (tmp_path / name).read_text() for name in strangers} == strangers
    assert [path.suffix for path in made] == [".pcapng", ".rtulog"] * 3
    assert b"".join(read.data for read in bus(100)).endswith(logged(*made[1::2]))


@pytest.mark.parametrize("ending", ["pcapng", "pcap"])
@pytest.mark.parametrize("linktype", ["pdu", "user0"])
def test_keep_spares_what_another_program_wrote_under_a_name_of_the_series(tmp_path, ending, linktype):
    foreign, empty = (tmp_path / f"bus_00000{number}_20250101T000000Z.{ending}" for number in (1, 2))
    command = [require_tool("text2pcap"), "-F", ending, "-l", "252", "-", foreign]
    subprocess.run(command, input=b"0000 01 03 00 00 00 01 84 0a\n", capture_output=True, check=True)
    empty.touch()
    for _ in range(2):
        record(tmp_path, bus(20), ending=ending, linktype=linktype, rotate_size=500, keep=2)
    assert foreign.exists()
    assert empty.exists()
    unmarked_earlier_ones = 2 if (ending, linktype) == ("pcap", "user0") else 0
    assert len(list(tmp_path.glob(f"bus_*_2026*.{ending}"))) == 2 + unmarked_earlier_ones


def test_restarts_on_a_silent_bus_push_no_recording_out(tmp_path):
    record(tmp_path, bus(5), rotate_time=3600, keep=1)
    kept = series(tmp_path)
    record(tmp_path, [Quiet(START + 1)], rotate_time=3600, keep=1)
    assert series(tmp_path) == kept
    assert len(recorded(*kept[0])) == 10


@pytest.mark.filterwarnings("ignore:.*packets were removed")
def test_a_reader_that_falls_behind_gets_a_hole_that_counts_what_it_missed(tmp_path, monkeypatch):
    monkeypatch.setattr(outlet, "LIMIT_BYTES", 3000)
    os.mkfifo(tmp_path / "fifo")
    pipeline, warnings = Pipeline(Settings(), LINE), []
    pipe = PcapPipe(str(tmp_path / "fifo"), pipeline, "pdu", warnings.append)
    for number in range(100):
        pipe.write(pipeline.feed([Read(b"".join(poll(number)), START + number), Quiet(START + number + 0.5)]))
    with (tmp_path / "fifo").open("rb") as fifo:
        wait_until(lambda: pipe.outlet.has_room)
        pipe.write(pipeline.feed([Read(b"".join(poll(100)), START + 100), Quiet(START + 101)]))
        pipe.close()
        (tmp_path / "copy").write_bytes(fifo.read())
    frames = list(rtutap.frames(tmp_path / "copy"))
    sent = len(frames) - 3
    assert [frame.data for frame in frames] == [*polls(range(100))[:sent], b"", *poll(100)]
    assert warnings == [frames[sent].note]
    assert f"{200 - sent} records skipped" in frames[sent].note


def test_any_capture_can_be_tapped_and_a_waiting_request_reaches_the_file(tmp_path, capsys):
    path, request = tmp_path / "bus.pcap", poll(7)[0]

    def chunks():
        yield [Read(request, START), Quiet(START + 0.4)]
        time.sleep(0.5)
        yield []
        assert recorded(path) == [request]

    pipeline = tap(Capture("test", "live", chunks(), LINE), Settings(), ViewOptions(), TapOptions(write=str(path)))
    printed, said = capsys.readouterr()
    assert (pipeline.line, "no response" in printed, "1 unanswered" in said) == (LINE, True, True)


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("--raw old", "old: exists already. Choose another name, or add --overwrite"),
        ("--raw new -w old", "old: exists already"),
        ("-w dangling", "dangling: exists already"),
        ("--config bus.toml -w bus.toml --overwrite", "also an input"),
        ("--raw new -w ./new", "different files"),
        ("--raw -", "expected a file"),
        ("-w /dev/null --rotate-size 1MB", "expected a file's name"),
        ("-w .", "expected a file's name"),
        ("-w nowhere/new", "there is no folder nowhere"),
        ("-w new --keep 3", "--keep needs"),
        ("-w - --rotate-time 1h", "rotating needs a file"),
        ("-w new --rotate-size 3parsecs", "is not a size"),
        ("--duration -1", "is not a time"),
        ("--tui", "needs a terminal"),
        ("-w old --overwrite", "no such port"),
    ],
)
def test_a_refusal_touches_no_file(tmp_path, monkeypatch, args, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old").write_text("precious")
    (tmp_path / "bus.toml").write_text("")
    (tmp_path / "dangling").symlink_to("new")
    result = CliRunner().invoke(main, ["live", "absent", *args.split()])
    assert (result.exit_code, message in result.stderr) == (2, True), result.stderr
    assert sorted(os.listdir()) == ["bus.toml", "dangling", "old"]
    assert (tmp_path / "old").read_text() == "precious"


def test_overwrite_replaces_a_file_but_not_one_that_is_being_recorded(tmp_path, wire):
    path = tmp_path / "bus.rtulog"
    command = ["live", wire.name, "--raw", str(path), "--overwrite", "--duration", "0.01"]
    other = Recording(str(path), None, Pipeline(Settings(), LINE), TapOptions(), print)
    assert "another tap is recording" in CliRunner().invoke(main, command).stderr
    other.close()
    assert CliRunner().invoke(main, command).exit_code == 0
    assert path.read_text() == "# rtulog 1\n"


def test_sizes_and_times():
    assert [parse_size(text) for text in ("512", "500kB", "1.5M", "2 GiB")] == [512, 500_000, 1_500_000, 2**31]
    assert [parse_time(text) for text in ("0.5", "15m", "8h", "7d")] == [0.5, 900, 28_800, 604_800]
