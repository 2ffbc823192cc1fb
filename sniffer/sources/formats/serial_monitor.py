"""The log of modbus-serial-monitor. What it calls a frame may be a piece of one, so its verdicts are not used."""

import re

from sniffer.sources.formats.base import LogReader

# DATE=2026-12-21T09:59:59.619;ERR=NO;FRAME=02-04-09-1b-00-05-43-a1;SLAVE=2
_TRAFFIC = re.compile(r"DATE=([^=]{8,50})[;,\t]\W{0,3}ERR=\w{0,30}\W{1,4}FRAME=([0-9A-Fa-f-]*)")


class SerialMonitor(LogReader):
    signature = _TRAFFIC

    def parse(self, text: str) -> bool:
        match = _TRAFFIC.search(text)
        return bool(match and self.add(self.hex(match[2]), self.clock.find(match[1])))
