"""Rules on values: ranges, and flags that must never be set."""

from dissectors.annotation import Value
from sniffer.analysis.checks.patterns import NameFilter
from sniffer.analysis.checks.rules.demand import Demand, Extent, NothingMatchedError, Selection, problem_at
from sniffer.analysis.checks.rules.labels import Vocabulary, labels_of
from sniffer.analysis.checks.rules.table import Table
from sniffer.analysis.checks.steps import literal
from sniffer.errors import InputError
from sniffer.phrases import plural
from sniffer.records import Exchange


class _ValueDemand(Demand):
    def __init__(self, key: str, selection: Selection, capped: bool, table: Table) -> None:
        super().__init__(key, selection, capped)
        if "value" not in table:
            raise table.error(key, 'say which values, such as value = "detector.*.status"')
        self._is_wanted = NameFilter(table.texts("value"))
        self._readings = 0

    def see(self, exchange: Exchange, number: int) -> None:
        for value in exchange.values:
            if self._is_wanted(value.name):
                self._readings += 1
                self.judge(value, exchange, number)

    def judge(self, value: Value, exchange: Exchange, number: int) -> None:
        raise NotImplementedError

    def _require_matches(self) -> None:
        if complaint := self._is_wanted.complaint():
            raise NothingMatchedError(complaint)


class ValueRange(_ValueDemand):
    """A number means nothing without its unit, and a level's unit changes once its range has been read."""

    def __init__(self, key: str, selection: Selection, capped: bool, table: Table) -> None:
        super().__init__(key, selection, capped, table)
        self._min, self._max = table.number("min"), table.number("max")
        if self._min is not None and self._max is not None and self._min > self._max:
            raise table.error("min", "above max")
        self._unit = table.text("measured_in")
        self._unit_is_given = self._unit is not None
        self._seen: tuple[float, float] | None = None

    def judge(self, value: Value, exchange: Exchange, number: int) -> None:
        reading, problems = value.value, self.breaches
        if isinstance(reading, bool | str | list):
            fault = "is not a number"
        elif value.unit != self._unit and (self._unit_is_given or self._seen):
            others = "" if self._unit_is_given else ", as the readings before it were"
            fault, problems = f"is not {f'in {self._unit}' if self._unit else 'a bare number'}{others}", self.doubts
        else:
            low, high = self._seen or (reading, reading)
            self._unit, self._seen = value.unit, (min(low, reading), max(high, reading))
            if self._min is not None and reading < self._min:
                fault = f"is below {self._min}"
            elif self._max is not None and reading > self._max:
                fault = f"is above {self._max}"
            else:
                return
        problems.add(*problem_at(exchange, number, f"{_shown(value)} {fault}", value.name))

    def conclude(self, extent: Extent) -> str:
        self._require_matches()
        seen = f", {self._seen[0]} to {self._seen[1]} {self._unit or ''}".rstrip() if self._seen else ""
        return f"{plural(self._readings, 'reading')}{seen}"


class NeverSet(_ValueDemand):
    """Named flags or labels; or with `true`, any flag and any boolean."""

    def __init__(self, key: str, selection: Selection, capped: bool, table: Table) -> None:
        super().__init__(key, selection, capped, table)
        self._labels = frozenset(() if table.entries[key] is True else table.texts(key))
        self._vocabulary = Vocabulary(self._labels)

    def judge(self, value: Value, exchange: Exchange, number: int) -> None:
        reading = value.value
        self._vocabulary.see(exchange, value)
        if self._labels:
            hits = [label for label in labels_of(reading) if label in self._labels]
        else:
            hits = reading if isinstance(reading, list) else ["true"] if reading is True else []
        if hits:
            text = f"{', '.join(hits)} {'is' if len(hits) == 1 else 'are'} set" if isinstance(reading, list) else None
            self.breaches.add(*problem_at(exchange, number, text or f"is {literal(reading)}", value.name))

    def conclude(self, extent: Extent) -> str:
        self._require_matches()
        self._vocabulary.require_known(extent.maps, self._is_wanted.patterns, "never_set = true")
        for (_, name), reading in () if self._labels else self._vocabulary.sources.items():
            if not isinstance(reading, bool | list):
                raise InputError(f"{name} has no flags and is no boolean; name its labels, or give min and max")
        return f"never in {plural(self._readings, 'reading')}"


def _shown(value: Value) -> str:
    return f"{literal(value.value)} {value.unit}" if value.unit else literal(value.value)
