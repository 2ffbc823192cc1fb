"""Which of a log's two sides is the master.

`Tx` says who wrote the log, not who asks: the logger may be the master, a unit, or a tap that hears both as `Rx`.
So a side gets a direction only from what it is seen to send.
"""

from collections import Counter
from typing import Literal

from sniffer.records import Direction
from sniffer.sources.evidence import direction_of

Side = Literal["sent", "received"]

ENOUGH_WITNESSES = 200
_OTHER: dict[Side, Side] = {"sent": "received", "received": "sent"}


class Sides:
    def __init__(self) -> None:
        self._witnesses: Counter[tuple[Side, Direction]] = Counter()
        self._first: Side | None = None
        self._heard: set[Side] = set()

    def hear(self, side: Side, data: bytes) -> None:
        self._first = self._first or side
        self._heard.add(side)
        if self._witnesses.total() < ENOUGH_WITNESSES and (direction := direction_of(data)):
            self._witnesses[side, direction] += 1

    def directions(self) -> dict[Side | None, Direction]:
        """For the sides whose direction is known so far."""
        if not self._witnesses:
            # With nothing else to go by: only a master speaks first.
            return {"sent": ">", "received": "<"} if self._first == "sent" and len(self._heard) == 2 else {}
        if len(self._heard) < 2:
            return {}
        for master, units in _OTHER.items():
            if not self._witnesses[master, "<"] and not self._witnesses[units, ">"]:
                return {master: ">", units: "<"}
        return {}
