import pytest

from tests.devices.support import Master


@pytest.fixture
def controller():
    return Master("ksua")


def test_64_detectors(controller):
    said = controller.inputs(0, 0x4021, *[0] * 14, 0x7001)
    assert len(said.readings) == 64
    assert {name: flags for name, flags in said.readings.items() if flags} == {
        "detector.1.status": ["fire"],
        "detector.2.status": ["service"],
        "detector.4.status": ["fail"],
        "detector.61.status": ["fire"],
        "detector.64.status": ["fire", "service", "fail"],
    }
    assert said.alerts("detector.64.status") == {"fire": "alarm", "fail": "fault"}
    assert (said.values["detector.64.status"].address, said.spans["detector.64.status"]) == (15, (32, 2))


def test_64_dampers(controller):
    said = controller.inputs(0x100, 0x0009, *[0] * 6, 0x8003)
    assert len(said.readings) == 64
    assert {name: flags for name, flags in said.readings.items() if flags} == {
        "damper.1.position": ["off"],
        "damper.2.position": ["on"],
        "damper.57.position": ["off", "on"],
        "damper.64.position": ["on"],
    }


def test_80_groups(controller):
    said = controller.inputs(0x200, 0x8001, 1, 0x8000, 0x8011, 0x8001)
    assert list(said.readings) == [f"group.{n}.fire" for n in range(1, 81)]
    assert [n for n in range(1, 81) if said[f"group.{n}.fire"] is True] == [1, 16, 17, 48, 49, 53, 64, 65, 80]
    assert (said.alerts("group.80.fire"), said.alerts("group.79.fire")) == ({"fire": "alarm"}, {})


def test_flags(controller):
    assert controller.flags("system.flags", 0x300, 11, function=4) == [
        *("fire_alarm", "sum_alarm", "vent_fan", "power_relay2", "external_alarm", "forced_open", "external_night"),
        *("slave_day", "night", "damper_test", "bit10"),
    ]


def test_the_clock_is_read_and_written(controller):
    clock = bytes([59, 58, 4, 23, 12, 31, 0, 99])
    for said in (controller.inputs(0x400, clock), controller.write(0x400, clock)):
        assert (said["system.clock"], said["system.weekday"], said.codes) == ("2099-12-31T23:59:58", "thursday", [])
    assert Master("ksua", century="1900").inputs(0x400, clock)["system.clock"] == "1999-12-31T23:59:58"


@pytest.mark.parametrize("clock", ["0000000002 1e 001a", "3c00000001 01 001a", "0000000001 01 0064", "00" * 8])
def test_a_time_that_does_not_exist_is_shown_as_sent(controller, clock):
    said = controller.inputs(0x400, bytes.fromhex(clock))
    assert (said["system.clock"], said.codes) == (clock.replace(" ", ""), ["value-out-of-range"])


def test_part_of_the_clock_is_no_time(controller):
    said = controller.inputs(0x401, 0x0109, 0x0C15)
    assert (said.readings, said.codes) == ({"input.1025": "01090c15", "system.weekday": "monday"}, ["partial-value"])


def test_coils(controller):
    def write(address, word):
        said = controller.write(address, word, function=5)
        assert (said.codes, list(said.spans.values())) == ([], [(3, 2)])
        return said.readings

    assert [write(0, 0xFF00), write(0, 0)] == [{"system.night_mode": True}, {"system.night_mode": False}]
    assert [write(1, 0xFF00), write(1, 0)] == [{"system.damper_test": "start"}, {"system.damper_test": "no_action"}]
    assert [write(2, 0xFF00), write(2, 0)] == [{"system.alarm_reset": "reset"}, {"system.alarm_reset": "no_action"}]
    assert controller.bits(0, 1, [0], function=1).readings == {"system.night_mode": True}
    assert controller.refused(1, 1, 1).codes == ["read-of-write-only"]
    assert controller.write(0, 0x1234, function=5, outcome=3).readings == {"request.data": "00001234"}


@pytest.mark.parametrize("size", [0, 1, 250])
def test_the_echo(controller, size):
    message = bytes([8, 0, 0, *range(size)])
    said = controller.exchange(message, message)
    assert (said["sub_function"], said.codes, said.annotation.device) == ("return_query_data", [], "ksua")
    assert said.readings.get("data", "") == bytes(range(size)).hex()


def test_rules(controller):
    assert controller.exchange(bytes.fromhex("08000b0000"), b"\x88\x01").codes == ["unsupported-function"]
    assert controller.refused(3, 0x400, 4, code=1).codes == ["unsupported-function"]
    for address, count in [(0, 17), (15, 2), (0x107, 2), (0x200, 6), (0x300, 2), (0x400, 5)]:
        assert controller.refused(4, address, count).codes == ["count-over-limit", "unknown-address"]
    assert controller.refused(4, 0x10, 1).codes == ["unknown-address"]
    assert controller.refused(4, 0x400, 2).codes == ["partial-value"]
    assert controller.refused(4, 0, 1, code=4).annotation.exception_meaning is None


def test_the_spare_byte_of_the_clock_must_be_written_as_zero(controller):
    said = controller.write(0x400, bytes([30, 15, 1, 9, 12, 21, 1, 26]))
    assert (said["system.clock"], said.codes) == ("2026-12-21T09:30:15", ["value-out-of-range"])
    assert said.message.endswith("system.clock_spare = 1")
