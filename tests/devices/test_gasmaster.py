import pytest

from tests.devices.support import Master, long, padded, words
from tests.support import EPOCH


@pytest.fixture
def panel():
    return Master("gasmaster")


def event(panel, kind, detail, data):
    said = panel.read(702, long(60), kind << 8 | detail, data)
    assert said.codes == []
    return {name.removeprefix("event.1."): reading for name, reading in said.readings.items() if name != "event.1.time"}


def test_identity(panel):
    texts = ["Gasmaster", "Crowcon", "V1 i1.01", "W123/4", "Pump room"]
    names = ["identification", "manufacturer", "software_version", "serial_number", "name"]
    said = panel.read(1, *(padded(text, 8) for text in texts))
    assert said.readings == {f"system.{name}": text for name, text in zip(names, texts, strict=True)}
    assert panel.write(5, padded("Hall", 8)).codes == []
    assert panel.write(3, padded("V2", 8), outcome=2).codes == ["write-to-read-only"]


def test_23_words_from_500_are_registers_500_to_513(panel):
    said = panel.read(500, long(70000), 6, long(0), long(4), long(2), long(64), 12.3, 1, 0.0, 0, 0.0, 0, -0.5, 0x3A)
    assert said["system.uptime"] == (70000, "s")
    assert said["system.status"] == ["global_inhibit", "warning"]
    assert said["system.fault2"] == ["channel4_under_range"]
    assert said["system.warning2"] == ["channel4_alarm_high_relay_forced"]
    assert (said["channel.1.level"], said["channel.1.status"], said["channel.4.level"]) == (12.3, ["alarm1"], -0.5)
    assert said["channel.4.status"] == ["alarm2", "inhibit", "low_warning", "fault"]
    assert said.alerts("channel.4.status") == {"alarm2": "alarm", "inhibit": "inhibit", "fault": "fault"}
    assert (said.values["channel.4.status"].address, said.spans["channel.4.status"]) == (513, (46, 2))
    assert said.codes == []


def test_the_35_faults(panel):
    faults = dict(enumerate(panel.flags("system.fault1", 502, 32) + panel.flags("system.fault2", 503, 32), 1))
    assert [faults[n] for n in range(1, 14)] == [
        *("adc_zero_fail", "adc_span_fail", "battery_flat", "battery_low", "relay_supply_fail", "main_supply_fail"),
        *("nvm_hardware_fail", "nvm_defaults_loaded", "common_alarm_low_relay_open", "common_alarm_high_relay_open"),
        *("common_fault_relay_open", "channel1_alarm_low_relay_open", "channel1_alarm_high_relay_open"),
    ]
    assert [faults[n] for n in (19, 20, 23, 24, 27, 28, 31, 32, 33, 35, 36)] == [
        *("channel4_alarm_high_relay_open", "channel1_fan_stalled", "channel4_fan_stalled", "channel1_fan_slow"),
        *("channel4_fan_slow", "channel1_over_range", "channel4_over_range", "channel1_under_range"),
        *("channel2_under_range", "channel4_under_range", "bit3"),
    ]


def test_the_39_warnings(panel):
    warnings = dict(enumerate(panel.flags("system.warning1", 504, 32) + panel.flags("system.warning2", 505, 32), 1))
    assert [warnings[n] for n in range(1, 17)] == [
        *("supervisor_mode", "global_inhibit", "testing_audio_visual_alarm", "service_due"),
        *("common_alarm_low_relay_forced", "common_alarm_high_relay_forced", "common_fault_relay_forced"),
        *("detector1_stabilising", "detector1_input_low", "detector1_initiated_inhibit", "channel1_inhibited"),
        *("channel1_input_simulated", "channel1_output_forced", "channel1_alarm_low_relay_forced"),
        *("channel1_alarm_high_relay_forced", "detector2_stabilising"),
    ]
    assert [warnings[n] for n in (32, 33, 39, 40)] == [
        *("detector4_stabilising", "detector4_input_low", "channel4_alarm_high_relay_forced", "bit7")
    ]


@pytest.mark.parametrize(("n", "address"), [(1, 540), (4, 570)])
def test_a_channel_control_block(panel, n, address):
    said = panel.write(address, 1, 2, 50.0, 3, 2, 19.5)
    assert (said.readings, said.codes) == (
        {
            f"channel.{n}.inhibit": "inhibit",
            f"channel.{n}.zero_action": "zero_fail",
            f"channel.{n}.cal_level": 50,
            f"channel.{n}.cal_action": "cal_fail_gain",
            f"channel.{n}.output_cal_control": "measure_high",
            f"channel.{n}.output_cal_level": (19.5, "mA"),
        },
        [],
    )
    assert all(value.written for value in said.values.values())
    assert said.spans[f"channel.{n}.cal_level"] == (10, 4)


def test_a_measured_current_must_be_near_4_or_20_milliamps_when_written(panel):
    assert [bool(panel.write(545, ma).codes) for ma in (2.9, 3.0, 5.0, 12.0, 19.0, 21.0, 21.1)] == [1, 0, 0, 1, 0, 0, 1]
    assert panel.read(545, 0.0).codes == []


def test_system_control(panel):
    assert panel.write(600, 1)["system.accept_reset"] == "accept_reset"
    assert [panel.write(601, code)["system.nvm_control"] for code in range(8)] == [
        *("idle", "save_parameter_config", "restore_parameter_config", "clear_parameter_config"),
        *("save_text_config", "restore_text_config", "clear_text_config", 7),
    ]
    assert [panel.write(700, code)["log.control"] for code in range(4)] == ["abort", "reset", "next_block", "clear_log"]
    assert panel.read(701, long(1106568000))["system.service_time"] == "2005-01-24T12:00:00"


@pytest.mark.parametrize(
    ("kind", "detail", "data", "expected"),
    [
        (1, 1, long(0), {"type": "alarm_low_entered", "channel": 1, "data": 0}),
        (2, 4, 41.5, {"type": "alarm_low_exited", "channel": 4, "peak": 41.5}),
        (3, 2, long(0), {"type": "alarm_high_entered", "channel": 2, "data": 0}),
        (4, 3, 80.0, {"type": "alarm_high_exited", "channel": 3, "peak": 80}),
        (5, 1, long(0), {"type": "detector_online", "channel": 1, "data": 0}),
        (6, 0, long(0), {"type": "accept_reset", "data": 0}),
        (7, 255, long(4), {"type": "warning_set", "channel": "system", "warning": "service_due"}),
        (8, 4, long(35), {"type": "warning_cleared", "channel": 4, "warning": "channel4_inhibited"}),
        (9, 4, long(0), {"type": "power_status_change", "power_status": "battery_cut_off", "data": 0}),
        (10, 0, 22.7, {"type": "power_level", "supply": 22.7}),
        (11, 255, long(6), {"type": "fault_entered", "channel": "system", "fault": "main_supply_fail"}),
        (12, 4, long(35), {"type": "fault_exited", "channel": 4, "fault": "channel4_under_range"}),
        (13, 3, long(0xBEEF), {"type": "config_change", "config_block": "block_a", "crc": 0xBEEF}),
        (14, 2, long(0), {"type": "nvm_repaired", "config_block": "block_b", "data": 0}),
        (254, 0, long(86400), {"type": "service", "service_time": "1970-01-02T00:00:00"}),
        (255, 255, long(0), {"type": "end_of_list", "data": 0}),
    ],
)
def test_every_type_of_event(panel, kind, detail, data, expected):
    assert event(panel, kind, detail, data) == expected


def test_50_words_from_702_are_ten_events(panel):
    said = panel.read(702, *(words(long(n * 100), 0x0401, float(n)) for n in range(1, 11)))
    assert (said["event.1.peak"], said["event.10.time"], said["event.10.peak"]) == (1, (1000, "s"), 10)
    assert (said.values["event.10.peak"].address, said.codes) == (731, [])


def test_an_event_gets_its_wall_clock_time_once_the_uptime_is_known(panel):
    panel.t = EPOCH + 0.7
    assert "wall_time" not in event(panel, 6, 0, long(0))
    panel.read(500, long(3660))
    assert event(panel, 6, 0, long(0))["wall_time"] == "2025-12-31T23:00:00Z"
    assert "wall_time" not in event(panel, 255, 255, long(0))


@pytest.mark.parametrize("t", [None, 12.5])
def test_a_capture_without_a_calendar_gives_no_wall_clock_time(panel, t):
    panel.t = t
    panel.read(500, long(3660))
    assert "wall_time" not in event(panel, 6, 0, long(0))


@pytest.mark.parametrize("stale", [lambda panel: panel.write(700, 2), lambda panel: panel.bus.forget_open_queries()])
def test_event_data_is_raw_once_its_type_may_have_changed(panel, stale):
    panel.read(703, 0x0201)
    panel.write(700, 3, outcome=3)
    assert panel.read(704, 41.5).readings == {"event.1.peak": 41.5}
    stale(panel)
    said = panel.read(704, 41.5)
    assert said.readings == {"event.1.data": 0x42260000}
    assert said.values["event.1.data"].note.startswith("raw")


def test_options_override_the_assumptions():
    assert Master("gasmaster", words="swapped").read(506, 0x0000, 0x4148)["channel.1.level"] == 12.5
    assert Master("gasmaster", words="swapped").read(500, 1, 0)["system.uptime"] == (65536, "s")
    swapped = event(Master("gasmaster", event_byte="low"), 3, 2, 41.5)
    assert swapped == {"type": "alarm_low_exited", "channel": 3, "peak": 41.5}
    assert event(Master("gasmaster", event_ids="raw"), 11, 1, long(77))["fault"] == 77


def test_half_a_float_is_no_level(panel):
    said = panel.read(506, 12.5, 1, 0x41A6)
    assert said.readings == {"channel.1.level": 12.5, "channel.1.status": ["alarm1"], "holding.508": 0x41A6}
    assert said.values["holding.508"].note == "raw: only word 1 of the 2 of channel.2.level"
    assert said.codes == panel.refused(3, 506, 1).codes == ["partial-value"]


def test_a_text_is_whole_if_it_ends_before_the_cut(panel):
    assert panel.read(2, b"Crow").readings == {"holding.2": b"Crow".hex()}
    assert panel.read(2, b"CC\0\0").readings == {"system.manufacturer": "CC"}


def test_rules(panel):
    for address in (50, 499, 602, 699):
        assert panel.refused(3, address, 1).codes == ["reserved-address"]
    for address in (0, 6, 49, 514, 546, 580, 732):
        assert panel.refused(3, address, 1).codes == ["unknown-address"]
    assert panel.refused(3, 601, 2).codes == ["reserved-address"]
    assert panel.refused(4, 500, 2, code=1).codes == ["unsupported-function"]
    assert panel.write(540, 2, outcome=3).codes == ["value-out-of-range"]
    assert "front panel" in panel.write(542, 50.0, outcome=6).annotation.exception_meaning


def test_clearing_the_log_is_not_allowed(panel):
    assert [panel.write(700, code).codes for code in range(3)] == [[], [], []]
    said = panel.write(700, 3, outcome=3)
    assert (said["log.control"], said.codes) == ("clear_log", ["value-out-of-range"])


def test_a_level_says_why_it_has_no_unit(panel):
    level = panel.read(512, 1.5).values["channel.4.level"]
    assert (level.unit, level.note.partition(":")[0]) == (None, "unit unknown")


@pytest.mark.parametrize("seconds", [10, 5000])
def test_a_wall_clock_time_is_called_an_estimate(panel, seconds):
    panel.t = 1767225600.0
    panel.read(500, long(1000))
    assert panel.read(702, long(seconds), 0x0600).values["event.1.wall_time"].note.startswith("estimated: ")
