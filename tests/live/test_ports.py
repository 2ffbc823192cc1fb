"""Opening ports. A pty stands in for an adapter, with the driver's extra calls answered here."""

import fcntl
import grp
import json
import os
import select
import socket
import struct
import sys
import termios
from contextlib import closing
from types import SimpleNamespace

import pytest
from click.testing import CliRunner
from serial.tools.list_ports_common import ListPortInfo

from sniffer.cli.main import main
from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.sources.ports import listing, posix_port, remedies
from sniffer.sources.ports.opening import open_port
from sniffer.sources.ports.port import ErrorCounts
from sniffer.sources.ports.windows_port import WindowsPort, count_flags, explain
from tests.live.rig import wait_until

LINE = LineSettings(19200)
NOBODY = 65534
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and Linux's serial calls")


def refusal(*args):
    result = CliRunner().invoke(main, ["live", *map(str, args), "--duration", "1"])
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1), result.stderr
    return result.stderr


def test_a_missing_port(tmp_path):
    assert "absent: no such port. Plug the adapter in, and see `rtutap ports`" in refusal(tmp_path / "absent")


def test_what_is_no_port(tmp_path):
    (tmp_path / "file").touch()
    for name in (tmp_path / "file", tmp_path, os.devnull):
        assert "not a serial port" in refusal(name)


@linux_only
def test_a_busy_port_names_its_user_and_is_left_as_it_was(wire):
    with closing(open_port(wire.name, LINE)):
        assert f"(process {os.getpid()})" in refusal(wire.name, "--line", "1200")
    assert termios.tcgetattr(wire.near_end)[4] == termios.B19200


def test_a_forbidden_port(wire):
    os.chmod(wire.device, 0)
    user = os.geteuid()
    os.seteuid(user or NOBODY)  # Nothing is forbidden to root.
    try:
        with pytest.raises(InputError, match=r"permission denied\. "):
            open_port(wire.device, LINE)
    finally:
        os.seteuid(user)


@linux_only
def test_the_remedy_for_a_forbidden_port_names_its_group(wire, monkeypatch):
    monkeypatch.setattr(grp, "getgrgid", lambda gid: SimpleNamespace(gr_name="uucp"))
    assert "sudo usermod -aG uucp $USER" in str(remedies.forbidden(wire.name))


def test_wrong_sets_of_ports(new_wire, server):
    first, second = new_wire(), new_wire()
    assert "given twice" in refusal(first.name, first.device)
    assert "one port, or two" in refusal(first.name, second.name, new_wire().name)
    assert "cannot try rates on a serial server" in refusal(server[1], "--line", "auto")
    assert "give --line" in refusal(server[1], first.name)


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("rfc2217://127.0.0.1:{}", "sets the remote port's rate and its RTS"),
        ("spy://127.0.0.1:{}", "only a local serial port"),
        ("socket://127.0.0.1:{}/path", "expected socket://HOST:PORT"),
        ("socket://127.0.0.1:x{}", "expected socket://HOST:PORT"),
    ],
)
def test_an_address_that_is_refused_is_not_called(server, url, message):
    listener, _ = server
    assert message in refusal(url.format(listener.getsockname()[1]))
    assert not select.select((listener,), (), (), 0)[0]


def test_a_server_that_does_not_listen():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert "raw TCP server mode" in refusal(f"socket://127.0.0.1:{deaf.getsockname()[1]}")


@pytest.fixture
def driver(monkeypatch):
    """Makes every pty pass for an FTDI adapter. Structures are as in linux/serial.h."""
    state, real = SimpleNamespace(modem=termios.TIOCM_RTS | termios.TIOCM_DTR, flags=0, counts=[0] * 20), fcntl.ioctl

    def ioctl(fd, request, argument=0):
        if request == termios.TIOCMBIC:
            state.modem &= ~struct.unpack("I", argument)[0]
        elif request == termios.TIOCMBIS:
            state.modem |= struct.unpack("I", argument)[0]
        elif request == termios.TIOCSSERIAL:
            state.flags = argument[4]
        elif request == termios.TIOCGICOUNT:
            assert len(argument) == 80
            return struct.pack("20i", *state.counts)
        elif request != termios.TIOCGSERIAL:
            return real(fd, request, argument)
        return 0

    monkeypatch.setattr(fcntl, "ioctl", ioctl)
    monkeypatch.setattr(posix_port, "is_pty", lambda name: False)
    return state


@linux_only
def test_an_adapter_gets_rts_and_dtr_off_and_low_latency_and_gives_its_counts(wire, driver):
    with closing(open_port(wire.name, LINE)) as port:
        assert (driver.modem, driver.flags, port.virtual) == (0, 1 << 13, False)
        driver.modem = termios.TIOCM_RTS
        port.tune(LineSettings(76800))
        assert driver.modem == 0
        # cts, dsr, rng, dcd, rx, tx, frame, overrun, parity, brk, buf_overrun
        driver.counts[:11] = [1, 1, 1, 1, 999, 0, 5, 20, 7, 1, 300]
        assert port.error_counts() == ErrorCounts(framing=5, parity=7, overrun=320)


@linux_only
def test_an_adapter_that_another_program_has_open_is_not_even_opened(start, wire, driver):
    other = start(wire.name)
    with pytest.raises(InputError, match=r"busy, in use by .*process \d+.*second adapter"):
        open_port(wire.name, LINE)
    assert driver.modem == termios.TIOCM_RTS | termios.TIOCM_DTR
    other.end()


def test_the_windows_port_as_far_as_pyserial_is_the_same_here(wire, tmp_path):
    with closing(WindowsPort(wire.name, LINE)) as port:
        assert port.read() == b""
        port.tune(LineSettings(38400))
        wire.send([b"\x11\x13\r\n\xff"])
        heard = bytearray()
        wait_until(lambda: heard.extend(port.read()) or heard == b"\x11\x13\r\n\xff")
        assert (wire.transmitted(), termios.tcgetattr(wire.near_end)[4]) == (b"", termios.B38400)
        wire.unplug()
        with pytest.raises(OSError, match="read"):
            port.read()
    with pytest.raises(InputError, match="no such port"):
        WindowsPort(str(tmp_path / "absent"), LINE)


@pytest.mark.parametrize(
    ("message", "remedy"),
    [
        ("could not open port 'COM3': PermissionError(13, 'Zugriff verweigert', None, 5)", "busy"),
        ("could not open port 'COM3': FileNotFoundError(2, 'Introuvable', None, 2)", "no such port"),
        ("Cannot configure port, something went wrong. Original message: OSError(22)", "the driver refuses 19200-8N1"),
    ],
)
def test_windows_errors_in_any_language(message, remedy):
    assert str(explain("COM3", LINE, message)).startswith(f"COM3: {remedy}")


def test_windows_error_flags():
    """CE_RXOVER 1, CE_OVERRUN 2, CE_RXPARITY 4, CE_FRAME 8, CE_BREAK 16."""
    counts = ErrorCounts()
    for flags in (1, 2, 2 | 4, 4 | 8, 16):
        counts = count_flags(counts, flags)
    assert counts == ErrorCounts(framing=1, parity=2, overrun=3)


def test_ports_are_listed_with_usb_first_and_are_not_opened(new_wire, tmp_path, monkeypatch):
    built_in, adapter = new_wire(), new_wire()
    plain, usb = ListPortInfo(built_in.device), ListPortInfo(adapter.device)
    usb.description, usb.vid, usb.pid = "FT232R \x1b[2J", 0x403, 0x6001
    monkeypatch.setattr(listing, "comports", lambda: [plain, usb])
    monkeypatch.setattr(listing, "STABLE_NAME_FOLDERS", [tmp_path])
    heading, first, second = CliRunner().invoke(main, ["ports"]).stdout.splitlines()
    assert heading.split()[:2] == ["PORT", "ADAPTER"]
    assert first.split() == [adapter.device, "FT232R", r"\x1b[2J", "0403:6001", adapter.name]
    assert second.split() == [built_in.device, built_in.name]
    assert json.loads(CliRunner().invoke(main, ["ports", "--format", "json"]).stdout)[0]["usb_id"] == "0403:6001"
    assert termios.tcgetattr(adapter.near_end)[3] & termios.ECHO


def test_no_ports(monkeypatch):
    monkeypatch.setattr(listing, "comports", list)
    result = CliRunner().invoke(main, ["ports"])
    assert (result.exit_code, result.stdout, "Plug the adapter in" in result.stderr) == (0, "", True)
