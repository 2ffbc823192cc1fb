"""--device, --config and the bindings that a capture holds."""

from pathlib import Path

import pytest

from sniffer.bindings import DeviceSpec, stored_bindings
from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.settings import load_settings

FROZEN = str(Path(__file__).parent / "version1" / "bus.toml")
MAP = "name,address\nx,40001\n"


def specs(bindings):
    return {unit: binding.spec for unit, binding in bindings.items()}


def configured(text, **flags):
    Path("bus.toml").write_text(text, "utf-8")
    return load_settings(config="bus.toml", **flags)


def test_version_1_opens_for_ever():
    settings = load_settings(config=FROZEN)
    assert (settings.line, settings.detect) == (LineSettings(9600, 8, "N", 2), False)
    assert specs(settings.bindings) == {1: "vortex,offset=-1", 10: "detnet", 11: "detnet", 12: "detnet"}
    assert settings.bindings[1].offset == -1
    assert settings.names == {1: "Boiler house", 10: "Garage", 11: "Garage, by the door", 12: "Garage"}


def test_flags_win_unit_by_unit():
    settings = load_settings("19200-8E1", ["11=ksua"], FROZEN)
    assert settings.line == LineSettings(19200, 8, "E", 1)
    assert specs(settings.bindings) == {1: "vortex,offset=-1", 10: "detnet", 11: "ksua", 12: "detnet"}


def test_auto_line_and_no_detect():
    assert configured('line = "Auto"').auto_line
    assert not configured('line = "auto"', line="9600").auto_line
    assert not configured("detect = true", detect=False).detect
    assert configured("").detect


@pytest.mark.parametrize(
    ("flags", "units"),
    [
        (["0x10=ksua"], {16: "ksua"}),
        (["1,3-4 = ksua"], {1: "ksua", 3: "ksua", 4: "ksua"}),
        (["2=ksua", "1-3=detnet"], {1: "detnet", 2: "ksua", 3: "detnet"}),
        (["1-2=ksua", "2-3=ksua"], {1: "ksua", 2: "ksua", 3: "ksua"}),
        (["1=touchpoint, Words = swapped,offset=1"], {1: "touchpoint,words=swapped,offset=1"}),
    ],
)
def test_device_flags(flags, units):
    assert specs(load_settings(devices=flags).bindings) == units


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["vortex"], "expected UNIT=NAME"),
        (["vortex,offset=1"], "expected UNIT=NAME"),
        (["1="], "expected a device"),
        (["256=ksua"], "units go from 0 to 255"),
        (["9-3=ksua"], "write 3-9"),
        (["1=vortx"], "did you mean vortex"),
        (["1=vortex,offset"], "expected options as option=value"),
        (["1=vortex,offset=1,offset=2"], "given twice"),
        (["1=vortex,offset=x"], "whole number"),
        (["1=ksua", "1=vortex"], "unit 1 is bound both to ksua and to vortex"),
        (["1-5=ksua", "5-9=vortex"], "unit 5 is bound both"),
    ],
)
def test_bad_device_flags(flags, cause):
    with pytest.raises(InputError, match=f"^--device.*{cause}"):
        load_settings(devices=flags)


def test_a_files_name_may_hold_commas_and_equals_signs():
    assert DeviceSpec.parse("maps/a,rev=2.csv,offset=1") == DeviceSpec("maps/a,rev=2.csv", {"offset": "1"})


@pytest.mark.parametrize("slash", "/\\")
def test_a_map_is_found_beside_the_configuration(slash):
    Path("site/maps").mkdir(parents=True)
    Path("site/maps/meter.csv").write_text(MAP)
    Path("site/bus.toml").write_text(f"[devices]\n5 = 'maps{slash}meter.csv'\n")
    settings = load_settings(config="site/bus.toml")
    assert settings.bindings[5].device.name == "meter"
    assert list(map(Path, settings.files)) == [Path("site/bus.toml"), Path("site/maps/meter.csv")]


def test_a_map_that_is_bound_twice_warns_once():
    Path("m.csv").write_text("name,address\nx,1\n")
    assert len(load_settings(devices=["1=m.csv", "2=m.csv"]).warnings) == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version = 2\nfuture = 1", "version 2 needs a newer rtutap"),
        ("lines = '9600'", "unknown key 'lines'; did you mean line"),
        ("line = '9600-9X1'", "line settings"),
        ("detect = 'no'", "detect: expected true or false"),
        ("devices = ['1=vortex']", r"devices: expected a \[devices\] table"),
        ("[devices]\n1 = 'vortx'", "devices.1: unknown device"),
        ("[devices]\n1 = 'absent.csv'", "devices.1: absent.csv: No such"),
        ("[devices]\nvortex = 1", "devices.vortex: expected a unit"),
        ("[devices]\n1-5 = 'ksua'\n5-9 = 'vortex'", "devices: unit 5 is bound both"),
        ("[names]\n1 = 7", "names.1: expected text"),
        ("[names]\n1 = 'a'\nline = '9600'", "names.line: line belongs at the top"),
    ],
)
def test_bad_configuration(text, cause):
    with pytest.raises(InputError, match=f"^bus.toml: {cause}"):
        configured(text)


def test_a_capture_binds_devices_but_never_opens_a_file():
    Path("m.csv").write_text(MAP)
    warnings = []
    stored = ["1-2=ksua", "3=m.csv", "4=gone", "5=m.csv"]
    assert specs(stored_bindings(stored, warnings.append, overridden={2, 5})) == {1: "ksua"}
    assert len(warnings) == 2
    assert "pass --device 3=m.csv" in warnings[0]
    assert "ignoring the capture's binding 4=gone" in warnings[1]
