"""Unix time that never runs backwards."""

import time
from collections.abc import Callable

JUMP_S = 2.0


class Clock:
    # perf_counter, because time.monotonic ticks only every 16 ms on Windows before Python 3.13.
    def __init__(self, wall: Callable[[], float] = time.time, steady: Callable[[], float] = time.perf_counter) -> None:
        self._wall = wall
        self._steady = steady
        self._anchor = wall() - steady()

    def now(self) -> float:
        """In whole microseconds, as an .rtulog keeps it, so that the recording decodes to what was printed."""
        return round(self._steady() + self._anchor, 6)

    def catch_up(self) -> float:
        """Follow a wall clock that has jumped ahead, as after sleep or a first time server; return the jump, or 0."""
        jump = self._wall() - self.now()  # In this order, a pause between the two cannot look like a jump.
        if jump < JUMP_S:
            return 0.0
        self._anchor += jump
        return jump
