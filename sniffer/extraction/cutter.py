"""Sorts a capture's records into kept and dropped, in the order of the byte stream."""

from collections import deque

from msgspec import Struct
from msgspec.structs import replace

from sniffer.extraction.choice import Choice, frames_of
from sniffer.records import Batch, Entry, Exchange, Frame


class Cut(Struct):
    fates: list[tuple[Frame, bool]]
    """Each record of the input, and whether it is kept."""
    kept: Batch
    """Copies of the kept ones, numbered again from 1."""


class Cutter:
    def __init__(self, choice: Choice) -> None:
        self._choice = choice
        self._undecided: deque[Frame] = deque()
        self._copies: dict[int, tuple[Frame, Entry] | None] = {}
        self._open_until = 0
        self.frames = 0

    def cut(self, batch: Batch) -> Cut:
        """A record waits until its exchange is complete."""
        self._undecided += batch.frames
        for entry in batch.entries:
            self._decide(entry)
        cut = Cut([], Batch([], []))
        while self._undecided and self._undecided[0].n in self._copies:
            frame = self._undecided.popleft()
            copied = self._copies.pop(frame.n)
            # A hole says something only between kept frames, or after them.
            if copied and (self.frames or frame.kind != "hole"):
                self._number(*copied, cut.kept)
                cut.fates.append((frame, True))
            else:
                cut.fates.append((frame, False))
        return cut

    def _decide(self, entry: Entry) -> None:
        frames = frames_of(entry)
        # What lies between a kept request and its answer decided how they were paired.
        is_inside = isinstance(entry, Frame) and entry.n < self._open_until
        if not (self._choice.keeps(entry) or is_inside):
            self._copies.update((frame.n, None) for frame in frames)
            return
        self._open_until = max(self._open_until, frames[-1].n)
        copy: Entry
        if isinstance(entry, Exchange):
            request, response = (frame and replace(frame) for frame in (entry.request, entry.response))
            copy = replace(entry, request=request, response=response)
        else:
            copy = replace(entry)
        self._copies.update((frame.n, (frame, copy)) for frame in frames_of(copy))

    def _number(self, frame: Frame, entry: Entry, kept: Batch) -> None:
        frame.n = self.frames = self.frames + 1
        if isinstance(entry, Exchange) and entry.request and frame is entry.response:
            frame.request = entry.request.n
        kept.frames.append(frame)
        if frame is frames_of(entry)[-1]:
            kept.entries.append(entry)
