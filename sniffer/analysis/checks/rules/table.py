"""Takes typed values out of a table of a rules file, or says what was expected where."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from sniffer.bindings import parse_units
from sniffer.errors import InputError
from sniffer.textfile import check_keys

_PERCENT = re.compile(r"\s*(\d{1,3}(?:\.\d{1,12})?)\s*%\s*", re.ASCII)
_LARGEST = 2**63


@dataclass(frozen=True)
class Quota:
    """At most so many, or so many in a hundred."""

    most: Decimal
    percent: bool

    def allows(self, count: int, total: int) -> bool:
        return count * 100 <= self.most * total if self.percent else count <= self.most

    def __str__(self) -> str:
        return f"{self.most:f}{'%' if self.percent else ''}"


class Table:
    def __init__(self, entries: dict[str, Any], place: str, keys: Collection[str]) -> None:
        check_keys(entries, keys, place)
        self.entries = entries
        self.place = place

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def error(self, key: str, cause: str) -> InputError:
        return InputError(f"{self.place}: {key}: {cause}")

    def switch(self, key: str) -> bool:
        value = self.entries.get(key, False)
        if not isinstance(value, bool):
            raise self.error(key, "expected true or false, without quotes")
        return value

    def text(self, key: str) -> str | None:
        value = self.entries.get(key)
        if value is not None and not (isinstance(value, str) and value.strip()):
            raise self.error(key, "expected text in quotes")
        return value and value.strip()

    def texts(self, key: str, may_be_empty: bool = False) -> list[str]:
        values = self._each(key, may_be_empty)
        if not all(isinstance(value, str) and value.strip() for value in values):
            raise self.error(key, 'expected text in quotes, or a list such as ["a", "b"]')
        return [value.strip() for value in values]

    def number(self, key: str) -> float | None:
        value = self.entries.get(key)
        if value is not None and not is_number(value):
            raise self.error(key, "expected a number, without quotes")
        return value

    def positive(self, key: str) -> float:
        value = self.number(key)
        if value is None or value <= 0:
            raise self.error(key, "expected a number above 0")
        return value

    def integers(self, key: str, highest: int) -> frozenset[int]:
        values = self._each(key)
        if not all(type(value) is int and 0 <= value <= highest for value in values):
            raise self.error(key, f"expected a number from 0 to {highest}, or a list of them")
        return frozenset(values)

    def units(self, key: str) -> frozenset[int]:
        values = self._each(key)
        if not all(type(value) in (int, str) for value in values):
            raise self.error(key, 'expected units, such as 3 or [1, 2, "10-20"]')
        try:
            return frozenset().union(*(parse_units(str(value)) for value in values))
        except ValueError as error:
            raise self.error(key, str(error)) from None

    def quota(self, key: str) -> Quota:
        value = self.entries[key]
        if type(value) is int and value >= 0:
            return Quota(Decimal(value), False)
        if isinstance(value, str) and (percent := _PERCENT.fullmatch(value)) and Decimal(percent[1]) < 100:
            return Quota(Decimal(percent[1]), True)
        raise self.error(key, 'expected a count, such as 0, or a share under 100%, such as "0.5%"')

    def table(self, key: str, keys: Collection[str]) -> "Table":
        value = self.entries[key]
        if not isinstance(value, dict) or not value:
            raise self.error(key, 'expected a table, such as { value = "detector.1.status", flag = "fire" }')
        return Table(value, f"{self.place}: {key}", keys)

    def _each(self, key: str, may_be_empty: bool = False) -> list[Any]:
        value = self.entries.get(key, [])
        if key in self and value == [] and not may_be_empty:
            raise self.error(key, "the list is empty")
        return value if isinstance(value, list) else [value]


def is_number(value: object) -> bool:
    return (type(value) is float and math.isfinite(value)) or (type(value) is int and abs(value) <= _LARGEST)
