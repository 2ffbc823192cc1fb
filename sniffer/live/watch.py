"""Says what to check when a tap hears nothing, or nothing that makes sense."""

from collections.abc import Sequence

from sniffer.errors import Warn
from sniffer.line import LineSettings
from sniffer.records import Batch, Hole, Item, Quiet, Read

PATIENCE_S = 10.0
LONGEST_PATIENCE_S = 3600.0
# Fewer may be a glitch as the wires are connected.
GARBAGE_BYTES = 8

SILENCE_ADVICE = (
    "Check that the master is polling, that this is the right port (`rtutap ports`), "
    "and that A, B and ground reach the adapter"
)
WIRING_ADVICE = "swap A and B; connect the ground; or the protocol may not be Modbus RTU"


class Watch:
    def __init__(self, warn: Warn) -> None:
        self._warn = warn
        self._heard_any = False
        self._silent_since: float | None = None
        self._silence_patience = PATIENCE_S
        self._silence_told = False
        self._garbage_since: float | None = None
        self._garbage_bytes = 0
        self._garbage_told = False
        self._now = 0.0

    def feed(self, items: Sequence[Item], batch: Batch, line: LineSettings | None) -> None:
        for item in items:
            if type(item) is Read:
                self._now = item.t or self._now
                self._heard_any = True
                if self._silent_since is not None:
                    self._end_silence(self._now - self._silent_since)
            elif type(item) is Quiet:
                self._now = item.t
                self._note_silence()
            elif type(item) is Hole:
                self._silent_since = None
        self._note_garbage(batch, line)

    def _note_silence(self) -> None:
        if self._silent_since is None:
            self._silent_since = self._now
        seconds = self._now - self._silent_since
        if seconds >= self._silence_patience and not self._silence_told:
            self._silence_told = True
            what = "the bus has been silent" if self._heard_any else "nothing heard"
            self._warn(f"{what} for {seconds:.0f} s. {SILENCE_ADVICE}")

    def _end_silence(self, seconds: float) -> None:
        # A master that polls once a minute is not worth a warning each time.
        self._silence_patience = min(max(self._silence_patience, 2 * seconds), LONGEST_PATIENCE_S)
        self._silent_since, self._silence_told = None, False

    def _note_garbage(self, batch: Batch, line: LineSettings | None) -> None:
        for frame in batch.frames:
            if frame.body:
                self._garbage_since, self._garbage_bytes, self._garbage_told = None, 0, False
            elif frame.data:
                self._garbage_bytes += len(frame.data)
                if self._garbage_since is None:
                    self._garbage_since = frame.t or self._now
        if self._garbage_since is None or self._garbage_told or self._garbage_bytes < GARBAGE_BYTES:
            return
        if self._now - self._garbage_since >= PATIENCE_S:
            self._garbage_told = True
            settings = f"that the bus runs at {line} (or try --line auto)" if line else "the rate and the parity"
            self._warn(
                f"{self._garbage_bytes} bytes in {self._now - self._garbage_since:.0f} s, but no good frame. "
                f"Check {settings}; {WIRING_ADVICE}"
            )
