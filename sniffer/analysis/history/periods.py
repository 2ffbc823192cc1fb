"""Stretches of time, such as those of an alarm. If there are too many, the closest are joined: none is lost."""

from collections.abc import Hashable
from itertools import pairwise
from typing import Generic, TypeVar

MAX_PERIODS = 10_000
MAX_LANES = 2048

Key = TypeVar("Key", bound=Hashable)


class Lane:
    def __init__(self) -> None:
        self.periods: list[tuple[float, float]] = []
        self.open: float | None = None
        self.joined = False

    def halve(self) -> None:
        periods = sorted(self.periods)
        gaps = sorted(range(1, len(periods)), key=lambda at: periods[at - 1][1] - periods[at][0])
        cuts = [0, *sorted(gaps[: len(gaps) // 2]), len(periods)]
        self.periods = [(periods[low][0], max(end for _, end in periods[low:high])) for low, high in pairwise(cuts)]
        self.joined = True


class Lanes(Generic[Key]):
    def __init__(self, limit: int = MAX_PERIODS) -> None:
        self.lanes: dict[Key, Lane] = {}
        self.full = False
        self._limit = limit
        self._count = 0

    def begin(self, key: Key, x: float) -> None:
        if key not in self.lanes and len(self.lanes) >= MAX_LANES:
            self.full = True
        else:
            self.lanes.setdefault(key, Lane()).open = x

    def end(self, key: Key, x: float) -> None:
        lane = self.lanes.get(key)
        if lane is None or lane.open is None:
            return
        lane.periods.append((lane.open, max(x, lane.open)))
        lane.open = None
        self._count += 1
        if self._count > self._limit:
            share = self._count // len(self.lanes)
            for each in self.lanes.values():
                if len(each.periods) >= max(2, share):
                    each.halve()
            self._count = sum(len(each.periods) for each in self.lanes.values())
