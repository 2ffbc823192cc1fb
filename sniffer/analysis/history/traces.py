"""Lines of points that share one budget. Thinning keeps the lowest and the highest point of every stretch."""

import math
from array import array
from bisect import bisect_left
from operator import sub

MAX_POINTS = 160_000
MAX_POINTS_A_TRACE = 20_000
_MIN_POINTS_A_TRACE = 16
GAP = math.nan
"""A reading that is no number. The line breaks there."""


class Trace:
    __slots__ = ("width", "xs", "ys")

    def __init__(self) -> None:
        self.xs, self.ys = array("d"), array("d")
        self.width = 0.0
        """Of the stretches that it was last thinned by."""

    def sort(self) -> None:
        """A capture's clock may step back."""
        xs = self.xs
        if min(map(sub, xs[1:], xs), default=0) < 0:
            order = sorted(range(len(xs)), key=xs.__getitem__)
            self.xs, self.ys = array("d", map(xs.__getitem__, order)), array("d", map(self.ys.__getitem__, order))

    def thin(self, limit: int) -> None:
        if len(self.xs) <= limit:
            return
        self.sort()
        if not self.width:
            steps = sorted(filter(None, map(sub, self.xs[1:], self.xs))) or [1.0]
            # Widths are powers of two, so that each stretch is made of whole earlier ones.
            self.width = 2.0 ** math.floor(math.log2(2 * steps[len(steps) // 2] * len(self.xs) / limit))
        self._keep_extremes()
        while len(self.xs) > limit:
            self.width *= 2
            self._keep_extremes()

    def _keep_extremes(self) -> None:
        xs, ys, width = self.xs, self.ys, self.width
        has_gaps = any(map(math.isnan, ys))
        kept, start = {0}, 0
        while start < len(xs):
            end = bisect_left(xs, (xs[start] // width + 1) * width, start + 1)
            numbers = stretch = ys[start:end]
            if has_gaps:
                numbers = array("d", [y for y in stretch if not math.isnan(y)])
                if len(numbers) < len(stretch):
                    kept.add(start + list(map(math.isnan, stretch)).index(True))
            if numbers:
                kept.update((start + stretch.index(min(numbers)), start + stretch.index(max(numbers))))
            kept.add(end - 1)  # The line holds this value until the next stretch.
            start = end
        order = sorted(kept)
        self.xs, self.ys = array("d", map(xs.__getitem__, order)), array("d", map(ys.__getitem__, order))


class Traces:
    def __init__(self) -> None:
        self._traces: list[Trace] = []
        self.added = 0
        """Whoever appends points counts them here."""

    def new(self) -> Trace:
        self._traces.append(trace := Trace())
        return trace

    def make_room(self) -> None:
        if self.added > 2 * MAX_POINTS:
            self._thin()

    def finish(self) -> None:
        self._thin()
        for trace in self._traces:
            trace.sort()

    def _thin(self) -> None:
        """Short traces stay whole, and the long ones share what is left."""
        self.added, left = 0, MAX_POINTS
        for done, trace in enumerate(sorted(self._traces, key=lambda trace: len(trace.xs))):
            trace.thin(max(_MIN_POINTS_A_TRACE, min(MAX_POINTS_A_TRACE, left // (len(self._traces) - done))))
            left -= len(trace.xs)
