"""Parts the bytes between good frames into damaged frames and noise."""

from collections.abc import Iterator
from typing import NamedTuple

from sniffer.framing.context import MAX_STRAYS, STRAY_BYTES, Context
from sniffer.framing.crc import CRC_SIZE, crc
from sniffer.framing.layouts import EXCEPTION_BIT, MAX_FRAME, MIN_FRAME, PUBLIC, USER_DEFINED, kinds_of, layouts
from sniffer.framing.repair import XOFF, XON, repairs
from sniffer.framing.timing import Boundary
from sniffer.framing.window import Window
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
        if at_edge and unit in STRAY_BYTES and self._repaired(start + 1, self._intended_lengths(start + 1), True):
            return None  # a stray byte, before a frame that can be told better without it
        burst = self._burst_ends(start, self._gaps)
        if known and (at_edge or lengths):
            return self._unrepaired(start, lengths, burst)
        if at_edge and lengths and (unit in context.units or any(start + length in burst for length in lengths)):
            return self._unrepaired(start, lengths, burst)
        # The first frame to a unit, cut short: believed only where nothing else on the bus speaks against it.
        if at_edge and lengths and unit not in STRAY_BYTES and not context.units and burst[0] - start < max(lengths):
            return self._unrepaired(start, lengths, burst)
        return None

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
        familiar = self._data[start] in context.units or self._data[start + 1] in PUBLIC
        familiar = familiar or self._data[start] in PUBLIC or not context.units.isdisjoint((XON, XOFF))
        for end in dict.fromkeys((*ruled, *sorted(edges), *short)):
            if end > self._end or not MIN_FRAME <= end - start <= MAX_FRAME:
                continue
            thorough = at_edge and familiar and (end in edges or end in short)
            for frame, cause, note in repairs(self._data[start:end], thorough):
                if kinds_of(frame) or (end in edges and self._is_vendor_frame(frame, cause)):
                    return Piece(start, end, "damaged", cause, note)
        return None

    def _is_vendor_frame(self, frame: bytes, cause: Cause) -> bool:
        if frame[1] in PUBLIC:
            return False
        return frame[:2] in self._context.heads or frame[1] in USER_DEFINED or cause == "crc-swapped"

    def _unrepaired(self, start: int, lengths: list[int], burst: list[int]) -> Piece:
        for length in lengths:
            if start + length in burst or start + length in self._pauses:
                return Piece(start, start + length, "damaged")
        size = min(burst[0] - start, MAX_FRAME)
        if not lengths:
            too_short = size < MIN_FRAME or (size < 6 and self._data[start + 1] in PUBLIC)
            if too_short:
                return Piece(start, start + size, "damaged", "cut-short", f"cut short after {size} bytes")
            return Piece(start, start + size, "damaged")
        length = next((length for length in lengths if length > size), 0)
        if not length or (lengths[0] < size and self._context.expects(self._data[start : start + lengths[0]])):
            # Whatever goes on past its length, with no gap, may be the next damaged frame.
            return Piece(start, start + lengths[0], "damaged")
        frame = self._data[start : start + size]
        if length - size == 1 and crc(frame[: length - CRC_SIZE]) & 0xFF != frame[-1]:
            return Piece(start, start + size, "damaged", "lost-byte", f"a lost byte: {size} of {length} came")
        return Piece(start, start + size, "damaged", "cut-short", f"cut short: {size} of {length} bytes came")

    def _mangled_answer(self, start: int) -> Piece | None:
        """A burst of just the awaited size, in the place of the answer."""
        answer = self._context.answer
        if answer and answer.length and start + answer.length == self._burst_ends(start, self._gaps)[0]:
            return Piece(start, start + answer.length, "damaged")
        return None
