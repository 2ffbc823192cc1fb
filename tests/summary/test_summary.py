import re
import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dissectors import modbus
from dissectors.annotation import Value
from dissectors.bus import BusDissector
from dissectors.summary import WIDTH, summarise
from sniffer.settings import load_settings


def read(function, address, data, count=None):
    data = bytes.fromhex(data)
    return struct.pack(">BHH", function, address, count or len(data) // 2), bytes((function, len(data))) + data


def line(device, *exchanges):
    """Of the last exchange."""
    bus = BusDissector(load_settings(devices=[f"1={device}"]).bindings)
    return summarise([bus.annotate(1, *exchange) for exchange in exchanges][-1].values)


def value(name, reading, unit=None, **more):
    return Value(name, reading, unit, 0, **more)


def test_a_level_stands_before_its_alarm():
    configuration = read(3, 150, "ffff 0006"), read(3, 162, "0002 0014")
    assert line("vortex", *configuration, read(3, 3020, "01c2 0001")) == "Detector 3: 225 ppm, alarm 1"


@pytest.mark.parametrize(
    ("device", "exchanges", "shown"),
    [
        ("vortex", [read(3, 3020, "01c2")], "Detector 3: 45 %FS (relative)"),
        ("vortex", [read(3, 151, "0000"), read(3, 3020, "0000")], "Detector 3: 0 %FS (the detector is not configured)"),
        ("detnet", [read(3, 0x200, "007d")], "concentration 125 (raw)"),
        ("touchpoint", [read(4, 5000, "41940000")], "Channel 1: 18.5 (unit unknown)"),
        ("touchpoint", [read(4, 8102, "4343")], "Channel 9 sensor 1-2: error 67 (raw)"),
        ("vortex", [read(3, 13, "0009")], "System: power status 9 (out of range)"),
    ],
)
def test_what_is_raw_or_relative_says_so(device, exchanges, shown):
    assert line(device, *exchanges) == shown


def test_64_detectors_lead_with_the_fire_then_the_fault():
    assert line("ksua", read(4, 0, "0042" + "0000" * 14 + "1000")) == (
        "Detector 64: fire; detector 2: fail; detector 1: service; detector 3-63: no flags"
    )


def test_many_scattered_fires_are_counted():
    assert line("ksua", read(4, 0, "0101" * 16)).startswith("Detector 1,3,5,7,9,11,13,15,17,19,... (32 in all): fire")


def test_groups():
    assert line("ksua", read(4, 0x200, "0004")) == "Group 3: fire; group 1-2,4-16: no fire"


def test_an_alarm_leaves_room_for_the_concentration():
    shown = line("detnet", read(3, 0x200, "007d 0064 012c 03e8 0101 0000 0100 9011"))
    assert shown.startswith("Detector: a1, measuring, on, was a1; concentration 12.5 %LEL; ")


def test_every_alarm_is_shown_before_any_fault():
    shown = line("detnet", read(3, 0x200, "2001 0064 012c 03e8 0101 1f00 0001 9307"))
    assert shown.startswith("concentration over range; module: inputs a1, ")
    assert "; detector: a1, a2, a3, +2 faults; " in shown


def test_alerts_that_are_cut_from_a_list_are_counted():
    shown = line("gasmaster", read(3, 502, "0000 07ff"))
    assert shown == "System: adc zero fail, adc span fail, battery flat, battery low, relay supply fail, +6 faults"


def test_an_unknown_unit_is_said_once():
    assert line("touchpoint", read(4, 5000, "41940000 3f800000")) == "Channel 1: 18.5 (unit unknown); channel 2: 1"


def test_a_command_leads_with_what_it_does():
    write = bytes.fromhex("10 03e8 0004 08 0001 0069 0002 0019")
    assert line("touchpoint", (write, write[:5])).startswith("Command 1: set_inhibit, active on,")
    assert line("ksua", (bytes.fromhex("05 0002 ff00"),) * 2) == "System: alarm reset"


def test_alarms_that_do_not_fit_are_counted_as_alarms():
    values = []
    for number in range(1, 13):
        values.append(value(f"detector.{number}.level", number * 7.5, "ppm"))
        values.append(value(f"detector.{number}.status", ["alarm1"], alerts={"alarm1": "alarm"}))
    assert summarise(values).endswith("detector 3: 22.5 ppm, alarm 1; +9 more (9 in alarm)")


def test_a_line_follows_the_values_from_poll_to_poll():
    assert [summarise([value("a.level", level)]) for level in (1, 1, 2, 1)] == ["A: 1", "A: 1", "A: 2", "A: 1"]


def test_a_users_names_are_kept():
    values = [value("pH", 7.25), value("Pump No. 1", True), value("tag", "boiler_1"), value("serial", "")]
    assert summarise(values) == 'pH 7.25; Pump No. 1 on; tag boiler_1; serial ""'


@pytest.mark.parametrize(
    ("exchange", "shown"),
    [
        (read(3, 107, "022b 0000 0064"), "holding.107-109: 555 0 100"),
        (read(4, 0, "0000" * 125), "input.0-124: all 0"),
        (read(1, 16, "0803", count=12), "coil.16-27: on 19, 24-25"),
        (read(2, 0, "00", count=8), "discrete.0-7: all off"),
        ((bytes.fromhex("05 0003 ff00"), None), "coil.3: on"),
        ((bytes.fromhex("17 0000 0001 0009 0001 02 0007"), b"\x17\x02\0\1"), "set holding.9: 7; holding.0: 1"),
        ((bytes.fromhex("03 0000 0001"), None), ""),
    ],
)
def test_without_a_device(exchange, shown):
    assert summarise(modbus.annotate(*exchange).values) == shown


@given(st.lists(st.integers(0, 65535), min_size=4, max_size=125).filter(lambda words: len(set(words)) > 1))
def test_registers_are_shown_whole_or_counted(words):
    shown = summarise(modbus.annotate(*read(3, 0, struct.pack(f">{len(words)}H", *words).hex())).values)
    numbers, left = re.fullmatch(r"holding\S+ ([0-9 ]+?)(?: \+(\d+) more)?", shown).groups("0")
    assert list(map(int, numbers.split())) == words[: len(words) - int(left)]


BLOCKS = [
    ("vortex", 3, 3000, 100),
    ("gasmaster", 3, 500, 23),
    ("ksua", 4, 0, 16),
    ("detnet", 3, 0x200, 8),
    ("touchpoint", 4, 3000, 64),
    ("touchpoint", 4, 8100, 60),
]


@given(st.sampled_from(BLOCKS), st.randoms())
def test_any_line_is_short_and_leads_with_an_alarm_if_there_is_one(block, random):
    device, function, address, count = block
    data = b"".join(random.choice([b"\0\0", b"\0\4", random.randbytes(2)]) for _ in range(count))
    bus = BusDissector(load_settings(devices=[f"1={device}"]).bindings)
    values = bus.annotate(1, *read(function, address, data.hex())).values
    shown = summarise(values)
    assert len(shown.partition("; +")[0].removesuffix(", ...")) <= WIDTH
    alarms = [label for each in values for label, level in (each.alerts or {}).items() if level == "alarm"]
    first = re.sub("[ _]", "", shown.partition(";")[0])
    assert not alarms or any(label.replace("_", "") in first for label in alarms)
