"""Docklight's log in its HEX or decimal view."""

import re

from sniffer.sources.formats.base import LogReader, Recording, side_of
from sniffer.sources.log_clock import STAMP
from sniffer.sources.sides import Side
from sniffer.sources.spelling import from_decimal, from_hex

# 18.09.2019 20:28:01.867 [TX] - 01 03 00 00 00 0A C5 CD
# 9/18/2019 8:28:01.867 PM [COM3] - 001 003 000 000 000 010 197 205
_BLOCK = re.compile(r"^\s*([^\[\s][^\[]{7,50})\[([^\]]{1,40})\] -(?: (.*))?$")
_DECIMAL = re.compile(r"\s*[0-2]\d\d\b", re.ASCII)
_DECIMAL_DIGITS = 3
_MORE = re.compile(r"\s*[0-9A-Fa-f]{2,3}(?: |$)")


class Docklight(LogReader):
    signature = _BLOCK

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._first_channel: str | None = None
        self._decimal = False

    def parse(self, text: str) -> bool:
        block = _BLOCK.match(text)
        if block and (stamp := STAMP.search(block[1])):
            values = block[3] or ""
            data = self._bytes(values)
            if not data and values.strip():
                return False
            # The time is that of the block's first byte.
            self.add(data or b"", self.clock.time(stamp), self._side(block[2]), starts=True)
            return True
        # A block goes on in the next line after a comment, or where an editor wrapped it.
        if self._first_channel is None or not _MORE.match(text):
            return False
        if self.at_cut and " " not in text.lstrip():
            return self.cut_short()
        return self.extend((from_decimal(text) if self._decimal else from_hex(text)) or b"")

    def _bytes(self, values: str) -> bytes | None:
        self._decimal = bool(_DECIMAL.match(values)) or (self._decimal and self.at_cut)
        if not self._decimal:
            return self.hex(values)
        whole, _, last = values.rpartition(" ")
        if self.at_cut and 0 < len(last) < _DECIMAL_DIGITS:
            values, self.cut_in_two = whole, True
        return from_decimal(values)

    def _side(self, channel: str) -> Side:
        """When it monitors two ports, the channels have their names."""
        self._first_channel = self._first_channel or channel
        if channel.upper() in ("TX", "RX"):
            return side_of(channel)
        return "sent" if channel == self._first_channel else "received"
