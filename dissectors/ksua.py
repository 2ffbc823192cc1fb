"""KSUA, a controller of fire dampers and smoke detectors."""

from dissectors.model import (
    BIT,
    UINT16,
    Boolean,
    Choice,
    Clock,
    Device,
    Flags,
    Labels,
    Limit,
    Number,
    Option,
    Permission,
    Point,
    Signature,
    high_byte,
    in_order,
    in_table,
    pack,
    raw_bytes,
    span,
)

_DETECTOR = Flags(in_order("fire", "service", "fail"), {"fire": "alarm", "fail": "fault"})
_FLAGS = Flags(
    in_order(
        "fire_alarm",
        "sum_alarm",
        "vent_fan",
        "power_relay2",
        "external_alarm",
        "forced_open",
        "external_night",
        "slave_day",
        "night",
        "damper_test",
    ),
    {"fire_alarm": "alarm", "sum_alarm": "alarm", "external_alarm": "alarm"},
)
_CLOCK_BYTES = ("minute", "second", None, "hour", "month", "day", None, "year")
_CLOCK = Choice("option.century", {"1900": Clock(_CLOCK_BYTES, 1900)}, Clock(_CLOCK_BYTES))
_WEEKDAYS = Labels(in_order("sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"))


def _clock(access: Permission) -> list[Point]:
    return [
        Point(0x400, "system.clock", raw_bytes(4), _CLOCK, "Local time; always all four registers", access=access),
        high_byte(Point(0x401, "system.weekday", UINT16, _WEEKDAYS, "Day of the week", access=access)),
    ]


_CLOCK_SPARE = high_byte(Point(0x403, "system.clock_spare", UINT16, Number(limits=((0, 0),)), "Unused", access="w"))
_INPUTS = in_table(
    "input",
    *pack(span(1, 64), 4, Point(0x000, "detector.N.status", UINT16, _DETECTOR, "Four detectors a register")),
    *pack(
        span(1, 64),
        2,
        Point(0x100, "damper.N.position", UINT16, Flags(in_order("off", "on")), "Eight dampers a register"),
    ),
    *pack(
        span(1, 80),
        1,
        Point(0x200, "group.N.fire", UINT16, Boolean("alarm"), "Sixteen groups a register; 65 to 80 are external"),
    ),
    Point(0x300, "system.flags", UINT16, _FLAGS, "Inputs, relays and modes"),
    *_clock("r"),
)
_COILS = in_table(
    "coil",
    Point(0, "system.night_mode", BIT, Boolean(), "Night mode as set over Modbus", access="rw"),
    Point(1, "system.damper_test", BIT, Labels(in_order("no_action", "start")), "Starts the damper test", access="w"),
    Point(2, "system.alarm_reset", BIT, Labels(in_order("no_action", "reset")), "Resets the alarms", access="w"),
)
_BLOCKS = (span(0x000, 0x00F), span(0x100, 0x107), span(0x200, 0x204), span(0x300, 0x300), span(0x400, 0x403))

DEVICE = Device(
    "ksua",
    [*_INPUTS, *_clock("w"), _CLOCK_SPARE, *_COILS],
    title="KSUA",
    description="Fire damper controller: 64 detectors, 64 dampers and 80 groups",
    functions=(1, 4, 5, 8, 16),
    diagnostics=(0,),
    limits=[*(Limit("input", None, block) for block in _BLOCKS), Limit("holding", None, _BLOCKS[-1]), Limit("coil", 1)],
    exceptions={
        1: "the controller has only functions 1, 4, 5, 8 and 16",
        2: "the address is not in the map, or the count runs past its block",
        3: "a count or a value is not allowed",
    },
    options=[Option("century", ("2000", "1900"), "The clock's year counts from 2000.", "`1900` counts from then.")],
    signatures=[
        Signature(("detector.N.status",), 1),
        Signature(("damper.N.position",), 2),
        Signature(("damper.1.position", "damper.64.position"), 1),
        Signature(("group.N.fire",), 2),
        Signature(("group.1.fire", "group.80.fire"), 1),
        Signature(("system.flags",), 2),
        Signature(("system.clock",), 4),
    ],
    remarks=[
        "The group table misprints two rows. 0x0200 is taken as groups 1 to 16, and 0x0203 as groups 49 to 64.",
        "In 0x0300 the fire alarm is taken as bit 0 and the damper test as bit 9.",
        "The clock table lacks its last row. The year is the low byte of 0x0403, as in the document's example.",
        "Function 8 echoes 0 to 250 bytes, with sub-function 0 only.",
    ],
)
