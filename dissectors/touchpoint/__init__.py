"""Honeywell Touchpoint Plus Wireless, a gas controller of 73 channels."""

from dissectors.model import STRINGS, WORD_ORDER, Device, Limit, Signature
from dissectors.touchpoint.inputs import DISCRETE_INPUTS, INPUT_REGISTERS, UNUSED
from dissectors.touchpoint.polls import HOLDING_REGISTERS, POLL_LIMITS, POLLS

DEVICE = Device(
    "touchpoint",
    [*DISCRETE_INPUTS, *INPUT_REGISTERS, *HOLDING_REGISTERS],
    title="Honeywell Touchpoint Plus Wireless",
    description="Gas controller: 8 mA inputs, 64 wireless devices and a weather station",
    functions=(2, 3, 4, 6, 16),
    lines=tuple(f"{baud}-8{parity}2" for baud in (9600, 4800, 19200) for parity in "NEO"),
    limits=[Limit("discrete", 608), Limit("input", 64), *POLL_LIMITS],
    areas=UNUSED,
    polls=POLLS,
    exceptions={
        1: "the controller has only functions 2, 3, 4, 6 and 16",
        2: "an address is outside the ranges of this function",
        3: "the request has the wrong length, or asks for more than 608 bits, 64 inputs or one poll block",
        6: "the write would alter a poll block whose request is still being worked on",
    },
    options=[WORD_ORDER, STRINGS],
    ignores_broadcasts=True,
    identities={"system.product_name": "Touchpoint Plus Mesh Wireless"},
    signatures=[
        Signature(("channel.N.status",), 4, ("enabled", "online")),
        Signature(("query.N.channel_type", "query.N.code"), 4, ("input",)),
        Signature(("system.error", "system.power_level"), 2),
        Signature(("channel.N.device_error", "channel.N.power_level"), 2),
        *(
            Signature((f"{subject}.{name}",), 1)
            for subject in ("channel.N", "channel.N.sensor.S")
            for name in ("percent", "state", "level")
        ),
    ],
    remarks=[
        "The document gives Modicon references: its 11073 is discrete input 1072, 31001 input register 1000, and 40001 "
        "holding register 0.",
        "It prints 38137 twice. The second is taken as 38138.",
        "Its strings of 36 UTF-16 characters do not fit in 31 registers, so 8-bit text is accepted too.",
        "Some Chinese text has the same bytes as 8-bit text: 6D 41 is both `mA` and one character. It is read as "
        "8-bit, so pass `strings=utf16` for a controller with Chinese names.",
        "Commands 23 and 24 apply to all channels, so their channel type and channel ID are not checked.",
        "It defines the integer level for mA inputs and wireless detectors. Channel 73, the RAEMet, is read alike.",
        "A query's data is decoded once its Result has been read as 0, in the same request or an earlier one.",
        "Commands are taken over RTU only. An offline channel keeps returning its last levels, which get a note.",
    ],
)
