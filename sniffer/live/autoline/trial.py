"""Listening with one setting for a while, and what came of it."""

from sniffer.framing.splitter import Splitter
from sniffer.line import LineSettings
from sniffer.live.reader.messages import Event, Heard, Miscounted
from sniffer.records import Read

FITTING_FRAMES = 2
ENOUGH_FRAMES = 3
# Repeated garbage may hold a chance match, but only as a small part of it.
FITTING_SHARE = 0.2
FAILING_BYTES = 8
# The first burst may have been joined halfway, and a frame has up to 256 bytes.
ENOUGH_BURSTS = 2
ENOUGH_BYTES = 300
# An adapter may hold back 32 characters, and for 16 ms.
PAUSE_CHARS, PAUSE_S = 40, 0.03
PROMISING_FACTOR = 4
# To a receiver that is eight times too fast, one low bit fills a whole character.
SMEARED_BYTES, SMEARED_SHARE = b"\x00\x80", 0.95


class Trial:
    def __init__(self, line: LineSettings, patience: float, effort: int) -> None:
        """`effort` multiplies the time and the traffic after which it gives up."""
        self.line = line
        self.size = 0
        self.frames = 0
        self.errors = 0
        """Framing and parity errors since the first good frame. Those before it may come from retuning."""
        self.ends_whole = False
        """What it has heard ends with a good frame."""
        self.refused = False
        self.started: float | None = None
        self._patience = patience * effort
        self._effort = effort
        self._lanes: dict[int, bytes] = {}
        self._last_heard: float | None = None
        self._bursts = 0
        self._good_bytes = 0
        self._scored_size = 0
        self._first_frames = 0

    @property
    def fits(self) -> bool:
        return self.frames >= FITTING_FRAMES and self._good_bytes >= FITTING_SHARE * self.size

    @property
    def fails(self) -> bool:
        return self.size >= FAILING_BYTES and not self.frames

    def rules_out(self, baud: int) -> bool:
        """What it heard shows that the bus is far slower than it listened, and slower than `baud`."""
        smeared = sum(data.count(byte) for data in self._lanes.values() for byte in SMEARED_BYTES)
        return self.fails and smeared >= SMEARED_SHARE * self.size and baud > self.line.baud / 3

    def add(self, event: Event) -> None:
        if self._last_heard is not None and event.t - self._last_heard > PAUSE_S + PAUSE_CHARS * self.line.char_time:
            self._bursts += 1
            self._last_heard = None
        if isinstance(event, Heard):
            self._lanes[event.lane] = self._lanes.get(event.lane, b"") + event.data
            self.size += len(event.data)
            self._last_heard = event.t
        elif isinstance(event, Miscounted) and self.frames:
            self.errors += event.framing + event.parity

    def score(self) -> None:
        """From the start each time: a splitter that is still running holds its last frame back."""
        if self.size == self._scored_size:
            return
        good = [frame for data in self._lanes.values() for frame in _good_frames(data)]
        self._scored_size, self.frames, self._good_bytes = self.size, len(good), sum(map(len, good))
        self.ends_whole = all(data.endswith(tuple(good)) for data in self._lanes.values())
        self._first_frames = self._first_frames or self.frames

    def is_over(self, now: float) -> bool:
        if self.started is None:
            return False
        if self.refused or self.frames - self._first_frames >= ENOUGH_FRAMES:
            return True
        if now - self.started >= self._patience:
            return True
        if self.frames:
            return not self.fits and self.size >= ENOUGH_BYTES * PROMISING_FACTOR * self._effort
        return self._bursts >= ENOUGH_BURSTS * self._effort or self.size >= ENOUGH_BYTES * self._effort


def _good_frames(data: bytes) -> list[bytes]:
    splitter = Splitter()
    return [frame.data for frame in splitter.feed([Read(data)]) + splitter.finish() if frame.body]
