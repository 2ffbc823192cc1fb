"""What is left when two stations send at once: the start of the first and the end of the last often survive."""

from dataclasses import dataclass

from sniffer.analysis.diagnosis.strays import is_stray
from sniffer.framing.crc import CRC_SIZE, crc
from sniffer.framing.layouts import answer_to
from sniffer.records import Frame

MAX_KNOWN = 4096
MIN_WRECK = 4
END_BYTES = 3
"""Of a request, enough to know it by: its CRC and a byte more."""
HEAD_BYTES = 4
_MENDABLE = ("flipped-bit", "lost-xon-xoff", "crc-swapped")
_PAUSE_S = 0.01
_LAST_PLAIN_READ = 4


@dataclass
class Wreck:
    """Bad records in a row, with no pause proven between them."""

    first: Frame
    last: Frame
    data: bytes
    mendable: bool
    """One small change makes a good frame of a part, so it was no collision."""


def wrecks_in(records: list[Frame]) -> list[Wreck]:
    found: list[Wreck] = []
    for record in records:
        if record.body or not record.data:
            continue
        mendable = record.cause in _MENDABLE
        if found and _adjoin(wreck := found[-1], record):
            wreck.last, wreck.data, wreck.mendable = record, wreck.data + record.data, wreck.mendable or mendable
        else:
            found.append(Wreck(record, record, record.data, mendable))
    return [wreck for wreck in found if len(wreck.data) >= MIN_WRECK and not is_stray(wreck.data)]


def is_garbled(data: bytes, head: bytes, length: int) -> bool:
    """Whether this can be what two senders left of an answer with that head and length.

    A receiver loses characters in a collision. But a driver that comes on late or goes off early spoils just one end.
    """
    if not data.startswith(head):
        only_the_head = len(data) <= length and not crc(head + data[len(head) - length :])
        return len(data) >= length / 2 and not only_the_head
    only_the_last_byte = len(data) == length and crc(data[:-CRC_SIZE]) & 0xFF == data[-CRC_SIZE]
    return len(data) >= length and not only_the_last_byte


def _adjoin(wreck: Wreck, record: Frame) -> bool:
    last = wreck.last
    if last.end is None or record.t is None or last.t_error is None or record.t_error is None:
        return record.n == last.n + 1
    return record.n == last.n + 1 and record.t - last.end - max(last.t_error, record.t_error) < _PAUSE_S


class KnownRequests:
    """The requests seen lately, and which followed which."""

    def __init__(self) -> None:
        self._next: dict[bytes, bytes] = {}
        self._by_end: dict[bytes, bytes] = {}
        self._by_head: dict[bytes, bytes] = {}

    def follows(self, request: bytes, following: bytes) -> bool | None:
        """Take note. True if it was so the time before as well, None if `request` is new."""
        before = self._next.get(request)
        if before == following:
            return True
        if before is None:
            if len(self._next) >= MAX_KNOWN:
                for table in (self._next, self._by_end, self._by_head):
                    table.clear()
            self._by_end[request[-END_BYTES:]] = self._by_head[request[:HEAD_BYTES]] = request
        self._next[request] = following
        return None if before is None else False

    def has_followed(self, request: bytes, lost: bytes) -> bool | None:
        """Whether `lost`, which was wrecked, is the one that the next good request usually follows."""
        return self._next[lost] == self._next.get(request) if lost in self._next else None

    def are_crossed(self, wreck: Wreck) -> bool:
        """It starts as one request and ends as another, and is shorter than both together."""
        first, last = self._by_head.get(wreck.data[:HEAD_BYTES]), self._by_end.get(wreck.data[-END_BYTES:])
        if wreck.mendable or first is None or last is None or last.startswith(wreck.data[:HEAD_BYTES]):
            return False
        return max(len(first), len(last)) + 1 < len(wreck.data) < len(first) + len(last)

    def intruder(self, wreck: Wreck, asked: Frame) -> tuple[bytes, float | None] | None:
        """The request that ran into the answer to `asked`, and when it began."""
        data = wreck.data
        first, last = self._by_head.get(data[:HEAD_BYTES]), self._by_end.get(data[-END_BYTES:])
        if data.startswith(answer_to(asked.body).prefix):
            first = None
        if first and len(data) > len(first) + 1 and not _answer_resembles(asked, first):
            return first, wreck.first.t
        if last and len(data) > len(last) + 1 and not _answer_resembles(asked, last):
            if asked.t is None or asked.end is None or wreck.last.end is None:
                return last, None
            return last, wreck.last.end - len(last) * (asked.end - asked.t) / len(asked.data)
        return None

    def is_another_answer(self, wreck: Wreck, asked: Frame) -> bool:
        """It starts as the answer to this read does, which came whole as well."""
        starts_so = asked.body[1] <= _LAST_PLAIN_READ and wreck.data.startswith(answer_to(asked.body).prefix)
        return starts_so and not self.is_damaged_copy(wreck, asked)

    def is_damaged_copy(self, wreck: Wreck, asked: Frame) -> bool:
        """It is a known request alone, spoiled in part."""
        known = self._by_head.get(wreck.data[:HEAD_BYTES]) or self._by_end.get(wreck.data[-END_BYTES:])
        return known is not None and not _answer_resembles(asked, known)


def _answer_resembles(asked: Frame, request: bytes) -> bool:
    """The answer to anything but a plain read repeats the request, or its start."""
    return asked.body[1] > _LAST_PLAIN_READ and request[:HEAD_BYTES] == asked.data[:HEAD_BYTES]
