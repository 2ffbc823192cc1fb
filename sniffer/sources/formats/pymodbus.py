"""The debug log of pymodbus 1 to 3, also as Home Assistant writes it."""

import re

from sniffer.records import Item
from sniffer.sources.evidence import is_message
from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.sides import Side

_VERB = r"\b(SEND|send|RECV|recv|Processing|Handling data|Cleanup recv buffer before send): "
# DEBUG:pymodbus.transaction:SEND: 0x1 0x3 0x0 0x0 0x0 0xa 0xc5 0xcd
# 2024-04-13 15:04:44.541 DEBUG (MainThread) [pymodbus.logging] recv: 0x1 0x3 0x2 old_data:  addr=None
# 2024-04-13 15:04:44,541 DEBUG base:72 Processing: 0x1 0x3 0x2 0x0 0x19 0x79 0x8e
_TRAFFIC = re.compile(rf"{_VERB}(0x[0-9a-fA-F]{{1,2}}\b[ 0-9a-fA-Fx]*)")
# DEBUG:pymodbus.server.sync:send: [ReadHoldingRegistersResponse (1)]- b'0103020019798e'
_SERVER_ANSWER = re.compile(r"\bsend: \[.{1,200}\]- (?:b')?((?:[0-9a-f]{2}){1,1024})\b")
_BYTE = re.compile(r"0x([0-9a-fA-F]{1,2})\b")
_REPEAT = "Repeating...."
"""It stands for the message before it, such as a request that is sent again."""


class Pymodbus(LogReader):
    """`Processing:` shows the receive buffer. That repeats `recv:`, but some clients log nothing else."""

    signature = re.compile(rf"{_VERB}(?:0x\w\w ){{0,300}}0x\w\b|(?:DEBUG|pymodbus).{{0,200}}{_VERB}0x")

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._logs_reads = self._logs_writes = False
        self._buffer = b""
        self._previous: tuple[str, bytes] | None = None

    def finish(self) -> list[Item]:
        if self.understood and not self._logs_writes:
            self.recording.warn(f"{self.name}: holds nothing that was sent; some synchronous clients do not log it")
        return super().finish()

    def parse(self, text: str) -> bool:
        if match := _TRAFFIC.search(text):
            self._previous = match[1].lower(), bytes(int(digits, 16) for digits in _BYTE.findall(match[2]))
        elif match := _SERVER_ANSWER.search(text):
            self._previous = "send", bytes.fromhex(match[1])
        elif not text.rstrip().endswith(_REPEAT):
            self._previous = None
        if self._previous is None:
            return False
        verb, data = self._previous
        if text[-3:-1] == "0x":
            data = self.without_doubtful_end(data, 0xF)
        if verb in ("processing", "handling data"):
            if self._logs_reads:
                return True
            data, self._buffer = data.removeprefix(self._buffer), b"" if is_message(data) else data
        else:
            self._buffer = b""
            self._logs_reads = self._logs_reads or verb == "recv"
        side: Side = "sent" if verb == "send" else "received"
        self._logs_writes = self._logs_writes or side == "sent"
        self.add(data, self.clock.find(text[: match.start()] if match else text), side, starts=side == "sent")
        return True
