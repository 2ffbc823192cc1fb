"""The reader's bounded queue. Putting never waits, and what does not fit is counted."""

import threading
from collections import deque

from sniffer.live.reader.messages import Event, Heard, Lost, Miscounted, Silent

EVENT_OVERHEAD_BYTES = 130
TAKE_BYTES = 32 * 1024


class Backlog:
    def __init__(self, limit_bytes: int) -> None:
        self._limit = limit_bytes
        self._events: deque[Event] = deque()
        self._size = 0
        self._dropped: dict[int, tuple[float, int]] = {}
        """By lane: when the overflow began, and the bytes lost since."""
        self._lock = threading.Lock()
        self._filled = threading.Event()

    def __bool__(self) -> bool:
        return bool(self._events)

    def wait(self, seconds: float) -> None:
        """Until there is something to take."""
        self._filled.wait(seconds)

    def is_long(self) -> bool:
        return self._size >= TAKE_BYTES

    def put(self, event: Event) -> None:
        with self._lock:
            if (self._dropped or self._size >= self._limit) and isinstance(event, Heard | Silent | Miscounted):
                if isinstance(event, Heard):
                    since, count = self._dropped.get(event.lane, (event.t, 0))
                    self._dropped[event.lane] = since, count + len(event.data)
            else:
                self._admit(event)

    def take(self) -> list[Event]:
        """The oldest events: only so many that the main process's memory stays flat while it catches up."""
        with self._lock:
            taken = []
            floor = self._size - TAKE_BYTES
            while self._events and self._size > floor:
                taken.append(self._events.popleft())
                self._size -= _cost(taken[-1])
            # Waiting for real room makes one hole of an overflow, not thousands.
            if self._size <= self._limit // 2:
                for lane, (since, count) in self._dropped.items():
                    self._admit(Lost(lane, since, f"queue overflow, {count} bytes lost"))
                self._dropped.clear()
            if not self._events:
                self._filled.clear()
            return taken

    def _admit(self, event: Event) -> None:
        if not self._events:
            self._filled.set()
        self._events.append(event)
        self._size += _cost(event)


def _cost(event: Event) -> int:
    return EVENT_OVERHEAD_BYTES + (len(event.data) if type(event) is Heard else 0)
