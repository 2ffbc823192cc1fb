"""All that follows from the shape of a request, whatever its data and whatever is known of the unit."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from msgspec import Struct

from dissectors.decoding.placement import RegisterMap, Slot
from dissectors.decoding.raws import raw_reader
from dissectors.decoding.readings import Resolved, resolve
from dissectors.modbus.access import Table
from dissectors.model import STRINGS, Facts, Point, Poll, Query, Raw, When, fill
from dissectors.model.points import OPTION_PREFIX

if TYPE_CHECKING:
    from dissectors.decoding.steps import Step
    from dissectors.decoding.view import View

Reader = Callable[[bytes], Raw]
Conditions = tuple[tuple[str, When], ...]
Decision = Resolved | str | None
"""What a point means; or, if it does not exist, the reason if there is one."""


class Shape(Struct, frozen=True, gc=False):
    table: Table
    address: int
    count: int
    written: bool = False
    at: int = 0
    """Where the data begins in its PDU."""


class Answer(Struct, frozen=True):
    """What the data of a poll block is."""

    poll: Poll
    query: Query | None = None
    index: tuple[int, ...] = ()
    note: str | None = None
    """Without a query, why the data is raw. With one, why it is in doubt."""


class Lesson(NamedTuple):
    """A value that other values need."""

    name: str
    read: Reader
    conditions: Conditions
    slot: Slot


class PollAccess(NamedTuple):
    poll: Poll
    parts: dict[str, Reader]
    has_data: bool


class Plan:
    def __init__(
        self, registers: RegisterMap, options: Mapping[str, str], shape: Shape, answers: Sequence[Answer] = ()
    ) -> None:
        self.registers = registers
        self.shape = shape
        self.answers = answers
        self.strings = options.get(OPTION_PREFIX + STRINGS.name)
        self.cells, self.placed = registers.place(shape.table, shape.address, shape.count)
        self._doubted: set[str] = set()
        for answer in answers:
            self._place_answer(answer)
        self.slots = [slot for slot in self.placed if self._can_exist(slot, options)]
        self.views: dict[tuple[object, ...], View] = {}
        """By the facts that it needs, and also by what they decide."""
        self.steps: dict[tuple[int, Resolved], Step] = {}

    @cached_property
    def needs(self) -> tuple[str, ...]:
        """The facts that decide how it reads."""
        names = (fill(pattern, slot.point.index) for slot in self.slots for pattern in slot.point.needs())
        return tuple(name for name in dict.fromkeys(names) if not name.startswith(OPTION_PREFIX))

    @cached_property
    def cut_text(self) -> Slot | None:
        """A text that the request cuts short. Whether all of it is there depends on the data."""
        return next((slot for slot in self.slots if slot.type.is_text and not slot.whole and not slot.skipped), None)

    @cached_property
    def lessons(self) -> list[Lesson]:
        """Those that depend on no other fact come first."""
        remembered = self.registers.device.remembered
        lessons = [
            Lesson(slot.name, raw_reader(slot, self.strings), _conditions(slot), slot)
            for slot in self.slots
            if slot.point.pattern in remembered
            and (slot.whole or slot is self.cut_text)
            and slot.name not in self._doubted
        ]
        return sorted(lessons, key=lambda lesson: bool(lesson.conditions))

    @cached_property
    def uptimes(self) -> list[Lesson]:
        return [lesson for lesson in self.lessons if lesson.slot.point.pattern in self.registers.device.uptimes]

    @cached_property
    def forgets(self) -> list[str]:
        return [fill(name, slot.point.index) for slot in self.slots for name in slot.point.forgets]

    @cached_property
    def polls(self) -> list[PollAccess]:
        if self.shape.table != "holding":
            return []
        first = self.shape.address - self.registers.offset
        asked = range(first, first + self.shape.count)
        by_name = {slot.name: slot for slot in self.slots if slot.whole}
        return [
            PollAccess(
                poll,
                {part: raw_reader(slot, None) for part in Poll.PARTS if (slot := by_name.get(poll.point_name(part)))},
                _overlap(poll.data, asked),
            )
            for poll in self.registers.device.polls
            if _overlap(poll.addresses, asked)
        ]

    @cached_property
    def move(self) -> Slot | None:
        """The new unit number."""
        return next((slot for slot in self.slots if slot.name == self.registers.device.moved_by and slot.whole), None)

    def decide(self, facts: Facts) -> tuple[Decision, ...]:
        """One for each slot."""
        decisions: list[Decision] = []
        for point, conditions in self._conditional:
            for fact, when in conditions:
                if not when.holds(facts.get(fact)):
                    decisions.append(when.reason)
                    break
            else:
                decisions.append(resolve(point.meaning, point.index, facts))
        return tuple(decisions)

    @cached_property
    def _conditional(self) -> list[tuple[Point, Conditions]]:
        return [(slot.point, _conditions(slot)) for slot in self.slots]

    def answer_at(self, address: int) -> Answer | None:
        return next((each for each in self.answers if address - self.registers.offset in each.poll.data), None)

    def _place_answer(self, answer: Answer) -> None:
        first = answer.poll.data.start + self.registers.offset
        for point in answer.query.points if answer.query else ():
            indexed = point.with_index(answer.index)
            if slot := self.registers.overlap(indexed, first + point.address, self.shape.address, self.shape.count):
                self.placed.append(slot)
                if answer.note:
                    self._doubted.add(slot.name)

    def _can_exist(self, slot: Slot, options: Mapping[str, str]) -> bool:
        point = slot.point
        if point.access == "w" and not self.shape.written:
            return False
        return all(when.holds(options.get(when.on)) for when in point.when if when.on.startswith(OPTION_PREFIX))


def _conditions(slot: Slot) -> Conditions:
    """The conditions of its existence that no option decides, with the fact that each tests."""
    point = slot.point
    return tuple((fill(when.on, point.index), when) for when in point.when if not when.on.startswith(OPTION_PREFIX))


def _overlap(one: range, other: range) -> bool:
    return max(one.start, other.start) < min(one.stop, other.stop)
