"""Parts the bytes between good frames into damaged frames and noise."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from sniffer.framing.context import MAX_STRAYS, STRAY_BYTES, Context
from sniffer.framing.crc import crc
from sniffer.framing.layouts import (
    EXCEPTION_BIT,
    MAX_FRAME,
    MAX_READ_COUNT,
    MAX_WRITE_COUNT,
    MIN_FRAME,
    PUBLIC,
    READ_REQUEST_SIZE,
    USER_DEFINED,
    kinds_of,
    layouts,
)
from sniffer.framing.repair import has_flow_control_bytes, repairs
from sniffer.framing.timing import Boundary
from sniffer.framing.window import Window
from sniffer.phrases import plural
from sniffer.records import Cause, Kind

_NEAR_BYTES = 32
_MAX_FLOW_CONTROL_LOSS = 2


class Piece(NamedTuple):
    start: int
    end: int
    kind: Kind
    cause: Cause | None = None
    note: str | None = None


class Leftovers:
    """The bytes from `start` to `end`, in which no good frame was found."""

    def __init__(self, window: Window, context: Context, start: int, end: int) -> None:
        self._data = window.data
        self._context = context
        self._start, self._end = start, end
        self._gaps = [*window.timeline.boundaries(start, end, Boundary.PROVEN), end]
        self._pauses = [*window.timeline.boundaries(start, end, Boundary.POSSIBLE), end]

    def pieces(self, follows_frame: bool, answer_follows: bool) -> Iterator[Piece]:
        """The caller takes each piece into the context before it asks for the next."""
        data, gaps, pauses = self._data, set(self._gaps), set(self._pauses)
        units = self._context.units
        noise = place = self._start
        edge = place if follows_frame else -MAX_FRAME
        while place < self._end:
            if place > noise and (place in gaps or place - noise == MAX_FRAME):
                yield Piece(noise, place, "noise")
                noise = place
            if place in pauses:
                edge = place
            if place - edge > _NEAR_BYTES and data[place] not in units:
                place += 1
                continue
            at_edge = place - edge <= MAX_STRAYS and STRAY_BYTES.issuperset(data[edge:place])
            piece = self._damaged_at(place, at_edge, place - edge <= _NEAR_BYTES)
            if piece is None and at_edge and not answer_follows:
                piece = self._mangled_answer(place)
            if piece is None:
                place += 1
                continue
            if place > noise:
                yield Piece(noise, place, "noise")
            yield piece
            noise = place = edge = piece.end
        if place > noise:
            yield Piece(noise, place, "noise")

    def _damaged_at(self, start: int, at_edge: bool, near_edge: bool) -> Piece | None:
        data, context = self._data, self._context
        if self._end - start < 2:
            return None
        unit, function = data[start], data[start + 1]
        known = data[start : start + 2] in context.heads or context.is_asked(unit, function)
        public = function & ~EXCEPTION_BIT in PUBLIC
        if not (at_edge or known or (public and (near_edge or unit in context.units))):
            return None
        lengths = self._intended_lengths(start)
        if piece := self._repaired(start, lengths, at_edge):
            return piece
        if at_edge and unit in STRAY_BYTES and self._is_stray(start):
            return None
        burst = self._burst_ends(start, self._gaps)
        if at_edge and (piece := self._beheaded(start, burst)):
            return piece
        new_function = function in PUBLIC and unit in context.units and unit not in STRAY_BYTES
        if (known and lengths) or (at_edge and (known or new_function)):
            return self._unrepaired(start, lengths, burst)
        if at_edge and lengths and (unit in context.units or any(start + length in burst for length in lengths)):
            return self._unrepaired(start, lengths, burst)
        # The first frame to a unit, cut short: believed only where nothing else on the bus speaks against it.
        if at_edge and lengths and unit not in STRAY_BYTES and not context.units and burst[0] - start < max(lengths):
            return self._unrepaired(start, lengths, burst)
        return None

    def _is_stray(self, place: int) -> bool:
        """It stands alone, or before a frame that can be told better without it."""
        after = place + 1
        if after in self._gaps or self._repaired(after, self._intended_lengths(after), True):
            return True
        lengths = self._intended_lengths(after)
        ends = self._burst_ends(after, self._gaps)
        if self._data[after : after + 2] not in self._context.heads or not lengths:
            return False
        return not any(place + length in ends for length in self._intended_lengths(place))

    def _intended_lengths(self, start: int) -> list[int]:
        head = self._data[start : min(start + MAX_FRAME, self._end)]
        lengths = [layout.length for layout in layouts(head) if layout.plausible]
        answer = self._context.answer
        if answer and answer.length and head[:3] == answer.prefix[: min(3, len(head))]:
            lengths.insert(0, answer.length)
        return lengths

    def _burst_ends(self, start: int, edges: list[int]) -> list[int]:
        """The next of `edges`, then the same place short of each stray byte before it."""
        ends = [next((edge for edge in edges if edge > start), self._end)]
        while len(ends) <= MAX_STRAYS and ends[-1] > start + 2 and self._data[ends[-1] - 1] in STRAY_BYTES:
            ends.append(ends[-1] - 1)
        return ends

    def _repaired(self, start: int, lengths: list[int], at_edge: bool) -> Piece | None:
        context = self._context
        if self._end - start < MIN_FRAME:
            return None
        edges = {*self._burst_ends(start, self._gaps), *self._burst_ends(start, self._pauses)} if at_edge else set()
        ruled = [start + length for length in lengths]
        if at_edge:  # the flipped bit may be in the function code or the byte count
            ruled += [start + 8, start + ((context.answer and context.answer.length) or 8)]
        short = [start + length - lost for length in lengths for lost in range(1, _MAX_FLOW_CONTROL_LOSS + 1)]
        first, second = self._data[start : start + 2]  # with unit 11 or 13 lost, the function comes first
        familiar = first in context.units or second in PUBLIC or first in PUBLIC or first in context.functions
        next_gap = self._burst_ends(start, self._gaps)[0]
        for end in dict.fromkeys((*ruled, *sorted(edges), *short)):
            if end > self._end or not MIN_FRAME <= end - start <= MAX_FRAME:
                continue
            if end - start > _NEAR_BYTES and end > next_gap:
                continue  # a long stretch is mended by chance too often to outweigh a gap
            thorough = at_edge and familiar and (end in edges or end in short)
            for frame, cause, note in repairs(self._data[start:end], thorough):
                if kinds_of(frame) or (end in edges and self._is_vendor_frame(frame, cause)):
                    return Piece(start, end, "damaged", cause, note)
        return None

    def _is_vendor_frame(self, frame: bytes, cause: Cause) -> bool:
        if frame[1] in PUBLIC:
            return False
        return frame[:2] in self._context.heads or frame[1] in USER_DEFINED or cause == "crc-swapped"

    def _beheaded(self, start: int, burst: list[int]) -> Piece | None:
        """A frame of this bus that has lost its unit or its function."""
        context, first = self._context, self._data[start]
        heads = [bytes((unit, first)) for unit in context.units] if first & ~EXCEPTION_BIT in PUBLIC else []
        heads += [bytes((first, function)) for function in context.functions] if first in context.units else []
        for end in burst if heads and burst[-1] - start < MAX_FRAME else ():
            rest = self._data[start + 1 : end]
            if any(not crc(head + rest) and kinds_of(head + rest) for head in heads):
                return Piece(start, end, "damaged", "lost-byte", "a lost byte: its unit or its function")
        return None

    def _unrepaired(self, start: int, lengths: list[int], burst: list[int]) -> Piece:
        size = min(burst[0] - start, MAX_FRAME)
        frame = self._data[start : start + size]
        if self._context.in_step and self._is_unasked(frame, MAX_READ_COUNT):  # its address is no byte count
            lengths = [READ_REQUEST_SIZE, *[length for length in lengths if length == size > READ_REQUEST_SIZE]]
        elif self._context.in_step and self._is_unasked(frame, MAX_WRITE_COUNT):  # it only starts like its answer
            lengths = [length for length in lengths if length > READ_REQUEST_SIZE or length >= size]
        if size + 1 in lengths and crc(frame[:-1]) & 0xFF == frame[-1]:
            return Piece(start, start + size, "damaged", *_cut_short(size, size + 1))
        for length in lengths:
            if start + length in burst or start + length in self._pauses:
                return Piece(start, start + length, "damaged")
        if not lengths:
            if size < MIN_FRAME or (size < 6 and frame[1] in PUBLIC):
                return Piece(start, start + size, "damaged", "cut-short", f"cut short after {plural(size, 'byte')}")
            return Piece(start, start + size, "damaged")
        length = next((length for length in lengths if length > size), 0)
        if not length or (lengths[0] < size and self._context.expects(frame[: lengths[0]])):
            # What goes on past its length, with no gap, may be the next damaged frame if there is enough of it.
            end = start + lengths[0]
            return Piece(start, burst[-1] if 0 < burst[-1] - end < MIN_FRAME - 1 else end, "damaged")
        return Piece(start, start + size, "damaged", *self._shortfall(frame, length))

    def _shortfall(self, frame: bytes, length: int) -> tuple[Cause | None, str | None]:
        """Why a frame is shorter than its head promises."""
        context, size = self._context, len(frame)
        if (
            length != READ_REQUEST_SIZE
            and abs(size - READ_REQUEST_SIZE) <= 1
            and self._is_unasked(frame, MAX_READ_COUNT)
        ):
            return None, None  # as likely a request
        if (answer := context.answer) and frame[:2] == answer.prefix[:2] and size >= (answer.length or length):
            return None, None  # all that was asked for has come, so the byte count is wrong
        few_lost = length - size <= _MAX_FLOW_CONTROL_LOSS + length // 16
        if few_lost and context.loses_flow_control_bytes and not has_flow_control_bytes(frame):
            return "lost-xon-xoff", f"lost 11s or 13s, as in an earlier frame: {size} of {length} bytes came"
        if length - size == 1:
            return "lost-byte", f"a lost byte: {size} of {length} came"
        return _cut_short(size, length)

    def _is_unasked(self, frame: bytes, functions: Container[int]) -> bool:
        return len(frame) > 1 and frame[1] in functions and not self._context.is_asked(frame[0], frame[1])

    def _mangled_answer(self, start: int) -> Piece | None:
        """A burst of just the awaited size, in the place of the answer."""
        answer = self._context.answer
        if answer and answer.length and start + answer.length == self._burst_ends(start, self._gaps)[0]:
            return Piece(start, start + answer.length, "damaged")
        return None


def _cut_short(size: int, length: int) -> tuple[Cause, str]:
    return "cut-short", f"cut short: {size} of {length} bytes came"
