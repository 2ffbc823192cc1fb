"""Quantiles of any number of samples in bounded memory."""

import math
from array import array
from bisect import bisect_left, bisect_right
from collections import Counter
from functools import cache
from itertools import pairwise

MAX_BINS = 512


@cache
def _scale() -> tuple[list[float], list[float]]:
    """The centres and upper edges of the bins: one for each number of three digits from 0.00100 to 9,990,000."""
    centres = [0.0] + [round(digits * 10.0**power, 5) for power in range(-5, 5) for digits in range(100, 1000)]
    return centres, [*((low + high) / 2 for low, high in pairwise(centres)), math.inf]


class Quantiles:
    """Exact until `compact`, then right to three digits. If samples spread over too many bins, neighbours merge."""

    __slots__ = ("_bins", "_counts", "_highest", "_recent", "_width", "add")

    def __init__(self) -> None:
        self._recent = array("d")
        self.add = self._recent.append
        self._bins, self._counts = array("H"), array("Q")
        self._width = 1
        self._highest = -math.inf

    def __len__(self) -> int:
        return len(self._recent) + sum(self._counts)

    def at(self, share: float) -> float:
        """The smallest sample that this share of all samples does not exceed. There must be one."""
        rank = max(1, math.ceil(share * len(self)))
        if not self._bins:
            return sorted(self._recent)[rank - 1]
        self.compact()
        centres, width = _scale()[0], self._width
        for index, count in zip(self._bins, self._counts, strict=True):
            rank -= count
            if rank <= 0:
                return min(centres[min(index * width + width // 2, len(centres) - 1)], self._highest)
        return self._highest

    def compact(self) -> None:
        """Move the samples into bins. Its owner calls this now and then."""
        if not self._recent:
            return
        samples, edges, width = sorted(self._recent), _scale()[1], self._width
        del self._recent[:]
        self._highest = max(self._highest, samples[-1])
        bins = Counter(dict(zip(self._bins, self._counts, strict=True)))
        start = 0
        while start < len(samples):
            index = bisect_left(edges, samples[start])
            end = bisect_right(samples, edges[index], start)
            bins[index // width] += end - start
            start = end
        while len(bins) > MAX_BINS:
            merged: Counter[int] = Counter()
            for index, count in bins.items():
                merged[index // 2] += count
            bins, self._width = merged, self._width * 2
        self._bins = array("H", sorted(bins))
        self._counts = array("Q", map(bins.__getitem__, self._bins))
