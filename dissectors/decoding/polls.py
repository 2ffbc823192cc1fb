"""Follows one indirect block: what the master has put in it, and what its data answers."""

from collections.abc import Mapping

from dissectors.decoding.plan import Answer
from dissectors.model import Poll, Raw

Parts = Mapping[str, Raw]

NO_QUERY = "raw: the query that this answers was not seen"
NO_RESULT = "raw: the query's result has not been read as success"
NO_LAYOUT = "raw: the document has no such query for this channel"
DOUBTED = "in doubt: a write that went unanswered may have changed the query"

_WANTED = ("channel_type", "channel", "sensor", "code")
_START = 1
_SUCCESS = 0


class PollState:
    def __init__(self, poll: Poll) -> None:
        self._poll = poll
        self._held: dict[str, Raw] = {}
        self._unsure: set[str] = set()
        """The parts that a write without an answer may have changed."""
        self._started: Parts | None = None
        self._result: Raw | None = None
        self._doubted = False

    def confirmed_write(self, parts: Parts) -> None:
        self._hold(parts)
        if parts.get("active") == _START:
            self._start()

    def unanswered_write(self, parts: Parts) -> None:
        """A tap may miss an answer that the master got, so such a write may well have been carried out."""
        self._unsure.update(part for part in _WANTED if part in parts and parts[part] != self._held.get(part))
        if parts.get("active") == _START and (self._unsure or self._held != self._started):
            self._doubted = True

    def read(self, parts: Parts) -> None:
        # A block that reads back other than it was written has had a write that the capture lacks.
        names_a_query = "channel" in parts and parts.get("code")
        if names_a_query and any(parts.get(part) != self._held.get(part) for part in ("channel", "sensor", "code")):
            self._hold(parts)
            self._start()
        if parts.get("active"):
            self._result = None
        elif "result" in parts:
            self._result = parts["result"]

    def answer(self) -> Answer:
        poll, asked = self._poll, self._started
        if asked is None or "code" not in asked:
            return Answer(poll, note=NO_QUERY)
        if self._result != _SUCCESS:
            return Answer(poll, note=NO_RESULT)
        note = DOUBTED if self._doubted else None
        queries = poll.queries_by_code.get(int(asked["code"]), [])
        if queries and queries[0].channels is None:
            return Answer(poll, queries[0], (), note)
        if queries and "channel" not in asked:
            return Answer(poll, note=NO_QUERY)
        channel, sensor = int(asked.get("channel", 0)), max(int(asked.get("sensor", 0)), 1)
        if poll.channel_type in (None, asked.get("channel_type", poll.channel_type)):
            for query in queries:
                if channel in (query.channels or ()) and (query.sensors is None or sensor in query.sensors):
                    return Answer(poll, query, (channel, sensor), note)
        return Answer(poll, note=NO_LAYOUT)

    def _hold(self, parts: Parts) -> None:
        self._held.update({part: parts[part] for part in _WANTED if part in parts})
        self._unsure.difference_update(parts)

    def _start(self) -> None:
        self._started, self._result, self._doubted = dict(self._held), None, bool(self._unsure)
