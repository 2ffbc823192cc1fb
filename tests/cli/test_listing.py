"""`decode` and `frames`, as a user runs them."""

import csv
import io
import json
import os
import select
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner

from sniffer.cli.main import main
from tests.framing.feeding import ANSWER, ASK, PAIRS, flip, on_the_wire
from tests.support import RTUTAP, run, seal

CHANGED = seal("110306022b00000065")
WRITE = PAIRS[6][0]
TRAFFIC = (
    *(ASK, 0.01, ANSWER, 0.1),
    *(ASK, 0.01, ANSWER, 0.1),
    *(ASK, 0.01, CHANGED, 0.1),
    *(b"\x5a\xa5", 0.1),
    *(WRITE, 0.01, seal("118602"), 0.1),
    *(seal("050400000001"), 1.0),
    *(ASK, 0.01, flip(ANSWER, 4)),
)
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs ptys and signals")


def write_log(path, reads):
    path.write_text("# rtulog 1\n# line: 9600-8E1\n" + "".join(f"{r.t:.6f} {r.data.hex()}\n" for r in reads))
    return path


@pytest.fixture
def capture(tmp_path):
    return write_log(tmp_path / "bus.rtulog", on_the_wire(*TRAFFIC))


@pytest.fixture
def long_capture(tmp_path):
    path = tmp_path / "long.bin"
    path.write_bytes((ASK + ANSWER) * 20_000)
    return path


def invoke(*args, status=0, **options):
    result = CliRunner().invoke(main, list(map(str, args)), catch_exceptions=False, **options)
    assert result.exit_code == status, result.stderr
    return result


def objects(*args, **options):
    return [json.loads(line) for line in invoke(*args, "--format", "jsonl", **options).stdout.splitlines()]


def test_decode_prints_a_line_an_exchange_and_sums_up_on_standard_error(capture):
    result = invoke("decode", capture)
    assert result.stdout.splitlines() == [
        "     1 00:00:00.000  17 read holding  107+3      10.0 ms  holding.107-109: 555 0 100",
        "     3 00:00:00.132  17 read holding  107+3      10.0 ms  holding.107-109: 555 0 100",
        "     5 00:00:00.264  17 read holding  107+3      10.0 ms  holding.107-109: 555 0 101",
        "     7 00:00:00.395     noise         5a a5",
        "     8 00:00:00.498  17 write single  1+1        10.0 ms  exception 2 illegal data address; "
        "refused: holding.1: 3",
        "    10 00:00:00.622   5 read input    0+1                 no response",
        "    11 00:00:01.632  17 read holding  107+3      10.0 ms  damaged response "
        "(likely one flipped bit: bit 0 of byte 5)",
    ]
    assert "10 good frames, 1 damaged, 2 bytes of noise; line 9600-8E1; timing: exact" in result.stderr
    assert "6 exchanges: 3 ok, 1 refused, 1 unanswered, 1 with a damaged answer" in result.stderr


def test_frames_prints_gaps_and_what_answers_what(capture):
    assert invoke("frames", capture).stdout.splitlines()[:2] == [
        "     1 00:00:00.000000              request   11 03 00 6b 00 03 76 87",
        "     2 00:00:00.019167     10.0 ms  response  11 03 06 02 2b 00 00 00 64 c8 ba  (answers 1)",
    ]


def test_the_keys_of_an_exchange(capture):
    first = objects("decode", capture)[0]
    assert first.pop("response_ms") == pytest.approx(10, abs=0.01)
    assert first.pop("response_error_ms") < 0.1
    assert first == {
        "n": 1,
        "t": 1767225600.0,
        "unit": 17,
        "function": 3,
        "address": 107,
        "count": 3,
        "status": "ok",
        "device": None,
        "request": ASK.hex(),
        "response": ANSWER.hex(),
        "findings": [],
        "values": [
            {"name": f"holding.{address}", "value": value, "unit": None, "address": address}
            for address, value in [(107, 555), (108, 0), (109, 100)]
        ],
    }


def test_the_hex_of_all_frames_is_the_input():
    data = b"\x00" + ASK + flip(ANSWER, 3) + b"\xff\xfe" + ASK + ANSWER[:4]
    frames = objects("frames", "-", input=data)
    assert "".join(frame["hex"] for frame in frames) == data.hex()
    assert frames[1] == {"n": 2, "t": None, "kind": "request", "hex": ASK.hex(), "request": None}


def test_csv_has_a_row_a_value(capture):
    rows = list(csv.DictReader(io.StringIO(invoke("decode", capture, "--format", "csv").stdout)))
    assert [(row["name"], row["value"]) for row in rows[:2]] == [("holding.107", "555"), ("holding.108", "0")]
    assert (rows[0]["utc"], rows[-1]["status"]) == ("2026-01-01 00:00:00.000000", "damaged-response")
    frames = list(csv.DictReader(io.StringIO(invoke("frames", capture, "--format", "csv").stdout)))
    assert (frames[1]["hex"], frames[1]["request"]) == (ANSWER.hex(" "), "1")


@pytest.mark.parametrize(
    ("flags", "exchanges", "frames"),
    [
        (["--unit", 5], [10], [10]),
        (["--unit", 5, "--unit", "0x11", "--function", 6], [8], [8, 9]),
        (["--errors"], [8, 10, 11], [7, 9, 12]),
        (["--changes"], [1, 5, 8, 10, 11], [1, 2, 6, 8, 9, 10, 12]),
    ],
)
def test_filters(capture, flags, exchanges, frames):
    assert [each["n"] for each in objects("decode", capture, *flags)] == exchanges
    assert [each["n"] for each in objects("frames", capture, *flags)] == frames


def test_changes_in_text_show_what_changed(capture):
    assert invoke("decode", capture, "--changes").stdout.splitlines()[1].endswith("  holding.109: 101")


def test_a_filter_never_touches_the_recording(capture, tmp_path):
    invoke("decode", capture, "--unit", 5, "-w", tmp_path / "all.pcapng")
    assert objects("frames", tmp_path / "all.pcapng") == objects("frames", capture)


def test_verbose_lists_bytes_and_values():
    assert invoke("decode", "--hex", (ASK + ANSWER).hex(), "-v").stdout.splitlines()[1:4] == [
        "        > 11 03 00 6b 00 03 76 87",
        "        < 11 03 06 02 2b 00 00 00 64 c8 ba",
        "        holding.107  555",
    ]


def test_a_new_day_is_told(tmp_path):
    log = write_log(tmp_path / "days.rtulog", on_the_wire(ASK, 86400.0, ASK))
    assert invoke("decode", log).stdout.splitlines()[1] == "------ 2026-01-02 UTC"


def identified_as(text):
    return (PAIRS[43][0] + seal(bytes.fromhex("112b0e0101000001") + bytes([0, len(text)]) + text)).hex()


@pytest.mark.parametrize("flags", [[], ["-v"], ["--format", "csv"]])
def test_text_from_the_bus_or_the_user_cannot_steer_a_terminal(flags, tmp_path):
    (tmp_path / "bus.toml").write_text('[names]\n17 = "a\\u001b[2Jb"\n')
    printed = invoke("decode", "--hex", identified_as(b"\x1b[2J"), "--config", tmp_path / "bus.toml", *flags).stdout
    assert "a\\x1b[2Jb" in printed
    assert "\x1b" not in printed


def test_text_from_the_bus_is_no_formula_in_a_spreadsheet():
    printed = invoke("decode", "--hex", identified_as(b"=1+1"), "--format", "csv").stdout
    assert next(csv.DictReader(io.StringIO(printed)))["value"] == "'=1+1"


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (["absent.rtulog"], "absent.rtulog"),
        (["--hex", "0103", "--line", "fast"], "9600-8E1"),
        (["--hex", "0103", "--line", "auto"], "live port"),
        (["--hex", "0103", "--device", "1=toaster"], "toaster"),
    ],
)
def test_bad_input_gets_one_line(args, words):
    (line,) = invoke("decode", *args, status=2).stderr.splitlines()
    assert words in line


def test_an_output_never_overwrites_its_input(capture, tmp_path):
    before = capture.read_bytes()
    os.link(capture, tmp_path / "same.pcapng")
    assert "also an input" in invoke("decode", capture, "-w", tmp_path / "same.pcapng", status=2).stderr
    with capture.open("rb") as stream:
        run("decode", "-", "-w", capture, stdin=stream, status=2)
    assert capture.read_bytes() == before


@posix
def test_an_output_never_goes_to_a_serial_port(capture):
    ours, theirs = os.openpty()
    assert "never writes" in invoke("decode", capture, "-w", os.ttyname(theirs), status=2).stderr
    assert select.select([ours], [], [], 0)[0] == []
    os.close(ours)
    os.close(theirs)


@posix
def test_a_closed_pipe_ends_cleanly_and_the_recording_is_whole(long_capture, tmp_path):
    for extra in ([], ["-w", tmp_path / "whole.pcapng"]):
        with subprocess.Popen(
            [*RTUTAP, "decode", long_capture, *extra], stdout=subprocess.PIPE, stderr=subprocess.PIPE
        ) as process:
            process.stdout.readline()
            process.stdout.close()
            assert b"Traceback" not in process.stderr.read()
        assert process.returncode == 0
    assert "40,000 good frames" in invoke("frames", tmp_path / "whole.pcapng", "--errors").stderr


@posix
def test_ctrl_c_ends_cleanly(long_capture):
    with subprocess.Popen(
        [*RTUTAP, "decode", long_capture],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate()
    assert (process.returncode, errors.splitlines()[-1]) == (130, b"rtutap: interrupted")
    assert b"good frames" in errors


@posix
@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(capture, no_color, coloured):
    ours, theirs = os.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color, "FORCE_COLOR": ""}
    subprocess.run([*RTUTAP, "decode", capture], stdout=theirs, stderr=subprocess.DEVNULL, env=environment, check=True)
    assert (b"\x1b[31mno response" in os.read(ours, 65536)) is coloured
    os.close(ours)
    os.close(theirs)


def test_a_progress_bar_appears_once_a_file_proves_long(long_capture, monkeypatch):
    from sniffer.cli import running
    from sniffer.cli.options import BusOptions, InputOptions

    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(running, "PROGRESS_AFTER_S", 0)
    monkeypatch.chdir(long_capture.parent)
    with running.open_analysis([long_capture.name], BusOptions(), InputOptions()) as analysis:
        assert sum(len(batch.frames) for batch in analysis) == 40_000
    assert "long.bin" in terminal.getvalue()
    assert "%" in terminal.getvalue()


def test_help_imports_nothing_heavy():
    script = (
        "import sys; from sniffer.cli.main import main; main(['--help'], standalone_mode=False); print(*sys.modules)"
    )
    loaded = set(
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.splitlines()[-1].split()
    )
    assert "click" in loaded
    assert not loaded & {"construct", "rich", "textual", "serial", "jinja2", "dpkt", "pyshark", "msgspec"}


@posix
@pytest.mark.parametrize("closed", [1, 2])
def test_a_closed_standard_stream_is_no_error(capture, closed):
    command = ["sh", "-c", f'"$@" {closed}>&-', "sh", *RTUTAP, "decode", capture]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0
    assert ("good frames" in result.stderr, "read holding" in result.stdout) == (closed == 1, closed == 2)


def test_an_exception_without_a_name_is_told_once():
    assert invoke("decode", "--hex", (ASK + seal("1183ff")).hex()).stdout.split("107+3")[1].strip() == "exception 255"
