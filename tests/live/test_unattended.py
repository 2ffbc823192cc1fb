"""A real tap on real ptys and sockets, through all that happens to one that is left alone."""

import os
import resource
import signal
import socket
import struct
import subprocess
from pathlib import Path

import pytest

import rtutap
from tests.live.rig import PATIENCE_S, logged, poll, polls, recorded, wait_until
from tests.support import require_tool, run

BOTH = ("--line", "115200", "--raw", "bus.rtulog", "-w", "bus.pcapng")
JSONL = ("--format", "jsonl")


@pytest.fixture
def log(tmp_path):
    return tmp_path / "bus.rtulog"


@pytest.fixture
def pcap(tmp_path):
    return tmp_path / "bus.pcapng"


def packet_count(path):
    """tshark fails on a file that is cut short."""
    done = subprocess.run([require_tool("tshark"), "-r", path], capture_output=True, text=True, check=True)
    return len(done.stdout.splitlines())


def reader_of(tap):
    children = Path(f"/proc/{tap.process.pid}/task/{tap.process.pid}/children")
    if not children.exists():
        pytest.skip("the system does not list a process's children")
    return int(children.read_text())


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_ends_it_with_all_that_had_arrived(start, wire, log, pcap, ending):
    tap = start(wire.name, *BOTH, *JSONL, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
    sent = [*polls(range(20)), poll(20)[0], b"\x01\x03"]
    wire.send(sent)
    os.kill(reader_of(tap), signal.SIGTERM)  # systemd signals every process of a service.
    tap.end(ending)
    assert recorded(log) == recorded(pcap) == sent
    assert [exchange["address"] for exchange in tap.exchanges()] == list(range(21))
    assert "41 good frames" in tap.said
    assert "recorded to bus.rtulog and bus.pcapng" in tap.said


def test_duration_ends_it_on_a_silent_bus(wire, pcap):
    done = run("live", wire.name, "--duration", "0.2", "-w", pcap)
    assert (done.stdout, "no bytes" in done.stderr, packet_count(pcap)) == ("", True, 0)


def test_unplug_and_return_leaves_one_hole_and_pairs_nothing_across_it(start, wire, log, pcap):
    tap = start(wire.name, *BOTH, *JSONL)
    request, answer = poll(2)
    before, after = [*poll(1), request], [answer, *poll(3)]
    wire.send(before)
    wait_until(lambda: logged(log) == b"".join(before))
    wire.unplug()
    tap.wait_to_say("waiting for it to return")
    wire.plug_in()
    tap.wait_to_say("is back")
    wire.send(after)
    tap.end()
    assert recorded(log) == recorded(pcap) == [*before, b"", *after]
    assert [exchange["status"] for exchange in tap.exchanges()] == ["ok", "no-response", "no-request", "ok"]
    assert "1 hole" in tap.said
    assert wire.transmitted() == b""


def test_a_signal_ends_it_while_the_port_is_gone(start, wire):
    tap = start(wire.name)
    wire.unplug()
    tap.wait_to_say("is gone")
    tap.end(signal.SIGTERM)


def test_a_pty_that_is_named_directly_ends_the_tap_when_it_closes(start, wire):
    tap = start(wire.device)
    wire.unplug()
    tap.end(by=None)
    assert "will not return" in tap.said


def test_a_server_that_hangs_up_or_resets_is_called_again_and_its_last_bytes_are_kept(start, server, log):
    listener, name = server
    tap = start(name, *BOTH)
    with listener.accept()[0] as connection:
        connection.sendall(b"".join(poll(1)))
    listener.accept()[0].close()  # A server that is full. The hole goes on.
    with listener.accept()[0] as connection:
        connection.sendall(b"".join(poll(2)))
        wait_until(lambda: logged(log) == b"".join(polls([1, 2])))
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    with listener.accept()[0] as connection:
        connection.sendall(b"".join(poll(3)))
        tap.wait_for_exchanges(5)
        tap.end()
    assert [data for data in recorded(log) if data] == polls([1, 2, 3])
    assert [frame.kind for frame in rtutap.frames(log)][-3:] == ["hole", "request", "response"]


def test_sigkill_leaves_whole_files_and_a_free_port(start, wire, log, pcap):
    tap = start(wire.name, *BOTH)
    sent = [*polls(range(50)), poll(50)[0]]
    wire.send(sent)
    wait_until(lambda: sent[-1] in pcap.read_bytes())
    reader = Path(f"/proc/{reader_of(tap)}/fd/0")
    tap.end(signal.SIGKILL, status=-signal.SIGKILL)
    assert recorded(log) == recorded(pcap) == sent
    assert packet_count(pcap) == len(sent)
    wait_until(lambda: not os.path.lexists(reader), "the reader process to end")
    start(wire.name).end()


def test_a_killed_reader_is_an_error_and_not_a_silent_bus(start, wire, log):
    tap = start(wire.name, *BOTH, *JSONL)
    wire.send(poll(1))
    tap.wait_for_exchanges(1)
    os.kill(reader_of(tap), signal.SIGKILL)
    tap.end(by=None, status=2)
    assert "reader process was killed" in tap.said
    assert recorded(log) == [*poll(1), b""]


def test_a_suspended_main_process_costs_no_byte(start, wire, log):
    tap = start(wire.name, "--raw", "bus.rtulog", "-q")
    tap.process.send_signal(signal.SIGSTOP)
    sent = polls(range(1500), count=100)  # More than the pty and the pipe hold together.
    wire.send(sent)
    tap.process.send_signal(signal.SIGCONT)
    wait_until(lambda: len(logged(log)) == sum(map(len, sent)))
    tap.end()
    assert (logged(log), tap.printed) == (b"".join(sent), "")


def test_blocked_standard_output_and_error_cost_the_recording_nothing(start, wire, log, pcap):
    tap = start(wire.name, *BOTH, *JSONL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert b"listening" in tap.process.stdout.readline()
    sent = polls(range(1000), count=125)  # 7 MB of JSON, which is more than waits in memory.
    wire.send(sent)
    wait_until(lambda: sent[-1] in pcap.read_bytes())
    tap.end(signal.SIGTERM)
    assert logged(log) == b"".join(sent)
    assert recorded(pcap) == sent


def test_every_line_is_printed_whole_or_counted_as_skipped(start, wire, log):
    tap = start(wire.name, *BOTH, *JSONL, stdout=subprocess.PIPE)
    sent = polls(range(1000), count=125)
    wire.send(sent)
    wait_until(lambda: len(logged(log)) == sum(map(len, sent)))
    tap.process.send_signal(signal.SIGINT)
    lines = tap.process.stdout.read().splitlines()
    tap.end(by=None)
    assert all(line.startswith(b'{"') and line.endswith(b"}") for line in lines)
    assert f"{1000 - len(lines)} lines skipped; the recording has them all" in tap.said


def test_a_closed_pipe_ends_it_quietly(start, wire, pcap):
    tap = start(wire.name, *BOTH, stdout=subprocess.PIPE)
    tap.process.stdout.close()
    wire.send(poll(1))
    tap.end(by=None)
    assert recorded(pcap) == poll(1)


@pytest.mark.parametrize("descriptor", [0, 1, 2])
def test_a_standard_stream_that_is_closed_from_the_start_hinders_no_recording(start, wire, log, descriptor):
    tap = start(wire.name, *BOTH, stderr=subprocess.DEVNULL, preexec_fn=lambda: os.close(descriptor))
    wait_until(lambda: log.exists() or tap.process.poll() is not None)
    wire.send(poll(1))
    tap.end()
    assert (recorded(log), wire.transmitted()) == (poll(1), b"")


@pytest.mark.parametrize("line", [(), ("--line", "9600-8E1")])
def test_both_recordings_decode_to_what_was_printed(start, wire, log, pcap, line):
    tap = start(wire.name, *line, "--raw", log, "-w", pcap, *JSONL)
    for number in range(10):
        wire.send(poll(number))
        tap.wait_for_exchanges(number + 1)
    tap.end()
    assert run("decode", log, *JSONL).stdout == run("decode", pcap, *JSONL).stdout == tap.printed


@pytest.mark.parametrize("flag", ["--raw", "-w"])
def test_a_write_that_fails_halfway_is_taken_back(start, wire, tmp_path, flag):
    """A limit on the size of files fails as a full disk does: first a short write, then an error."""
    path = tmp_path / "bus"
    tap = start(wire.name, "-q", flag, path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3001, 3001)))
    wire.send(poll(0))
    wait_until(lambda: poll(0)[1] in path.read_bytes() or poll(0)[1].hex().encode() in path.read_bytes())
    wire.send(polls(range(1, 200)))
    tap.end(by=None, status=2)
    assert tap.said.endswith(f"{path}: File too large. The file is readable up to its last whole record\n")
    assert "warning" not in run("frames", path).stderr
    assert b"".join(polls(range(200))).startswith(b"".join(recorded(path)))
    assert recorded(path)[:2] == poll(0)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")
def test_a_full_disk_is_named_with_its_remedy(start, wire):
    assert "/dev/full: the disk is full" in run("live", wire.name, "-w", "/dev/full", status=2).stderr
    with open("/dev/full", "wb") as full:
        tap = start(wire.name, stdout=full)
    wire.send(poll(1))
    tap.end(by=None, status=2)
    assert "standard output: No space left on device" in tap.said


def test_rotation_goes_on_across_a_restart_and_a_second_tap_is_kept_out(start, new_wire, tmp_path):
    wire, other = new_wire(), new_wire()
    for numbers in (range(6), range(6, 12)):
        tap = start(wire.name, *BOTH, *JSONL, "--rotate-size", "1")
        for done, number in enumerate(numbers, 1):
            wire.send(poll(number))
            tap.wait_for_exchanges(done)
        refusal = run("live", other.name, *BOTH, "--rotate-size", "1", "--keep", "1", cwd=tmp_path, status=2)
        assert "another tap is recording" in refusal.stderr
        tap.end()
    logs, pcaps = ([recorded(path) for path in sorted(tmp_path.glob(name))] for name in ("*.rtulog", "*.pcapng"))
    assert logs == pcaps
    assert [frame for frames in logs for frame in frames] == polls(range(12))
    # A tap that is held up may put a cut off to a later request.
    assert len(logs) > 2
    assert all(len(frames) % 2 == 0 for frames in logs)


def test_two_ports_become_one_conversation(start, new_wire, log):
    answers, requests = new_wire(), new_wire()
    tap = start(answers.name, requests.name, *BOTH, *JSONL)
    for number in range(3):
        request, answer = poll(number)
        requests.send([request])
        wait_until(lambda request=request: logged(log).endswith(request))
        answers.send([answer])
        tap.wait_for_exchanges(number + 1)
    tap.end()
    assert recorded(log) == polls(range(3))
    assert [line.split()[1] for line in log.read_text().splitlines() if line[0] != "#"] == list("><><><")
    assert answers.transmitted() == requests.transmitted() == b""


def test_a_capture_on_standard_output_reaches_tshark_as_it_happens(start, wire):
    tap = start(wire.name, "--line", "9600", "-w", "-", stdout=subprocess.PIPE)
    command = [require_tool("tshark"), "-l", "-r", "-", "-T", "fields", "-e", "modbus.regval_uint16"]
    with subprocess.Popen(command, stdin=tap.process.stdout, stdout=subprocess.PIPE, text=True) as tshark:
        for number in (1234, 4321):
            wire.send(poll(number))
            assert [tshark.stdout.readline() for _ in range(2)] == ["\n", f"{number}\n"]
        tap.end()
        assert tshark.wait(PATIENCE_S) == 0


def test_a_named_pipe_gets_what_came_before_its_reader(start, wire, tmp_path, log):
    os.mkfifo(tmp_path / "fifo")
    tap = start(wire.name, "-w", "fifo", *JSONL)
    wire.send(poll(1))
    tap.wait_for_exchanges(1)
    with (tmp_path / "fifo").open("rb") as fifo:
        tap.process.send_signal(signal.SIGTERM)
        (tmp_path / "copy").write_bytes(fifo.read())
    tap.end(by=None)
    assert recorded(tmp_path / "copy") == poll(1)
