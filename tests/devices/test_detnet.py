import pytest

from dissectors.bus import BusDissector
from tests.devices.support import Master, bind

ON_AND_MEASURING = 0x9000


@pytest.fixture
def detector():
    return Master("detnet")


@pytest.mark.parametrize(("resolution", "expected"), [(0, 123), (1, 12.3), (2, 1.23), (3, 1230)])
@pytest.mark.parametrize(("code", "unit"), [(0, None), (1, "%LEL"), (2, "ppm"), (3, "%VOL")])
def test_resolution_and_unit_scale_the_same_response(detector, resolution, expected, code, unit):
    said = detector.read(0x200, 123, 123, 123, 123, resolution << 8 | code, 0, 0, ON_AND_MEASURING)
    for name in ("concentration", "threshold.a1", "threshold.a2", "threshold.a3"):
        assert (said.values[name].value, said.values[name].unit, said.values[name].note) == (expected, unit, None)


@pytest.mark.parametrize("parameters", [None, 0x0401, 0x0104])
def test_without_a_valid_scale_a_value_is_raw_and_says_so(detector, parameters):
    if parameters:
        detector.read(0x204, 0x0101)
        assert detector.read(0x204, parameters).codes == ["value-out-of-range"]
    value = detector.read(0x200, 125).values["concentration"]
    assert (value.value, value.unit, value.note[:4]) == (125, None, "raw:")


def test_special_concentrations(detector):
    detector.read(0x204, 0x0101)
    readings = [detector.read(0x200, raw)["concentration"] for raw in (0x0FFF, 0x1000, 0x2000, 0x2FFF)]
    assert readings == [(409.5, "%LEL"), "under_range", "over_range", "over_range"]
    assert detector.read(0x200, 0x2001).alerts("concentration") == {"over_range": "alarm"}
    for raw in (0x1001, 0x3000, 0xFFFF):
        said = detector.read(0x200, raw)
        assert (said["concentration"], said.codes) == (raw, ["value-out-of-range"])


def test_a_detector_that_does_not_measure_has_no_concentration(detector):
    said = detector.read(0x200, 125, 100, 300, 1000, 0x0101, 0, 0, 0x8001)
    assert [said[f"holding.{address}"] for address in range(0x200, 0x205)] == [125, 100, 300, 1000, 0x0101]
    assert "does not measure" in said.values["holding.512"].note
    assert (said["detector.alarms"], said.codes) == (["a1"], [])
    assert detector.read(0x200, 125).readings == {"holding.512": 125}
    detector.read(0x207, ON_AND_MEASURING)
    assert detector.read(0x200, 125)["concentration"] == 125


@pytest.mark.parametrize(
    ("name", "address", "first_bit", "labels"),
    [
        ("module.modes", 0x205, 0, "service silent auto_reset latch_outputs falling_alarms latch_a3"),
        ("module.modes", 0x205, 6, "parameters_changed remote_reset"),
        ("module.status", 0x205, 8, "valve_missing supply_fault internal_fault battery_fault output_overload"),
        ("module.status", 0x205, 13, "external_test menu warming_up"),
        ("module.inputs", 0x206, 0, "a1 a2 a3 fault bit4"),
        ("module.outputs", 0x206, 8, "a1 a2 a3 valve_closing fault mdx bit6"),
        ("detector.alarms", 0x207, 0, "a1 a2 a3 bit3 was_a1 was_a2 was_a3 was_fault"),
        ("detector.status", 0x207, 8, "detector_fault line_fault bit2 time_weighted measuring calibrating"),
        ("detector.status", 0x207, 14, "calibration_due on"),
    ],
)
def test_every_status_bit(detector, name, address, first_bit, labels):
    assert detector.flags(name, address, first_bit + len(labels.split()))[first_bit:] == labels.split()


def test_past_alarms_are_no_alerts(detector):
    assert detector.read(0x207, 0x90F2).alerts("detector.alarms") == {"a2": "alarm"}


def test_commands(detector):
    commands = [(0x102, 0), (0x102, 1), (0x103, 1), (0x104, 1), (0x105, 0x09), (0x101, 247)]
    assert [detector.write(address, word, function=6).readings for address, word in commands] == [
        {"command.power": "off"},
        {"command.power": "on"},
        {"command.reset": "reset"},
        {"command.test_outputs": "start"},
        {"command.outputs": ["a1", "valve_closing"]},
        {"command.new_address": 247},
    ]


def test_a_change_of_address_takes_the_scale_along(detector):
    detector.read(0x204, 0x0302)
    detector.write(0x101, 7, function=6)
    moved = Master(unit=7, bus=detector.bus)
    assert moved.read(0x200, 42)["concentration"] == (420, "ppm")
    assert detector.read(0x200, 42)["concentration"] == 42
    moved.write(0x101, 9, function=6)
    assert moved.read(0x200, 42).readings == {"holding.512": 42}
    assert (sorted(detector.bus.bindings()), detector.bus.detected()) == ([1, 9], {})


@pytest.mark.parametrize(("new", "outcome"), [(7, 3), (7, "silence"), (1, "ok"), (0, "ok"), (248, "ok")])
def test_only_a_confirmed_change_to_a_valid_address_moves_it(detector, new, outcome):
    detector.read(0x204, 0x0302)
    detector.write(0x101, new, function=6, outcome=outcome)
    assert list(detector.bus.bindings()) == [1]
    assert detector.read(0x200, 42)["concentration"] == (420, "ppm")


def test_a_move_does_not_displace_a_device_that_the_user_named():
    bus = BusDissector({1: bind("detnet"), 7: bind("vortex")})
    assert Master(bus=bus).write(0x101, 7, function=6).codes == ["address-conflict"]
    assert Master(unit=7, bus=bus).read(3000, 0).annotation.device == "vortex"


def test_the_concentration_may_be_left_unscaled():
    said = Master("detnet", concentration="raw").read(0x200, 125, 100, 300, 1000, 0x0101)
    assert (said["concentration"], said["threshold.a1"]) == (125, (10, "%LEL"))


def test_rules(detector):
    assert detector.write(0x201, 5, function=6, outcome=2).codes == ["write-to-read-only"]
    assert detector.write(0x102, 1, outcome=1).codes == ["unsupported-function"]
    assert detector.write(0x103, 2, function=6, outcome=3).codes == ["value-out-of-range"]
    assert detector.refused(3, 0x200, 9).codes == ["unknown-address"]
    said = detector.refused(3, 0x200, 8, code=4).annotation
    assert (said.exception, said.exception_meaning) == ("server_device_failure", "the detector has an error of its own")


def test_the_outputs_are_set_by_the_low_byte():
    said = Master("detnet").write(0x105, 0x0300, function=6)
    assert (said["command.outputs"], said.codes) == (0x0300, ["value-out-of-range"])
