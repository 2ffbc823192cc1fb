"""Cuts a stream into Modbus ASCII messages: a colon, hex digits with a checksum, CR and LF."""

import re

from sniffer.framing.timing import Timeline
from sniffer.line import LineSettings
from sniffer.records import Frame, Item, Link, Read
from sniffer.sources.evidence import SEVEN_BITS, ascii_body, shares
from sniffer.sources.framings.dialogue import Dialogue

# A message, good or damaged: a line end closes it, and a colon starts the next.
_MESSAGE = re.compile(rb":(?:[0-9A-Fa-f]{4}[^:\n]{0,510}\n?|[^:\n]{1,4}[0-9A-Fa-f]{4,510}\r\n)")
_DIGITS = re.compile(rb":((?:[0-9A-Fa-f]{2})+)\r?\n")
_LONGEST_MESSAGE = 520
_MAX_HELD = 4 * _LONGEST_MESSAGE


class AsciiMessages:
    def __init__(self, dialogue: Dialogue, line: LineSettings | None = None, link: Link | None = None) -> None:
        self._dialogue = dialogue
        self._link = link
        self._timeline = Timeline(line)
        self._held = b""

    def feed(self, read: Read, out: list[Item]) -> None:
        self._timeline.add([read])
        self._held += read.data
        if b"\n" in read.data.translate(SEVEN_BITS) or len(self._held) > _MAX_HELD:
            self._cut(out, final=False)

    def finish(self, out: list[Item]) -> None:
        """No message goes on past here."""
        self._cut(out, final=True)

    def _cut(self, out: list[Item], final: bool) -> None:
        data, done = self._held, 0
        for match in _MESSAGE.finditer(data.translate(SEVEN_BITS)):
            if not final and match.end() == len(data) and not match[0].endswith(b"\n"):
                break
            self._leftover(done, match.start(), out)
            out.append(self._message(*match.span()))
            done = match.end()
        if final or len(data) - done > _MAX_HELD:
            end = len(data) if final else len(data) - _LONGEST_MESSAGE
            self._leftover(done, end, out)
            done = end
        self._held = data[done:]
        self._timeline.discard(done)

    def _message(self, start: int, end: int) -> Frame:
        frame = Frame("damaged", self._held[start:end], framing="ascii", link=self._link)
        frame.body = ascii_body(frame.data)
        frame.t, frame.end, frame.t_error = self._timeline.stamp(start, end, bool(frame.body))
        if frame.body:
            return self._dialogue.classify(frame, self._timeline.direction(start))
        text = frame.data.translate(SEVEN_BITS)
        if not text.endswith(b"\n"):
            frame.cause, frame.note = "cut-short", "it has no line end"
        elif digits := _DIGITS.fullmatch(text):
            *body, checksum = bytes.fromhex(digits[1].decode())
            if checksum != (right := -sum(body) % 256):
                frame.note = f"its LRC is {checksum:02X}, and should be {right:02X}"
        else:
            frame.note = "its characters are not pairs of hex digits"
        return frame

    def _leftover(self, start: int, end: int, out: list[Item]) -> None:
        data = self._held[start:end]
        if "rtu" in shares(data):
            # Units of both kinds share the wire.
            out.append(Read(data, self._timeline.arrival(end - 1), link=self._link))
        elif data:
            frame = Frame("noise", data, framing="ascii", link=self._link)
            frame.t, frame.end, frame.t_error = self._timeline.stamp(start, end, False)
            out.append(frame)
