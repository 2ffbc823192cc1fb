"""Docklight's log in its HEX or decimal view."""

import re

from sniffer.sources.formats.base import LogReader, Recording, side_of
from sniffer.sources.log_clock import STAMP
from sniffer.sources.sides import Side
from sniffer.sources.spelling import from_decimal, from_hex

# 18.09.2019 20:28:01.867 [TX] - 01 03 00 00 00 0A C5 CD
# 9/18/2019 8:28:01.867 PM [COM3] - 001 003 000 000 000 010 197 205
_BLOCK = re.compile(r"^([^\[]{8,50})\[([^\]]{1,40})\] -(?: (.*))?$")
_DECIMAL = re.compile(r"\s*[0-2]\d\d(?:\s+[0-2]\d\d\b|\s*$)", re.ASCII)
_MORE = re.compile(r"\s*[0-9A-Fa-f]{2,3}(?: |$)")


class Docklight(LogReader):
    signature = _BLOCK

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._first_channel: str | None = None

    def parse(self, text: str) -> bool:
        block = _BLOCK.match(text)
        if block and (stamp := STAMP.search(block[1])):
            values = block[3] or ""
            data = from_decimal(values) if _DECIMAL.match(values) else self.hex(values)
            if not data and values.strip():
                return False
            # The time is that of the block's first byte.
            self.add(data or b"", self.clock.time(stamp), self._side(block[2]), starts=True)
            return True
        # A block goes on in the next line after a comment, or where an editor wrapped it.
        if self._first_channel is None or not _MORE.match(text):
            return False
        return self.extend((from_decimal(text) if _DECIMAL.match(text) else from_hex(text)) or b"")

    def _side(self, channel: str) -> Side:
        """When it monitors two ports, the channels have their names."""
        self._first_channel = self._first_channel or channel
        if channel.upper() in ("TX", "RX"):
            return side_of(channel)
        return "sent" if channel == self._first_channel else "received"
