"""Modbus ASCII in a terminal's log, where the text around the messages was never on the wire."""

import re
from collections.abc import Sequence

from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.formats.line_prefix import split_prefix

# 12:00:01.123 TX :01030000000AF2<CR><LF>
_MESSAGE = re.compile(r"(?<![0-9A-Fa-f:])(:[0-9A-Fa-f]{6,510})(?:<CR>|\\r)?(?:<LF>|\\n)?[\s'\";,]{0,40}$")


class AsciiLog(LogReader):
    signature = _MESSAGE

    @classmethod
    def score(cls, lines: Sequence[str], recording: Recording) -> int:
        """Only a right checksum tells such a line from other hex after a colon."""
        digits = [match[1][1:] for text in lines if (match := _MESSAGE.search(text))]
        right = sum(not len(text) % 2 and not sum(bytes.fromhex(text)) % 256 for text in digits)
        return len(digits) if right and right >= len(digits) / 2 else 0

    def parse(self, text: str) -> bool:
        match = _MESSAGE.search(text)
        if not match:
            return False
        before = text[: match.start()]
        return self.add(match[1].encode() + b"\r\n", self.clock.find(before), split_prefix(before).side)
