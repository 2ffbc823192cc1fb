"""When A happens, B follows within T. Both are timed by the frames that show them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from dissectors.annotation import Reading
from dissectors.modbus import WRITE_FUNCTIONS
from sniffer.analysis.checks.maps import Maps
from sniffer.analysis.checks.patterns import NameFilter
from sniffer.analysis.checks.results import Problem
from sniffer.analysis.checks.rules.demand import SELECTORS, Extent, NothingMatchedError, Selection, unit_of
from sniffer.analysis.checks.rules.labels import Vocabulary, labels_of
from sniffer.analysis.checks.rules.table import Table, is_number
from sniffer.analysis.checks.rules.timing import NO_TIMES, Bound, Interval, TimedDemand, milliseconds
from sniffer.analysis.checks.steps import literal
from sniffer.phrases import plural
from sniffer.records import Exchange, Frame

_TESTS = ("flag", "equals", "above", "below")
_KEYS = (*SELECTORS, "value", *_TESTS)


class Condition:
    """A value that passes a test; or, without a value, an exchange that succeeds."""

    def __init__(self, table: Table, inherited: Selection) -> None:
        own = Selection.read(table)
        self.selection = Selection(own.units or inherited.units, own.functions, own.addresses)
        self._own_units = own.units
        self._units_seen: set[int] = set()
        self.is_wanted = NameFilter(table.texts("value")) if "value" in table else None
        tests = [key for key in _TESTS if key in table]
        if self.is_wanted is None and tests:
            raise table.error(tests[0], 'say of which value, such as value = "damper.1.position"')
        if self.is_wanted and len(tests) != 1:
            raise table.error("value", f"give exactly one of {', '.join(_TESTS)}")
        self._test, self.wording = _read_test(table, tests[0]) if tests else (bool, "")
        equals = table.entries.get("equals")
        labels = table.texts("equals", may_be_empty=True) if isinstance(equals, str | list) else table.texts("flag")
        self._vocabulary = Vocabulary(labels, may_be_text=isinstance(equals, str))

    def sightings(self, exchange: Exchange) -> Iterator[tuple[str, bool | None, bool, Frame]]:
        """What the exchange shows: of what, whether it holds, whether the master did it, and in which frame.

        A write that failed names its value, but shows nothing of it: None.
        """
        if exchange not in self.selection:
            return
        succeeded = exchange.status in ("ok", "broadcast")
        if self.is_wanted is None:
            if succeeded and exchange.request:
                yield str(self.selection), True, True, exchange.request
            return
        for value in exchange.values:
            frame = exchange.request if value.written else exchange.response
            if self.is_wanted(value.name) and frame:
                is_act = value.written and exchange.function in WRITE_FUNCTIONS
                self._vocabulary.see(exchange, value)
                self._units_seen.add(exchange.unit)
                holds = self._test(value.value) if succeeded or not value.written else None
                yield f"{unit_of(exchange)}, {value.name}", holds, is_act, frame

    def unseen(self) -> list[str]:
        """The values, and the units' values, that it names but no exchange has shown."""
        if self.is_wanted is None:
            return []
        names = " and ".join(self.is_wanted.patterns)
        units = sorted(self._own_units - self._units_seen)
        return list(self.is_wanted.unmatched) or [f"unit {unit}, {names}" for unit in units]

    def check_spelling(self, maps: Maps) -> None:
        if self.is_wanted:
            self._vocabulary.require_known(maps, self.is_wanted.patterns, "equals = true")

    def hint(self) -> str:
        """The end of a message on why it never held."""
        complaint = self.is_wanted and self.is_wanted.complaint()
        return f": {complaint}" if complaint else ""

    def __str__(self) -> str:
        names = [" and ".join(self.is_wanted.patterns) + self.wording] if self.is_wanted else []
        return ", ".join([str(self.selection), *names] if self.selection else names)


def _read_test(table: Table, key: str) -> tuple[Callable[[Reading], bool], str]:
    if key == "flag":
        flag = table.text(key)
        return lambda reading: flag in labels_of(reading), f" has {flag}"
    if key == "equals":
        wanted = table.entries[key]
        if isinstance(wanted, list):
            flags = set(table.texts(key, may_be_empty=True))
            return lambda reading: isinstance(reading, list) and set(reading) == flags, f" is {literal(wanted)}"
        if not (isinstance(wanted, bool | str) or is_number(wanted)):
            raise table.error(key, "expected a number, true, false, text in quotes or a list of flags")
        return lambda reading: reading == wanted, f" is {literal(wanted)}"
    limit, sign = table.number(key) or 0, 1 if key == "above" else -1
    return lambda reading: isinstance(reading, int | float) and sign * reading > sign * limit, f" is {key} {limit}"


@dataclass(frozen=True)
class _Trigger:
    text: str
    frame: Frame


class Follows(TimedDemand):
    """Every value that `then` names must follow. Each need only remember the earliest trigger that it has not met."""

    spans_exchanges = True

    def __init__(self, key: str, selection: Selection, capped: bool, table: Table) -> None:
        for needed in ("when", "then", "within_s"):
            if needed not in table:
                raise table.error(needed, "missing; when, then and within_s go together")
        for misplaced in ("function", "address"):
            if misplaced in table:
                raise table.error(misplaced, "put it inside when or then")
        super().__init__(key, Selection(), capped, Bound(table.positive("within_s") * 1000, is_upper=True))
        self._when, self._then = (Condition(table.table(part, _KEYS), selection) for part in ("when", "then"))
        self._active: dict[str, bool] = {}
        self._first: _Trigger | None = None
        self._triggers = 0
        self._waiting: dict[str, _Trigger | None] = {} if self._then.is_wanted else {str(self._then.selection): None}

    def see(self, exchange: Exchange, number: int) -> None:
        # One answer may show both fire and a closed damper, but no exchange follows itself.
        if self._then.is_wanted is None:
            self._see_effects(exchange)
        for subject, holds, is_act, frame in self._when.sightings(exchange):
            if holds is None:
                continue
            was = self._active.get(subject)
            self._active[subject] = holds
            if holds and (is_act or not was):
                trigger = _Trigger(f"exchange {number}, {subject}{self._when.wording}", frame)
                self._start(trigger)
                if was is None and not is_act:
                    text = f"{trigger.text} at its first reading, so there is no telling since when"
                    self.doubts.add(subject, Problem(text, frame.n))
        if self._then.is_wanted is not None:
            self._see_effects(exchange)

    def conclude(self, extent: Extent) -> str:
        self._when.check_spelling(extent.maps)
        self._then.check_spelling(extent.maps)
        if self._first is None:
            raise NothingMatchedError(f"it never happens that {self._when}{self._when.hint()}")
        if self._when.is_wanted and (complaint := self._when.is_wanted.complaint()):
            raise NothingMatchedError(complaint)
        waits = [(subject + self._then.wording, trigger) for subject, trigger in self._waiting.items() if trigger]
        for effect, trigger in waits + [(name + self._then.wording, self._first) for name in self._then.unseen()]:
            self._give_up(effect, trigger, extent)
        return f"followed {plural(self._triggers, 'time')}{self.extreme()}"

    def _start(self, trigger: _Trigger) -> None:
        self._triggers += 1
        self._first = self._first or trigger
        for subject, earlier in self._waiting.items():
            self._waiting[subject] = earlier or trigger

    def _see_effects(self, exchange: Exchange) -> None:
        for subject, holds, _, frame in self._then.sightings(exchange):
            trigger = self._waiting.setdefault(subject, self._first)
            if holds and trigger and frame.n >= trigger.frame.n:
                self._waiting[subject] = None
                effect = subject + self._then.wording
                if trouble := self.judge(Interval.between(trigger.frame, frame), f"{effect} after"):
                    trouble[0].add(subject, Problem(f"{trigger.text}: {trouble[1]}", trigger.frame.n))

    def _give_up(self, effect: str, trigger: _Trigger, extent: Extent) -> None:
        rest = Interval.between(trigger.frame, extent.latest or trigger.frame)
        if rest and self.bound.holds(rest) is False:
            problems, text = self.breaches, f"'{effect}' did not follow in the {rest} that remain"
        elif rest:
            limit = milliseconds(self.bound.ms)
            when = f"before {limit} have passed" if rest.ms <= self.bound.ms else self.bound.explain(rest)
            problems, text = self.doubts, f"'{effect}' has not followed when the capture ends {rest} later, {when}"
        else:
            problems, text = self.doubts, f"'{effect}' did not follow, and {NO_TIMES}"
        problems.add(effect, Problem(f"{trigger.text}: {text}{self._then.hint()}", trigger.frame.n))
