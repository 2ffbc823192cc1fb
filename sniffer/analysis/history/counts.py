"""How many frames and errors fell into each stretch of time. The stretches grow with the capture, and stay round."""

from collections import defaultdict

MAX_BUCKETS = 10_000
KINDS = ("frames", "timeouts", "exceptions", "damaged", "noise")
FRAMES, TIMEOUTS, EXCEPTIONS, DAMAGED, NOISE = range(len(KINDS))

# Each width is a whole number of the one before. Times are in milliseconds.
_DAY = 86_400_000
TIME_WIDTHS = (
    *(10, 50, 100, 500, 1000, 5000, 10_000, 30_000, 60_000, 300_000, 600_000, 1_800_000, 3_600_000, 21_600_000),
    *(_DAY * 10**power for power in range(12)),
)
RECORD_WIDTHS = tuple(step * 10**power for power in range(18) for step in (1, 5))


class Counts:
    def __init__(self, widths: tuple[int, ...]) -> None:
        self.widths = widths
        """The present one, and those that it can grow to."""
        self.buckets: defaultdict[int, list[int]] = defaultdict(lambda: [0] * len(KINDS))

    def add(self, x: float, kind: int) -> None:
        self.buckets[int(x // self.widths[0])][kind] += 1

    def make_room(self, finest: float = 0) -> None:
        while (len(self.buckets) > MAX_BUCKETS or self.widths[0] < finest) and len(self.widths) > 1:
            factor, self.widths = self.widths[1] // self.widths[0], self.widths[1:]
            old = dict(self.buckets)
            self.buckets.clear()
            for index, counts in old.items():
                merged = self.buckets[index // factor]
                merged[:] = map(sum, zip(merged, counts, strict=True))
