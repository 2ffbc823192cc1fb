"""Recognises the frames that need no weighing: the awaited answer, its exception, and the common requests."""

from sniffer.framing.context import Context
from sniffer.framing.crc import crc
from sniffer.framing.layouts import EXCEPTION_BIT, EXCEPTION_SIZE, MAX_READ_COUNT, PUBLIC, READ_REQUEST_SIZE
from sniffer.framing.window import Window
from sniffer.records import Kind

_WRITE_HEAD_SIZE = 7
_WRITES = frozenset((5, 6, 15, 16))
_SHORT_BYTE_COUNTS = {1: (1, 2, 3, 4), 2: (1, 2, 3, 4), 3: (2, 4), 4: (2, 4)}
"""With these, an answer is a read request's size, or differs from it only by 00s that keep the CRC good."""


def evident_frame(window: Window, context: Context, start: int) -> tuple[int, Kind | None] | None:
    """The length and kind of the frame at `start`, which follows a good frame; None leaves it to the search."""
    data, request, answer = window.data, context.request, context.answer
    if answer and request and (length := answer.length) and data.startswith(answer.prefix, start):
        if not window.checks(start, length):
            return None
        function = data[start + 1]
        if function in MAX_READ_COUNT:
            return None if length <= READ_REQUEST_SIZE + 1 and _is_read(window, start) else (length, "response")
        if data.startswith(request.data[:length], start):
            return (length, None) if length == len(request.data) else None
        return length, "response" if len(PUBLIC[function]) > 1 else None
    if start + EXCEPTION_SIZE > len(data) and not window.reaches(start + EXCEPTION_SIZE):
        return None
    function = data[start + 1]
    if function in MAX_READ_COUNT:
        if not _is_read(window, start):
            return None
        size = data[start + 2]
        ambiguous = size in _SHORT_BYTE_COUNTS[function] and window.checks(start, 5 + size)
        return None if ambiguous else (READ_REQUEST_SIZE, "request")
    if function in _WRITES and window.reaches(start + _WRITE_HEAD_SIZE):
        kind, rule = PUBLIC[function][0]
        length, plausible = rule(data[start : start + _WRITE_HEAD_SIZE])
        return (length, kind) if plausible and window.checks(start, length) else None
    if function & EXCEPTION_BIT and request and request.body[:2] == bytes((data[start], function ^ EXCEPTION_BIT)):
        return (EXCEPTION_SIZE, "exception") if window.checks(start, EXCEPTION_SIZE) else None
    return None


def _is_read(window: Window, start: int) -> bool:
    frame = window.data[start : start + READ_REQUEST_SIZE]
    if len(frame) >= 6 and not 0 < frame[4] << 8 | frame[5] <= MAX_READ_COUNT[frame[1]]:
        return False
    return (len(frame) == READ_REQUEST_SIZE or window.reaches(start + READ_REQUEST_SIZE)) and not crc(frame)
