"""ESPHome's UART debug log, as hex with any separator, decimal, binary or a string."""

import re
from collections.abc import Sequence

from sniffer.sources.evidence import framing_of
from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.spelling import from_decimal, from_escaped, from_hex

# [20:13:08][D][uart_debug:114]: >>> 01:03:00:00:00:0A:C5:CD
# [19:47:37.992][D][uart_debug:158]: [meter] <<< "\x01\x03\x02\x00*9\x9B"
_TRAFFIC = re.compile(r"\[uart_debug(?::\w{1,6})?\](?:\[[^\]]{1,30}\])?:[^<>]{0,80}(>>>|<<<) ?(.*)")
# <<< 0b00000001 (0x01):0b00000011 (0x03)
_BINARY = re.compile(r"0b[01]{8} \(0x([0-9A-F]{2})\)")
# Hex always has two digits a byte; decimal, as log_int writes it, has one to three.
_DECIMAL = re.compile(r"\b(?:\d|[12]\d\d)\W\d", re.ASCII)
_STRING = re.compile(r'"((?:[^"\\]|\\x[0-9A-Fa-f]{2}|\\[^x])*+)("?)')
_SEPARATOR = re.compile(r"[^\w\s]")


class Esphome(LogReader):
    signature = _TRAFFIC

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._decimal: bool | None = None

    def preview(self, lines: Sequence[str]) -> None:
        if self._decimal is not None:
            return
        values = [_SEPARATOR.sub(" ", match[2]) for text in lines if (match := _TRAFFIC.search(text))]
        if any(_DECIMAL.search(text) and from_decimal(text) for text in values):
            self._decimal = True
        elif framing_of(b"".join(from_hex(text) or b"" for text in values)):
            self._decimal = False
        elif framing_of(b"".join(from_decimal(text) or b"" for text in values)):
            self._decimal = True

    def parse(self, text: str) -> bool:
        match = _TRAFFIC.search(text)
        if not match:
            return False
        t = self.clock.find(text[: match.start()])
        return self.add(self._bytes(match[2].strip()) or b"", t, "sent" if match[1] == ">>>" else "received")

    def _bytes(self, text: str) -> bytes | None:
        if text.startswith('"'):
            string = _STRING.match(text)
            self.cut_in_two = self.at_cut and not (string and string[2])
            return from_escaped(string[1]) if string else None
        if binary := _BINARY.findall(text):
            return bytes.fromhex("".join(binary))
        text = _SEPARATOR.sub(" ", text)
        return self.without_doubtful_end(from_decimal(text) or b"", 25) if self._decimal else self.hex(text)
