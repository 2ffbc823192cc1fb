"""Turns the alerts in values into events: alarm, fault and inhibit, on and off."""

from collections.abc import Callable
from typing import get_args

from dissectors.annotation import AlertLevel, Value
from sniffer.analysis.results import Condition, Event
from sniffer.phrases import UnitKey
from sniffer.records import Exchange, Frame

MAX_ACTIVE = 20_000
MAX_NAMES = 100_000
LEVELS: tuple[AlertLevel, ...] = get_args(AlertLevel)


class Conditions:
    def __init__(self, record: Callable[[Event], None]) -> None:
        self.left_out = 0
        self._record = record
        self._values: dict[UnitKey, dict[str, dict[str, Condition] | None]] = {}
        """For each value that a unit has shown, what is on in it, by label."""
        self._active = self._names = 0

    def update(self, exchange: Exchange, answer: Frame) -> bool:
        """Take in what an answer shows. True if anything went on or off."""
        known = self._values.setdefault((exchange.server, exchange.unit), {})
        changed = False
        for value in exchange.values:
            held = known.get(value.name)
            if value.written:
                continue
            if held or value.alerts:
                if (held or {}).keys() != (value.alerts or {}).keys():
                    changed = self._change(known, value, exchange, answer) or changed
            elif value.name not in known and self._names < MAX_NAMES:
                self._names += 1
                known[value.name] = None
        return changed

    def active(self) -> list[Condition]:
        held = (labels for unit in self._values.values() for labels in unit.values() if labels)
        found = [condition for labels in held for condition in labels.values()]
        return sorted(found, key=lambda condition: (LEVELS.index(condition.level), condition.frame))

    def _change(
        self, known: dict[str, dict[str, Condition] | None], value: Value, exchange: Exchange, answer: Frame
    ) -> bool:
        name, unit, server, alerts = value.name, exchange.unit, exchange.server, value.alerts or {}
        already = name not in known and self._names < MAX_NAMES
        held = known.get(name) or {}

        def record(level: AlertLevel, label: str, on: bool) -> None:
            text = f"{condition_name(name, label)} {'already on when first read' if already else 'on' if on else 'off'}"
            self._record(Event(answer.t, answer.n, level, unit, server, text, name, label, on, already))

        ended, begun = [label for label in held if label not in alerts], [each for each in alerts if each not in held]
        room = MAX_ACTIVE - self._active + len(ended)
        self.left_out += len(begun[room:])
        del begun[room:]
        for label in ended:
            record(held.pop(label).level, label, on=False)
        for label in begun:
            held[label] = Condition(alerts[label], unit, server, name, label, answer.t, answer.n)
            record(alerts[label], label, on=True)
        self._active += len(begun) - len(ended)
        if held or name in known:
            self._names += name not in known
            known[name] = held or None
        return bool(ended or begun)


def subject_of(name: str) -> str:
    """What a value belongs to: `detector.3` for `detector.3.level`."""
    return name.rpartition(".")[0]


def condition_name(name: str, label: str) -> str:
    """A value that is itself the alert is named once."""
    return name if name.rpartition(".")[2] == label else f"{name}: {label}"
