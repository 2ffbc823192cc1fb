"""`jpnevulator --read --timing-print`. Without times, its output is plain hex or a hex dump."""

import re

from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.log_clock import STAMP
from sniffer.sources.sides import Side
from sniffer.sources.spelling import hex_before_text

# 2026-12-21 09:59:00.285521:
# 2026-12-21 09:59:00.285521: /dev/ttyUSB0
_HEADER = re.compile(r"^\s*(\S.{5,30}[.,]\d{6}(?: [AP]M)?):(?: +(?![0-9A-Fa-f]{2,}\b)([\w/.-]{1,200}))?\s*$")
# 00000008<tab>01 03 14 20 31 32<tab>... 12
_ROW = re.compile(r"\s*([0-9A-Fa-f]{8}\s+)?([0-9A-Fa-f]{2}(?:\s.*)?)")
_CENTURY = "20"


class Jpnevulator(LogReader):
    signature = _HEADER

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._first_port: str | None = None
        self._has_offsets = False

    def parse(self, text: str) -> bool:
        if (header := _HEADER.match(text)) and (stamp := STAMP.fullmatch(header[1])):
            # The time is that of the block's first read.
            self.add(b"", self.clock.time(stamp), self._side(header[2]), starts=True)
            return True
        row = _ROW.fullmatch(text)
        if not row:
            return False
        if self.at_cut and (text.strip() == _CENTURY or (self._has_offsets and not row[1])):
            return self.cut_short()
        data = hex_before_text(row[2]) or (self.hex(row[2]) if self.at_cut else b"")
        self._has_offsets = self._has_offsets or bool(data and row[1])
        return self.extend(data)

    def _side(self, port: str | None) -> Side | None:
        if port is None:
            return None
        self._first_port = self._first_port or port
        return "sent" if port == self._first_port else "received"
