"""Crowcon Gasmaster, a gas panel of 4 channels."""

from dissectors.annotation import AlertLevel
from dissectors.model import (
    FLOAT32,
    GAPS,
    UINT16,
    UINT32,
    WORD_ORDER,
    AnswerTimes,
    Area,
    Choice,
    Device,
    Flags,
    Labels,
    Meaning,
    Number,
    Option,
    Point,
    Signature,
    Special,
    Text,
    Timestamp,
    WallClock,
    When,
    fill,
    in_order,
    repeat,
    span,
    text,
)

_CHANNELS = span(1, 4)
_EVENTS = span(1, 10)
_UPTIME = "system.uptime"
_EVENT_TYPE = "event.N.type"
_GAS_LEVEL = Number(note="unit unknown: no register of the panel gives it")


def _each_channel(*labels: str) -> list[str]:
    return [label.format(channel) for channel in _CHANNELS for label in labels]


_FAULTS = (
    "adc_zero_fail",
    "adc_span_fail",
    "battery_flat",
    "battery_low",
    "relay_supply_fail",
    "main_supply_fail",
    "nvm_hardware_fail",
    "nvm_defaults_loaded",
    "common_alarm_low_relay_open",
    "common_alarm_high_relay_open",
    "common_fault_relay_open",
    *_each_channel("channel{}_alarm_low_relay_open", "channel{}_alarm_high_relay_open"),
    *_each_channel("channel{}_fan_stalled"),
    *_each_channel("channel{}_fan_slow"),
    *_each_channel("channel{}_over_range"),
    *_each_channel("channel{}_under_range"),
)
_WARNINGS = (
    "supervisor_mode",
    "global_inhibit",
    "testing_audio_visual_alarm",
    "service_due",
    "common_alarm_low_relay_forced",
    "common_alarm_high_relay_forced",
    "common_fault_relay_forced",
    *_each_channel(
        "detector{}_stabilising",
        "detector{}_input_low",
        "detector{}_initiated_inhibit",
        "channel{}_inhibited",
        "channel{}_input_simulated",
        "channel{}_output_forced",
        "channel{}_alarm_low_relay_forced",
        "channel{}_alarm_high_relay_forced",
    ),
)
_ALERTS: dict[str, AlertLevel] = {
    **dict.fromkeys((*_FAULTS, "system_fault", "fault"), "fault"),
    **dict.fromkeys((*(warning for warning in _WARNINGS if "inhibit" in warning), "inhibit"), "inhibit"),
    **dict.fromkeys(("alarm1", "alarm2"), "alarm"),
}


def _flags(labels: dict[int, str]) -> Flags:
    return Flags(labels, {label: _ALERTS[label] for label in labels.values() if label in _ALERTS})


def _control(address: int, name: str, description: str, *labels: str) -> Point:
    return Point(address, name, UINT16, Labels(in_order(*labels)), description, access="rw")


_IDENTITY = [
    Point(1, "system.identification", text(8), Text(), "Always Gasmaster"),
    Point(2, "system.manufacturer", text(8), Text(), "Always Crowcon"),
    Point(3, "system.software_version", text(8), Text(), "Such as V1 i1.01"),
    Point(4, "system.serial_number", text(8), Text(), "Writable once security is unlocked", access="rw"),
    Point(5, "system.name", text(8), Text(), "The site's name for the panel; writable once unlocked", access="rw"),
]
_RUNTIME = [
    Point(500, _UPTIME, UINT32, Number(unit="s"), "Time since power-up"),
    Point(501, "system.status", UINT16, _flags(in_order("system_fault", "global_inhibit", "warning")), "Summary"),
    Point(502, "system.fault1", UINT32, _flags(in_order(*_FAULTS[:32])), "Faults 1 to 32"),
    Point(503, "system.fault2", UINT32, _flags(in_order(*_FAULTS[32:])), "Faults 33 to 35"),
    Point(504, "system.warning1", UINT32, _flags(in_order(*_WARNINGS[:32])), "Warnings 1 to 32"),
    Point(505, "system.warning2", UINT32, _flags(in_order(*_WARNINGS[32:])), "Warnings 33 to 39"),
    *repeat(
        _CHANNELS,
        2,
        Point(506, "channel.N.level", FLOAT32, _GAS_LEVEL, "Gas level. No register gives its unit"),
        Point(
            507,
            "channel.N.status",
            UINT16,
            _flags({0: "alarm1", 1: "alarm2", 3: "inhibit", 4: "low_warning", 5: "fault"}),
            "Alarms, inhibit and fault",
        ),
    ),
]
_CHANNEL_CONTROL = repeat(
    _CHANNELS,
    10,
    Point(
        540,
        "channel.N.inhibit",
        UINT16,
        Labels(in_order("no_inhibit", "inhibit"), {"inhibit": "inhibit"}),
        "Inhibits the channel",
        access="rw",
    ),
    _control(541, "channel.N.zero_action", "Zeroes the input", "idle", "perform_zero", "zero_fail"),
    Point(542, "channel.N.cal_level", FLOAT32, _GAS_LEVEL, "Concentration of the calibration gas", access="rw"),
    _control(
        543, "channel.N.cal_action", "Calibrates the input", "idle", "perform_cal", "cal_fail_input", "cal_fail_gain"
    ),
    _control(
        544,
        "channel.N.output_cal_control",
        "Step in calibrating the analogue output",
        "idle",
        "measure_low",
        "measure_high",
        "cal_fail",
    ),
    Point(
        545,
        "channel.N.output_cal_level",
        FLOAT32,
        Number(unit="mA", limits=((3, 5), (19, 21)), limits_bind_reads=False),
        "The current that was measured in a step of the output calibration",
        access="rw",
    ),
)
_NVM_ACTIONS = [f"{action}_{part}_config" for part in ("parameter", "text") for action in ("save", "restore", "clear")]
_SYSTEM_CONTROL = [
    _control(600, "system.accept_reset", "Accepts and resets the alarms", "idle", "accept_reset"),
    _control(601, "system.nvm_control", "Acts on the non-volatile memory", "idle", *_NVM_ACTIONS),
]

_EVENT_TYPES = {
    **in_order(
        "alarm_low_entered",
        "alarm_low_exited",
        "alarm_high_entered",
        "alarm_high_exited",
        "detector_online",
        "accept_reset",
        "warning_set",
        "warning_cleared",
        "power_status_change",
        "power_level",
        "fault_entered",
        "fault_exited",
        "config_change",
        "nvm_repaired",
        first=1,
    ),
    254: "service",
    255: "end_of_list",
}
_END_OF_LIST = 255
_CHANNEL_ID = Number(specials=(Special(255, 255, "system"),), limits=((1, 4),))
_POWER_STATUS = Labels(in_order("mains_ok", "mains_fail", "mains_fail_accepted", "battery_low", "battery_cut_off"))
_CONFIG_BLOCK = Labels({2: "block_b", 3: "block_a", 4: "text"})


def _of_types(*types: int) -> tuple[When]:
    return (When(_EVENT_TYPE, types),)


def _identity(labels: tuple[str, ...]) -> Choice:
    return Choice("option.event_ids", {"raw": Number()}, Labels(in_order(*labels, first=1)))


def _event_ids(order: str, type_shift: int, detail_shift: int) -> list[Point]:
    """The word that holds an event's type and a byte whose meaning depends on it."""
    ordered = When("option.event_byte", (order,))
    details: list[tuple[str, Meaning, str, tuple[When]]] = [
        ("channel", _CHANNEL_ID, "The channel concerned", _of_types(1, 2, 3, 4, 5, 7, 8, 11, 12)),
        ("power_status", _POWER_STATUS, "The new state of the supply", _of_types(9)),
        ("config_block", _CONFIG_BLOCK, "The part of the configuration concerned", _of_types(13, 14)),
        (
            "detail",
            Number(),
            "The ID byte of an event of an undocumented type",
            (When(_EVENT_TYPE, tuple(_EVENT_TYPES), negate=True),),
        ),
    ]
    return [
        Point(
            703, _EVENT_TYPE, UINT16, Labels(_EVENT_TYPES), "What happened", shift=type_shift, width=8, when=(ordered,)
        ),
        *(
            Point(703, f"event.N.{name}", UINT16, meaning, about, shift=detail_shift, width=8, when=(ordered, *when))
            for name, meaning, about, when in details
        ),
    ]


_EVENT_DATA = [
    Point(
        704,
        "event.N.peak",
        FLOAT32,
        _GAS_LEVEL,
        "Peak level of the alarm; trough of a falling one",
        when=_of_types(2, 4),
    ),
    Point(704, "event.N.warning", UINT32, _identity(_WARNINGS), "Which warning", when=_of_types(7, 8)),
    Point(
        704, "event.N.supply", FLOAT32, Number(), "System voltage, logged each minute on battery", when=_of_types(10)
    ),
    Point(704, "event.N.fault", UINT32, _identity(_FAULTS), "Which fault", when=_of_types(11, 12)),
    Point(704, "event.N.crc", UINT32, Number(), "CRC16 of the changed configuration", when=_of_types(13)),
    Point(704, "event.N.service_time", UINT32, Timestamp(), "Date of the last service", when=_of_types(254)),
]
_TYPES_WITH_DATA = tuple(each for point in _EVENT_DATA for each in point.when[0].values)
_EVENT_LOG = [
    Point(
        700,
        "log.control",
        UINT16,
        Labels(in_order("abort", "reset", "next_block", "clear_log"), writable=((0, 2),)),
        "Loads ten events to be read",
        access="rw",
        forgets=tuple(fill(_EVENT_TYPE, (event,)) for event in _EVENTS),
    ),
    Point(701, "system.service_time", UINT32, Timestamp(), "Date of the last service", access="rw"),
    *repeat(
        _EVENTS,
        3,
        Point(702, "event.N.time", UINT32, Number(unit="s"), "Time since power-up"),
        Point(
            702,
            "event.N.wall_time",
            UINT32,
            WallClock(_UPTIME),
            "The event's time in UTC by the capture's clock. An estimate, from the last read of register 500",
            when=(When(_EVENT_TYPE, (_END_OF_LIST,), negate=True, assume=True),),
        ),
        *_event_ids("high", 8, 0),
        *_event_ids("low", 0, 8),
        *_EVENT_DATA,
        Point(
            704,
            "event.N.data",
            UINT32,
            Choice(
                _EVENT_TYPE, dict.fromkeys(_EVENT_TYPES, Number()), Number(note="raw: the event's type is not known")
            ),
            "Raw, where the type has no data or is not known",
            when=(When(_EVENT_TYPE, _TYPES_WITH_DATA, negate=True, assume=True),),
        ),
    ),
]

DEVICE = Device(
    "gasmaster",
    [*_IDENTITY, *_RUNTIME, *_CHANNEL_CONTROL, *_SYSTEM_CONTROL, *_EVENT_LOG],
    title="Crowcon Gasmaster",
    description="Gas panel, 4 channels, with an event log",
    addressing="objects",
    functions=(3, 16),
    lines=("9600-8N2",),
    answer_times=AnswerTimes(earliest_start=0.05),
    areas=[Area("holding", span(50, 499), "reserved"), Area("holding", span(602, 699), "reserved")],
    exceptions={
        1: "the panel has only functions 3 and 16",
        2: "a register is unknown or read-only, or the count of words does not fit the registers",
        3: "a number, an enumeration code or a data type is not valid",
        6: "someone is using the front panel's menus, so the configuration cannot be written now",
    },
    options=[
        WORD_ORDER,
        Option(
            "event_byte",
            ("high", "low"),
            "An event's type is the high byte of its ID word.",
            "`low` swaps the two bytes.",
        ),
        Option(
            "event_ids",
            ("tables", "raw"),
            "Warning and fault IDs in events are the numbers of the two bit tables.",
            "`raw` shows the numbers.",
        ),
        GAPS,
    ],
    identities={"system.identification": "Gasmaster"},
    signatures=[
        Signature(("system.status", "system.warning2"), 2),
        Signature(("channel.1.level", "channel.4.status"), 4),
        Signature(("channel.N.inhibit", "channel.N.output_cal_level"), 1, most=3),
        Signature(("event.1.time", "event.10.data"), 2),
    ],
    remarks=[
        "The fault table prints each channel's Alarm Low relay twice. The second is taken as Alarm High.",
        "The fault table gives bit 1 for both fault 34 and fault 35. Fault 35 is taken as bit 2.",
        "Several enumerations list more labels than their type allows. The labels count.",
        "`clear_log` is not implemented: the panel refuses it.",
        "The bus does not show a restart, so `event.N.wall_time` is wrong after one until register 500 is read again.",
        "The panel takes 5.7 ms of silence as the end of a frame.",
    ],
)
