"""The log of modbus-serial-monitor. What it calls a frame may be a piece of one, so its verdicts are not used."""

import re

from sniffer.sources.formats.base import LogReader

# DATE=2026-12-21T09:59:59.619;ERR=NO;FRAME=02-04-09-1b-00-05-43-a1;SLAVE=2
_FRAME = re.compile(r'\bFRAME=([^;,\t"]*)', re.IGNORECASE)
_DATE = re.compile(r"\bDATE=([^=]{8,50})", re.IGNORECASE)


class SerialMonitor(LogReader):
    signature = re.compile(r"^(?=.*\bDATE=)(?=.*\bERR=).*\bFRAME=", re.IGNORECASE)

    def parse(self, text: str) -> bool:
        frame, date = _FRAME.search(text), _DATE.search(text)
        return bool(frame and date and self.add(self.hex(frame[1]), self.clock.find(date[1])))
