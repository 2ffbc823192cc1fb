"""The files in version1/ are frozen: every release must read them."""

import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from sniffer.cli.main import main
from tests.maps.support import Map, refusal
from tests.support import seal

FROZEN = Path(__file__).parent / "version1"
BLOCK = "0901 007b e240 0001 0283 0000 3fc0 0000 c120"


@pytest.fixture(params=["meter.csv", "meter.toml"])
def path(request):
    return FROZEN / request.param


def test_every_value(path):
    meter = Map(path)
    assert meter.read(0, BLOCK, function=4) == {
        "voltage": (230.5, "V"),
        "temperature": (21.5, "°C"),
        "energy": (123.456, "kWh"),
        "status": ["running", "overload", "fuse_blown"],
        "mode": "export",
        "phase.1.current": (1.5, "A"),
        "phase.2.current": (-10.0, "A"),
    }
    assert meter.read(100, b"AB-123\0\0".hex()) == {"serial": "AB-123"}
    assert meter.read(6, "02", function=1, count=2) == {"coil.6": False, "relay": True}
    assert meter.warnings == ()


def test_alerts(path):
    alerts = {value.name: value.alerts for value in Map(path).annotate(0, "ffff" + BLOCK[4:], function=4).values}
    assert alerts["voltage"] == {"no_reading": "fault"}
    assert alerts["status"] == {"overload": "alarm", "fuse_blown": "fault"}


def test_registers_outside_the_map_are_plain_and_no_finding(path):
    said = Map(path).annotate(50, "0007")
    assert [(value.name, value.value) for value in said.values] == [("holding.50", 7)]
    assert not said.findings


def test_half_a_value_is_not_guessed(path):
    (value,) = Map(path).annotate(2, "e240", function=4).values
    assert (value.name, value.value, value.unit) == ("input.2", 0xE240, None)


def test_through_the_command(path):
    Path("bus.bin").write_bytes(seal("05 04 0000 0001") + seal("05 04 02 0901"))
    result = CliRunner().invoke(main, ["decode", "bus.bin", "--device", f"5={path}", "--format", "jsonl"])
    exchange = json.loads(result.stdout)
    assert exchange["device"] == "meter"
    assert exchange["values"] == [{"name": "voltage", "value": 230.5, "unit": "V", "address": 0}]


def test_a_map_is_never_overwritten(path):
    shutil.copy(path, path.name)
    Path("bus.bin").write_bytes(seal("05 04 0000 0001"))
    result = CliRunner().invoke(main, ["decode", "bus.bin", "--device", f"5={path.name}", "-w", path.name])
    assert result.exit_code == 2
    assert Path(path.name).read_bytes() == path.read_bytes()


def test_a_newer_version_is_refused_before_anything_else_is_judged(path):
    newer = path.read_text("utf-8").replace("version: 1", "version: 2").replace("version = 1", "version = 2")
    assert "version 2 needs a newer rtutap" in refusal(newer.replace("address", "location"), name=path.name)
