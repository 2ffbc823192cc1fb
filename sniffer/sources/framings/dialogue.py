"""Tells requests from answers among messages that are already delimited."""

from sniffer.framing.context import ECHO_WITHIN_S
from sniffer.framing.crc import CRC_SIZE
from sniffer.framing.layouts import EXCEPTION_BIT, answer_to, is_broadcast
from sniffer.records import Direction, Frame, Kind
from sniffer.sources.evidence import kinds_of_body

_MAX_OPEN_REQUESTS = 256


class Dialogue:
    def __init__(self) -> None:
        self._open: dict[bytes, Frame] = {}
        """By transaction id. Modbus ASCII has none, and so one open request."""

    def classify(self, frame: Frame, direction: Direction | None) -> Frame:
        transaction = frame.data[:2] if frame.framing == "tcp" else b""
        frame.kind = _kind(frame, direction, self._open.pop(transaction, None))
        if frame.kind == "request":
            self._open[transaction] = frame
            if len(self._open) > _MAX_OPEN_REQUESTS:
                del self._open[next(iter(self._open))]
        return frame


def _kind(frame: Frame, direction: Direction | None, asked: Frame | None) -> Kind:
    body = frame.body
    if direction == ">":
        return "request"
    if body[1] & EXCEPTION_BIT and len(body) == 3:
        return "exception"
    if direction == "<":
        return "response"
    kinds = kinds_of_body(body)
    if len(kinds) == 1 and kinds[0]:
        return kinds[0]
    return "response" if asked and _answers(frame, asked, ruled=bool(kinds)) else "request"


def _answers(frame: Frame, asked: Frame, ruled: bool) -> bool:
    if frame.framing == "ascii":
        waited = frame.t - asked.end if frame.t is not None and asked.end is not None else 0.0
        if is_broadcast(asked.body) or (frame.body == asked.body and waited > ECHO_WITHIN_S):
            return False
    if not ruled:
        return frame.body[:2] == asked.body[:2]
    prefix, length = answer_to(asked.body)
    return frame.body.startswith(prefix) and length in (None, len(frame.body) + CRC_SIZE)
