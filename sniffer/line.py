"""Serial line settings, and the times that follow from them."""

import re
from dataclasses import dataclass

from sniffer.errors import InputError

FRAME_GAP_CHARS = 3.5
FIXED_GAP_ABOVE_BAUD = 19200
FIXED_GAP_S = 0.00175
MIN_BAUD = 50
MAX_BAUD = 20_000_000
UNKNOWN_PARITY = "?"
"""A character has an eleventh bit, and nobody knows its meaning."""

_SETTINGS = re.compile(r"(\d{1,9})(?:[-_,:/ ]+([78])[-, ]?([NEOMS?])[-, ]?([12]))?", re.IGNORECASE | re.ASCII)


@dataclass(frozen=True, slots=True)
class LineSettings:
    baud: int
    data_bits: int = 8
    parity: str = "N"
    stop_bits: int = 1

    @classmethod
    def parse(cls, text: str) -> "LineSettings":
        """Read `9600-8E1`. A rate alone means 8N1."""
        match = _SETTINGS.fullmatch(text.strip())
        if not match:
            raise InputError(f"line settings {text[:40]!r}: expected rate-bits, parity and stop bits, such as 9600-8E1")
        baud, bits, parity, stop = match.groups()
        if not MIN_BAUD <= int(baud) <= MAX_BAUD:
            raise InputError(f"line settings {text!r}: the rate must be {MIN_BAUD} to {MAX_BAUD} baud")
        return cls(int(baud), int(bits), parity.upper(), int(stop)) if bits else cls(int(baud))

    def __str__(self) -> str:
        return f"{self.baud}-{self.data_bits}{self.parity}{self.stop_bits}"

    @property
    def char_bits(self) -> int:
        return 1 + self.data_bits + (self.parity != "N") + self.stop_bits

    @property
    def char_time(self) -> float:
        """Seconds that one character takes on the wire."""
        return self.char_bits / self.baud

    @property
    def frame_gap(self) -> float:
        """Seconds of silence that the specification demands between frames."""
        return FIXED_GAP_S if self.baud > FIXED_GAP_ABOVE_BAUD else FRAME_GAP_CHARS * self.char_time
