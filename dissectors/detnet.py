"""DETnet gas detectors and detector modules on a CSDG bus. The maker's Polish abbreviations stand beside the flags."""

from dissectors.annotation import AlertLevel
from dissectors.model import (
    UINT16,
    AnswerTimes,
    Choice,
    Device,
    Flags,
    Labels,
    Lookup,
    Meaning,
    Number,
    Option,
    Point,
    Signature,
    Special,
    When,
    high_byte,
    in_order,
    low_byte,
)

_RESOLUTIONS = {0: 1, 1: 0.1, 2: 0.01, 3: 10}
_UNITS = {0: None, 1: "%LEL", 2: "ppm", 3: "%VOL"}
_VALID = ((0, 0x0FFF),)
_NO_READING = (
    Special(0x1000, 0x1000, "under_range", "fault"),
    Special(0x2000, 0x2FFF, "over_range", "alarm"),
    Special(0x1001, 0x1FFF, "undefined", documented=False),
    Special(0x3000, 0xFFFF, "undefined", documented=False),
)
_MEASURING_BIT = 0x10
_MEASURES = (
    When(
        "detector.status",
        (_MEASURING_BIT,),
        mask=_MEASURING_BIT,
        assume=True,
        reason="raw: it means nothing on a detector that does not measure",
    ),
)


def _measured(specials: tuple[Special, ...] = ()) -> Choice:
    raw = Number(specials=specials, limits=_VALID, note="raw: the resolution and unit in 0x0204 are not known")

    def by_unit(step: float) -> Choice:
        cases: dict[int | str, Meaning] = {
            code: Number(step, unit, specials=specials, limits=_VALID) for code, unit in _UNITS.items()
        }
        return Choice("measurement.unit", cases, raw)

    return Choice("measurement.resolution", {code: by_unit(step) for code, step in _RESOLUTIONS.items()}, raw)


_THRESHOLD = _measured()
_CONCENTRATION = Choice(
    "option.concentration",
    {"raw": Number(specials=_NO_READING, note="raw, as the option asks")},
    _measured(_NO_READING),
)
_UNIT_LABELS = Labels(in_order("none", "percent_lel", "ppm", "percent_vol"))

_MODULE_FAULTS = (
    "valve_missing",  # AWZAW
    "supply_fault",  # AWZS
    "internal_fault",  # AWZW
    "battery_fault",  # AWAKU
    "output_overload",  # AWOUT
)
_MODULE_STATUS = in_order(
    *_MODULE_FAULTS,
    "external_test",  # TEST
    "menu",  # MENU
    "warming_up",  # HEAT
)
_MODULE_MODES = in_order(
    "service",  # TSRW
    "silent",  # CPR
    "auto_reset",  # ARST
    "latch_outputs",  # TPDT
    "falling_alarms",  # DOWN
    "latch_a3",  # TA3
    "parameters_changed",  # CH
    "remote_reset",  # RST
)
_OUTPUTS = in_order(
    "a1",
    "a2",
    "a3",
    "valve_closing",  # ZAW
    "fault",  # AW
    "mdx",
)
_INPUTS = in_order("a1", "a2", "a3", "fault")  # INA1 to INA3, INAW
_DETECTOR_STATUS = {
    0: "detector_fault",  # AWD
    1: "line_fault",  # AWL
    3: "time_weighted",  # NDS
    4: "measuring",  # DP
    5: "calibrating",  # TK
    6: "calibration_due",  # K
    7: "on",
}
_DETECTOR_ALARMS = {**in_order("a1", "a2", "a3"), **in_order("was_a1", "was_a2", "was_a3", "was_fault", first=4)}
_ALERTS: dict[str, AlertLevel] = {
    **dict.fromkeys(("a1", "a2", "a3"), "alarm"),
    **dict.fromkeys((*_MODULE_FAULTS, "fault", "detector_fault", "line_fault"), "fault"),
    **dict.fromkeys(("menu", "warming_up", "service"), "inhibit"),
}


def _status(address: int, name: str, labels: dict[int, str], description: str) -> Point:
    alerts = {label: _ALERTS[label] for label in labels.values() if label in _ALERTS}
    return Point(address, name, UINT16, Flags(labels, alerts), description)


_MEASUREMENT = [
    Point(
        0x200,
        "concentration",
        UINT16,
        _CONCENTRATION,
        "Gas concentration; raw until resolution and unit have been seen",
        when=_MEASURES,
    ),
    Point(0x201, "threshold.a1", UINT16, _THRESHOLD, "Alarm threshold A1, scaled by 0x0204", when=_MEASURES),
    Point(0x202, "threshold.a2", UINT16, _THRESHOLD, "Alarm threshold A2, scaled by 0x0204", when=_MEASURES),
    Point(0x203, "threshold.a3", UINT16, _THRESHOLD, "End of the measuring range, scaled by 0x0204", when=_MEASURES),
    high_byte(Point(0x204, "measurement.resolution", UINT16, Lookup(_RESOLUTIONS), "Size of a step", when=_MEASURES)),
    low_byte(
        Point(
            0x204,
            "measurement.unit",
            UINT16,
            _UNIT_LABELS,
            "Unit of the concentration and the thresholds",
            when=_MEASURES,
        )
    ),
]
_STATUS = [
    high_byte(_status(0x205, "module.status", _MODULE_STATUS, "Faults, and modes that suspend measuring")),
    low_byte(_status(0x205, "module.modes", _MODULE_MODES, "Operating modes; `service` blocks the outputs")),
    high_byte(Point(0x206, "module.outputs", UINT16, Flags(_OUTPUTS), "Outputs that are active")),
    low_byte(_status(0x206, "module.inputs", _INPUTS, "Alarms and faults from external inputs")),
    high_byte(
        _status(0x207, "detector.status", _DETECTOR_STATUS, "Without `measuring`, 0x0200 to 0x0204 mean nothing")
    ),
    low_byte(_status(0x207, "detector.alarms", _DETECTOR_ALARMS, "Present and past alarms")),
]
_COMMANDS = [
    Point(0x101, "command.new_address", UINT16, Number(limits=((1, 247),)), "Moves it to this unit number", access="w"),
    Point(0x102, "command.power", UINT16, Labels(in_order("off", "on")), "Switches the detector's supply", access="w"),
    Point(0x103, "command.reset", UINT16, Labels({1: "reset"}), "Resets the module", access="w"),
    Point(0x104, "command.test_outputs", UINT16, Labels({1: "start"}), "Starts a test of the outputs", access="w"),
    Point(
        0x105, "command.outputs", UINT16, Flags(_OUTPUTS, writable=((0, 0xFF),)), "Activates these outputs", access="w"
    ),
]

DEVICE = Device(
    "detnet",
    [*_COMMANDS, *_MEASUREMENT, *_STATUS],
    title="DETnet",
    description="Gas detector or detector module on a CSDG bus of up to 224",
    functions=(3, 6),
    lines=("9600-8E1",),
    answer_times=AnswerTimes(latest_end=0.1),
    exceptions={
        1: "the detector has only functions 3 and 6",
        2: "the data address is not valid",
        3: "the parameter is not valid",
        4: "the detector has an error of its own",
    },
    options=[
        Option(
            "concentration",
            ("scaled", "raw"),
            "Resolution and unit apply to the concentration, as the document says they do to the thresholds.",
            "`raw` leaves the concentration unscaled.",
        )
    ],
    signatures=[
        Signature(("concentration", "detector.alarms"), 4, ("on",)),
        Signature(("concentration", "detector.alarms"), 4, ("on", "measuring")),
    ],
    moved_by="command.new_address",
    remarks=[
        "The document is in Polish. Its %DGW is shown as `%LEL`, and %v/v as `%VOL`.",
        "After a confirmed change of address, the new unit number is decoded as this device, with all that was known.",
        "Only some models have `command.power` and `command.outputs`, and each has only the flags of its own hardware.",
    ],
)
