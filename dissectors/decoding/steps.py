"""Chooses the values that a request yields, given what is known of the unit."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from msgspec.structs import replace

from dissectors.annotation import Value
from dissectors.decoding.placement import Cell, Slot
from dissectors.decoding.plan import Decision, Plan
from dissectors.decoding.raws import raw_reader
from dissectors.decoding.readings import Render, Resolved, Target, renderer
from dissectors.modbus.access import BIT_TABLES
from dissectors.model import BIT, UINT16, Boolean, Flags, Number, Point, WireType, raw_bytes

WRITE_ONLY = "raw: it is write-only"

_VALUES_KEPT = 16


class Step(NamedTuple):
    """How one value is made."""

    start: int
    size: int
    render: Callable[[Any], Value | None]
    type: WireType | None = None
    """`render` takes what this parses. None: it takes all the data."""
    mask: int = -1
    """Only these bits of an integer matter, and `render` expects the others cleared."""
    optional: bool = False
    """`render` may return None."""


class _Memo(dict[Any, Value]):
    """A status has few values, and a look-up is several times as fast as making one."""

    __slots__ = ("_render",)

    def __init__(self, render: Render) -> None:
        self._render = render

    def __missing__(self, raw: Any) -> Value:
        if len(self) >= _VALUES_KEPT:
            self.clear()
        value = self[raw] = self._render(raw)
        return value


class Renderers(dict[tuple[object, ...], Render]):
    """They outlive a view, so a fact that keeps changing does not have them all made again."""

    def of(self, slot: Slot, written: bool, resolved: Resolved) -> Render:
        """It takes the whole of the point's registers."""
        point = slot.point
        key = (slot.name, slot.address, point.type.kind, point.type.length, point.shift, point.width, written, resolved)
        if key not in self:
            render = renderer(Target(slot.name, slot.address, written, slot.type), resolved)
            if point.width is not None:
                render = _of_share(point, render, unsigned=isinstance(resolved.meaning, Flags))
            measurement = isinstance(resolved.meaning, Number) and point.width is None
            self[key] = render if measurement else _Memo(render).__getitem__
        return self[key]


def _of_share(point: Point, render: Render, unsigned: bool) -> Render:
    share = replace(point, type=UINT16) if unsigned else point
    return lambda whole: render(share.extract(whole))


class Choosing:
    """`steps` are in the order of the data. `partial` names the values that the request cuts."""

    def __init__(self, plan: Plan, decisions: Sequence[Decision], text_is_whole: bool, renderers: Renderers) -> None:
        self._plan, self._renderers = plan, renderers
        self._written, self._table = plan.shape.written, plan.shape.table
        self._covered: set[int] = set()
        self._cuts: set[range] = set()
        self._reasons = {
            position: WRITE_ONLY
            for slot in plan.placed
            if slot.point.access == "w" and not self._written
            for position in slot.positions
        }
        self.partial: list[str] = []
        steps: list[Step] = []
        for number, (slot, decision) in enumerate(zip(plan.slots, decisions, strict=True)):
            if decision is None:
                continue
            if isinstance(decision, str):
                self._reasons.update(dict.fromkeys(slot.positions, decision))
            elif slot.whole or (slot is plan.cut_text and text_is_whole):
                self._covered.update(slot.positions)
                key = number, decision
                steps.append(plan.steps.get(key) or plan.steps.setdefault(key, self._whole(slot, decision)))
            else:
                steps += self._cut_bits(slot, decision) if self._table in BIT_TABLES else self._cut_words(slot)
        steps += [self._plain(cell) for cell in plan.cells if cell.start not in self._covered]
        self.steps = sorted(steps, key=lambda step: step.start)

    def _whole(self, slot: Slot, resolved: Resolved) -> Step:
        point = slot.point
        render = self._renderers.of(slot, self._written, resolved)
        if (answer := self._plan.answer_at(slot.address)) and answer.note:
            render = _with_note(render, answer.note)
        if slot.whole and not slot.type.is_text:
            mask = -1 if point.width is None else (1 << point.width) - 1 << point.shift
            return Step(slot.start, slot.size, render, slot.type, mask)
        read = raw_reader(replace(slot, point=replace(point, width=None)), self._plan.strings)
        return Step(slot.start, slot.size, lambda data: render(read(data)))

    def _cut_words(self, slot: Slot) -> Iterator[Step]:
        self._covered.update(slot.positions)
        self.partial.append(slot.name)
        if slot.positions not in self._cuts:
            self._cuts.add(slot.positions)
            first, last = slot.skipped + 1, slot.skipped + slot.size
            words = f"word {first}" if first == last else f"words {first} to {last}"
            note = f"raw: only {words} of the {slot.type.length} of {slot.name}"
            yield self._raw(Cell(slot.start, slot.size, slot.address + slot.skipped), note)

    def _cut_bits(self, slot: Slot, resolved: Resolved) -> Iterator[Step]:
        """A flag means the same without its neighbours, so an alarm among them is still shown."""
        meaning, present = resolved.meaning, range(slot.skipped, slot.skipped + slot.size)
        flags = meaning if isinstance(meaning, Flags) and slot.point.width is None else Flags({})
        if flags.labels and all(bit in present for bit in flags.labels):
            self._covered.update(slot.positions)
            yield self._whole(slot, resolved)
            return
        self.partial.append(slot.name)
        self._reasons.update(dict.fromkeys(slot.positions, f"raw: part of {slot.name}"))
        for position, bit in zip(slot.positions, present, strict=True):
            if label := flags.labels.get(bit):
                self._covered.add(position)
                target = Target(f"{slot.name}.{label}", slot.address + bit, self._written, BIT)
                yield Step(position, 1, renderer(target, Resolved(Boolean(flags.alerts.get(label)))), BIT)

    def _plain(self, cell: Cell) -> Step:
        answer, area = self._plan.answer_at(cell.address), self._plan.registers.area(self._table, cell.address)
        step = self._raw(cell, answer.note if answer and not answer.query else self._reasons.get(cell.start))
        if (answer and answer.query) or (area and area.kind == "unused"):
            return step._replace(render=lambda raw: step.render(raw) if raw else None, optional=True)
        return step

    def _raw(self, cell: Cell, note: str | None) -> Step:
        start, size, address = cell
        name, written = f"{self._table}.{address}", self._written
        if self._table in BIT_TABLES:
            return Step(start, size, lambda raw: Value(name, raw == 1, None, address, written, note), BIT)
        if size == 1:
            return Step(start, size, lambda raw: Value(name, raw, None, address, written, note), UINT16)
        return Step(start, size, lambda raw: Value(name, raw.hex(), None, address, written, note), raw_bytes(size))


def _with_note(render: Render, note: str) -> Render:
    return lambda raw: replace(render(raw), note=note)
