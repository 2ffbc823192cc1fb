"""Any format can carry any framing: a socat log may hold Modbus TCP, and an .rtulog Modbus ASCII.

This stands behind every reader. It judges the framing from the first messages, and passes RTU on untouched.
"""

from sniffer.framing.crc import lengths_that_check
from sniffer.framing.layouts import MAX_FRAME, MIN_FRAME
from sniffer.line import LineSettings
from sniffer.records import Framing, Hole, Item, Read
from sniffer.sources.evidence import ENOUGH_TO_JUDGE, SAMPLE_SIZE, framing_of
from sniffer.sources.framings.ascii import AsciiMessages
from sniffer.sources.framings.dialogue import Dialogue
from sniffer.sources.framings.tcp import TcpMessages


class Reframer:
    def __init__(self, line: LineSettings | None = None) -> None:
        self._stated_line = self._line = line
        self._framing: Framing = "rtu"
        self._judged = False
        self._unjudged: list[Item] = []
        self._messages: AsciiMessages | TcpMessages | None = None

    def next_file(self) -> None:
        self._judged = False

    def feed(self, items: list[Item]) -> list[Item]:
        if self._judged:
            return self._frame(items) if self._messages else items
        items, self._unjudged = self._unjudged + items, []
        out: list[Item] = []
        sample = _sample(items)
        if framing := framing_of(sample):
            self._judged = True
            if framing != self._framing:
                self._framing = framing
                self._restart(out)
        elif sample and max(len(sample), len(items)) < ENOUGH_TO_JUDGE and not _starts_with_frame(sample):
            self._unjudged = items
            return []
        return out + self._frame(items)

    def finish(self) -> list[Item]:
        out, self._unjudged = self._frame(self._unjudged), []
        self._restart(out)
        return out

    def _frame(self, items: list[Item]) -> list[Item]:
        out: list[Item] = []
        for item in items:
            if self._messages and isinstance(item, Read) and item.link is None:
                self._messages.feed(item, out)
                continue
            if isinstance(item, LineSettings) and item != self._line and not self._stated_line:
                self._line = item
                self._restart(out)
            elif self._messages and isinstance(item, Hole) and item.link is None:
                self._messages.finish(out)
            out.append(item)
        return out

    def _restart(self, out: list[Item]) -> None:
        if self._messages:
            self._messages.finish(out)
        if self._framing == "ascii":
            self._messages = AsciiMessages(Dialogue(), self._line)
        else:
            self._messages = TcpMessages(Dialogue()) if self._framing == "tcp" else None


def _sample(items: list[Item]) -> bytes:
    sample = bytearray()
    for item in items:
        if isinstance(item, Read) and item.link is None:
            sample += item.data[:SAMPLE_SIZE]
            if len(sample) >= SAMPLE_SIZE:
                break
    return bytes(sample)


def _starts_with_frame(sample: bytes) -> bool:
    """A vendor's function has no layout to know it by, but should not be kept waiting."""
    return len(sample) >= MIN_FRAME and any(lengths_that_check(sample[:MAX_FRAME], MIN_FRAME))
