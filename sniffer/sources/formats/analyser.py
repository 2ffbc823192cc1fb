"""What the exports of logic analysers share: one character a row, each with its exact time."""

from sniffer.records import Read
from sniffer.sources.formats.base import MAX_TIME, LogReader, Recording


class AnalyserReader(LogReader):
    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._last: tuple[bytes, float, str | None] = (b"", 0.0, "")

    def character(self, value: int, start: float, end: float, channel: str | None) -> None:
        """`channel` is None where the export does not name it."""
        if not 0 <= value <= 0xFF:
            raise self.error(f"the value {value} is no byte; set the analyser to 8 data bits")
        if not (abs(start) < MAX_TIME and abs(end) < MAX_TIME):
            raise self.error("the time is out of range")
        data = bytes((value,))
        last_data, last_start, last_channel = self._last
        # A transceiver's receive pin repeats what its transmit pin sends.
        other_channel = channel is None or channel != last_channel
        if other_channel and data == last_data and abs(start - last_start) < (end - start) / 2:
            self.remarks.add("left out {} repeating the same character on a second channel", self.number)
            return
        self._last = (data, start, channel)
        self.items.append(Read(data, end))
