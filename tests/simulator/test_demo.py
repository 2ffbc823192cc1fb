import errno
import json
import os
import shlex
import subprocess
import tempfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from dissectors.registry import BUILT_IN
from sniffer.cli.main import main
from sniffer.simulator.story import CHAPTERS
from tests.support import RTUTAP

CAPTURE = "rtutap-demo.pcapng"


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def invoke(*args, status=0, columns=120):
    result = CliRunner(env={"COLUMNS": str(columns)}).invoke(main, args, prog_name="rtutap", catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


@pytest.mark.parametrize("columns", [80, 120])
def test_the_tour_tells_the_whole_story_within_the_terminal(columns, monkeypatch):
    monkeypatch.setattr("shutil.which", lambda name: name)
    result = invoke("demo", columns=columns)
    assert max(map(len, result.output.splitlines())) < columns
    assert len(result.output.splitlines()) < 100
    assert result.stderr.startswith("A simulated bus")
    chapters = result.stdout.strip("\n").split("\n\n")
    assert [chapter.splitlines()[0] for chapter in chapters] == [chapter.title for chapter in CHAPTERS]
    assert all(len(chapter.splitlines()) > 1 for chapter in chapters)
    assert all(name in chapters[0] for name in BUILT_IN)
    for words in ("%LEL", "alarm 2", "fire", "no response", "damaged"):
        assert words in result.stdout


def test_what_it_suggests_works(monkeypatch):
    monkeypatch.setattr("shutil.which", lambda name: name)
    lines = invoke("demo").stderr.splitlines()
    commands = [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("  rtutap")]
    assert len(commands) >= 4
    for command in commands:
        if not {"--tui", "PORT"} & set(command):
            invoke(*command)


@pytest.mark.parametrize("options", ["--format jsonl", "--format csv", "--errors", "--changes --unit 3", "-v"])
def test_with_view_options_it_prints_what_decode_prints_of_its_capture(options):
    shown = invoke("demo", *options.split()).stdout
    assert shown
    assert shown == invoke("decode", CAPTURE, *options.split()).stdout


def test_all_prints_as_many_lines_as_there_are_exchanges_or_more():
    exchanges = [json.loads(line) for line in invoke("demo", "--format", "jsonl").stdout.splitlines()]
    assert {each["device"] for each in exchanges} == set(BUILT_IN)
    assert len(invoke("demo", "--all").stdout.splitlines()) >= len(exchanges) > 400


def test_a_second_run_says_the_same_and_leaves_no_more():
    assert invoke("demo").output == invoke("demo").output
    assert os.listdir() == [CAPTURE]


def test_files_that_are_not_its_own_are_left_alone():
    Path(CAPTURE).write_bytes(b"the plant's recording")
    os.symlink("elsewhere", "rtutap-demo-2.pcapng")
    os.mkdir("rtutap-demo-3.pcapng")
    for _ in range(2):
        assert "The capture is in rtutap-demo-4.pcapng" in invoke("demo").stderr
    assert Path(CAPTURE).read_bytes() == b"the plant's recording"
    assert len(os.listdir()) == 4


def test_a_read_only_folder(tmp_path, monkeypatch):
    # Permissions do not bind root, so the refusal is the test's own.
    spare, really_open = tmp_path / "spare", Path.open
    refusing = [Path()]

    def open_unless_refused(path, mode="r", *args, **options):
        if "x" in mode and path.parent in refusing:
            raise OSError(errno.EROFS, "Read-only file system")
        return really_open(path, mode, *args, **options)

    spare.mkdir()
    monkeypatch.setattr(Path, "open", open_unless_refused)
    monkeypatch.setattr(tempfile, "tempdir", str(spare))
    assert f"The capture is in {spare / CAPTURE}" in invoke("demo").stderr
    (spare / CAPTURE).unlink()
    refusing.append(spare)
    result = invoke("demo")
    assert "no capture was left" in result.stderr
    assert "alarm 2" in result.stdout


def test_the_user_may_name_the_capture():
    for _ in range(2):
        invoke("demo", "-w", "mine.pcap")
    assert os.listdir() == ["mine.pcap"]
    assert Path("mine.pcap").read_bytes()[2:4] == bytes.fromhex("b2a1")
    Path("mine.pcap").write_bytes(b"precious")
    invoke("demo", "-w", "mine.pcap", status=2)
    assert Path("mine.pcap").read_bytes() == b"precious"
    invoke("demo", "-w", "mine.pcap", "--overwrite")


def test_standard_output_may_take_the_capture_alone():
    piped = invoke("demo", "-w", "-").stdout_bytes
    invoke("demo")
    assert piped == Path(CAPTURE).read_bytes()


@pytest.mark.parametrize(
    ("options", "message"),
    [("--tui", "needs a terminal"), ("--tui --errors", "its own filter"), ("--duration 5", "goes with --tui")],
)
def test_refusals(options, message):
    assert message in invoke("demo", *options.split(), status=2).stderr
    assert os.listdir() == []


def test_a_closed_pipe_and_a_plain_locale_still_leave_the_capture():
    reading, writing = os.pipe()
    os.close(reading)
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = subprocess.run([*RTUTAP, "demo"], stdout=writing, stderr=subprocess.PIPE, env=environment, timeout=300)
    os.close(writing)
    assert done.returncode == 0, done.stderr
    assert os.listdir() == [CAPTURE]
