"""Nothing is ever written to a tapped port."""

import os
import re
import signal
import subprocess
import termios

import pytest

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.sources.ports.opening import open_port, reopener
from tests.live.rig import PATIENCE_S, logged, polls, wait_until
from tests.support import RTUTAP, require_tool, run

EVERY_BYTE = bytes(range(256))


def test_the_rig_would_see_an_echo(wire):
    wire.send([b"A"])
    assert wait_until(wire.transmitted) == b"A"


@pytest.mark.parametrize("line", ["9600-8E1", "auto"])
def test_every_byte_arrives_unchanged_and_none_goes_back(start, wire, tmp_path, line):
    tap = start(wire.name, "--line", line, "--raw", "bus.rtulog")
    sent = [*polls(range(3)), EVERY_BYTE, *polls(range(3))]
    wire.send(sent)
    tap.end()
    assert logged(tmp_path / "bus.rtulog") == b"".join(sent)
    assert wire.transmitted() == b""


def test_flow_control_and_echo_are_switched_off_whatever_the_last_program_left(wire):
    mode = termios.tcgetattr(wire.near_end)
    mode[0] |= termios.IXON | termios.IXOFF | termios.IXANY | termios.ISTRIP | termios.PARMRK | termios.BRKINT
    mode[2] |= termios.CRTSCTS
    mode[3] |= termios.ECHO | termios.ECHONL
    termios.tcsetattr(wire.near_end, termios.TCSANOW, mode)
    open_port(wire.name, LineSettings(19200)).close()
    input_flags, _, control_flags, local_flags, speed, *_ = termios.tcgetattr(wire.near_end)
    assert (input_flags, local_flags, control_flags & termios.CRTSCTS, speed) == (0, 0, 0, termios.B19200)


def test_the_port_is_opened_read_only_and_silenced_by_the_very_next_calls(wire, tmp_path):
    trace = tmp_path / "trace"
    command = [*RTUTAP, "live", wire.name, "--line", "9600", "--duration", "0.1"]
    strace = [require_tool("strace"), "-f", "-o", trace, "-P", wire.name, "-P", wire.device]
    subprocess.run([*strace, *command], check=True, capture_output=True, timeout=PATIENCE_S)
    calls = [line.split(None, 1)[1] for line in trace.read_text().splitlines()]
    (opening,) = [index for index, call in enumerate(calls) if call.startswith("open")]
    assert "O_RDONLY" in calls[opening]
    assert "TIOCMBIC, [TIOCM_DTR|TIOCM_RTS]" in calls[opening + 2]
    assert "TCSETS" in " ".join(calls[opening : opening + 7])
    assert not [call for call in calls if re.match(r"write|ioctl.*(TIOCMBIS|TIOCMSET|TCSBRK|TCXONC)", call)]


def test_a_serial_server_is_sent_nothing(start, server, tmp_path):
    listener, name = server
    tap = start(name, "--raw", "bus.rtulog")
    with listener.accept()[0] as connection:
        sent = b"".join([*polls(range(3)), b"\xff\xfd\x01", EVERY_BYTE])  # A telnet client would answer FF FD 01.
        connection.sendall(sent)
        wait_until(lambda: logged(tmp_path / "bus.rtulog") == sent)
        tap.end(signal.SIGTERM)
        assert connection.recv(100) == b""


@pytest.mark.parametrize("flag", ["-w", "--raw"])
def test_a_recording_is_never_sent_to_a_port(new_wire, flag):
    tapped, other = new_wire(), new_wire()
    for target in (tapped, other):
        assert "never writes" in run("live", tapped.name, flag, target.name, "--overwrite", status=2).stderr
        assert target.transmitted() == b""


def test_standard_output_is_never_sent_to_the_tapped_port(wire):
    done = subprocess.run([*RTUTAP, "live", wire.name], stdout=wire.near_end, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, "never writes" in done.stderr, wire.transmitted()) == (2, True, b"")


def test_a_stale_link_never_leads_the_tap_into_a_terminal_that_is_not_the_bus(wire):
    reopen = reopener(wire.name)
    with pytest.raises(InputError, match="no such port"):
        reopen(None)
    assert termios.tcgetattr(wire.near_end)[3] & termios.ECHO
    os.symlink(wire.device, wire.name + ".new")
    os.replace(wire.name + ".new", wire.name)
    reopen(None).close()
    assert reopener(wire.device) is None
