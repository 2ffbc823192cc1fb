"""Says in words what a point's raw value means, and when it exists."""

from collections.abc import Iterable, Iterator, Mapping

from dissectors.annotation import AlertLevel
from dissectors.model import (
    Boolean,
    Choice,
    Clock,
    Flags,
    Labels,
    Lookup,
    Meaning,
    Number,
    Point,
    Special,
    Timestamp,
    WallClock,
    When,
    branches,
)
from dissectors.model.points import OPTION_PREFIX
from dissectors.registry import Binding
from sniffer.reference.document import code


def number(value: float) -> str:
    return str(value) if isinstance(value, int) else f"{value:.15g}"


def stretch(first: float, last: float) -> str:
    return number(first) if first == last else f"{number(first)} to {number(last)}"


def series(items: Iterable[str], last_word: str = "and") -> str:
    *most, last = dict.fromkeys(items)
    return f"{', '.join(most)} {last_word} {last}" if most else last


class Wording:
    """For a device with its options as the binding has them."""

    def __init__(self, binding: Binding) -> None:
        self._options = {OPTION_PREFIX + name: choice for name, choice in binding.choices.items()}
        self._meanings = {point.pattern: point.meaning for point in binding.device.all_points()}

    def exists(self, point: Point) -> bool:
        return all(when.holds(self._options[when.on]) for when in point.when if when.on in self._options)

    def sentences(self, point: Point) -> list[str]:
        conditions = [f"Only if {self._holds(when)}" for when in point.when if when.on not in self._options]
        return [point.description, *self._meaning(point.meaning, point.shift), *conditions]

    def _meaning(self, meaning: Meaning, shift: int) -> Iterator[str]:
        if isinstance(meaning, Choice):
            yield from self._choice(meaning, shift)
        elif isinstance(meaning, Number):
            yield from _number(meaning)
        elif isinstance(meaning, Labels):
            yield _labelled(meaning.labels, meaning.alerts)
        elif isinstance(meaning, Flags) and meaning.mask_from:
            yield f"Only the bits that are set in {code(meaning.mask_from)}"
        elif isinstance(meaning, Flags):
            in_register = {bit + shift: label for bit, label in meaning.labels.items()}
            yield f"Bits {_labelled(in_register, meaning.alerts)}" if in_register else "Flags"
        elif isinstance(meaning, Lookup):
            yield ", ".join(f"{raw}={number(value)}" for raw, value in meaning.numbers.items())
        elif isinstance(meaning, Boolean):
            yield "True unless 0" + (f" ({meaning.alert})" if meaning.alert else "")
        elif isinstance(meaning, Clock):
            yield "Bytes: " + ", ".join(part or "-" for part in meaning.parts)
        elif isinstance(meaning, Timestamp):
            yield "Seconds since 1970, shown as a date"
        elif isinstance(meaning, WallClock):
            yield f"Needs {code(meaning.uptime)}"
        if isinstance(meaning, Labels | Flags | Boolean) and meaning.writable:
            yield "A write must be " + series((stretch(*each) for each in meaning.writable), "or")

    def _choice(self, choice: Choice, shift: int) -> Iterator[str]:
        """A tree of scales is summed up; a choice between tables of labels is spelt out."""
        if choice.on in self._options:
            chosen = choice.cases.get(self._options[choice.on], choice.otherwise)
            yield from self._meaning(chosen, shift) if chosen else ()
            return
        tree = list(branches(choice))
        numbers = [each for each in tree if isinstance(each, Number)]
        scales = {(each.scale, each.offset, each.unit, each.unit_from) for each in numbers}
        if len(scales) > 1 and all(isinstance(each, Choice | Number) for each in tree):
            facts = series(code(each.on) for each in tree if isinstance(each, Choice))
            units = [code(each.unit) for each in numbers if each.unit]
            yield f"Depends on {facts}" + (f", in {series(units, 'or')}" if units else "")
            yield _specials(special for each in numbers for special in each.specials)
            return
        usual = list(self._meaning(choice.otherwise, shift)) if choice.otherwise else []
        yield from usual
        keys: dict[str, list[int | str]] = {}
        for key, case in choice.cases.items():
            different = [said for said in self._meaning(_changes(case, choice.otherwise), shift) if said not in usual]
            note = case.note if isinstance(case, Number) and case.note else ""
            if said := "; ".join(filter(None, (*different, note))) or ("" if len(numbers) > 1 else "raw"):
                keys.setdefault(said[0].lower() + said[1:], []).append(key)
        for said, values in keys.items():
            yield f"If {self._holds(When(choice.on, tuple(values), choice.mask))}: {said}"

    def _holds(self, when: When) -> str:
        meaning = self._meanings.get(when.on)
        value = when.values[0] if len(when.values) == 1 else None
        if when.mask and isinstance(value, int) and isinstance(meaning, Flags) and not when.negate:
            bits = {bit: code(label) for bit, label in meaning.labels.items() if when.mask >> bit & 1}
            states = (f"{'has' if value >> bit & 1 else 'lacks'} {label}" for bit, label in bits.items())
            return f"{code(when.on)} {series(states)}"
        if when.negate and isinstance(meaning, Labels) and set(when.values) == set(meaning.labels):
            return f"{code(when.on)} has no label"
        subject = code(when.on) + ("" if when.mask is None else f" under the mask {when.mask:#x}")
        values = series((self._label(when.on, value) for value in when.values), "or")
        return f"{subject} is {'not ' if when.negate else ''}{values}"

    def _label(self, fact: str, raw: int | str) -> str:
        meaning = self._meanings.get(fact)
        if isinstance(meaning, Labels) and isinstance(raw, int) and raw in meaning.labels:
            return code(meaning.labels[raw])
        return str(raw)


def _changes(case: Meaning, usual: Meaning | None) -> Meaning:
    """Of the same flags under other alerts, only those that differ."""
    if not (isinstance(case, Flags) and isinstance(usual, Flags) and case.labels == usual.labels):
        return case
    differing = {bit: label for bit, label in case.labels.items() if case.alerts.get(label) != usual.alerts.get(label)}
    return Flags(differing, case.alerts)


def _number(meaning: Number) -> Iterator[str]:
    parts = []
    if meaning.scale != 1:
        parts.append(f"times {number(meaning.scale)}")
    if meaning.offset:
        parts.append(f"{'plus' if meaning.offset > 0 else 'minus'} {number(abs(meaning.offset))}")
    if meaning.unit_from:
        parts.append(f"in the unit of {code(meaning.unit_from)}")
    elif meaning.unit:
        parts.append(f"in {code(meaning.unit)}")
    said = ", ".join(parts)
    yield said[:1].upper() + said[1:]
    if meaning.limits:
        yield "Raw " + series((stretch(*limits) for limits in meaning.limits), "or")
    yield _specials(meaning.specials)


def _specials(specials: Iterable[Special]) -> str:
    return ", ".join(
        f"{stretch(each.first, each.last)}={code(each.label)}" + (f" ({each.alert})" if each.alert else "")
        for each in dict.fromkeys(specials)
        if each.documented
    )


def _labelled(labels: Mapping[int, str], alerts: Mapping[str, AlertLevel]) -> str:
    return ", ".join(
        f"{raw}={code(label)}" + (f" ({alerts[label]})" if label in alerts else "")
        for raw, label in sorted(labels.items())
    )
