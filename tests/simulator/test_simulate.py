import contextlib
import json
import os
import select
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner

import rtutap
from sniffer.cli.commands import simulate
from sniffer.cli.main import main
from sniffer.records import Read
from sniffer.simulator import adapters, story
from sniffer.simulator.bus import Simulation
from sniffer.simulator.port import VirtualPort
from sniffer.sources.capture import Capture
from tests.support import RTUTAP, require_tool, run_jsonl

needs_pty = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def invoke(line, status=0):
    result = CliRunner().invoke(main, line.split(), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def wire_bytes(**options):
    return b"".join(burst.data for burst in Simulation(**options).bursts())


@pytest.mark.parametrize("name", ["bus.rtulog", "bus.pcapng", "bus.PCAP", "bus.bin"])
def test_every_format_holds_every_byte(name):
    result = invoke(f"simulate -o {name} --duration 5 --seed 3")
    assert (result.stdout, result.stderr) == ("", f"simulated 5 s of 5 units into {name}\n")
    assert b"".join(frame.data for frame in rtutap.frames(name)) == wire_bytes(duration=5, seed=3)


def test_standard_output_takes_each_format():
    assert invoke("simulate --duration 1 -o -").stdout.startswith("# rtulog 1\n# line: 9600-8N2\n# Simulated")
    assert invoke("simulate --duration 1 -o - --output-format raw").stdout_bytes == wire_bytes(duration=1)
    assert invoke("simulate --duration 1 -w -").stdout_bytes.startswith(b"\x0a\x0d\x0d\x0a")


def test_wireshark_reads_it_as_modbus():
    invoke("simulate --clean --duration 5 -w bus.pcapng")
    command = [require_tool("tshark"), "-r", "bus.pcapng", "-T", "fields", "-e", "mbtcp.unit_id"]
    units = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert units == [str(burst.data[0]) for burst in Simulation(duration=5).bursts()]


@pytest.mark.parametrize("options", ["", "--adapter ftdi --seed 1", "--adapter stalling --seed 2", "--adapter untimed"])
def test_a_clean_bus_gets_no_diagnosis(options):
    invoke(f"simulate --clean -o bus.pcapng {options}")
    stats = json.loads(invoke("stats bus.pcapng --format json").stdout)
    assert (stats["diagnoses"], stats["cannot_tell"]) == ([], [])


@pytest.mark.parametrize(
    ("fault", "code"),
    [
        ("stray=20%", "missing-bias"),
        ("echo", "local-echo"),
        ("xon-xoff", "xon-xoff"),
        ("only-answers", "one-direction"),
    ],
)
def test_a_fault_gets_its_diagnosis(fault, code):
    invoke(f"simulate --clean --duration 30 --fault {fault} -o bus.rtulog")
    assert [each["code"] for each in json.loads(invoke("stats bus.rtulog --format json").stdout)["diagnoses"]] == [code]


def test_a_full_bus_of_detectors():
    invoke("simulate --clean --device 1-224=detnet --line 9600-8E1 --duration 15 -o bus.pcapng")
    exchanges = list(rtutap.decode("bus.pcapng"))
    assert [each.unit for each in exchanges[:225]] == [*range(1, 225), 1]
    assert {(each.device, each.status, *each.findings) for each in exchanges} == {("detnet", "ok")}


def test_a_users_map_is_simulated(tmp_path):
    (tmp_path / "meter.csv").write_text(
        "name,table,address,type,scale,unit,values\n"
        "voltage,input,0,uint16,0.1,V,\n"
        "power,input,1,float32,,W,\n"
        'direction,input,3,uint16,,,"4=import, 5=export"\n'
        "pump,coil,9,bit,,,\n" + "".join(f"cell{n},holding,{2 * n},int32,,,\n" for n in range(70))
    )
    invoke("simulate --clean --device 7=meter.csv --duration 20 -o bus.rtulog")
    exchanges = list(rtutap.decode("bus.rtulog", devices=["7=meter.csv"]))
    assert {(each.status, *each.findings) for each in exchanges} == {("ok",)}
    assert {(each.function, each.address, each.count) for each in exchanges} == {
        (1, 9, 1),
        (3, 0, 124),
        (3, 124, 16),
        (4, 0, 4),
    }
    inputs = [each.readings for each in exchanges if each.function == 4]
    assert {each["direction"] for each in inputs} == {"import"}
    assert len({each["voltage"] for each in inputs}) > 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o bus.txt", "bus.txt: its ending names no format"),
        ("-o a.rtulog -w a.pcapng", "give -o or -w, not both"),
        ("--output-format raw", "needs -o FILE"),
        ("-o missing/a.rtulog", "there is no folder missing"),
        ("-o a.rtulog --fault rain=1", "expected one of damage=RATE"),
        ("-o a.rtulog --fault damage", "expected a rate from 0 to 1"),
        ("-o a.rtulog --fault damage=2", "expected a rate from 0 to 1"),
        ("-o a.rtulog --fault noise=nan", "expected a rate from 0 to 1"),
        ("-o a.rtulog --interval inf", "expected a number of seconds"),
        ("-o a.rtulog --interval nan", "nan"),
        ("-o a.rtulog --duration 0", "is not a time"),
        ("-o a.rtulog --device 0=ksua", "broadcast address"),
        ("-o a.rtulog --device 1=ksua,offset=-5", "the offset puts detector.1.status at address -5"),
        ("-o a.rtulog --line 9600-7E1", "needs 8 data bits"),
        ("-o a.rtulog --line auto", "--line auto"),
        ("-o a.rtulog --adapter untimed --realtime", "cannot play in real time"),
    ],
)
def test_bad_options_are_refused_before_a_file_is_made(options, message):
    assert message in invoke(f"simulate {options}", status=2).stderr
    assert os.listdir() == []


def test_a_file_is_replaced_only_when_asked(tmp_path):
    (tmp_path / "plant.rtulog").write_text("a month of recording")
    assert "--overwrite" in invoke("simulate -o plant.rtulog", status=2).stderr
    assert (tmp_path / "plant.rtulog").read_text() == "a month of recording"
    invoke("simulate -o plant.rtulog --overwrite --duration 1")
    assert (tmp_path / "plant.rtulog").read_text().startswith("# rtulog")


def test_the_commands_choices_are_the_simulators():
    assert tuple(adapters.ADAPTERS) == simulate.ADAPTERS
    assert story.Episode.__args__ == simulate.EPISODES


@needs_pty
def test_it_never_writes_to_a_port_that_it_is_given():
    ours, theirs = os.openpty()
    try:
        os.symlink(os.ttyname(theirs), "port.bin")
        for options in (f"-o {os.ttyname(theirs)} --output-format raw", "-o port.bin", "-w port.bin"):
            assert "this is a device" in invoke(f"simulate --overwrite {options}", status=2).stderr
        assert not select.select([ours], [], [], 0)[0]
    finally:
        os.close(ours)
        os.close(theirs)


@needs_pty
def test_the_pty_is_transparent_and_tells_of_a_listener_that_writes():
    data = bytes(range(256))
    with contextlib.closing(VirtualPort()) as port, open(os.open(port.name, os.O_RDWR | os.O_NOCTTY), "r+b", 0) as tap:
        tap.write(b"abc")
        port.play(Capture("test", "simulated", iter([[Read(data)]])))
        assert tap.read(300) == data
        assert port.heard == 3


@needs_pty
def test_the_pty_plays_on_when_nobody_listens():
    with contextlib.closing(VirtualPort()) as port:
        port.play(Capture("test", "simulated", iter([[Read(bytes(1000))]] * 300)))
        assert port.sent == 300_000
        assert port.overruns


@needs_pty
def test_live_decodes_the_pty_and_writes_nothing_to_it():
    command = [*RTUTAP, "simulate", "--clean", "--device", "4=detnet", "--interval", "0.1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as bus:
        try:
            port = bus.stdout.readline().strip()
            exchanges = run_jsonl("live", port, "--line", "9600-8N2", "--device", "4=detnet", "--duration", 3)
        finally:
            bus.send_signal(signal.SIGINT)
        said = bus.stderr.read()
    assert "concentration" in [value["name"] for each in exchanges for value in each["values"]]
    assert bus.returncode == 0
    assert f"live {port} --line 9600-8N2 --device 4=detnet" in said
    assert "warning" not in said
