"""What happened, in order, within a limit on memory."""

from collections import deque
from operator import attrgetter

from sniffer.analysis.results import Event, EventKind

MAX_EVENTS_A_SHELF = 2000

# A flood of one sort, such as a heartbeat written ten times a second, must not push out the alarms.
_SHELVES: dict[EventKind, str] = {
    "alarm": "alarms",
    "fault": "faults",
    "inhibit": "faults",
    "write": "writes",
    "command": "commands",
    "silent": "presence",
    "back": "presence",
    "hole": "presence",
}


class EventLog:
    """Keeps the first and the last events of each sort, and counts those between."""

    def __init__(self, events_a_shelf: int = MAX_EVENTS_A_SHELF) -> None:
        self.left_out = 0
        self._half = events_a_shelf // 2
        self._shelves: dict[str, tuple[list[Event], deque[Event]]] = {
            shelf: ([], deque(maxlen=self._half)) for shelf in _SHELVES.values()
        }

    def add(self, event: Event) -> None:
        first, last = self._shelves[_SHELVES[event.kind]]
        if len(first) < self._half:
            first.append(event)
        else:
            self.left_out += len(last) == self._half
            last.append(event)

    def events(self) -> list[Event]:
        kept = [event for first, last in self._shelves.values() for event in (*first, *last)]
        kept.sort(key=attrgetter("frame"))
        return kept
