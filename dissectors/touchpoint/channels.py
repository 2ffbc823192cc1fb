"""The Touchpoint's channels: 1 to 8 are mA inputs with one value each, 9 to 73 have 16 sensor slots each."""

from dissectors.model import span

CHANNELS = span(1, 73)
ANALOGUE = span(1, 8)
WIRELESS = span(9, 72)
WIRELESS_AND_RAEMET = span(9, 73)
SENSORS = span(1, 16)

KIND = "channel.N.kind"
RELAY = 1
PROTOCOL_VERSION = "channel.N.protocol_version"


def reference(number: int) -> int:
    """The address of a Modicon reference: 31001 is 1000."""
    return number % 10000 - 1
