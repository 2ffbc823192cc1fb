"""Reads a rules file.

version = 1

[[rule]]
name = "The panel answers quickly"
unit = 3
max_timeouts = 0
max_response_ms = 100
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sniffer.analysis.checks.rules.conduct import AllowedFunctions, AllowedWrites, NeverFindings
from sniffer.analysis.checks.rules.counts import EXCHANGE_TROUBLES, ExchangeLimit, FrameLimit, MustAnswer
from sniffer.analysis.checks.rules.demand import SELECTORS, Demand, Selection
from sniffer.analysis.checks.rules.follows import Follows
from sniffer.analysis.checks.rules.table import Table
from sniffer.analysis.checks.rules.timing import Bound, PollPeriod, ResponseTime
from sniffer.analysis.checks.rules.values import NeverSet, ValueRange
from sniffer.errors import InputError
from sniffer.textfile import StrPath, check_keys, check_version, read_toml

VERSION = 1
SIZE_LIMIT = 1024 * 1024

_TIMED = {
    "max_response_ms": ResponseTime,
    "min_response_ms": ResponseTime,
    "max_poll_period_ms": PollPeriod,
    "min_poll_period_ms": PollPeriod,
}
DEMAND_KEYS = (
    *EXCHANGE_TROUBLES,
    "max_noise_bytes",
    *_TIMED,
    *("must_answer", "allowed_functions", "allowed_writes", "never_findings"),
    *("min", "max", "never_set"),
    *("when", "then", "within_s"),
)
KEYS = ("name", "optional", "allow_holes", *SELECTORS, "value", "measured_in", *DEMAND_KEYS)


@dataclass(frozen=True)
class Rule:
    name: str
    demands: list[Demand]
    optional: bool
    """Where it matches nothing it is skipped."""
    allow_holes: bool


def read_rules(path: StrPath, capped: bool = True) -> list[Rule]:
    document = read_toml(path, SIZE_LIMIT)
    check_version(document, VERSION, path)
    for key in document:
        if key in KEYS:
            raise InputError(f"{path}: {key} belongs in a rule; put a line [[rule]] above it")
    check_keys(document, ("version", "rule"), str(path))
    tables = document.get("rule")
    if not tables:
        raise InputError(f"{path}: holds no rule; each begins with a line [[rule]]")
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(f"{path}: each rule begins with a line [[rule]], in double brackets")
    return [_rule(table, path, number, capped) for number, table in enumerate(tables, 1)]


def _rule(entries: dict[str, Any], path: StrPath, number: int, capped: bool) -> Rule:
    table = Table(entries, f"{path}: rule {number}", KEYS)
    demands = list(_demands(table, Selection.read(table), capped))
    if not demands:
        raise InputError(f"{table.place}: demands nothing; add one of {', '.join(DEMAND_KEYS)}")
    if "measured_in" in table and not ("min" in table or "max" in table):
        raise table.error("measured_in", "goes with min or max")
    if "value" in table and not all(isinstance(demand, ValueRange | NeverSet) for demand in demands):
        raise table.error("value", "goes only with min, max and never_set; give the other keys a rule of their own")
    name = table.text("name") or f"{path}: rule {number}"
    return Rule(name, demands, table.switch("optional"), table.switch("allow_holes"))


def _demands(table: Table, selection: Selection, capped: bool) -> Iterator[Demand]:
    for key in table.entries:
        common = (key, selection, capped)
        if key == "max_noise_bytes" and selection:
            raise table.error(key, "noise belongs to no unit or function; give it a rule of its own")
        if key == "must_answer" and selection.units:
            raise table.error(key, "it names its own units, so it does not go with unit")
        if key in ("max_noise_bytes", "max_damaged") and not selection:
            yield FrameLimit(*common, table.quota(key))
        elif key in EXCHANGE_TROUBLES:
            yield ExchangeLimit(*common, table.quota(key))
        elif key in _TIMED:
            yield _TIMED[key](*common, Bound(table.positive(key), is_upper=key.startswith("max")))
        elif key == "must_answer":
            yield MustAnswer(*common, table.units(key))
        elif key == "allowed_functions":
            yield AllowedFunctions(*common, table.integers(key, 0xFF))
        elif key == "allowed_writes":
            yield AllowedWrites(*common, table.texts(key, may_be_empty=True))
        elif key == "never_findings":
            yield NeverFindings(*common, table)
        elif key == "never_set":
            yield NeverSet(*common, table)
    if bounds := [key for key in ("min", "max") if key in table]:
        yield ValueRange(" and ".join(bounds), selection, capped, table)
    if any(key in table for key in ("when", "then", "within_s")):
        yield Follows("within_s", selection, capped, table)
