"""The plans and views of one device under one set of options. All its units share them."""

from collections.abc import Iterator

from msgspec.structs import replace

from dissectors.annotation import Finding
from dissectors.decoding import findings
from dissectors.decoding.placement import RegisterMap
from dissectors.decoding.plan import Answer, Decision, Plan, Shape
from dissectors.decoding.raws import holds_whole_text
from dissectors.decoding.steps import Choosing, Renderers
from dissectors.decoding.view import Decoded, View
from dissectors.modbus.access import BIT_TABLES
from dissectors.model import Facts
from dissectors.model.points import OPTION_PREFIX
from dissectors.registry import Binding

_MOST_WORDS, _MOST_BITS = 128, 2040
"""No answer holds more, so the rest of a longer request is not looked at."""
_STEPS_KEPT = 20_000
_STEPS_KEPT_FOR_EACH_POINT = 8
_COST_OF_AN_ENTRY = 8


class Decoder:
    """Polling repeats itself, so everything is kept. A scan does not: past a budget, it all starts afresh."""

    def __init__(self, binding: Binding) -> None:
        self.binding = binding
        self.device = binding.device
        self.options = {OPTION_PREFIX + name: choice for name, choice in binding.choices.items()}
        self.registers = RegisterMap(binding)
        offsets = [offset for offset in self.device.likely_offsets if offset != binding.offset]
        self._alternatives = [RegisterMap(binding, offset) for offset in offsets]
        self._plans: dict[tuple[Shape, tuple[Answer, ...]], Plan] = {}
        self._findings: dict[Shape, tuple[Finding, ...]] = {}
        self._renderers = Renderers()
        self._budget = _STEPS_KEPT + _STEPS_KEPT_FOR_EACH_POINT * len(self.device.points)
        self._spent = 0
        self.reads: dict[bytes, tuple[bytes, int, Plan, tuple[Finding, ...]]] = {}
        """For a plain read's request: how a good answer begins, its length, the plan and the request's findings."""

    def plan(self, shape: Shape, answers: tuple[Answer, ...] = ()) -> Plan:
        plan = self._plans.get((shape, answers))
        if plan is None:
            plan = Plan(self.registers, self.options, _clamped(shape), answers)
            self._spend(len(plan.cells) + len(plan.placed))
            self._plans[shape, answers] = plan
        return plan

    def findings(self, shape: Shape) -> tuple[Finding, ...]:
        found = self._findings.get(shape)
        if found is None:
            plan = self.plan(shape)
            faults = (*findings.of_count(self.registers, shape), *findings.of_addresses(plan))
            found = self._findings[shape] = (*faults, *self._other_offsets(plan))
        return found

    def decode(self, plan: Plan, data: bytes, facts: Facts) -> Decoded:
        key: tuple[object, ...] = tuple(map(facts.get, plan.needs)) if plan.needs else ()
        text_is_whole = plan.cut_text is not None and holds_whole_text(plan.cut_text, data, plan.strings)
        if text_is_whole:
            key = (*key, True)
        view = plan.views.get(key)
        if view is None:
            view = plan.views[key] = self._view(plan, plan.decide(facts), text_is_whole)
            self._spend(len(key))
        return view.decode(data)

    def _view(self, plan: Plan, decisions: tuple[Decision, ...], text_is_whole: bool) -> View:
        key = decisions, text_is_whole
        if view := plan.views.get(key):
            return view
        chosen = Choosing(plan, decisions, text_is_whole, self._renderers)
        found = [findings.partial(chosen.partial)] if chosen.partial else []
        if any(answer.query and answer.note for answer in plan.answers):
            found.append(findings.UNCERTAIN_QUERY)
        self._spend(len(chosen.steps))
        return plan.views.setdefault(key, View(plan.shape, chosen.steps, tuple(found)))

    def _other_offsets(self, plan: Plan) -> Iterator[Finding]:
        if _fits(plan):
            return
        table, address = plan.shape.table, plan.shape.address
        for other in self._alternatives:
            only_start = other.begins_point(table, address) and not self.registers.begins_point(table, address)
            if only_start or _fits(Plan(other, self.options, plan.shape)):
                yield findings.offset_mismatch(self.device, other.offset)

    def _spend(self, steps: int) -> None:
        self._spent += steps + _COST_OF_AN_ENTRY
        if self._spent > self._budget:
            self._spent = 0
            for kept in (self._plans, self._findings, self._renderers, self.reads):
                kept.clear()


def _clamped(shape: Shape) -> Shape:
    return replace(shape, count=min(shape.count, _MOST_BITS if shape.table in BIT_TABLES else _MOST_WORDS))


def _fits(plan: Plan) -> bool:
    return all(slot.whole for slot in plan.placed) and not any(findings.of_addresses(plan))
