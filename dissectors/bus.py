"""Annotates the exchanges of a whole bus."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby

from dissectors import modbus
from dissectors.annotation import Annotation, AnswerTiming, Finding
from dissectors.decoding import findings
from dissectors.decoding.decoder import Decoder
from dissectors.decoding.unit import Unit
from dissectors.detection import Detector, Stranger
from dissectors.modbus.access import plan_for
from dissectors.registry import Binding

BROADCAST = 0
MOST_UNITS = 4096
"""Past this many, on all servers together, the unit that was met first is forgotten."""

_UNIT_NUMBERS = range(1, 256)
_COARSE_TIMING_S = 0.005

_Place = tuple[str | None, int]
"""A server, if the unit is behind one, and a unit number."""


@dataclass(slots=True)
class _Known:
    unit: Unit
    binding: Binding
    detected: bool = False
    line_checked: str | None = None
    waited: bool = False
    """Its last answer was not early."""


class BusDissector:
    """`line` is the line's settings as text, such as `9600-8E1`; it may be changed at any time."""

    def __init__(self, bindings: Mapping[int, Binding], detect: bool = True, line: str | None = None) -> None:
        self.line = line
        self.plain_reads = True
        """Give the values that are read from a unit without a device. One who only counts saves time without them."""
        self._given = dict(bindings)
        self._detector = Detector() if detect else None
        self._decoders: dict[tuple[object, ...], Decoder] = {}
        self._units: dict[_Place, _Known | Stranger] = {}
        self._in_force: tuple[dict[int, Binding], dict[int, str]] | None = None

    def annotate(
        self,
        unit: int,
        request: bytes | None,
        response: bytes | None,
        timing: AnswerTiming | None = None,
        server: str | None = None,
        t: float | None = None,
    ) -> Annotation:
        """`request` and `response` are PDUs. `t` is when the request began."""
        known = self._units.get((server, unit)) or self._meet(server, unit, response)
        if isinstance(known, _Known):
            said = known.unit.annotate(request, response, t)
        elif known and request and response and (recognised := known.observe(request, response, t)):
            device, said = recognised
            known = _Known(device, device.decoder.binding, detected=True)
            self._put((server, unit), known)
        else:
            said = modbus.annotate(request, response, self.plain_reads)
            if unit == BROADCAST and request and not response and self._given:
                said.findings = (*said.findings, *self._ignored_broadcast(request))
            return said
        model = known.binding.device
        said.device, said.detected, said.spec = model.name, known.detected, known.binding.spec
        if server is None:  # A network's delays and settings say nothing of the device.
            if timing and (fault := _timing_fault(known, timing)):
                said.findings = (*said.findings, fault)
            if known.line_checked != self.line:
                known.line_checked = self.line
                if self.line and self._is_wrong_line(known, self.line, response is not None):
                    said.findings = (*said.findings, findings.wrong_line(model, self.line))
        if known.unit.moving_to is not None:
            said.findings = (*said.findings, *self._move(server, unit, known))
        return said

    def forget_open_queries(self) -> None:
        """Traffic was lost, and with it perhaps the write that a later read answers."""
        for known in self._units.values():
            (known.unit if isinstance(known, _Known) else known).forget_open_queries()

    def bindings(self) -> dict[int, Binding]:
        """Those given, and those that came of detection or a change of address where all servers agree on them.

        It is cheap to call, because the result is shared: never change it in place.
        """
        return self._bindings_in_force()[0]

    def detected(self) -> dict[int, str]:
        """The specs of those among `bindings` that were recognised from their traffic."""
        return self._bindings_in_force()[1]

    def suggestions(self) -> list[str]:
        """A line for each device that some units resemble, but not enough to be bound to it."""
        likely: dict[tuple[str, str], set[int]] = {}
        for (_, unit), known in self._units.items():
            if isinstance(known, Stranger) and (binding := known.likeliest()):
                likely.setdefault((binding.spec, binding.device.title), set()).add(unit)
        return [
            f"unit{'s' * (len(units) > 1)} {_ranges(units)} may be {title}; to decode as that, "
            f"pass --device {_ranges(units)}={spec}"
            for (spec, title), units in sorted(likely.items())
        ]

    def _meet(self, server: str | None, unit: int, response: bytes | None) -> _Known | Stranger | None:
        known: _Known | Stranger
        if binding := self._given.get(unit):
            key = (binding.device, binding.offset, *binding.choices.values())
            decoder = self._decoders.get(key) or self._decoders.setdefault(key, Decoder(binding))
            known = _Known(Unit(decoder, server is not None), binding)
        elif self._detector and response and (unit != BROADCAST or server):
            known = Stranger(self._detector, server is not None)
        else:
            return None
        self._put((server, unit), known)
        return known

    def _put(self, place: _Place, known: _Known | Stranger) -> None:
        if place not in self._units and len(self._units) >= MOST_UNITS:
            del self._units[next(iter(self._units))]
        self._units[place] = known
        self._in_force = None

    def _move(self, server: str | None, old: int, known: _Known) -> tuple[Finding, ...]:
        new, known.unit.moving_to = known.unit.moving_to, None
        if new is None or new == old or new not in _UNIT_NUMBERS:
            return ()
        del self._units[server, old]
        self._in_force = None
        given = self._given.get(new)
        if given and given.device is not known.binding.device:
            return (findings.address_conflict(new, given.device),)
        self._put((server, new), known)
        return ()

    def _is_wrong_line(self, known: _Known, line: str, answered: bool) -> bool:
        """A master may switch parity from unit to unit, and a tap reads 8E1 and 8N2 alike."""
        allowed = known.binding.device.lines
        if not allowed or line in allowed:
            return False
        if not answered or _rate_and_length(line) not in map(_rate_and_length, allowed):
            return True
        return not known.detected and not any(line in other.device.lines for other in self.bindings().values())

    def _ignored_broadcast(self, request: bytes) -> list[Finding]:
        """Only for a write that was plainly meant for such a device."""
        plan = plan_for(request)
        write = plan.asked.write if plan else None
        meant = {
            binding.device
            for binding in self._given.values()
            if binding.device.ignores_broadcasts
            and write
            and write.table == "holding"
            and any(write.address - binding.offset in poll.addresses for poll in binding.device.polls)
        }
        return [findings.ignored_broadcast(device) for device in meant]

    def _bindings_in_force(self) -> tuple[dict[int, Binding], dict[int, str]]:
        if self._in_force is None:
            bindings, detected = dict(self._given), {}
            by_number: dict[int, list[_Known | Stranger]] = {}
            for (_, unit), known in self._units.items():
                by_number.setdefault(unit, []).append(known)
            for unit, (first, *others) in by_number.items():
                if unit in bindings or not isinstance(first, _Known):
                    continue
                if all(isinstance(other, _Known) and other.binding.spec == first.binding.spec for other in others):
                    bindings[unit] = first.binding
                    if first.detected:
                        detected[unit] = first.binding.spec
            self._in_force = bindings, detected
        return self._in_force


def _timing_fault(known: _Known, timing: AnswerTiming) -> Finding | None:
    fault = findings.of_timing(known.binding.device, timing)
    early = fault is not None and fault.code == findings.EARLY_RESPONSE
    waited, known.waited = known.waited, not early
    # Behind a buffering adapter, one late read of a request makes its answer look early. Two in a row are no accident.
    return None if early and waited and timing.error > _COARSE_TIMING_S else fault


def _rate_and_length(line: str) -> tuple[str, int]:
    rate, _, character = line.partition("-")
    return rate, sum(int(part) if part.isdigit() else part != "N" for part in character)


def _ranges(units: set[int]) -> str:
    runs = [[unit for _, unit in run] for _, run in groupby(enumerate(sorted(units)), lambda pair: pair[1] - pair[0])]
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
