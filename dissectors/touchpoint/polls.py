"""The Touchpoint's holding registers: ten query blocks and ten command blocks."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from msgspec.structs import replace

from dissectors.model import (
    FLOAT32,
    INT16,
    UINT16,
    Boolean,
    Choice,
    Flags,
    Labels,
    Limit,
    Meaning,
    Number,
    Point,
    Poll,
    Query,
    Special,
    Text,
    high_byte,
    in_order,
    low_byte,
    raw_bytes,
    repeat,
    span,
    wide_text,
)
from dissectors.touchpoint.channels import ANALOGUE, CHANNELS, RELAY, SENSORS, WIRELESS, WIRELESS_AND_RAEMET, reference
from dissectors.touchpoint.inputs import DIO_LINES

_Subject = Literal["system", "channel", "device", "wireless", "analogue", "sensor", "analogue or sensor"]

_BLOCKS = span(1, 10)
_BLOCK_STEP = 100
_QUERIES_AT, _QUERY_LENGTH, _DATA_AT = reference(40001), 36, 5
_COMMANDS_AT, _COMMAND_LENGTH = reference(41001), 6
_INPUT, _OUTPUT = ord("i"), ord("o")
_IN_GAS_UNIT = Number(unit_from="unit")
"""Stands for the unit of whichever channel or sensor the query is about."""


def _string(name: str, about: str, words: int = _QUERY_LENGTH - _DATA_AT) -> list[Point]:
    return [Point(0, name, wide_text(words), Text(), about)]


def _level(name: str, about: str) -> list[Point]:
    return [Point(0, name, FLOAT32, _IN_GAS_UNIT, about)]


def _word(name: str, about: str, meaning: Meaning | None = None, at: int = 0) -> Point:
    return Point(at, name, UINT16, meaning or Number(), about)


_FEATURES = Flags(
    in_order("gps", "secure_protocol", "full_function_modem", "power_saving", "dio", first=1), ignore=(0,)
)
_INSTRUMENT = [
    replace(_word("kind", "A relay's level is a bit mask", Labels({0: "detector", RELAY: "relay"})), width=1),
    _word("features", "What the device has enabled", _FEATURES),
    high_byte(_word("family_id", "Instrument ID", at=1)),
    low_byte(_word("model_id", "Instrument ID", at=1)),
    high_byte(_word("hardware_id", "Instrument ID", at=2)),
    low_byte(_word("firmware_id", "Instrument ID", at=2)),
    Point(3, "firmware_version", raw_bytes(3), Text(), "Six bytes, as hex"),
]
_SENSOR_INFORMATION = [
    _word(name, "A code that the document does not explain", at=at)
    for at, name in enumerate(("sensor_id", "unit_id", "gas_id", "decimal_point", "detection_mode"))
]
_SOCKETS = Flags(in_order(*(f"sensor{sensor}" for sensor in SENSORS)))
_DIO_MASKS = [
    _word("dio_input_mask", "Lines that are inputs", DIO_LINES),
    _word("dio_output_mask", "Lines that are outputs", DIO_LINES, 1),
]

_ANSWERS: dict[int, tuple[str, _Subject, list[Point]]] = {
    1: ("serial_number", "system", _string("serial_number", "Serial number of the controller")),
    2: ("system_label", "system", _string("label", "The site's name for the controller")),
    3: ("product_name", "system", _string("product_name", "Always Touchpoint Plus Mesh Wireless")),
    6: ("full_scale", "analogue or sensor", _level("full_scale", "Top of the range")),
    7: ("zero_scale", "analogue", _level("zero_scale", "Bottom of the range")),
    39: ("alarm1_level", "analogue or sensor", _level("alarm1_level", "The Low threshold")),
    40: ("alarm2_level", "analogue or sensor", _level("alarm2_level", "The High threshold")),
    41: ("alarm3_level", "analogue or sensor", _level("alarm3_level", "The HighHigh threshold")),
    42: ("stel_level", "analogue or sensor", _level("stel_level", "Short-term exposure threshold")),
    43: ("ltel_level", "analogue or sensor", _level("ltel_level", "Always 0")),
    44: ("rate_level", "analogue or sensor", [Point(0, "rate_level", FLOAT32, Number(), "Always 0")]),
    102: ("gas_name", "analogue or sensor", _string("gas_name", "Name of the gas")),
    103: ("tag_name", "channel", _string("tag_name", "The site's name for the channel")),
    104: ("gas_unit", "analogue or sensor", _string("unit", "The unit of its levels")),
    105: ("peak", "analogue", _level("peak", "Peak reading")),
    106: ("calibration_interval", "analogue", [Point(0, "calibration_interval", INT16, Number(), "No unit is stated")]),
    107: ("calibration_due", "analogue", [Point(0, "calibration_due", INT16, Number(), "No unit is stated")]),
    121: ("instrument_information", "device", _INSTRUMENT),
    122: ("instrument_name", "device", _string("instrument_name", "Name of the device", 21)),
    123: ("device_serial_number", "device", _string("serial_number", "Serial number of the device", 13)),
    124: ("euid", "wireless", [_word("euid", "Last two bytes of the node's EUID")]),
    125: (
        "protocol_version",
        "device",
        [_word("protocol_version", "Picks the table of sensor errors", Number(limits=((1, 2),)))],
    ),
    126: ("sensor_count", "device", [_word("sensor_count", "Enabled sensors or relays", Number(limits=((0, 12),)))]),
    127: ("enabled_sensors", "device", [_word("enabled_sensors", "Enabled sensor sockets or relays", _SOCKETS)]),
    128: ("update_interval", "device", [_word("update_interval", "Between readings; no unit is stated")]),
    129: ("dio_masks", "wireless", _DIO_MASKS),
    130: ("sensor_information", "sensor", _SENSOR_INFORMATION),
    131: ("low_low_limit", "sensor", _level("low_low_limit", "The sensor's own limit")),
    132: ("over_range_limit", "sensor", _level("over_range_limit", "The sensor's own limit")),
    133: ("stel_limit", "sensor", _level("stel_limit", "The sensor's own limit")),
    134: ("twa_limit", "sensor", _level("twa_limit", "The sensor's own limit")),
}

_OF_ANALOGUE = ("channel.N", ANALOGUE, None)
_OF_SENSOR = ("channel.N.sensor.S", WIRELESS_AND_RAEMET, SENSORS)
_SUBJECTS: dict[_Subject, list[tuple[str, range | None, range | None]]] = {
    "system": [("system", None, None)],
    "channel": [("channel.N", CHANNELS, None)],
    "device": [("channel.N", WIRELESS_AND_RAEMET, None)],
    "wireless": [("channel.N", WIRELESS, None)],
    "analogue": [_OF_ANALOGUE],
    "sensor": [_OF_SENSOR],
    "analogue or sensor": [_OF_ANALOGUE, _OF_SENSOR],
}


def _queries() -> Iterator[Query]:
    for code, (_, subject, points) in _ANSWERS.items():
        for prefix, channels, sensors in _SUBJECTS[subject]:
            in_unit = Number(unit_from=f"{prefix}.unit")
            named = [
                replace(
                    point,
                    pattern=f"{prefix}.{point.pattern}",
                    meaning=in_unit if point.meaning is _IN_GAS_UNIT else point.meaning,
                )
                for point in points
            ]
            yield Query(code, named, channels, sensors)


_QUERY_CODES = Labels({0: "none"} | {code: label for code, (label, _, _) in _ANSWERS.items()})
_COMMAND_CODES = Labels(
    {0: "none"} | in_order("acknowledge_alarms", "reset_alarms", "set_inhibit", "clear_inhibit", first=23)
)
_RESULT = Labels({0: "success", 1: "not_permitted", 2: "communication_failure", 67: "invalid_channel_or_sensor"})
_CHANNEL_TYPES = {0: "none", _INPUT: "input", _OUTPUT: "output"}
_ACTIVE = Boolean(writable=((0, 1),))


class _Target(NamedTuple):
    """What a block's registers may name."""

    channel_type: Meaning
    channel: Meaning
    sensor: Meaning


_ANY_INPUT = _Target(
    Labels(_CHANNEL_TYPES, writable=((0, 0), (_INPUT, _INPUT))),
    Number(limits=((0, CHANNELS[-1]),)),
    Number(limits=((0, SENSORS[-1]),)),
)
_ANALOGUE_INPUT = _Target(
    Labels(_CHANNEL_TYPES, writable=((_INPUT, _INPUT),)),
    Number(limits=((ANALOGUE[0], ANALOGUE[-1]),), limits_bind_reads=False),
    _ANY_INPUT.sensor,
)
_NOT_USED = _Target(
    Number(specials=tuple(Special(raw, raw, label) for raw, label in _CHANNEL_TYPES.items())), Number(), Number()
)
_OF_COMMAND = _Target(
    *(
        Choice("command.N.code", {23: unused, 24: unused, 25: analogue, 26: analogue}, otherwise)
        for unused, analogue, otherwise in zip(_NOT_USED, _ANALOGUE_INPUT, _ANY_INPUT, strict=True)
    )
)


def _request(block: str, at: int, codes: Labels, target: _Target, forgets: tuple[str, ...] = ()) -> list[Point]:
    start = "Writing 1 starts what the block holds"
    return [
        Point(at, f"{block}.N.active", UINT16, _ACTIVE, start, access="rw", forgets=forgets),
        Point(at + 1, f"{block}.N.channel_type", UINT16, target.channel_type, "Only inputs are supported", access="rw"),
        low_byte(Point(at + 2, f"{block}.N.channel", UINT16, target.channel, "Channel", access="rw")),
        high_byte(Point(at + 2, f"{block}.N.sensor", UINT16, target.sensor, "0 stands for 1", access="rw")),
        Point(at + 3, f"{block}.N.code", UINT16, codes, "What is wanted", access="rw"),
    ]


HOLDING_REGISTERS = [
    *repeat(
        _BLOCKS,
        _BLOCK_STEP,
        *_request("query", _QUERIES_AT, _QUERY_CODES, _ANY_INPUT),
        Point(
            _QUERIES_AT + 4, "query.N.result", UINT16, _RESULT, "After `success`, the next 31 registers hold the answer"
        ),
    ),
    *repeat(
        _BLOCKS,
        _BLOCK_STEP,
        *_request("command", _COMMANDS_AT, _COMMAND_CODES, _OF_COMMAND, forgets=("command.N.code",)),
        Point(_COMMANDS_AT + 4, "command.N.data", UINT16, Number(), "Not used", access="rw"),
        Point(_COMMANDS_AT + 5, "command.N.result", UINT16, _RESULT, "Outcome of the command"),
    ),
]


def _polls() -> Iterator[Poll]:
    queries = list(_queries())
    for step, block in enumerate(_BLOCKS):
        at = _QUERIES_AT + step * _BLOCK_STEP
        addresses = range(at, at + _QUERY_LENGTH)
        yield Poll(f"query.{block}", addresses, addresses[_DATA_AT:], queries, channel_type=_INPUT)
    for step, block in enumerate(_BLOCKS):
        at = _COMMANDS_AT + step * _BLOCK_STEP
        yield Poll(f"command.{block}", range(at, at + _COMMAND_LENGTH), serial_only=True)


POLLS = list(_polls())
POLL_LIMITS = [
    Limit("holding", _COMMAND_LENGTH, range(_COMMANDS_AT, _COMMANDS_AT + len(_BLOCKS) * _BLOCK_STEP)),
    Limit("holding", _QUERY_LENGTH),
]
