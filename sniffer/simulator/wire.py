"""Frames placed on a timed wire, with seeded faults. What was really sent stays known beside what a tap hears."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from random import Random
from typing import Literal

from msgspec import Struct

from sniffer.line import LineSettings
from sniffer.records import Direction

START = 1_767_225_600.0
"""2026-01-01 00:00:00 UTC. A fixed start makes a seed give the same file every time."""
XON_XOFF = b"\x11\x13"
MAX_NOISE_BYTES = 12

Fault = Literal["flipped-bit", "cut-short", "lost-byte", "collision", "lost-xon-xoff", "noise", "stray", "echo"]
DAMAGES: tuple[Fault, ...] = ("flipped-bit", "cut-short", "lost-byte")


@dataclass(frozen=True)
class Faults:
    """Rates are chances for each frame, from 0 to 1."""

    damage: float = 0.0
    """A bit flips, the end is cut off or a byte is lost."""
    collision: float = 0.0
    """Another sender talks over the frame."""
    noise: float = 0.0
    """Random bytes fall into the silence before the frame."""
    stray: float = 0.0
    """A 00 or FF touches one end of the frame, as when a driver switches on an unbiased line."""
    xon_xoff: bool = False
    """The tap's port eats every 11 and 13."""
    echo: bool = False
    """The tap hears every request twice."""
    only: Direction | None = None
    """The tap hears this direction alone."""


class Burst(Struct, gc=False):
    """Characters that follow each other without a pause, as the tap hears them."""

    data: bytes
    start: float
    end: float
    line: LineSettings
    direction: Direction | None = None
    sent: bytes | None = None
    """The true frame. None for noise, stray bytes and echoes."""
    fault: Fault | None = None


class Wire:
    """One pair of wires. `line` and `faults` may be changed between frames."""

    def __init__(self, line: LineSettings, faults: Faults | None = None, seed: int = 0, start: float = START) -> None:
        self.line = line
        self.faults = faults or Faults()
        self.now = start
        """When the last frame or wait ended."""
        self.delivered = True
        """The last frame reached the other stations whole, whatever the tap made of it."""
        self._random = Random(f"wire {seed}")

    def wait(self, seconds: float) -> None:
        self.now += seconds

    def send(
        self, frame: bytes, direction: Direction, pause: float | None = None, against: bytes | None = None
    ) -> list[Burst]:
        """Send after `pause` seconds of silence, by default the frame gap. `against` is sent at the same time."""
        faults = self.faults
        start = self.now + (self.line.frame_gap if pause is None else pause)
        bursts = self._noise(start) if self._happens(faults.noise) else []
        data, fault = self._disturb(frame, against)
        self.delivered = fault is None
        main = self._burst(data, start, direction, frame, fault)
        bursts += self._with_stray_byte(main) if self._happens(faults.stray) else [main]
        if faults.echo and direction == ">":
            bursts.append(self._burst(data, bursts[-1].end, direction, None, "echo"))
        self.now = bursts[-1].end
        if faults.only not in (None, direction):
            bursts = [burst for burst in bursts if burst.fault == "noise"]
        return _without_xon_xoff(bursts) if faults.xon_xoff else bursts

    def play(self, frames: Iterable[tuple[bytes, Direction, float | None]]) -> Iterator[Burst]:
        """Send each (frame, direction, pause) of a fixed script."""
        for frame, direction, pause in frames:
            yield from self.send(frame, direction, pause)

    def _happens(self, chance: float) -> bool:
        return chance > 0 and self._random.random() < chance

    def _burst(
        self, data: bytes, start: float, direction: Direction | None, sent: bytes | None, fault: Fault | None
    ) -> Burst:
        return Burst(data, start, start + len(data) * self.line.char_time, self.line, direction, sent, fault)

    def _disturb(self, frame: bytes, against: bytes | None) -> tuple[bytes, Fault | None]:
        random = self._random
        if against is not None:
            return self._collide(frame, against, 0), "collision"
        if self._happens(self.faults.collision):
            return self._collide(frame, random.randbytes(8), random.randrange(len(frame))), "collision"
        if len(frame) < 2 or not self._happens(self.faults.damage):
            return frame, None
        damage = random.choice(DAMAGES)
        at = random.randrange(len(frame))
        if damage == "cut-short":
            return frame[: max(at, 1)], damage
        replacement = bytes([frame[at] ^ 1 << random.randrange(8)]) if damage == "flipped-bit" else b""
        return frame[:at] + replacement + frame[at + 1 :], damage

    def _collide(self, frame: bytes, other: bytes, offset: int) -> bytes:
        """The senders' bits are out of step, so even equal bytes come out wrong where they overlap."""
        heard = bytearray(frame[:offset])
        for ours, theirs in zip_longest(frame[offset:], other):
            if ours is None or theirs is None:
                heard.append(theirs if ours is None else ours)
            else:
                heard.append(ours ^ self._random.randrange(1, 256))
        return bytes(heard)

    def _noise(self, before: float) -> list[Burst]:
        # One character is kept free for a stray byte.
        room = before - self.now - self.line.char_time
        size = min(self._random.randint(1, MAX_NOISE_BYTES), int(room / self.line.char_time))
        if size < 1:
            return []
        start = self.now + self._random.uniform(0, room - size * self.line.char_time)
        return [self._burst(self._random.randbytes(size), start, None, None, "noise")]

    def _with_stray_byte(self, main: Burst) -> list[Burst]:
        byte = self._random.choice((b"\x00", b"\xff"))
        earlier = main.start - self.line.char_time
        if earlier >= self.now and self._happens(0.5):
            return [self._burst(byte, earlier, main.direction, None, "stray"), main]
        return [main, self._burst(byte, main.end, main.direction, None, "stray")]


def _without_xon_xoff(bursts: list[Burst]) -> list[Burst]:
    for burst in bursts:
        kept = burst.data.translate(None, XON_XOFF)
        if kept != burst.data:
            burst.data, burst.fault = kept, burst.fault or "lost-xon-xoff"
    return [burst for burst in bursts if burst.data]
