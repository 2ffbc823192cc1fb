"""Recognises a built-in device from its traffic.

A text that only one device returns is enough. A pattern of requests counts only while the unit answers nothing that
the device would refuse, and while its values are ones that the device could have sent.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from dissectors.annotation import Annotation, Value
from dissectors.decoding.decoder import Decoder
from dissectors.decoding.findings import UNKNOWN_ADDRESS
from dissectors.decoding.plan import Shape
from dissectors.decoding.unit import Unit
from dissectors.modbus.access import plan_for
from dissectors.model import Signature
from dissectors.model.points import power_up_fact
from dissectors.registry import BUILT_IN, OFFSET, Binding, find_device

RECOGNISED = 8
SUGGESTED = 4

_SIGHTINGS_NEEDED = 2
_UPTIME_WEIGHT = 4
_UPTIME_SLACK_S = 2
_UPTIME_WATCHED_S = 5
_GOOD_FOR_EACH_ODD = 10
_ODD_TO_GIVE_UP = 16
_READS_WATCHED = 500
"""Watching costs time. A unit whose pattern has not shown by then is left to its identity."""
_LIKELY_FLOATS = (1e-6, 1e7)
_REQUESTS_KEPT = 4096
_SETTLED_KEPT = 256
_ANY_SIZE = 0
_UNLABELLED_BIT = re.compile(r"bit\d+")


class _Clue(NamedTuple):
    """What a request would be to a device."""

    decoder: Decoder
    accepted: bool
    identifies: bool = False
    teaches: bool = False
    signatures: tuple[tuple[Signature, str], ...] = ()
    """Each with the name of the first value that it is about."""


class Candidate:
    """The case for one device. Its unit decodes unseen, so that nothing learnt before it is recognised is lost."""

    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self.ruled_out = False
        self._sightings: dict[Signature, Counter[str]] = {}
        self._good = self._odd = self._watched = 0
        self._any_data = self._keeps_time = False
        self._first_uptime: tuple[int, int] | None = None

    @property
    def watching(self) -> bool:
        return not self.ruled_out and self._watched < _READS_WATCHED

    def score(self, sightings_needed: int = 1) -> int:
        if self.ruled_out or self._good < self._odd * _GOOD_FOR_EACH_ODD:
            return 0
        return _UPTIME_WEIGHT * self._keeps_time + sum(
            signature.weight * min(signature.most, sum(count >= sightings_needed for count in seen.values()))
            for signature, seen in self._sightings.items()
        )

    def weigh(self, clue: _Clue, said: Annotation) -> bool:
        """Whether the case is now made."""
        if any(finding.code != UNKNOWN_ADDRESS for finding in said.findings) or any(map(_is_odd, said.values)):
            self._odd += 1
            self.ruled_out = self._odd >= _ODD_TO_GIVE_UP and self._odd > self._good
            return False
        self._good += 1
        self._any_data = self._any_data or any(map(_is_data, said.values))
        self._watched += self._any_data
        for signature, name in clue.signatures:
            if not signature.labels or _labels(said.values).issuperset(signature.labels):
                self._sightings.setdefault(signature, Counter())[name] += 1
        self._watch_uptime()
        return self._any_data and self.score() >= RECOGNISED and self.score(_SIGHTINGS_NEEDED) >= SUGGESTED

    def _watch_uptime(self) -> None:
        for name in self.unit.device.uptimes:
            uptime, since = self.unit.facts.get(name), self.unit.facts.get(power_up_fact(name))
            if isinstance(uptime, int) and isinstance(since, int):
                if self._first_uptime is None or abs(since - self._first_uptime[1]) > _UPTIME_SLACK_S:
                    self._first_uptime = uptime, since
                self._keeps_time = uptime - self._first_uptime[0] >= _UPTIME_WATCHED_S


class Detector:
    """What each request would be to each device. All units share it."""

    def __init__(self) -> None:
        self._decoders: list[Decoder] = []
        self._clues: dict[bytes, tuple[bytes, int, list[_Clue]]] = {}
        self._by_shape: dict[tuple[int, Shape], list[_Clue]] = {}

    def clues(self, request: bytes, response: bytes) -> Sequence[_Clue]:
        """There are none unless the answer is a normal one."""
        head, size, clues = self._clues.get(request) or self._study(request)
        return clues if (size in (_ANY_SIZE, len(response))) and response.startswith(head) else ()

    def _study(self, request: bytes) -> tuple[bytes, int, list[_Clue]]:
        self._decoders = self._decoders or [Decoder(binding) for binding in _candidates()]
        if len(self._clues) >= _REQUESTS_KEPT:
            self._clues.clear()
            self._by_shape.clear()
        plan = plan_for(request)
        access = plan and (plan.asked.read or plan.asked.write)
        if plan and access:
            shape = Shape(access.table, access.address, access.count, access.written, len(plan.head))
            found = plan.head, plan.size, self._clues_of(request[0], shape)
        else:
            lacking = [each for each in self._decoders if request[0] not in (each.device.functions or ())]
            found = request[:1], _ANY_SIZE, [_Clue(decoder, False) for decoder in lacking]
        self._clues[request] = found
        return found

    def _clues_of(self, function: int, shape: Shape) -> list[_Clue]:
        """Writes differ in their data far more often than in their shape."""
        if (function, shape) not in self._by_shape:
            self._by_shape[function, shape] = [_clue(decoder, function, shape) for decoder in self._decoders]
        return self._by_shape[function, shape]


class Stranger:
    """A unit that is bound to no device."""

    def __init__(self, detector: Detector, over_network: bool) -> None:
        self._detector = detector
        self._over_network = over_network
        self._candidates: dict[Decoder, Candidate] = {}
        self._settled: set[bytes] = set()
        """The requests that can show nothing more."""

    def observe(self, request: bytes, response: bytes, t: float | None) -> tuple[Unit, Annotation] | None:
        """The unit and what it says of this exchange, if this has shown what it is."""
        if request in self._settled:
            return None
        clues = self._detector.clues(request, response)
        still_open = not clues
        for clue in clues:
            candidate = self._candidates.get(clue.decoder)
            if candidate is None:
                candidate = self._candidates[clue.decoder] = Candidate(Unit(clue.decoder, self._over_network))
            candidate.ruled_out = candidate.ruled_out or not clue.accepted
            watched = candidate.watching and (clue.teaches or bool(clue.signatures))
            if watched or clue.identifies:
                if not candidate.watching:  # What it knew may be out of date.
                    candidate.unit = Unit(clue.decoder, self._over_network)
                said = candidate.unit.annotate(request, response, t)
                identities = clue.decoder.device.identities
                named = any(identities.get(value.name) == value.value and not value.written for value in said.values)
                if named or (watched and candidate.weigh(clue, said)):
                    return candidate.unit, said
                still_open = still_open or watched
        if not still_open and len(self._settled) < _SETTLED_KEPT:
            self._settled.add(request)
        return None

    def forget_open_queries(self) -> None:
        for candidate in self._candidates.values():
            candidate.unit.forget_open_queries()

    def likeliest(self) -> Binding | None:
        best = max(self._candidates.values(), key=Candidate.score, default=None)
        return best.unit.decoder.binding if best and best.score() >= SUGGESTED else None


def _candidates() -> list[Binding]:
    return [
        Binding(
            device, {OFFSET: str(offset)} if offset else {}, device.name + (f",{OFFSET}={offset}" if offset else "")
        )
        for device in map(find_device, BUILT_IN)
        for offset in device.likely_offsets or (0,)
    ]


def _clue(decoder: Decoder, function: int, shape: Shape) -> _Clue:
    device, registers = decoder.device, decoder.registers
    if function not in (device.functions or ()):
        return _Clue(decoder, False)
    crosses_gaps = registers.has_objects(shape.table) and registers.begins_point(shape.table, shape.address)
    accepted = all(crosses_gaps and finding.code == UNKNOWN_ADDRESS for finding in decoder.findings(shape))
    plan = decoder.plan(shape)
    slots = plan.slots
    names = {key: slot.name for slot in reversed(slots) if slot.whole for key in (slot.name, slot.point.pattern)}
    signatures = [(each, names[each.points[0]]) for each in device.signatures if names.keys() >= set(each.points)]
    identifies = any(slot.name in device.identities for slot in slots)
    return _Clue(decoder, accepted, identifies, bool(plan.lessons or plan.polls or plan.forgets), tuple(signatures))


def _is_odd(value: Value) -> bool:
    reading = value.value
    if isinstance(reading, list):
        return any(map(_UNLABELLED_BIT.fullmatch, reading))
    if isinstance(reading, float):
        return reading != 0 and not _LIKELY_FLOATS[0] < abs(reading) < _LIKELY_FLOATS[1]
    return reading in ("nan", "inf", "-inf")


def _is_data(value: Value) -> bool:
    """Zeros fit any map, and a label may stand for a zero."""
    return bool(value.value) and not isinstance(value.value, str)


def _labels(values: Sequence[Value]) -> set[object]:
    readings = [value.value for value in values]
    return {label for reading in readings for label in (reading if isinstance(reading, list) else [reading])}
