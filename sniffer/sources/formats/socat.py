"""`socat -x`, with or without `-v`."""

import re
from collections.abc import Sequence

from sniffer.records import Hole, Item
from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.spelling import hex_before_text, leading_hex

# > 2026/12/21 09:58:58.000293515  length=8 from=0 to=7
_HEADER = re.compile(r"([<>]) ([^<>=]{8,50}?)\s{1,8}length=(\d{1,9}) from=\d")
# Some versions pad the microseconds to nine digits.
_PADDED_MICROSECONDS = re.compile(r"(?<=:\d\d[.,])000(?=\d{6}\b)")
#  01 03 00 00 00 0a                                ......
_ROW = re.compile(r"\s*[0-9a-fA-F]{2}(?:\s|$)")
_END_OF_BLOCK = "--"


class Socat(LogReader):
    signature = _HEADER

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._missing = 0
        self._t: float | None = None
        self._nanoseconds = False
        self._any_bytes = False

    def preview(self, lines: Sequence[str]) -> None:
        stamps = (header[2] for text in lines if (header := _HEADER.search(text)))
        self._nanoseconds = self._nanoseconds or not all(map(_PADDED_MICROSECONDS.search, stamps))

    def parse(self, text: str) -> bool:
        if header := _HEADER.search(text):
            self._end_block()
            stamp = header[2] if self._nanoseconds else _PADDED_MICROSECONDS.sub("", header[2])
            self._t, self._missing = self.clock.find(stamp), int(header[3])
            self.add(b"", self._t, "sent" if header[1] == ">" else "received")
            return True
        if self._missing and _ROW.match(text):
            data = (hex_before_text(text) or leading_hex(text)[0])[: self._missing]
            self._missing -= len(data)
            self._any_bytes = True
            return self.extend(data)
        return text.strip() == _END_OF_BLOCK

    def finish(self) -> list[Item]:
        self._end_block()
        return super().finish()

    def _end_block(self) -> None:
        if not self._missing:
            return
        if not self._any_bytes:
            raise self.error("socat logged no hex; `-v` alone shows most bytes as dots, so record with `socat -x`")
        self.remarks.add("fewer bytes than `length=` states come before {}", self.number)
        self.emit(Hole(self._t, f"{self._missing} bytes are missing from the log"))
