"""Addresses are worked out from the document's references: 11073 is discrete input 1072."""

import pytest

from dissectors.bus import BusDissector
from tests.devices.support import Master, bind, padded

INPUT = 105


@pytest.fixture
def controller():
    return Master("touchpoint")


def wide(text, registers=31):
    return padded(text, registers, "utf-16-be")


def ask(controller, code, channel, *answer, block=1):
    """What the data of the answer means."""
    at = (block - 1) * 100
    controller.write(at, 1, INPUT, channel, code)
    readings = controller.read(at + 4, 0, *answer).readings
    assert readings.pop(f"query.{block}.result") == "success"
    return readings


@pytest.mark.parametrize(("n", "reference"), [(1, 11073), (8, 11185), (9, 11201), (72, 12209), (73, 12225)])
def test_channel_status(controller, n, reference):
    at = reference - 10001
    assert [controller.bits(at, 16, [at + bit])[f"channel.{n}.status"][0] for bit in range(16)] == [
        *("bit0", "twa_alarm", "stel_alarm", "alarm3", "alarm2", "alarm1", "inhibit", "fault", "bit8", "analogue"),
        *("enabled", "online", "bit12", "warning", "acknowledged", "bit15"),
    ]


def test_the_summaries_and_35_channels_fit_in_one_read(controller):
    said = controller.bits(1024, 608, [1029, 1063, 1619])
    assert (len(said.readings), said.codes) == (37, [])
    assert (said["system.summary"], said["system.summary2"]) == (["alarm1"], ["fault"])
    assert (said.alerts("channel.35.status"), said.spans["channel.35.status"]) == ({"alarm3": "alarm"}, (76, 2))
    assert controller.bits(1024, 48, [1041])["discrete.1041"] is True


def test_part_of_a_status_gives_only_the_flags_that_were_read(controller):
    said = controller.bits(1204, 5, [1205])
    assert said.readings == {
        "channel.9.status.alarm2": False,
        "channel.9.status.alarm1": True,
        "channel.9.status.inhibit": False,
        "channel.9.status.fault": False,
        "discrete.1208": False,
    }
    assert (said.alerts("channel.9.status.alarm1"), said.codes) == ({"alarm1": "alarm"}, ["partial-value"])
    without_the_unused_ends = controller.bits(1201, 14, [1205, 1214])
    assert without_the_unused_ends.readings == {"channel.9.status": ["alarm1", "acknowledged"]}


@pytest.mark.parametrize(
    ("subject", "integer", "animation", "level"),
    [
        ("channel.1", 31001, 33001, 35001),
        ("channel.8", 31008, 33008, 35015),
        ("channel.9.sensor.1", 31009, 33009, 35017),
        ("channel.9.sensor.16", 31024, 33024, 35047),
        ("channel.72.sensor.1", 32017, 34017, 37033),
        ("channel.72.sensor.16", 32032, 34032, 37063),
        ("channel.73.sensor.1", 32033, 34033, 37065),
        ("channel.73.sensor.16", 32048, 34048, 37095),
    ],
)
def test_signals(controller, subject, integer, animation, level):
    assert controller.inputs(integer - 30001, -103).readings == {f"{subject}.percent": (-10.3, "%FS")}
    assert controller.inputs(animation - 30001, 6).readings == {f"{subject}.state": "alarm3"}
    said = controller.inputs(level - 30001, 20.9)
    assert (said.readings, said.values[f"{subject}.level"].note) == (
        {f"{subject}.level": 20.9},
        "unit unknown: it has not been read yet",
    )


def test_animation_values(controller):
    assert [controller.inputs(3000, code)["channel.1.state"] for code in (*range(13), 255)] == [
        *("normal", "rate_alarm", "twa_alarm", "stel_alarm", "alarm1", "alarm2", "alarm3", "fault", "inhibit"),
        *("warning", "simulation", "no_data", 12, "no_data"),
    ]


def test_a_read_that_begins_and_ends_inside_floats(controller):
    said = controller.inputs(5001, 0x1111, 18.5, 0x4194)
    assert said.readings == {"input.5001": 0x1111, "channel.2.level": 18.5, "input.5004": 0x4194}
    assert said.values["input.5001"].note == "raw: only word 2 of the 2 of channel.1.level"
    assert said.message == "the request covers only part of channel.1.level, channel.3.level"


def test_system_registers(controller):
    assert controller.inputs(900, 20, 0x0364, 0x0105, 4, 0b101, 0x801, 1).readings == {
        "system.error": "wireless_node_battery_low",
        "system.power_source": "ac_and_dc",
        "system.power_level": (100, "%"),
        "system.monitor_available": True,
        "system.online_count": 5,
        "system.online_threshold": 4,
        "system.main_relays": ["system", "relay2"],
        "system.module_relays": ["relay1", "relay12"],
        "system.settings": ["monitor_portables"],
    }
    assert [controller.inputs(900, code)["system.error"] for code in (0, 1, 10, 11, 15, 16, 17, 18, 22)] == [
        *("none", "internal_communication_failure", "analogue_output_mismatch", "relay_not_controlled"),
        *("io_cell_negative_reading", 16, 17, "wireless_node_fault", "wireless_sensor_negative_reading"),
    ]


@pytest.mark.parametrize(("n", "reference"), [(9, 38101), (10, 38121), (72, 39361)])
def test_a_device_block(controller, n, reference):
    said = controller.inputs(
        reference - 30001, 0x063E, 0x0132, 0x0102, *[0] * 6, 0x0304, 7, 1.5, -2.5, 0x8001, 5, 6, 0, 0
    )
    assert {name.removeprefix(f"channel.{n}."): each for name, each in said.readings.items() if each != 0} == {
        "device_error": ["battery_low", "pump_stall", "memory_full", "sensor_alarm", "unit_failure", "panic"],
        "man_down": "alarm",
        "power_source": "charging",
        "power_level": (50, "%"),
        "sensor.1.error": 1,
        "sensor.2.error": 2,
        "sensor.15.error": 3,
        "sensor.16.error": 4,
        "parent_address": 7,
        "gps_x": 1.5,
        "gps_y": -2.5,
        "dio_status": ["dio0", "dio15"],
        "rcm_signal": 5,
        "config_set_count": 6,
    }
    assert (len(said.readings), said.codes) == (26, [])


def test_the_raemet_block_has_only_ten_registers(controller):
    assert controller.inputs(9389, 9)["channel.73.sensor.16.error"] == 9
    assert controller.refused(4, 9390, 1).codes == ["unknown-address"]


def test_an_error_byte_is_raw_with_both_readings_until_the_version_is_known(controller):
    ask(controller, 125, 10, 2)
    value = controller.inputs(8102, 0x4300).values["channel.9.sensor.1.error"]
    assert (value.value, value.alerts) == (0x43, None)
    assert value.note == "raw: channel.9.protocol_version is not known; if 1: over_range, max, twa_limit; if 2: high"


def test_both_error_tables(controller):
    ask(controller, 125, 9, 1)
    assert controller.flags("channel.9.sensor.2.error", 8102, 8, function=4) == [
        *("over_range", "max", "sensor_failure", "high_limit", "low_limit", "stel_limit", "twa_limit", "drift")
    ]
    ask(controller, 125, 9, 2)
    codes = (*range(5), *range(32, 36), *range(63, 74), 95, 5)
    assert [controller.inputs(8102, code)["channel.9.sensor.2.error"] for code in codes] == [
        *("ok", "cal", "cal_due", "bump", "bump_due", "lamp", "off", "short", "broken", "fail", "max", "over_range"),
        *("high_high", "high", "low", "low_low", "stel", "twa", "negative", "dose", "alarm", 5),
    ]


FLOATS = {6: "full_scale", 39: "alarm1_level", 40: "alarm2_level", 41: "alarm3_level", 42: "stel_level"}
FLOATS |= {43: "ltel_level", 44: "rate_level"}
LIMITS = {131: "low_low_limit", 132: "over_range_limit", 133: "stel_limit", 134: "twa_limit"}


@pytest.mark.parametrize(
    ("code", "channel", "answer", "name", "reading"),
    [
        (1, 0, wide("TP123"), "system.serial_number", "TP123"),
        (2, 0, wide("Цех 5"), "system.label", "Цех 5"),
        (3, 0, wide("Touchpoint Plus Mesh Wireless"), "system.product_name", "Touchpoint Plus Mesh Wireless"),
        *((code, 8, 2.5, f"channel.8.{name}", 2.5) for code, name in (FLOATS | {7: "zero_scale", 105: "peak"}).items()),
        *((code, 0x1048, 2.5, f"channel.72.sensor.16.{name}", 2.5) for code, name in (FLOATS | LIMITS).items()),
        (102, 0x0009, wide("H2S"), "channel.9.sensor.1.gas_name", "H2S"),
        (103, 0x0249, wide("Roof"), "channel.73.tag_name", "Roof"),
        (104, 0x0249, wide("m/s"), "channel.73.sensor.2.unit", "m/s"),
        (106, 1, 180, "channel.1.calibration_interval", 180),
        (107, 1, -3, "channel.1.calibration_due", -3),
        (122, 9, wide("MeshGuard"), "channel.9.instrument_name", "MeshGuard"),
        (123, 73, wide("123456789012"), "channel.73.serial_number", "123456789012"),
        (124, 72, 0xBEEF, "channel.72.euid", 0xBEEF),
        (125, 9, 2, "channel.9.protocol_version", 2),
        (126, 9, 12, "channel.9.sensor_count", 12),
        (127, 9, 0x8001, "channel.9.enabled_sensors", ["sensor1", "sensor16"]),
        (128, 9, 30, "channel.9.update_interval", 30),
    ],
)
def test_queries_with_one_value(controller, code, channel, answer, name, reading):
    assert ask(controller, code, channel, answer) == {name: reading}


def test_queries_with_several_values(controller):
    def short(readings):
        return {name.rpartition(".")[2]: reading for name, reading in readings.items()}

    assert short(ask(controller, 121, 9, 0x003E, 0x0102, 0x0304, b"V1.02a")) == {
        "kind": "detector",
        "features": ["gps", "secure_protocol", "full_function_modem", "power_saving", "dio"],
        "family_id": 1,
        "model_id": 2,
        "hardware_id": 3,
        "firmware_id": 4,
        "firmware_version": b"V1.02a".hex(),
    }
    assert short(ask(controller, 129, 9, 1, 0x8000)) == {"dio_input_mask": ["dio0"], "dio_output_mask": ["dio15"]}
    sensor = {"sensor_id": 1, "unit_id": 2, "gas_id": 3, "decimal_point": 4, "detection_mode": 5}
    assert short(ask(controller, 130, 0x0309, 1, 2, 3, 4, 5)) == sensor


@pytest.mark.parametrize("text", ["%", "%LEL", "ppm", "°C", "µg/m³", "x" * 31])
@pytest.mark.parametrize("encoding", ["utf-16-be", "latin-1"])
def test_text_may_be_wide_or_narrow(controller, text, encoding):
    assert ask(controller, 104, 1, padded(text, 31, encoding)) == {"channel.1.unit": text}


def test_an_option_settles_text_that_could_be_either():
    assert ask(Master("touchpoint"), 102, 1, wide("메탄")) == {"channel.1.gas_name": "메탄"}
    assert ask(Master("touchpoint", strings="utf16"), 102, 1, wide("乙烯")) == {"channel.1.gas_name": "乙烯"}
    assert ask(Master("touchpoint", strings="bytes"), 102, 1, b"\xc4\xd6\xdc\0") == {"channel.1.gas_name": "ÄÖÜ"}


def test_a_unit_belongs_to_one_sensor_and_only_a_whole_text_gives_it(controller):
    assert ask(controller, 104, 0x0209, wide("pp", 2)) == {"holding.5": "00700070"}
    assert controller.inputs(5018, 35.0)["channel.9.sensor.2.level"] == 35
    ask(controller, 104, 0x0209, wide("ppb", 4))
    assert list(controller.inputs(5016, 1.0, 35.0).readings.values()) == [1, (35, "ppb")]
    assert ask(controller, 39, 0x0209, 10.0) == {"channel.9.sensor.2.alarm1_level": (10, "ppb")}


def test_the_level_of_a_relay_is_a_bit_mask(controller):
    ask(controller, 121, 9, 1)
    assert controller.inputs(1008, 0x11)["channel.9.sensor.1.percent"] == ["relay1", "relay5"]
    assert controller.inputs(5016, 6.0)["channel.9.sensor.1.level"] == ["relay2", "relay3"]
    assert controller.inputs(5016, 6.5).codes == ["value-out-of-range"]
    assert controller.inputs(1024, 0x11)["channel.10.sensor.1.percent"] == (1.7, "%FS")


def test_swapped_words():
    assert ask(Master("touchpoint", words="swapped"), 39, 2, 0, 0x41A0) == {"channel.2.alarm1_level": 20}


def test_the_ten_blocks_are_independent(controller):
    for block in range(10):
        controller.write(block * 100, 1, INPUT, 9 + block, 128)
    for block in range(10):
        assert controller.read(block * 100 + 4, 0, 30)[f"channel.{9 + block}.update_interval"] == 30


def test_a_query_may_be_written_and_read_in_pieces(controller):
    for address, word in [(3, 39), (2, 2), (1, INPUT), (0, 1)]:
        controller.write(address, word, function=6)
    assert "channel.2.alarm1_level" not in controller.read(5, 20.0).readings
    controller.read(4, 0)
    assert controller.read(5, 20.0).readings == {"channel.2.alarm1_level": 20}
    controller.write(2, 3, function=6)
    assert controller.read(5, 20.0).readings == {"channel.2.alarm1_level": 20}
    controller.write(0, 1, function=6)
    assert controller.read(4, 0, 20.0)["channel.3.alarm1_level"] == 20


def test_a_block_that_is_read_whole_says_what_it_answers(controller):
    assert controller.read(0, 0, INPUT, 2, 39, 0, 20.0)["channel.2.alarm1_level"] == 20
    assert controller.read(0, 0, 0, 0, 0, 0, 20.0)["channel.2.alarm1_level"] == 20
    assert "channel.2.alarm1_level" not in controller.read(0, 1, INPUT, 2, 39, 0, 20.0).readings


@pytest.mark.parametrize(
    ("query", "result", "why"),
    [
        (None, 0, "not seen"),
        ((1, INPUT, 2, 39), 67, "success"),
        ((0, INPUT, 2, 39), 0, "not seen"),
        ((1, INPUT, 2, 99), 0, "no such query"),
        ((1, INPUT, 74, 39), 0, "no such query"),
        ((1, INPUT, 2, 125), 0, "no such query"),
        ((1, 111, 2, 39), 0, "no such query"),
    ],
)
def test_data_that_answers_no_known_query_is_raw(controller, query, result, why):
    if query:
        controller.write(0, *query)
    said = controller.read(4, result, 20.0)
    assert list(said.readings) == ["query.1.result", "holding.5", "holding.6"]
    assert why in said.values["holding.5"].note


def test_a_refused_query_leaves_the_open_one(controller):
    ask(controller, 39, 2, 20.0)
    assert "poll block" in controller.write(0, 1, INPUT, 3, 40, outcome=6).annotation.exception_meaning
    said = controller.read(4, 0, 20.0)
    assert (said["channel.2.alarm1_level"], said.codes) == (20, [])


def test_an_unanswered_write_puts_the_answer_in_doubt_and_it_teaches_nothing(controller):
    ask(controller, 104, 1, wide("ppm"))
    controller.write(2, 2, function=6, outcome="silence")
    controller.write(0, 1, function=6)
    said = controller.read(4, 0, wide("%LEL"))
    assert said.codes == ["uncertain-query"]
    assert "in doubt" in said.values["channel.1.unit"].note
    assert controller.inputs(5000, 1.0, 2.0).readings == {"channel.1.level": (1, "ppm"), "channel.2.level": 2}
    controller.write(0, 1, INPUT, 2, 104, outcome="silence")
    ask(controller, 104, 2, wide("%LEL"))
    assert controller.inputs(5002, 2.0)["channel.2.level"] == (2, "%LEL")


def test_lost_traffic_closes_queries_but_keeps_what_they_taught(controller):
    ask(controller, 104, 1, wide("ppm"))
    controller.bus.forget_open_queries()
    assert "channel.1.unit" not in controller.read(4, 0, wide("%LEL")).readings
    assert controller.inputs(5000, 1.0)["channel.1.level"] == (1, "ppm")


@pytest.mark.parametrize(("block", "at"), [(1, 1000), (10, 1900)])
def test_commands(controller, block, at):
    for code, label in {23: "acknowledge_alarms", 24: "reset_alarms", 25: "set_inhibit", 26: "clear_inhibit"}.items():
        said = controller.write(at, 1, INPUT, 2, code, 0)
        assert (said[f"command.{block}.code"], said[f"command.{block}.channel"], said.codes) == (label, 2, [])
    assert [controller.read(at + 5, code)[f"command.{block}.result"] for code in (0, 1, 2, 67)] == [
        *("success", "not_permitted", "communication_failure", "invalid_channel_or_sensor")
    ]


def test_commands_need_a_serial_line_and_an_address():
    over_tcp = Master("touchpoint", server="controller:502")
    assert over_tcp.write(1000, 1, INPUT, 2, 23).codes == ["serial-only"]
    assert over_tcp.write(0, 1, INPUT, 2, 39).codes == []
    everyone = Master(unit=0, bus=BusDissector({1: bind("touchpoint")}))
    assert everyone.write(1000, 1, INPUT, 2, 23, outcome="silence").codes == ["ignored-broadcast"]
    assert everyone.write(5000, 1, outcome="silence").codes == []


@pytest.mark.parametrize(("function", "address", "most"), [(2, 1072, 608), (4, 1000, 64), (3, 900, 36), (3, 1900, 6)])
def test_limits(controller, function, address, most):
    assert controller.refused(function, address, most).codes == []
    assert "count-over-limit" in controller.refused(function, address, most + 1, code=3).codes


def test_rules(controller):
    assert controller.write(4, 0, outcome=2).codes == controller.write(35, 0, outcome=2).codes == ["write-to-read-only"]
    for function, address in [(2, 1023), (2, 2240), (4, 907), (4, 2048), (4, 7096), (3, 36), (3, 1006), (3, 2000)]:
        assert controller.refused(function, address, 1).codes == ["unknown-address"]
    assert controller.refused(1, 0, 1, code=1).codes == ["unsupported-function"]


@pytest.mark.parametrize("text", ["一氧化碳", "甲烷", "硫化氢", "氧气"])
def test_chinese_gas_names_are_not_taken_for_narrow_text(controller, text):
    assert ask(controller, 102, 1, wide(text)) == {"channel.1.gas_name": text}


def test_the_level_of_an_offline_channel_says_so(controller):
    def notes():
        return [value.note for value in controller.inputs(1023, 5, 5).values.values()]

    controller.bits(1200, 32, [1210, 1226, 1227])
    assert notes() == ["offline: the last level that the device sent", None]
    controller.bits(1200, 16, [1210, 1211])
    assert notes() == [None, None]


def test_only_an_analogue_channel_can_be_inhibited(controller):
    assert controller.write(1000, 1, INPUT, 9, 25).codes == ["value-out-of-range"]
    assert controller.write(1002, 0, function=6).codes == controller.write(1000, 1, INPUT, 9, 23).codes == []


@pytest.mark.parametrize(("channel", "reference"), [(9, 38116), (72, 39376)])
def test_the_dio_masks_split_the_dio_status(controller, channel, reference):
    name = f"channel.{channel}.dio"
    assert controller.inputs(reference - 30001, 0x8013).readings == {
        f"{name}_status": ["dio0", "dio1", "dio4", "dio15"]
    }
    ask(controller, 129, channel, 0x0005, 0x8030)
    said = controller.inputs(reference - 30001, 0x8013)
    assert (said[f"{name}_input_status"], said[f"{name}_output_status"]) == (["dio0"], ["dio4", "dio15"])


@pytest.mark.parametrize(
    ("address", "block", "fault"),
    [
        (0, (1, INPUT, 2, 39), None),
        (0, (0, 0, 0, 0), None),
        (900, (2, INPUT, 2, 39), "query.10.active = 2"),
        (0, (1, 111, 2, 39), "query.1.channel_type = output"),
        (0, (1, 7, 2, 39), "query.1.channel_type = 7"),
        (1000, (1, 111, 2, 25), "command.1.channel_type = output"),
        (1900, (1, 0, 2, 26), "command.10.channel_type = none"),
        (1000, (1, 7, 0xFFFF, 23), None),
        (1000, (1, 111, 0, 24), None),
    ],
)
def test_what_a_block_may_be_given(controller, address, block, fault):
    said = controller.write(address, *block)
    assert said.codes == (["value-out-of-range"] if fault else [])
    assert said.message.endswith(fault or "")


def test_text_that_reads_both_ways_follows_the_option():
    tags = [ask(Master("touchpoint", strings=choice), 103, 1, wide("流")) for choice in ("auto", "utf16")]
    assert [tag["channel.1.tag_name"] for tag in tags] == ["mA", "流"]
