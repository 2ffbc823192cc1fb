"""The Touchpoint's discrete inputs and input registers, by the references in its document."""

from dataclasses import replace

from dissectors.annotation import AlertLevel
from dissectors.model import (
    FLOAT32,
    INT16,
    UINT16,
    Area,
    Boolean,
    Choice,
    Flags,
    Labels,
    Meaning,
    Number,
    Point,
    WireType,
    bits,
    high_byte,
    in_order,
    in_table,
    low_byte,
    pack,
    repeat,
    span,
)
from dissectors.touchpoint.channels import (
    ANALOGUE,
    CHANNELS,
    KIND,
    PROTOCOL_VERSION,
    RELAY,
    SENSORS,
    WIRELESS,
    WIRELESS_AND_RAEMET,
    reference,
)

_ALARMS = ("rate_alarm", "twa_alarm", "stel_alarm", "alarm1", "alarm2", "alarm3")
_ALERTS: dict[str, AlertLevel] = {**dict.fromkeys(_ALARMS, "alarm"), "fault": "fault", "inhibit": "inhibit"}
_CONDITIONS = in_order("twa_alarm", "stel_alarm", "alarm3", "alarm2", "alarm1", "inhibit", "fault", first=1)
_CHANNEL_STATUS = {**_CONDITIONS, 9: "analogue", 10: "enabled", 11: "online", 13: "warning", 14: "acknowledged"}
_STATUS = "channel.N.status"
_ENABLED, _ONLINE = 1 << 10, 1 << 11

DISCRETE_INPUTS = in_table(
    "discrete",
    Point(reference(11025), "system.summary", bits(16), Flags(_CONDITIONS, _ALERTS), "What is active on any channel"),
    Point(
        reference(11057),
        "system.summary2",
        bits(16),
        Flags(_CONDITIONS, _ALERTS),
        "A second summary, laid out like the first",
    ),
    *repeat(
        CHANNELS,
        16,
        Point(
            reference(11073),
            _STATUS,
            bits(16),
            Flags(_CHANNEL_STATUS, _ALERTS),
            "Alarms and state of the channel",
        ),
    ),
)

_SYSTEM_ERRORS = {
    **in_order(
        "internal_communication_failure",
        "internal_memory_failure",
        "catalog_memory_corrupted",
        "internal_hardware_failure",
        "sensor_circuit_failure",
        "supply_voltage_failure",
        "internal_software_failure",
        "modbus_communication_failure",
        "sensor_failure",
        "analogue_output_mismatch",
        "relay_not_controlled",
        "remote_detector_fault",
        "auxiliary_battery_fault",
        "io_board_mismatched_or_absent",
        "io_cell_negative_reading",
        first=1,
    ),
    **in_order(
        "wireless_node_fault",
        "online_monitor_fault",
        "wireless_node_battery_low",
        "wireless_node_sensor_fault",
        "wireless_sensor_negative_reading",
        first=18,
    ),
}
_SYSTEM_ERROR = Labels({0: "none", **_SYSTEM_ERRORS}, dict.fromkeys(_SYSTEM_ERRORS.values(), "fault"))
_PERCENTAGE = Number(unit="%", limits=((0, 100),))


def _relays(count: int) -> list[str]:
    return [f"relay{number}" for number in span(1, count)]


_SYSTEM = [
    Point(reference(30901), "system.error", UINT16, _SYSTEM_ERROR, "Fault code"),
    high_byte(
        Point(reference(30902), "system.power_source", UINT16, Labels({1: "ac", 2: "dc", 3: "ac_and_dc"}), "Supply")
    ),
    low_byte(Point(reference(30902), "system.power_level", UINT16, _PERCENTAGE, "Level of the supply")),
    high_byte(
        Point(reference(30903), "system.monitor_available", UINT16, Boolean(), "The monitors' data is available")
    ),
    low_byte(Point(reference(30903), "system.online_count", UINT16, Number(), "Monitors that are online")),
    Point(
        reference(30904),
        "system.online_threshold",
        UINT16,
        Number(),
        "The count of online monitors that decides a fault",
    ),
    Point(
        reference(30905),
        "system.main_relays",
        UINT16,
        Flags(in_order("system", *_relays(2))),
        "Relays of the main module",
    ),
    Point(reference(30906), "system.module_relays", UINT16, Flags(in_order(*_relays(12))), "Relays of relay module 1"),
    Point(
        reference(30907),
        "system.settings",
        UINT16,
        Flags({0: "monitor_portables"}),
        "Online monitoring includes portables",
    ),
]


_PERCENT = Number(0.1, "%FS", limits=((-10000, 10000),))
_RELAY_MASK = Flags(in_order(*_relays(5)), note="the channel is a wireless relay")
_STATE = Labels(
    {**in_order("normal", *_ALARMS, "fault", "inhibit", "warning", "simulation", "no_data"), 255: "no_data"}, _ALERTS
)


def _signals(first: int, name: str, kind: WireType, analogue: Meaning, sensor: Meaning, about: str) -> list[Point]:
    """A value for each mA input, then one for each sensor slot."""
    size = kind.length
    slot = Point(reference(first) + len(ANALOGUE) * size, f"channel.N.sensor.S.{name}", kind, sensor, about)
    return [
        *repeat(ANALOGUE, size, Point(reference(first), f"channel.N.{name}", kind, analogue, about)),
        *repeat(WIRELESS_AND_RAEMET, len(SENSORS) * size, *repeat(SENSORS, size, slot)),
    ]


def _of_device(level: Number) -> Choice:
    stale = replace(level, note="offline: the last level that the device sent")
    return Choice(KIND, {RELAY: _RELAY_MASK}, Choice(_STATUS, {_ENABLED: stale}, level, mask=_ENABLED | _ONLINE))


_SIGNALS = [
    *_signals(31001, "percent", INT16, _PERCENT, _of_device(_PERCENT), "Share of full scale; a relay's bit mask"),
    *_signals(33001, "state", UINT16, _STATE, _STATE, "The animation value: one condition that sums it up"),
    *_signals(
        35001,
        "level",
        FLOAT32,
        Number(unit_from="channel.N.unit"),
        _of_device(Number(unit_from="channel.N.sensor.S.unit")),
        "The reading, in its unit once query 104 has been seen; a relay's bit mask",
    ),
]

_ERRORS_1 = Flags(
    in_order("over_range", "max", "sensor_failure", "high_limit", "low_limit", "stel_limit", "twa_limit", "drift"),
    {
        **dict.fromkeys(("max", "sensor_failure", "drift"), "fault"),
        **dict.fromkeys(("over_range", "high_limit", "low_limit", "stel_limit", "twa_limit"), "alarm"),
    },
)
_ERRORS_2 = Labels(
    {
        **in_order("ok", "cal", "cal_due", "bump", "bump_due"),
        **in_order("lamp", "off", "short", "broken", first=0x20),
        **in_order("fail", "max", "over_range", "high_high", "high", "low", "low_low", first=0x3F),
        **in_order("stel", "twa", "negative", "dose", first=0x46),
        0x5F: "alarm",
    },
    {
        **dict.fromkeys(("cal", "bump", "lamp", "off", "short", "broken", "fail", "max", "negative"), "fault"),
        **dict.fromkeys(("over_range", "high_high", "high", "low", "low_low", "stel", "twa", "dose", "alarm"), "alarm"),
    },
)
_SENSOR_ERROR = Choice(PROTOCOL_VERSION, {1: _ERRORS_1, 2: _ERRORS_2})
_DEVICE_ERROR = Flags(
    {**in_order("battery_low", "pump_stall", "memory_full", "sensor_alarm", "unit_failure", first=1), 10: "panic"},
    {"battery_low": "fault", "pump_stall": "fault", "unit_failure": "fault", "sensor_alarm": "alarm", "panic": "alarm"},
    ignore=(8, 9),
)
_MAN_DOWN = Labels(in_order("none", "warning", "alarm", "super_alarm"), {"alarm": "alarm", "super_alarm": "alarm"})
_DEVICE_POWER = Labels(in_order("battery_only", "charging", "charged_on_ac", "ac_or_external_battery"))
_BLOCK_LENGTH = 20
DIO_LINES = Flags({line: f"dio{line}" for line in range(16)})

_DEVICES = [
    *repeat(
        WIRELESS_AND_RAEMET,
        _BLOCK_LENGTH,
        Point(reference(38101), "channel.N.device_error", UINT16, _DEVICE_ERROR, "Faults and alarms of the device"),
        Point(reference(38101), "channel.N.man_down", UINT16, _MAN_DOWN, "Its wearer is not moving", shift=8, width=2),
        high_byte(Point(reference(38102), "channel.N.power_source", UINT16, _DEVICE_POWER, "The device's supply")),
        low_byte(Point(reference(38102), "channel.N.power_level", UINT16, _PERCENTAGE, "Level of the device's supply")),
        *pack(
            SENSORS,
            8,
            Point(
                reference(38103),
                "channel.N.sensor.S.error",
                UINT16,
                _SENSOR_ERROR,
                "Flags under protocol version 1, a label under version 2; raw until query 125 has been seen",
            ),
            high_first=True,
        ),
    ),
    *repeat(
        WIRELESS,
        _BLOCK_LENGTH,
        Point(reference(38111), "channel.N.parent_address", UINT16, Number(), "Its parent in the mesh"),
        Point(reference(38112), "channel.N.gps_x", FLOAT32, Number(), "Position"),
        Point(reference(38114), "channel.N.gps_y", FLOAT32, Number(), "Position"),
        Point(reference(38116), "channel.N.dio_status", UINT16, DIO_LINES, "The digital lines that are on"),
        *(
            Point(
                reference(38116),
                f"channel.N.dio_{side}_status",
                UINT16,
                replace(DIO_LINES, mask_from=f"channel.N.dio_{side}_mask"),
                f"The {side}s among them, once query 129 has been seen",
            )
            for side in ("input", "output")
        ),
        Point(
            reference(38117),
            "channel.N.rcm_signal",
            UINT16,
            Number(),
            "RCM Signal, which the document does not explain",
        ),
        Point(
            reference(38118),
            "channel.N.config_set_count",
            UINT16,
            Number(),
            "CfgSet_Cnt, which the document does not explain",
        ),
    ),
]

INPUT_REGISTERS = in_table("input", *_SYSTEM, *_SIGNALS, *_DEVICES)
UNUSED = [
    Area("discrete", span(reference(11041), reference(11056)), "unused"),
    *(
        Area("input", span(reference(38119 + at), reference(38120 + at)), "unused")
        for at in range(0, len(WIRELESS) * _BLOCK_LENGTH, _BLOCK_LENGTH)
    ),
]
