"""Live capture in the real tshark, from a pty and from the virtual bus."""

import contextlib
import subprocess
import termios

import pytest

from sniffer.sources.ports.listing import PortInfo
from sniffer.wireshark import extcap
from tests.live.rig import PATIENCE_S, Wire, wait_until
from tests.support import RTUTAP, require_tool, seal
from tests.wireshark.traffic import rtutap, tool

POLL = [seal("07 03 0200 0005"), seal("07 03 0a 007d 00c8 0190 03e8 0101")]


@pytest.fixture
def installed():
    require_tool("tshark")
    rtutap("wireshark", "install")


@pytest.fixture
def wire(tmp_path):
    wire = Wire(tmp_path / "port")
    yield wire
    wire.unplug()


@contextlib.contextmanager
def started(*command, **options):
    with subprocess.Popen(command, stdout=subprocess.PIPE, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def output_while_polling(process, wire):
    """What is sent before the tap has set the port up would be echoed, so that is waited for."""
    wait_until(lambda: not termios.tcgetattr(wire.near_end)[3] & termios.ECHO or process.poll() is not None, "the tap")
    wait_until(lambda: wire.send(POLL) or process.poll() is not None, "tshark")
    return process.stdout.read().decode()


def test_tshark_lists_the_interfaces(installed):
    listed = tool("tshark", "-D")
    assert "rtutap-demo (Modbus RTU on a simulated bus)" in listed
    assert "rtutap-port (" in listed


def test_tshark_captures_the_virtual_bus(installed):
    options = [
        "-o",
        "extcap.rtutap_demo.devices:3=detnet 4=detnet",
        "-T",
        "fields",
        "-e",
        "rtutap.unit",
        "-e",
        "rtutap.device",
    ]
    assert set(tool("tshark", "-i", "rtutap-demo", "-c", 6, *options).splitlines()) == {"3\tdetnet", "4\tdetnet"}


def test_tshark_captures_a_port_and_nothing_is_transmitted(installed, wire):
    settings = {"port": wire.name, "line": "9600-8N1", "devices": "7=detnet"}
    options = [part for key, text in settings.items() for part in ("-o", f"extcap.rtutap_port.{key}:{text}")]
    with started("tshark", "-i", "rtutap-port", "-c", "6", *options) as tshark:
        assert "answer from unit 7: concentration 12.5 %LEL" in output_while_polling(tshark, wire)
    assert (tshark.returncode, wire.transmitted()) == (0, b"")


def test_live_can_be_piped_in(installed, wire):
    with (
        started(*RTUTAP, "live", wire.name, "--line", "9600-8N1", "--device", "7=detnet", "-w", "-") as live,
        started("tshark", "-i", "-", "-c", "6", stdin=live.stdout) as tshark,
    ):
        assert "concentration 12.5 %LEL" in output_while_polling(tshark, wire)


@pytest.mark.parametrize(
    ("options", "told"),
    [
        (["-o", "extcap.rtutap_port.port:/absent/ttyUSB0"], "/absent/ttyUSB0"),
        (["-o", "extcap.rtutap_port.port:/absent/ttyUSB0", "-o", "extcap.rtutap_port.devices:1=vortx"], "did you mean"),
    ],
)
def test_a_mistake_ends_the_capture_with_its_cause(installed, options, told):
    done = subprocess.run(["tshark", "-i", "rtutap-port", *options], capture_output=True, text=True, timeout=PATIENCE_S)
    assert told in done.stderr
    assert "Traceback" not in done.stderr


def test_each_serial_port_is_an_interface_whatever_it_calls_itself(monkeypatch):
    port = PortInfo("/dev/ttyUSB0", "FT232R}{value=x\ninterface", "0403:6001", None, None, None)
    monkeypatch.setattr(extcap, "list_ports", lambda: [port])
    lines = rtutap(
        "wireshark", "extcap", "--extcap-interfaces", "--extcap-version=9.9", "--new", "x"
    ).stdout.splitlines()
    assert (
        lines[1] == "interface {value=rtutap-ttyUSB0}{display=Modbus RTU on /dev/ttyUSB0 (FT232R)(value=x\\ninterface)}"
    )
    dialog = rtutap("wireshark", "extcap", "--extcap-config", "--extcap-interface", "rtutap-ttyUSB0").stdout
    assert [f"{{call=--{name}}}" in dialog for name in ("line", "devices", "port")] == [True, True, False]


def test_a_port_that_has_gone_and_a_capture_filter_are_refused(tmp_path):
    capture = ["wireshark", "extcap", "--capture", "--fifo", tmp_path / "fifo", "--extcap-interface", "rtutap-gone"]
    assert "this port is gone" in rtutap(*capture, status=2).stderr
    assert "display filter" in rtutap(*capture, "--extcap-capture-filter", "port 502", status=2).stderr
