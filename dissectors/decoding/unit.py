"""Annotates the exchanges of one unit, and keeps what they teach."""

import math

from msgspec.structs import replace

from dissectors import modbus
from dissectors.annotation import Annotation, Finding, Span, Value
from dissectors.decoding import findings
from dissectors.decoding.decoder import Decoder
from dissectors.decoding.plan import Plan, PollAccess, Shape
from dissectors.decoding.polls import PollState
from dissectors.decoding.raws import holds_whole_text
from dissectors.decoding.readings import OUT_OF_RANGE
from dissectors.decoding.view import Decoded
from dissectors.modbus import EXCEPTION_BIT, Access, Transfer, layouts, read_transfer
from dissectors.modbus.access import plan_for
from dissectors.model import Poll, Raw
from dissectors.model.points import power_up_fact

_DIAGNOSTICS = 8
_WRITE_COIL = 5
_FIRST_REAL_TIME = 946_684_800
"""The year 2000. A capture with earlier times counts from its own start."""


class Unit:
    """Its state is bounded by the device's map: one fact for each remembered point, and one query for each poll."""

    def __init__(self, decoder: Decoder, over_network: bool = False) -> None:
        self.decoder = decoder
        self.device = decoder.device
        self.facts: dict[str, Raw] = dict(decoder.options)
        self.moving_to: int | None = None
        """The unit number that a confirmed write has just given it."""
        self._over_network = over_network
        self._polls: dict[Poll, PollState] = {}

    def annotate(self, request: bytes | None, response: bytes | None, t: float | None) -> Annotation:
        if request and response and (known := self.decoder.reads.get(request)):
            head, size, plan, faults = known
            if len(response) == size and response.startswith(head):
                values, spans, found = self._read(plan, response[len(head) :], t)
                shape = plan.shape
                return Annotation(shape.address, shape.count, values, spans, faults + found)
        transfer = read_transfer(request, response or None) if request else None
        if request and transfer:
            said = self._transfer(request, response or None, transfer, t)
        else:
            said = modbus.annotate(request, response)
            said.findings = (*said.findings, *self._unsupported(request, response))
        if said.exception and response:
            said.exception_meaning = self.device.exceptions.get(response[1])
        return said

    def forget_open_queries(self) -> None:
        self._polls.clear()
        for name in self.device.volatile:
            self.facts.pop(name, None)

    def _transfer(self, request: bytes, response: bytes | None, transfer: Transfer, t: float | None) -> Annotation:
        read, write = transfer.read, transfer.write
        unsupported = self._unsupported(request, response)
        shapes = [_shape(access) for access in (write, read) if access]
        # Addresses mean nothing to a device that refuses the function.
        faults = unsupported or tuple(each for shape in shapes for each in self.decoder.findings(shape))
        found = [*transfer.findings, *faults]
        values: list[Value] = []
        spans: list[Span] = []
        for access, shape in zip(filter(None, (write, read)), shapes, strict=True):
            plan = self.decoder.plan(shape)
            if access.data is None:
                cut = [slot.name for slot in plan.slots if not slot.whole and not unsupported]
                found += [findings.partial(cut)] if cut else []
                continue
            if access.written:
                decoded = self._write(plan, access.data, transfer.confirmed, response is not None)
            else:
                decoded = self._read(plan, access.data, t)
                if write is None and (asked := plan_for(request)):
                    self.decoder.reads[request] = asked.head, asked.size, plan, tuple(found)
            values += decoded[0]
            spans += (
                [(access.at, layouts.REGISTER_BYTES)] * len(decoded[0]) if request[0] == _WRITE_COIL else decoded[1]
            )
            found += decoded[2]
        said = Annotation(shapes[-1].address, shapes[-1].count, values, spans, found)
        if not transfer.confirmed or (write and write.data is None):
            plain = modbus.annotate(request, response)
            for value, span in zip(plain.values, plain.spans, strict=True):
                if value.address is None:
                    values.append(value)
                    spans.append(span)
            said.exception = plain.exception
        return said

    def _read(self, plan: Plan, data: bytes, t: float | None) -> Decoded:
        if plan.polls:
            answers = []
            for access in plan.polls:
                state = self._poll(access)
                state.read(_parts(access, data))
                answers += [state.answer()] if access.has_data else []
            plan = self.decoder.plan(plan.shape, tuple(answers))
        facts = self.facts
        if plan.lessons:
            _learn(plan, data, facts)
            for lesson in plan.uptimes:
                uptime = facts.get(lesson.name)
                if t is not None and _FIRST_REAL_TIME <= t < math.inf and isinstance(uptime, int):
                    facts[power_up_fact(lesson.name)] = int(t) - uptime
                else:
                    facts.pop(power_up_fact(lesson.name), None)
        return self.decoder.decode(plan, data, facts)

    def _write(self, plan: Plan, data: bytes, confirmed: bool, answered: bool) -> Decoded:
        facts = self.facts if confirmed else dict(self.facts)
        _learn(plan, data, facts)
        values, spans, found = self.decoder.decode(plan, data, facts)
        if self._over_network and any(access.poll.serial_only for access in plan.polls):
            found = (*found, findings.serial_only(self.device))
        if not confirmed:
            for access in () if answered else plan.polls:
                self._poll(access).unanswered_write(_parts(access, data))
            return [replace(value, alerts=None) if value.alerts else value for value in values], spans, found
        for name in plan.forgets:
            facts.pop(name, None)
        for access in plan.polls:
            self._poll(access).confirmed_write(_parts(access, data))
        for value in values if plan.move else ():
            if value.name == self.device.moved_by and type(value.value) is int and value.note is not OUT_OF_RANGE:
                self.moving_to = value.value
        return values, spans, found

    def _poll(self, access: PollAccess) -> PollState:
        return self._polls.get(access.poll) or self._polls.setdefault(access.poll, PollState(access.poll))

    def _unsupported(self, request: bytes | None, response: bytes | None) -> tuple[Finding, ...]:
        device = self.device
        function = request[0] if request else response[0] & ~EXCEPTION_BIT if response else None
        if function is not None and device.functions is not None and function not in device.functions:
            return (findings.unsupported(device, f"function {function}", device.functions),)
        if request and function == _DIAGNOSTICS and device.diagnostics is not None:
            fields = layouts.DIAGNOSTIC.parse(request)
            if fields and fields.sub_function not in device.diagnostics:
                return (findings.unsupported(device, f"diagnostic {fields.sub_function}", device.diagnostics),)
        return ()


def _shape(access: Access) -> Shape:
    return Shape(access.table, access.address, access.count, access.written, access.at)


def _parts(access: PollAccess, data: bytes) -> dict[str, Raw]:
    return {part: read(data) for part, read in access.parts.items()}


def _learn(plan: Plan, data: bytes, facts: dict[str, Raw]) -> None:
    for name, read, conditions, slot in plan.lessons:
        if slot is plan.cut_text and not holds_whole_text(slot, data, plan.strings):
            continue
        for fact, when in conditions:
            if not when.holds(facts.get(fact)):
                break
        else:
            facts[name] = read(data)
