"""Numbered traffic logs, as from Modbus Poll and Modbus Slave."""

import re

from sniffer.sources.formats.base import LogReader, side_of
from sniffer.sources.log_clock import STAMP

# 000000-Tx:01 03 00 00 00 0A C5 CD
# Tx:000000-01 03 00 00 00 0A C5 CD
# Rx:000001-12:00:01.123-01 03 02 00 2A 39 9B
_TRAFFIC = re.compile(
    r"(?<![\w:.])(?:\d{3,12} ?- ?([TR]x) ?:|([TR]x) ?: ?\d{3,12} ?-)\s*(.*)", re.IGNORECASE | re.ASCII
)


class Numbered(LogReader):
    signature = _TRAFFIC
    _timed = False

    def parse(self, text: str) -> bool:
        match = _TRAFFIC.search(text)
        if not match:
            return False
        side, values, t = side_of(match[1] or match[2]), match[3], self.clock.find(text[: match.start()])
        if stamp := STAMP.match(values):
            values, t = values[stamp.end() :], self.clock.time(stamp)
        if self.at_cut and self._timed and (t is None or " " not in values.strip()):
            return self.cut_short()
        self._timed = t is not None
        return self.add(self.hex(values), t, side, starts=side == "sent")
