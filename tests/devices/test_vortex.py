import pytest

from tests.devices.support import Master, padded

TRUE = 0xFFFF
GAS, FIRE = 6, 8
FIRST_AND_LAST = pytest.mark.parametrize(("n", "config", "runtime"), [(1, 110, 3000), (7, 230, 3060), (12, 330, 3110)])


@pytest.fixture
def panel():
    return Master("vortex")


def test_system_registers(panel):
    assert panel.read(1, padded("Vortex", 8)).readings == {"system.unit_type": "Vortex"}
    assert panel.read(17, TRUE, 0).readings == {"system.fault_inhibit": True, "system.sounder_inhibit": False}
    assert panel.read(39, 12, 16).readings == {"system.detector_count": 12, "system.output_count": 16}
    assert panel.write(18, TRUE).alerts("system.sounder_inhibit") == {"sounder_inhibit": "inhibit"}
    assert panel.write(9, 0).readings == {"system.accept_reset": 0}
    assert panel.read(39, 13).codes == panel.read(40, 33).codes == ["value-out-of-range"]


def test_system_status_bits(panel):
    assert panel.flags("system.status", 12, 11) == [
        *("channel_test", "jump_hold", "system_fault", "battery_fault", "fram_fault", "internal_i2c_fault"),
        *("display_fault", "power_monitor_fault", "external_i2c_fault", "relay_board_fault", "bit10"),
    ]


def test_power_status(panel):
    assert [panel.read(13, code)["system.power_status"] for code in range(7)] == [
        *("ok", "battery_low", "main_supply_fail", "battery_disconnected", "main_supply_fail_battery_low"),
        *("no_comms_to_power_card", 6),
    ]


def test_a_register_is_an_object_of_several_words(panel):
    said = panel.read(33, padded("012345", 8), b"Sixteen letters!")
    assert said.readings == {"system.serial_number": "012345", "system.name": "Sixteen letters!"}
    assert said.spans == {"system.serial_number": (2, 16), "system.name": (18, 16)}
    assert [value.address for value in said.values.values()] == [33, 34]
    assert said.codes == []


@FIRST_AND_LAST
def test_a_whole_configuration_block(panel, n, config, runtime):
    said = panel.read(config, TRUE, GAS, 0, 0, 450, TRUE, 550, 0, 650, TRUE, 0, 0, 1, 13, 0, 0, b"T1BYPDCT")
    named = {name.removeprefix(f"detector.{n}."): each for name, each in said.readings.items() if "holding" not in name}
    assert named == {
        "enabled": True,
        "type": "gas",
        "alarm1_level": (4.5, "%VOL"),
        "alarm1_rising": True,
        "alarm2_level": (5.5, "%VOL"),
        "alarm2_rising": False,
        "alarm3_level": (6.5, "%VOL"),
        "alarm3_rising": True,
        "units": "percent_vol",
        "range": 10,
        "identity": "T1BYPDCT",
    }
    assert said.codes == ["unknown-address"]
    assert f"{config + 2}-{config + 3}" in said.message
    assert "taken to be one word" in said.message
    assert panel.read(runtime, -100)[f"detector.{n}.level"] == (-1, "%VOL")


@FIRST_AND_LAST
def test_a_runtime_block(panel, n, config, runtime):
    said = panel.read(runtime, 450, 0x0281)
    assert said[f"detector.{n}.level"] == (45, "%FS")
    assert "not known" in said.values[f"detector.{n}.level"].note
    alerts = {"alarm1": "alarm", "high_end_fault": "fault", "controller_inhibit": "inhibit"}
    assert said.alerts(f"detector.{n}.status") == alerts
    assert panel.write(runtime + 4, TRUE).readings == {f"detector.{n}.inhibit": True}


def test_detector_status_bits(panel):
    assert panel.flags("detector.1.status", 3001, 10) == [
        *("alarm1", "alarm2", "alarm3", "inhibit", "low_info", "high_info", "low_end_fault", "high_end_fault"),
        *("i2c_fault", "controller_inhibit"),
    ]


def test_every_range_and_unit(panel):
    scales = [1, 2, 2.5, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 2500, 5000, 10000]
    for units, unit in enumerate(["%LEL", "%VOL", "ppm"]):
        for code, scale in enumerate(scales, 9):
            panel.read(122, units, code)
            assert panel.read(3000, 1000)["detector.1.level"] == (scale, unit)


@pytest.mark.parametrize("seen", [[(122, 2)], [(123, 20)], [(122, 2), (123, 26)], [(142, 2), (143, 20)], [(111, GAS)]])
def test_a_level_stays_relative_until_both_range_and_units_are_known(panel, seen):
    for address, word in seen:
        panel.read(address, word)
    assert panel.read(3000, 450)["detector.1.level"] == (45, "%FS")


def test_a_fire_detector_reads_in_milliamps(panel):
    panel.read(122, 2, 20)
    panel.read(111, FIRE)
    said = panel.read(3000, 500, 0b010)
    assert (said["detector.1.level"], said["detector.1.fire_loop"]) == ((30, "mA"), ["fire"])
    threshold = panel.read(118, 1000).values["detector.1.alarm3_level"]
    assert (threshold.value, threshold.unit) == (60, "mA")
    assert "short circuit" in threshold.note


def test_the_configuration_of_an_unconfigured_detector_scales_nothing(panel):
    panel.read(111, 0)
    assert panel.read(122, 2, 20).readings == {"detector.1.units": 2, "detector.1.range": 20}
    said = panel.read(3000, 4500)
    assert (said["detector.1.level"], said.codes) == ((450, "%FS"), [])


def test_gaps_may_be_skipped():
    said = Master("vortex", gaps="skip").read(110, TRUE, GAS, 450)
    assert (said["detector.1.alarm1_level"], said.codes) == ((45, "%FS"), [])


def test_a_write_only_register_reads_raw(panel):
    said = panel.read(3004, 0)
    assert (said.readings, said.codes) == ({"holding.3004": 0}, ["read-of-write-only"])


def test_traffic_that_fits_only_the_other_offset(panel):
    said = panel.read(3019, 120, 0)
    assert "offset-mismatch" in said.codes
    assert "offset=-1" in said.message
    assert "offset-mismatch" in panel.read(2999, 120, 0).codes
    assert "offset-mismatch" not in panel.read(3000, 120, 0, 0).codes
    shifted = Master("vortex", offset="-1")
    assert shifted.read(3019, 120, 0).codes == []
    assert shifted.read(3019, 120).values["detector.3.level"].address == 3019
    assert "offset=0" in shifted.read(3020, 120, 0).message


def test_rules(panel):
    assert "count-over-limit" not in panel.refused(3, 3000, 100).codes
    assert "count-over-limit" in panel.refused(3, 3000, 101).codes
    assert panel.write(114, 400, outcome=2).codes == ["write-to-read-only"]
    assert panel.write(17, TRUE, function=6, outcome=1).codes == ["unsupported-function"]
    assert panel.refused(3, 3120, 1).codes == panel.refused(3, 350, 1).codes == ["unknown-address"]
    assert "FRAM" in panel.write(17, TRUE, outcome=6).annotation.exception_meaning
    assert "faulty" in panel.refused(3, 12, 1, code=4).annotation.exception_meaning


def test_a_refused_write_changes_no_scale(panel):
    panel.read(122, 2, 20)
    panel.write(122, 0, 17, outcome=2)
    panel.write(122, 0, 17, outcome="silence")
    assert panel.read(3000, 450)["detector.1.level"] == (225, "ppm")


def test_a_broken_fire_loop_is_a_fault_and_no_fire(panel):
    panel.read(111, FIRE)
    assert panel.read(3001, 7).alerts("detector.1.status") == {"alarm1": "fault", "alarm2": "alarm", "alarm3": "fault"}


def test_the_level_of_a_disabled_detector_says_so(panel):
    panel.read(122, 2, 20)
    for enabled, note in [(0, "disabled: the panel does not scan this detector"), (TRUE, None)]:
        panel.read(110, enabled)
        level = panel.read(3000, 0).values["detector.1.level"]
        assert (level.unit, level.note) == ("ppm", note)
