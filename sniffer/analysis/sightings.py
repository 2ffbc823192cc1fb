"""A count that remembers where it began."""

EXAMPLES = 5


class Sightings:
    __slots__ = ("count", "frames")

    def __init__(self) -> None:
        self.count = 0
        self.frames: list[int] = []

    def add(self, frame: int) -> None:
        self.count += 1
        if len(self.frames) < EXAMPLES:
            self.frames.append(frame)
