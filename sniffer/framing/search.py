"""CRC resync: weighs the evidence for a frame at one place in the stream.

A good CRC alone proves little: one try in 65,536 passes by chance, and a frame followed by 00 always does. So each
candidate collects points, roughly the bits of chance that a piece of evidence rules out. It needs `ENOUGH` of them,
and more than the frames that it would cover.
"""

from collections.abc import Iterator
from operator import ne
from typing import NamedTuple

from sniffer.framing.context import MAX_STRAYS, STRAY_BYTES, Context
from sniffer.framing.crc import CRC_SIZE, crc, lengths_that_check
from sniffer.framing.layouts import (
    EXCEPTION_BIT,
    EXCEPTION_SIZE,
    MAX_FRAME,
    MIN_FRAME,
    PUBLIC,
    RETURN_QUERY_DATA,
    RULES,
    USER_DEFINED,
    Layout,
    answer_to,
    layouts,
)
from sniffer.framing.timing import Boundary
from sniffer.framing.window import Window
from sniffer.records import Kind

ENOUGH = 20
_SKIP_AT_ONCE = 64
_CANCELS_THE_CRC = b"\xff\xff\x00\x00"
"""Common in registers, and FF FF undoes the CRC's start value, so it passes with any number of 00s."""

# The frame itself.
_PLAUSIBLE = 20
_IMPLAUSIBLE = 13
_VENDOR_FUNCTION = 9
_ODD_LAYOUT = 6
_OWN_BYTE_COUNT = 3

# Its unit and function.
_KNOWN_UNIT = 3
_KNOWN_FUNCTION = 4
_USER_DEFINED = 2
_KNOWN_HEAD = 11

# Each of its edges.
_FIRM_EDGE = 7
_EDGE_WITH_STRAYS = 5
_POSSIBLE_EDGE = 3
_NEAR_GOOD_FRAME = 2
NEAR_BYTES = 32

# Its neighbours.
_EXPECTED = 10
_ANSWERED = 12
_REPEATED = 12

# Against it.
_GAP_INSIDE = 4
_HALF_A_WORD = 4
_INSIDE_BROKEN_ANSWER = 6


class Candidate(NamedTuple):
    points: int
    length: int
    kind: Kind | None
    ruled: bool


class Search:
    """One search, through bytes in which no frame has been found since `anchor`."""

    def __init__(self, window: Window, context: Context, anchor: int) -> None:
        self._window = window
        self._data = window.data
        self._timeline = window.timeline
        self._context = context
        self._anchor = anchor

    def frame_at(self, start: int) -> Candidate | None:
        best = self._best(start, self._start_points(start))
        return best if best and best.points >= self._covered_points(start, start + best.length) else None

    def next_hopeful(self, start: int, limit: int) -> int:
        """Skip, at a fraction of the cost, the places up to `limit` at which `frame_at` is sure to find nothing."""
        data, units, functions = self._data, self._context.units, self._context.functions
        if start - self._anchor <= NEAR_BYTES:
            return start
        limit = min(limit, start + _SKIP_AT_ONCE, len(data) - MAX_FRAME - 2)
        limit = next(self._timeline.boundaries(max(start - MAX_STRAYS - 1, 0), limit, Boundary.POSSIBLE), limit)
        for place in range(start, limit):
            if not (function := data[place + 1]):
                continue
            if function in PUBLIC or function in functions or data[place] in units:
                return place
            if function & EXCEPTION_BIT and not crc(data[place : place + EXCEPTION_SIZE]):
                return place
            if self._is_repeated(place, checking=True):
                return place
        return max(start, limit)

    def _best(self, start: int, start_points: int) -> Candidate | None:
        window = self._window
        if not window.reaches(start + MIN_FRAME) or not self._data[start + 1]:
            return None
        if self._data.startswith(_CANCELS_THE_CRC, start):
            return None
        ruled = window.ruled_frames(start) if RULES[self._data[start + 1]] else ()
        found = [self._weigh_ruled(start, layout) for layout in ruled]
        if not found or self._data.startswith(RETURN_QUERY_DATA, start + 1):
            found += self._unruled(start, start_points)
        if not found:
            return None
        best = max(found, key=lambda candidate: candidate.points)
        points = best.points + start_points
        if start_points < _FIRM_EDGE and self._is_in_broken_answer(start, best.length):
            points -= _INSIDE_BROKEN_ANSWER
        return best._replace(points=points) if points >= ENOUGH else None

    def _weigh_ruled(self, start: int, layout: Layout) -> Candidate:
        context, end = self._context, start + layout.length
        frame = self._data[start:end]
        points = _PLAUSIBLE if layout.plausible else _IMPLAUSIBLE
        points += _KNOWN_UNIT * (frame[0] in context.units) + _KNOWN_FUNCTION * (frame[:2] in context.heads)
        points += self._end_points(end)
        if layout.kind == "request":
            if self._is_answered(frame, end) or (context.request and frame == context.request.data):
                points += _ANSWERED
            if self._timeline.direction(start) not in (None, context.request_direction):
                points -= _POSSIBLE_EDGE
        elif context.expects(frame) or (layout.kind == "exception" and context.is_asked(frame[0], frame[1])):
            points += _EXPECTED * (layout.kind != "response" or not self._follows_broken_answer(start))
        elif layout.kind is None:
            points += _OWN_BYTE_COUNT  # the usual size of a diagnostic echo, against its other readings
        return Candidate(points, layout.length, layout.kind, True)

    def _unruled(self, start: int, start_points: int) -> Iterator[Candidate]:
        """Frames whose length only the CRC and their edges can tell."""
        data = self._data
        points = self._head_points(start)
        if points + start_points + _FIRM_EDGE < ENOUGH:
            self._window.reaches(start + MAX_FRAME + 2)
            if not self._is_repeated(start, checking=not start_points):
                return
        for length in self._lengths_that_check(start):
            frame = data[start : start + length]
            if any(layout.plausible and layout.length == length + 1 for layout in layouts(frame)):
                continue  # it has lost the 00 that ended its CRC
            ends_in_zero = length > MIN_FRAME and not frame[-1]  # then it is also good without that byte
            if ends_in_zero and (not frame[-2] or self._window.starts_frame(start + length - 1)):
                return  # a run of 00s, or the address of a broadcast
            edge = self._end_points(start + length)
            total = points + edge + _REPEATED * self._has_partner(frame, start + length)
            total += _OWN_BYTE_COUNT * (frame[2] == length - 5) + _EXPECTED * self._is_echo(frame)
            total -= sum(_GAP_INSIDE for _ in self._timeline.boundaries(start, start + length, Boundary.PROVEN))
            total -= _HALF_A_WORD * (length % 2 == 1 and frame.startswith(RETURN_QUERY_DATA, 1))
            if ends_in_zero:
                in_run = self._is_zero(start + length) and not self._is_firm_end(start + length)
                total += -_POSSIBLE_EDGE if self._context.has_strays or in_run else 1
            yield Candidate(total, length, None, False)
            if edge == _FIRM_EDGE and total + start_points >= ENOUGH and not self._is_zero(start + length):
                return

    def _head_points(self, start: int) -> int:
        context = self._context
        unit, function = head = self._data[start : start + 2]
        known_unit = _KNOWN_UNIT * (unit in context.units)
        if self._data.startswith(RETURN_QUERY_DATA, start + 1):
            return _PLAUSIBLE + known_unit + _KNOWN_FUNCTION * (head in context.heads)
        if function in PUBLIC or function & EXCEPTION_BIT:
            return _ODD_LAYOUT + known_unit
        if head in context.heads:
            return _VENDOR_FUNCTION + _KNOWN_HEAD
        known_function = _KNOWN_FUNCTION * (function in context.functions)
        return _VENDOR_FUNCTION + known_unit + known_function + _USER_DEFINED * (function in USER_DEFINED)

    def _lengths_that_check(self, start: int) -> Iterator[int]:
        yield from lengths_that_check(self._data[start : start + MAX_FRAME], MIN_FRAME)
        self._window.reaches(start + MAX_FRAME)

    def _is_repeated(self, start: int, checking: bool) -> bool:
        """A cheap look for a second frame with this unit and function, before the dear search for lengths."""
        data = self._data
        again = data.find(data[start : start + 2], start + MIN_FRAME, start + MAX_FRAME + 2)
        return again > 0 and not (checking and crc(data[start:again]))

    def _has_partner(self, frame: bytes, end: int) -> bool:
        """Whether a frame of the same unit and function follows closely."""
        data, window = self._data, self._window
        if not window.reaches(end + MIN_FRAME):
            return False
        refusal = bytes((frame[0], frame[1] | EXCEPTION_BIT))
        for place in self._places_after(end) if refusal != frame[:2] else ():
            if window.checks(place, EXCEPTION_SIZE) and data.startswith(refusal, place):
                return True
        if not data.startswith(frame[:2], end):
            window.reaches(end + NEAR_BYTES)
        start = data.find(frame[:2], end, end + NEAR_BYTES)
        if start < 0:
            return False
        length = next(self._lengths_that_check(start), None)
        # Garbage that repeats itself repeats its chance matches too, so a copy is no new evidence.
        return length is not None and not frame.startswith(data[start : start + length])

    def _is_echo(self, frame: bytes) -> bool:
        return self._context.request is not None and frame == self._context.request.data

    def _is_answered(self, request: bytes, end: int) -> bool:
        prefix, length = answer_to(request[:-CRC_SIZE])
        for start in self._places_after(end):
            if self._window.reaches(start + len(prefix)) and self._data.startswith(prefix, start):
                return self._window.checks(start, length) if length else self._window.starts_frame(start)
        return False

    def _places_after(self, end: int) -> Iterator[int]:
        """Where the next frame may start: at once, or after stray bytes."""
        for place in range(end, end + MAX_STRAYS + 1):
            yield place
            if not self._window.reaches(place + 1) or self._data[place] not in STRAY_BYTES:
                return

    def _is_zero(self, at: int) -> bool:
        return self._window.reaches(at + 1) and not self._data[at]

    def _start_points(self, start: int) -> int:
        since = start - self._anchor
        boundary = self._timeline.boundary(start)
        if not since or boundary is Boundary.PROVEN:
            return _FIRM_EDGE
        for place in range(start - 1, max(start - MAX_STRAYS, 0) - 1, -1):
            if self._data[place] not in STRAY_BYTES:
                break
            if place == self._anchor or self._timeline.boundary(place) is Boundary.PROVEN:
                return _FIRM_EDGE if self._context.has_strays else _EDGE_WITH_STRAYS
        if boundary is Boundary.POSSIBLE:
            return _POSSIBLE_EDGE
        return _NEAR_GOOD_FRAME if since <= NEAR_BYTES else 0

    def _end_points(self, end: int) -> int:
        for place in self._places_after(end):
            if self._is_firm_end(place):
                return _FIRM_EDGE if place == end or self._context.has_strays else _EDGE_WITH_STRAYS
        return _POSSIBLE_EDGE if self._timeline.boundary(end) is Boundary.POSSIBLE else 0

    def _is_firm_end(self, end: int) -> bool:
        window, data = self._window, self._data
        if not window.reaches(end + 1) or self._timeline.boundary(end) is Boundary.PROVEN or window.starts_frame(end):
            return True
        if not window.reaches(end + MIN_FRAME) or not data[end + 1]:
            return False
        if data[end : end + 2] in self._context.heads:
            return True
        unruled = data[end + 1] in USER_DEFINED or data.startswith(RETURN_QUERY_DATA, end + 1)
        return unruled and next(self._lengths_that_check(end), None) is not None

    def _is_in_broken_answer(self, start: int, length: int) -> bool:
        """Register contents can hold a whole frame, which shows once the answer around it fails its CRC."""
        end = self._end_of_broken_answer(start)
        return end is not None and start + length < end

    def _follows_broken_answer(self, start: int) -> bool:
        """Then the open request has had its answer, and a frame that reads either way is the next request."""
        end = self._end_of_broken_answer(start)
        return end is not None and abs(start - end) <= MAX_STRAYS

    def _end_of_broken_answer(self, start: int) -> int | None:
        """Where the awaited answer would end, if the bytes before `start` begin like it."""
        answer, anchor = self._context.answer, self._anchor
        if answer is None or answer.length is None or anchor < 0:
            return None
        prefix = answer.prefix
        for place in range(anchor, min(anchor + MAX_STRAYS, start - len(prefix)) + 1):
            if sum(map(ne, prefix, self._data[place : place + len(prefix)])) <= 1:
                return place + answer.length
        return None

    def _covered_points(self, start: int, end: int) -> int:
        """The points of the frames that would be lost inside a frame from `start` to `end`."""
        points, place, last_end = 0, start + 1, -1
        while place < end:
            firm = place == last_end or self._timeline.boundary(place) is Boundary.PROVEN
            if rival := self._best(place, _FIRM_EDGE * firm):
                points += rival.points
                place = last_end = place + rival.length
            else:
                place += 1
        return points
