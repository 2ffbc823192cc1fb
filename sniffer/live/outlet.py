"""Outputs that somebody else may stop reading: a terminal, a pipe. Writing to them never waits."""

import io
import select
import threading
from collections import deque
from collections.abc import Callable
from contextlib import nullcontext
from typing import IO, TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

LIMIT_BYTES = 4 * 1024 * 1024
PATIENCE_S = 3.0
# A pipe takes this much whole or not at all, so a reader that stops never leaves half a line in it.
PIECE_BYTES = 4096


class Outlet(io.BufferedIOBase):
    """A thread does the real writing. It takes all that it is given: whoever writes must heed `full`."""

    def __init__(self, target: TextIO | str) -> None:
        """`target` is a standard stream, or the name of a pipe."""
        self.failure: OSError | None = None
        self._queued: deque[bytes] = deque()
        self._size = 0
        self._ending = False
        self._changed = threading.Condition()
        stream = target if isinstance(target, str) else _unbuffered(target)
        threading.Thread(target=self._deliver, args=(stream,), daemon=True).start()

    @property
    def full(self) -> bool:
        return self._size >= LIMIT_BYTES

    @property
    def has_room(self) -> bool:
        return self._size <= LIMIT_BYTES // 2

    def writable(self) -> bool:
        return True

    def write(self, data: "ReadableBuffer", /) -> int:
        data = bytes(data)
        with self._changed:
            start = 0
            while start < len(data):
                end = start + PIECE_BYTES
                end = end if end >= len(data) else data.rfind(b"\n", start, end) + 1 or end
                self._queued.append(data[start:end])
                start = end
            self._size += len(data)
            self._changed.notify_all()
        return len(data)

    def drain(self, patience: float | None = PATIENCE_S) -> bytes:
        """Wait for as long as the reader keeps taking something. Return what it did not take."""
        with self._changed:
            self._ending = True
            self._changed.notify_all()
            while self._queued and not self.failure and self._changed.wait(patience):
                pass
            return b"".join(self._queued)

    def _deliver(self, target: IO[bytes] | str) -> None:
        try:
            # Opening a named pipe waits for its reader.
            with open(target, "wb", buffering=0) if isinstance(target, str) else nullcontext(target) as stream:
                while piece := self._next_piece():
                    _write_all(stream, piece)
                    with self._changed:
                        self._size -= len(self._queued.popleft())
                        self._changed.notify_all()
        except OSError as error:
            with self._changed:
                self.failure = error
                self._changed.notify_all()

    def _next_piece(self) -> bytes:
        with self._changed:
            self._changed.wait_for(lambda: self._queued or self._ending)
            return self._queued[0] if self._queued else b""


def _write_all(stream: IO[bytes], data: bytes) -> None:
    while data:
        written: int | None = stream.write(data)
        if written is None:  # Another program has made the terminal non-blocking.
            select.select((), (stream,), ())
        data = data[written or 0 :]
    stream.flush()


def _unbuffered(stream: TextIO) -> IO[bytes]:
    """A thread that is stuck in a buffered stream would hold its lock, and Python could not exit."""
    stream.flush()
    raw: IO[bytes] = getattr(stream.buffer, "raw", stream.buffer)
    return raw


class LineOutlet(io.BufferedIOBase):
    """Stands in for standard output or error. When the reader falls too far behind, whole lines are skipped."""

    def __init__(self, stream: TextIO, on_skipped: Callable[[int], None]) -> None:
        self.outlet = Outlet(stream)
        self._stream = stream
        self._on_skipped = on_skipped
        self._pending = bytearray()
        self._skipped = 0
        self.text = io.TextIOWrapper(self, stream.encoding, "backslashreplace", write_through=True)  # type: ignore[type-var]

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return self._stream.isatty()

    def fileno(self) -> int:
        return self._stream.fileno()

    def write(self, data: "ReadableBuffer", /) -> int:
        self._pending += data
        end = self._pending.rfind(b"\n") + 1
        lines = self._pending[:end]
        del self._pending[:end]
        self.catch_up()
        if self._skipped or self.outlet.full:
            self._skipped += lines.count(b"\n")
        elif lines:
            self.outlet.write(lines)
        return memoryview(data).nbytes

    def catch_up(self) -> None:
        """Tell what was skipped, if the reader is back."""
        if self._skipped and self.outlet.has_room:
            skipped, self._skipped = self._skipped, 0
            self._on_skipped(skipped)

    def drain(self, patience: float | None) -> int:
        """The lines that were skipped and not yet told of, or that the reader never took."""
        self.outlet.write(self._pending)
        return self._skipped + self.outlet.drain(patience).count(b"\n")
