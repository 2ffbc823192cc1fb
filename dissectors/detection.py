"""Recognises a built-in device from its traffic.

A text that only one device returns is enough. A pattern of requests counts only while the unit answers nothing that
the device would refuse, and while its values are ones that the device could have sent.
"""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from dissectors.annotation import Annotation, Value
from dissectors.decoding.decoder import Decoder
from dissectors.decoding.findings import UNKNOWN_ADDRESS
from dissectors.decoding.plan import Shape
from dissectors.decoding.unit import Unit
from dissectors.modbus.access import plan_for
from dissectors.model import Device, Signature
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
_CLUES_KEPT = 4096
_SETTLED_KEPT = 256
_UNLABELLED_BIT = re.compile(r"bit\d+")


class _Clue(NamedTuple):
    """What a request would be to a device."""

    accepted: bool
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
    """What each shape of request would be to each device. All units share it."""

    def __init__(self) -> None:
        self._clues: dict[tuple[Decoder, int, Shape], _Clue] = {}

    @cached_property
    def decoders(self) -> dict[Decoder, list[int]]:
        """Each with the wire addresses of the texts by which its device names itself."""
        return {Decoder(binding): _identity_addresses(binding) for binding in _candidates()}

    def clue(self, decoder: Decoder, function: int, shape: Shape | None) -> _Clue:
        supported = function in (decoder.device.functions or ())
        if shape is None or not supported:
            return _Clue(supported)
        if len(self._clues) >= _CLUES_KEPT:
            self._clues.clear()
        key = decoder, function, shape
        return self._clues.get(key) or self._clues.setdefault(key, _study(decoder, shape))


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
        if request in self._settled or response[0] != request[0]:
            return None
        shape = None
        if (plan := plan_for(request)) and (access := plan.asked.read or plan.asked.write):
            if len(response) != plan.size or not response.startswith(plan.head):
                return None
            shape = Shape(access.table, access.address, access.count, access.written, len(plan.head))
        still_open = False
        for decoder, identities in self._detector.decoders.items():
            candidate = self._candidates.get(decoder) or self._start(decoder)
            identifies = shape is not None and shape.table == "holding" and shape.address in identities
            if not (candidate.watching or identifies):
                continue
            clue = self._detector.clue(decoder, request[0], shape)
            candidate.ruled_out = candidate.ruled_out or not clue.accepted
            watched = candidate.watching and (clue.teaches or bool(clue.signatures))
            if watched or identifies:
                # What a candidate knew when it was last watched may be out of date.
                unit = candidate.unit if candidate.watching else Unit(decoder, self._over_network)
                said = unit.annotate(request, response, t)
                if _names_itself(decoder.device, said) or (watched and candidate.weigh(clue, said)):
                    return unit, said
                still_open = still_open or watched
        if not still_open and len(self._settled) < _SETTLED_KEPT:
            self._settled.add(request)
        return None

    def _start(self, decoder: Decoder) -> Candidate:
        return self._candidates.setdefault(decoder, Candidate(Unit(decoder, self._over_network)))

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


def _identity_addresses(binding: Binding) -> list[int]:
    device = binding.device
    holding = [point for point in device.points if point.table == "holding"]
    return [point.address + binding.offset for point in holding if point.pattern in device.identities]


def _study(decoder: Decoder, shape: Shape) -> _Clue:
    registers = decoder.registers
    crosses_gaps = registers.has_objects(shape.table) and registers.begins_point(shape.table, shape.address)
    if not all(crosses_gaps and finding.code == UNKNOWN_ADDRESS for finding in decoder.findings(shape)):
        return _Clue(False)
    plan = decoder.plan(shape)
    names = {key: slot.name for slot in reversed(plan.slots) if slot.whole for key in (slot.name, slot.point.pattern)}
    shown = [each for each in decoder.device.signatures if names.keys() >= set(each.points)]
    teaches = bool(plan.lessons or plan.polls or plan.forgets)
    return _Clue(True, teaches, tuple((each, names[each.points[0]]) for each in shown))


def _names_itself(device: Device, said: Annotation) -> bool:
    return any(device.identities.get(value.name) == value.value and not value.written for value in said.values)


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
