"""The debug log of pymodbus 1 to 3, also as Home Assistant writes it."""

import re

from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.sides import Side

_BYTES = r"(0x[0-9a-fA-F]{1,2}\b[ 0-9a-fA-Fx]*)"
# DEBUG:pymodbus.transaction:SEND: 0x1 0x3 0x0 0x0 0x0 0xa 0xc5 0xcd
# 2024-04-13 15:04:44.541 DEBUG (MainThread) [pymodbus.logging] recv: 0x1 0x3 0x2 old_data:  addr=None
# 2024-04-13 15:04:44,541 DEBUG base:72 Processing: 0x1 0x3 0x2 0x0 0x19 0x79 0x8e
_TRAFFIC = re.compile(rf"\b(SEND|send|RECV|recv|Processing|Handling data|Cleanup recv buffer before send): {_BYTES}")
_BYTE = re.compile(r"0x([0-9a-fA-F]{1,2})\b")


class Pymodbus(LogReader):
    """`Processing:` shows the receive buffer. That repeats `recv:`, but some clients log nothing else."""

    signature = _TRAFFIC

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._logs_reads = False
        self._buffer = b""

    def parse(self, text: str) -> bool:
        match = _TRAFFIC.search(text)
        if not match:
            return False
        verb = match[1].lower()
        data = bytes(int(digits[1], 16) for digits in _BYTE.finditer(match[2]))
        side: Side = "sent" if verb == "send" else "received"
        if verb in ("processing", "handling data"):
            if self._logs_reads:
                return True
            data, self._buffer = data.removeprefix(self._buffer), data
        else:
            self._buffer = b""
            self._logs_reads = self._logs_reads or verb == "recv"
        self.add(data, self.clock.find(text[: match.start()]), side, starts=side == "sent")
        return True
