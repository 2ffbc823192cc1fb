"""Cuts a stream into Modbus TCP messages by their length fields.

There is no checksum. So at the start, after a hole and after noise, a header alone is not believed: the message must
also keep the layout of its function, or fill a read exactly.
"""

from sniffer.records import Frame, Item, Link, Read
from sniffer.sources.evidence import MBAP_HEAD, MBAP_PREFIX_SIZE, is_one_tcp_message, is_rtu, tcp_length
from sniffer.sources.framings.dialogue import Dialogue

_HEAD_SIZE = MBAP_PREFIX_SIZE + 2
_MAX_HELD_NOISE = 256


class TcpMessages:
    def __init__(self, dialogue: Dialogue, link: Link | None = None) -> None:
        self._dialogue = dialogue
        self._link = link
        self._held = b""
        self._t: float | None = None
        """When the first of the held bytes came."""
        self._in_step = False

    def feed(self, read: Read, out: list[Item]) -> None:
        data = read.data
        if self._link is None and is_rtu(data) and not tcp_length(self._held + data):
            # One log may cover a serial port too.
            self.finish(out)
            out.append(read)
            return
        if self._held and not self._continues(data) and (tcp_length(data) or is_one_tcp_message(data)):
            self.finish(out)
        if not self._held:
            self._t = read.t
        data, at = self._held + data, 0
        while len(data) - at >= _HEAD_SIZE:
            if not (MBAP_HEAD.match(data, at) and (self._in_step or (at == 0 and is_one_tcp_message(data)))):
                start, self._in_step = _next_start(data, at)
                if not self._in_step and start - at < _MAX_HELD_NOISE:
                    break
                if start > at:
                    out.append(Frame("noise", data[at:start], t=self._t, framing="tcp", link=self._link))
                    at, self._t = start, read.t
                if not self._in_step:
                    break
            if (end := _end(data, at)) > len(data):
                break
            message = data[at:end]
            frame = Frame("request", message, message[MBAP_PREFIX_SIZE:], self._t, read.t, framing="tcp")
            frame.link = self._link
            out.append(self._dialogue.classify(frame, read.direction))
            at, self._t, self._in_step = end, read.t, True
        self._held = data[at:]

    def _continues(self, data: bytes) -> bool:
        joined = self._held + data
        return bool(tcp_length(joined)) or is_one_tcp_message(joined)

    def finish(self, out: list[Item]) -> None:
        """No message goes on past here."""
        held, self._held, self._in_step = self._held, b"", False
        if not held:
            return
        frame = Frame("noise", held, t=self._t, framing="tcp", link=self._link)
        if MBAP_HEAD.match(held) and _end(held, 0) > len(held):
            frame.kind, frame.cause = "damaged", "cut-short"
            frame.note = f"{len(held)} of the {_end(held, 0)} bytes that its header states"
        out.append(frame)


def _end(data: bytes, start: int) -> int:
    return start + MBAP_PREFIX_SIZE + data[start + 5]


def _next_start(data: bytes, at: int) -> tuple[int, bool]:
    """Where the next sure message starts; or else where one may be starting, and False."""
    unfinished = len(data) - _HEAD_SIZE + 1
    while head := MBAP_HEAD.search(data, at):
        if tcp_length(data, head.start()):
            return head.start(), True
        if _end(data, head.start()) > len(data):
            unfinished = min(unfinished, head.start())
        at = head.start() + 1
    return unfinished, False
