"""Crowcon Vortex, a gas and fire panel of 12 channels."""

from dissectors.annotation import AlertLevel
from dissectors.model import (
    GAPS,
    INT16,
    UINT16,
    AnswerTimes,
    Boolean,
    Choice,
    Device,
    Flags,
    Labels,
    Limit,
    Lookup,
    Meaning,
    Number,
    Point,
    Signature,
    Text,
    When,
    in_order,
    repeat,
    span,
    text,
)

_DETECTORS = span(1, 12)
_ENABLED = "detector.N.enabled"
_TYPE, _UNITS, _RANGE = "detector.N.type", "detector.N.units", "detector.N.range"
_NOT_CONFIGURED, _GAS, _FIRE = 0, 6, 8
_GAS_UNITS = {0: "%LEL", 1: "%VOL", 2: "ppm"}
_FIRE_UNITS = 3
_FULL_SCALES = dict(enumerate((1, 2, 2.5, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 2500, 5000, 10000), 9))
_STEPS = 1000
_FIRE_FULL_SCALE_MA = 60
_UNCONFIGURED = "the detector is not configured"


def _level(lowest: int, note: str | None = None, fire_note: str | None = None) -> Choice:
    """Thousandths of a full scale that the detector's configuration gives."""

    def of(full_scale: float, unit: str, remark: str | None = None) -> Number:
        return Number(full_scale / _STEPS, unit, limits=((lowest, _STEPS),), note=note or remark)

    fire = of(_FIRE_FULL_SCALE_MA, "mA", fire_note)
    relative = of(100, "%FS", "relative: the detector's range and units are not known")
    gases: dict[int | str, Meaning] = {
        units: Choice(_RANGE, {code: of(full_scale, unit) for code, full_scale in _FULL_SCALES.items()}, relative)
        for units, unit in _GAS_UNITS.items()
    }
    return Choice(
        _TYPE,
        {
            _NOT_CONFIGURED: Number(100 / _STEPS, "%FS", note=_UNCONFIGURED),
            _GAS: Choice(_UNITS, gases, relative),
            _FIRE: fire,
        },
        Choice(_UNITS, {**gases, _FIRE_UNITS: fire}, relative),
    )


def _if_configured(meaning: Meaning) -> Choice:
    return Choice(_TYPE, {_NOT_CONFIGURED: Number(note=f"raw: {_UNCONFIGURED}")}, meaning)


def _alarm(address: int, number: int, on_fire_loop: str) -> list[Point]:
    return [
        Point(
            address,
            f"detector.N.alarm{number}_level",
            INT16,
            _level(0, fire_note=f"fire detector: the {on_fire_loop} level"),
            f"Threshold of alarm {number}, scaled like the level. On a fire detector: {on_fire_loop}",
        ),
        Point(address + 1, f"detector.N.alarm{number}_rising", UINT16, Boolean(), "Trips on a rising level"),
    ]


_SYSTEM_FAULTS = (
    "system_fault",
    "battery_fault",
    "fram_fault",
    "internal_i2c_fault",
    "display_fault",
    "power_monitor_fault",
    "external_i2c_fault",
    "relay_board_fault",
)
_SYSTEM_STATUS = Flags(in_order("channel_test", "jump_hold", *_SYSTEM_FAULTS), dict.fromkeys(_SYSTEM_FAULTS, "fault"))
_POWER_FAULTS = (
    "battery_low",
    "main_supply_fail",
    "battery_disconnected",
    "main_supply_fail_battery_low",
    "no_comms_to_power_card",
)
_POWER = Labels(in_order("ok", *_POWER_FAULTS), dict.fromkeys(_POWER_FAULTS, "fault"))

_STATUS_BITS = in_order(
    "alarm1",
    "alarm2",
    "alarm3",
    "inhibit",
    "low_info",
    "high_info",
    "low_end_fault",
    "high_end_fault",
    "i2c_fault",
    "controller_inhibit",
)
_STATUS_ALERTS: dict[str, AlertLevel] = {
    **dict.fromkeys(("alarm1", "alarm2", "alarm3"), "alarm"),
    **dict.fromkeys(("low_end_fault", "high_end_fault", "i2c_fault"), "fault"),
    **dict.fromkeys(("inhibit", "controller_inhibit"), "inhibit"),
}
_STATUS = Choice(
    _TYPE,
    {_FIRE: Flags(_STATUS_BITS, {**_STATUS_ALERTS, "alarm1": "fault", "alarm3": "fault"})},
    Flags(_STATUS_BITS, _STATUS_ALERTS),
)
_FIRE_LOOP = Flags(in_order("open_circuit", "fire", "short_circuit"))

_SYSTEM = [
    Point(1, "system.unit_type", text(8), Text(), "Always Vortex"),
    Point(9, "system.accept_reset", UINT16, Number(), "Any write accepts and resets the alarms", access="w"),
    Point(12, "system.status", UINT16, _SYSTEM_STATUS, "Test modes, and the kind of a system fault"),
    Point(13, "system.power_status", UINT16, _POWER, "Main supply and battery"),
    Point(17, "system.fault_inhibit", UINT16, Boolean("inhibit"), "Keeps system faults from the relays", access="rw"),
    Point(
        18, "system.sounder_inhibit", UINT16, Boolean("inhibit"), "Keeps sounder events from the relays", access="rw"
    ),
    Point(33, "system.serial_number", text(8), Text(), "Serial number"),
    Point(34, "system.name", text(8), Text(), "The site's name for the panel"),
    Point(39, "system.detector_count", UINT16, Number(limits=((1, 12),)), "Installed detector inputs"),
    Point(40, "system.output_count", UINT16, Number(limits=((1, 32),)), "Installed digital outputs"),
]
_CONFIGURATION = repeat(
    _DETECTORS,
    20,
    Point(110, _ENABLED, UINT16, Boolean(), "It is scanned for alarms and faults"),
    Point(111, _TYPE, UINT16, Labels({_NOT_CONFIGURED: "not_configured", _GAS: "gas", _FIRE: "fire"}), "Kind of input"),
    *_alarm(114, 1, "open circuit"),
    *_alarm(116, 2, "fire"),
    *_alarm(118, 3, "short circuit"),
    Point(
        122,
        _UNITS,
        UINT16,
        _if_configured(Labels(in_order("percent_lel", "percent_vol", "ppm", "fire"))),
        "Unit of its level",
    ),
    Point(123, _RANGE, UINT16, _if_configured(Lookup(_FULL_SCALES)), "Full scale, in the detector's unit"),
    Point(126, "detector.N.identity", text(4), Text(), "The site's tag for the detector"),
)
_RUNTIME = repeat(
    _DETECTORS,
    10,
    Point(
        3000,
        "detector.N.level",
        INT16,
        Choice(_ENABLED, {0: _level(-100, "disabled: the panel does not scan this detector")}, _level(-100)),
        "Thousandths of full scale. In %FS until range and units have been seen; a fire detector's full scale is 60 mA",
    ),
    Point(3001, "detector.N.status", UINT16, _STATUS, "On a fire detector, alarms 1 and 3 are faults of the loop"),
    Point(
        3001,
        "detector.N.fire_loop",
        UINT16,
        _FIRE_LOOP,
        "What the three alarms mean on a fire detector",
        width=3,
        when=(When(_TYPE, (_FIRE,)),),
    ),
    Point(3004, "detector.N.inhibit", UINT16, Boolean(), "Sets or clears `controller_inhibit`", access="w"),
)

DEVICE = Device(
    "vortex",
    [*_SYSTEM, *_CONFIGURATION, *_RUNTIME],
    title="Crowcon Vortex",
    description="Gas and fire panel, 12 channels",
    addressing="objects",
    functions=(3, 16),
    lines=("9600-8N2",),
    answer_times=AnswerTimes(earliest_start=0.05, latest_start=0.4),
    limits=[Limit("holding", 100)],
    exceptions={
        1: "the panel has only functions 3 and 16",
        2: "a register is beyond the map, closed to this master, or read-only",
        3: "the data has the wrong size for its register, or is out of range",
        4: "the request was right, but the panel has just become faulty",
        6: "the request was right, but the panel cannot act on it now, as when its FRAM is busy",
    },
    options=[GAPS],
    likely_offsets=(0, -1),
    identities={"system.unit_type": "Vortex"},
    signatures=[
        Signature(("detector.N.level", "detector.N.status"), 1, most=len(_DETECTORS)),
        Signature((_TYPE,), 2, ("gas",), most=2),
        Signature((_UNITS, _RANGE), 1, most=3),
        Signature(("system.status", "system.power_status"), 1),
    ],
    remarks=[
        "A register number is assumed to go on the wire as it is. One third-party map subtracts 1: use `offset=-1`. "
        "Traffic that fits only the other offset gets the finding `offset-mismatch`.",
        "The panel discards the whole of a write that it refuses.",
        "Write-only registers read as zero, so a read shows them raw.",
    ],
)
