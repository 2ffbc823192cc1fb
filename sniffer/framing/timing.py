"""Works back from the times of reads to the times on the wire, and judges how far they can be trusted.

A read returns at or after the end of its last byte, so it gives a latest time for each of its bytes. The bytes of a
good frame followed one another without a pause, so any disagreement between the reads of one frame measures the
adapter and the host. Only reads up to the end of a record shape its times: how input is batched changes nothing.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import accumulate
from operator import sub
from statistics import median
from typing import Literal

from sniffer.framing.layouts import MIN_FRAME
from sniffer.line import FRAME_GAP_CHARS, LineSettings
from sniffer.records import Direction, Frame, Read

USB_LATENCY_S = 0.017
"""An FTDI's 16 ms timer and a wake-up. Reads of several bytes are never trusted further, as they cannot show it."""
IDLE_TIMEOUT_CHARS = 5
"""A UART's FIFO waits up to this long before it hands over a part load."""
EXACT_WITHIN_CHARS = 0.5
_LEAST_ERROR_CHARS = 0.02
_WRONG_RATE_FACTOR = 1.8
"""If every byte of a frame takes this many character times, the stated rate is not the line's."""
_GAP_TOLERANCE = 0.85
_MEMORY_RECORDS = 2000
_COMMON_LINE = LineSettings(9600, parity="E")
"""Stands in for unknown settings when gaps are weighed; no reported time rests on it."""

Stamp = tuple[float | None, float | None, float | None]
UNTIMED: Stamp = (None, None, None)


class Boundary(IntEnum):
    NONE = 0
    POSSIBLE = 1
    PROVEN = 2


@dataclass(frozen=True)
class TimingReport:
    quality: Literal["exact", "chunked", "none"] = "none"
    error: float | None = None

    @classmethod
    def of(cls, frame: Frame, line: LineSettings | None) -> "TimingReport":
        """A frame's error sums up the reads before it."""
        if frame.t is None:
            return cls()
        limit = EXACT_WITHIN_CHARS * (line or _COMMON_LINE).char_time
        return cls("exact" if frame.t_error is not None and frame.t_error <= limit else "chunked", frame.t_error)

    def describe(self) -> str:
        if self.quality == "none":
            return "none"
        if self.error is None:
            return "times of arrival only, of unknown accuracy"
        error = f"{self.error * 1000:.3g} ms" if self.error < 0.9995 else f"{self.error:.3g} s"
        return f"{'exact' if self.quality == 'exact' else 'in chunks'}, good to about {error}"


class Timeline:
    """The reads behind the splitter's buffer. Read i holds the offsets from `_ends[i - 1]` up to `_ends[i]`."""

    def __init__(self, line: LineSettings | None) -> None:
        self._line = line
        self._char = line.char_time if line else None
        self._ends = [0]
        self._times: list[float | None] = [None]
        self._directions: list[Direction | None] = [None]
        self.timed = self.directed = False
        self._bytewise_share: float | None = None
        self._whole_seconds = True
        self._bytewise = False
        self._worst = self._worst_lately = 0.0
        self._usual_error: float | None = None
        self._records = 0
        self._previous_end = 0.0

    def add(self, reads: list[Read]) -> None:
        times = [read.t for read in reads]
        directions = [read.direction for read in reads]
        self._ends += accumulate([len(read.data) for read in reads], initial=self._ends.pop())
        self._times += times
        self._directions += directions
        self.timed = self.timed or times.count(None) < len(times)
        self.directed = self.directed or any(directions)

    def discard(self, size: int) -> None:
        """The buffer has lost its first `size` bytes."""
        keep = max(bisect_left(self._ends, size) - 1, 0)
        self._ends = [end - size for end in self._ends[keep:]]
        del self._times[:keep], self._directions[:keep]

    def arrival(self, offset: int) -> float | None:
        return self._times[bisect_right(self._ends, offset)]

    def direction(self, offset: int) -> Direction | None:
        return self._directions[bisect_right(self._ends, offset)]

    def quiet_after(self) -> float:
        """The longest that a healthy adapter may sit on part of a frame: it can wait for a 32-byte packet to fill."""
        return 36 * (self._char or 0.0)

    def boundary(self, offset: int) -> Boundary:
        """What timing and direction say of a frame boundary just before this byte."""
        before = bisect_left(self._ends, offset)
        if self._ends[before] != offset or before + 1 == len(self._ends):
            return Boundary.NONE
        return self._boundary_after(before)

    def boundaries(self, start: int, end: int, least: Boundary) -> Iterator[int]:
        if self.timed or self.directed:
            for read in range(bisect_right(self._ends, start), bisect_left(self._ends, end)):
                if self._boundary_after(read) >= least:
                    yield self._ends[read]

    def _boundary_after(self, read: int) -> Boundary:
        ends, directions = self._ends, self._directions
        if directions[read] != directions[read + 1]:
            return Boundary.PROVEN
        before, after = self._times[read], self._times[read + 1]
        if before is None or after is None:
            return Boundary.NONE
        char = self._char or _COMMON_LINE.char_time
        size = ends[read + 1] - ends[read]
        silence = after - before - size * char
        if silence < char:
            return Boundary.NONE
        bytewise = self._bytewise if self._records else size == 1 == ends[read] - ends[read - 1]
        gap = _GAP_TOLERANCE * (self._line.frame_gap if self._line else FRAME_GAP_CHARS * char)
        if silence >= gap + self._error(bytewise, char):
            return Boundary.PROVEN
        return Boundary.POSSIBLE if bytewise or silence >= gap else Boundary.NONE

    def stamp(self, start: int, end: int, good: bool) -> Stamp:
        """Start, end and error of the next record. Call it once for each, in order."""
        ends = self._ends
        first = bisect_right(ends, start)
        if self._usual_error and ends[first] >= end and (time := self._times[first]) is not None and self._char:
            return self._stamp_in_one_read(time - (ends[first] - end) * self._char, (end - start) * self._char, time)
        last = bisect_left(ends, end, first)
        times: list[float] = self._times[first : last + 1]  # type: ignore[assignment]
        if None in times:
            return UNTIMED
        bytewise = ends[last] - ends[first - 1] == len(times)
        if end - start >= MIN_FRAME:
            self._judge(times, first, bytewise, good)
        char = self._char
        if char is None:
            return times[0], times[-1], 1.0 if self._whole_seconds and self._records else None
        t = times[0] - (ends[first] - start) * char
        if last > first and not bytewise:
            for read in range(first + 1, last + 1):
                implied = times[read - first] - (ends[read] - start) * char
                t = implied if implied < t else t
        # A pty or a log can deliver faster than the line could: records must still not overlap.
        if t < self._previous_end <= times[0]:
            t = self._previous_end
        stop = times[-1] - (ends[last] - end) * char
        self._previous_end = stop = stop if stop > t else t
        error = self._error(self._bytewise, char)
        settled = self._bytewise_share is not None and self._bytewise_share < 0.01 and not self._whole_seconds
        self._usual_error = error if settled and not self._worst else None
        # Rounding to a number of digits would cost as much as all the rest.
        return round(t * 1e6) / 1e6, round(stop * 1e6) / 1e6, error

    def _stamp_in_one_read(self, stop: float, duration: float, arrival: float) -> Stamp:
        """The short way, for a source whose reads hold whole frames: such a read teaches nothing new."""
        t = stop - duration
        if t < self._previous_end <= arrival:
            t = self._previous_end
        self._previous_end = stop = stop if stop > t else t
        return round(t * 1e6) / 1e6, round(stop * 1e6) / 1e6, self._usual_error

    def _error(self, bytewise: bool, char: float) -> float:
        if self._whole_seconds and self._records:
            return 1.0
        least = _LEAST_ERROR_CHARS * char if bytewise else IDLE_TIMEOUT_CHARS * char
        if least < USB_LATENCY_S and not bytewise:
            least = USB_LATENCY_S
        return self._worst if self._worst > least else round(least * 1e6) / 1e6

    def _judge(self, times: list[float], first: int, bytewise: bool, good: bool) -> None:
        share = self._bytewise_share
        self._bytewise_share = share = float(bytewise) if share is None else 0.9 * share + 0.1 * bytewise
        self._bytewise = share > 0.8
        self._whole_seconds = self._whole_seconds and not times[-1] % 1 and not times[0] % 1
        self._records += 1
        if self._records % _MEMORY_RECORDS == 0:
            self._worst, self._worst_lately = self._worst_lately, 0.0
        if good and (len(times) > 1 or self._bytewise) and (shown := self._slack(times, first, bytewise)):
            self._worst_lately = max(self._worst_lately, round(shown, 6))
            self._worst = max(self._worst, self._worst_lately)

    def _slack(self, times: list[float], first: int, bytewise: bool) -> float:
        """By how much the reads of one good frame disagree with the pace of the line."""
        if bytewise:
            steps: list[float] = list(map(sub, times[1:], times))
            if self._line is None and (pace := median(steps)) > 0:
                self._char = pace
            return 0.0 if self._char is None else _bytewise_slack(steps, self._char)
        if (char := self._char) is None:
            return 0.0
        ends, most = self._ends, 0.0
        if self._bytewise:  # Such a source gives several bytes in one read only if it held them back.
            most = (max(ends[read] - ends[read - 1] for read in range(first, first + len(times))) - 1) * char
        for at in range(1, len(times)):
            slack = abs(times[at] - times[at - 1] - (ends[first + at] - ends[first + at - 1]) * char)
            most = slack if slack > most else most
        return most


def _bytewise_slack(steps: list[float], char: float) -> float:
    """A long step may be the sender's own pause, but bytes that outrun the line show a coarse clock or a late read."""
    shortest = min(steps)
    if shortest > _WRONG_RATE_FACTOR * char:
        return shortest - char
    if char - shortest <= _LEAST_ERROR_CHARS * char:
        return 0.0
    ahead = most = 0.0
    for step in steps:
        ahead = max(ahead + char - step, 0.0)
        most = max(most, ahead)
    tick = min(filter(None, steps), default=0.0) if shortest == 0 else 0.0
    return max(most, tick)
