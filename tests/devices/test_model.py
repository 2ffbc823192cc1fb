"""The parts of the model that other devices than the five use, and the registry."""

import struct
from random import Random

import pytest

from dissectors.bus import BusDissector
from dissectors.model import (
    BIT,
    FLOAT32,
    FLOAT64,
    INT16,
    INT32,
    UINT16,
    UINT32,
    UINT64,
    Clock,
    Device,
    Flags,
    Number,
    Point,
    Special,
    Text,
    bits,
    text,
)
from dissectors.registry import Binding, find_device
from tests.devices.support import Master, bind, words


def meter(*points):
    return Master(bus=BusDissector({1: Binding(Device("meter", points, complete=False), {}, "meter")}))


@pytest.mark.parametrize(
    ("point", "data", "expected"),
    [
        (Point(0, "x", UINT16, Number(0.1)), "0003", 0.3),
        (Point(0, "x", UINT16, Number(0.1, offset=-273.15)), "0b72", 19.85),
        (Point(0, "x", UINT16, Number(10)), "0003", 30),
        (Point(0, "x", UINT64), "ffffffffffffffff", 2**64 - 1),
        (Point(0, "x", INT32.swapped(words=True)), "fffeffff", -2),
        (Point(0, "x", UINT32.swapped(words=True, bytes=True)), "04030201", 0x01020304),
        (Point(0, "x", FLOAT32), struct.pack(">f", 12345678).hex(), 12345678.0),
        (Point(0, "x", FLOAT32, Number(0.1)), struct.pack(">f", 0.7).hex(), 0.07),
        (Point(0, "x", FLOAT64), struct.pack(">d", 1.23456789012).hex(), 1.23456789012),
        (Point(0, "x", FLOAT64, Number(1000)), struct.pack(">d", 1e308).hex(), "inf"),
        (Point(0, "x", INT16, shift=8, width=8), "fe01", -2),
        (Point(0, "x", INT16, Flags({}), shift=12, width=4), "8000", ["bit3"]),
        (Point(0, "x", INT16, Number(specials=(Special(-32768, -32768, "absent"),))), "8000", "absent"),
        (Point(0, "x", INT16, Number(specials=(Special(0, 0, "off"),))), "0001", 1),
        (Point(0, "x", text(2).swapped(bytes=True), Text()), "42412043", "ABC"),
    ],
)
def test_values(point, data, expected):
    reading = meter(point).read(0, bytes.fromhex(data))["x"]
    assert (reading, type(reading)) == (expected, type(expected))


def test_registers_outside_an_incomplete_map_are_plain():
    said = meter(Point(1, "x", UINT16)).read(0, 1, 2, 3)
    assert (said.readings, said.codes) == ({"holding.0": 1, "x": 2, "holding.2": 3}, [])


def test_function_23_writes_and_then_reads():
    device = meter(Point(0, "level", UINT16, Number(unit_from="unit")), Point(5, "unit", text(1), Text(), access="rw"))
    said = device.exchange(b"\x17" + words(0, 1, 5, 1) + b"\x02mA", b"\x17\x02" + words(12))
    assert (said.readings, said.spans) == ({"unit": "mA", "level": (12, "mA")}, {"unit": (10, 2), "level": (2, 2)})


def test_the_short_way_to_bits_agrees_with_their_layout():
    kind, random = bits(11), Random(1)
    device = meter(Point(3, "x", kind, table="coil"))
    for _ in range(50):
        on = random.sample(range(20), 10)
        assert device.bits(0, 20, on, function=1)["x"] == kind.layout.parse(bytes(bit in on for bit in range(3, 14)))


@pytest.mark.parametrize(
    "point",
    [
        Point(0, "x", BIT),
        Point(0, "x", UINT16, table="coil"),
        Point(0, "x", UINT16, shift=12, width=8),
        Point(0, "x", FLOAT32, width=8),
        Point(0, "x", text(1), Flags({})),
        Point(0, "x", UINT16, Clock(("year",))),
    ],
)
def test_a_point_that_could_not_be_decoded_is_refused_at_once(point):
    with pytest.raises(ValueError, match="meter: x "):
        Device("meter", [point])


def test_devices_and_options_are_taken_in_any_letter_case():
    binding = bind("Gasmaster", words="SWAPPED", offset="-0x10")
    assert (binding.offset, binding.choices["words"], binding.choices["gaps"]) == (-16, "swapped", "word")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"words": "swapped"}, "vortex has no option 'words'; it has offset, gaps"),
        ({"gaps": "none"}, "option gaps takes word or skip, not 'none'"),
        ({"offset": "1.5"}, "whole number"),
        ({"offset": "65536"}, "whole number"),
    ],
)
def test_wrong_options(options, message):
    with pytest.raises(ValueError, match=message):
        bind("vortex", **options)


def test_a_misspelt_device():
    with pytest.raises(ValueError, match="unknown device 'vortx'; did you mean vortex"):
        find_device("vortx")
