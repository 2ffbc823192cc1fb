"""A point is one named value in a register map."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from dissectors.modbus.access import BIT_TABLES, Table
from dissectors.model.meanings import Choice, Clock, Flags, Key, Meaning, Number, Timestamp, WallClock, branches
from dissectors.model.wire import Raw, WireType

Permission = Literal["r", "w", "rw"]
Facts = Mapping[str, Raw]

PLACEHOLDERS = ("N", "S")
OPTION_PREFIX = "option."
PLAIN = Number()
_INTEGERS = ("uint", "int", "bits")


@dataclass(frozen=True, eq=False)
class When:
    """Holds if the fact `on`, under `mask`, is one of `values`; with `negate`, if it is none of them."""

    on: str
    values: tuple[Key, ...]
    mask: int | None = None
    negate: bool = False
    assume: bool = False
    """Whether it holds while the fact is unknown."""
    reason: str | None = None
    """The note on a register that is shown raw because this does not hold."""

    def holds(self, fact: Raw | None) -> bool:
        if fact is None:
            return self.assume
        if self.mask is not None and isinstance(fact, int):
            fact &= self.mask
        return (fact in self.values) != self.negate


class Point(Struct, frozen=True, eq=False):
    address: int
    """As in the map: the wire address less the `offset` option."""
    pattern: str
    """The name, with `N` and `S` for the indices of a repeated block: `detector.N.level`."""
    type: WireType
    meaning: Meaning = PLAIN
    description: str = ""
    table: Table = "holding"
    access: Permission = "r"
    shift: int = 0
    width: int | None = None
    """If set, the value is this many bits of the integer, from bit `shift` up."""
    when: tuple[When, ...] = ()
    """The point exists only while all of these hold. This is how another value chooses a layout."""
    forgets: tuple[str, ...] = ()
    """Facts that a write to this point makes stale."""
    index: tuple[int, ...] = ()

    @property
    def name(self) -> str:
        return fill(self.pattern, self.index)

    def with_index(self, index: tuple[int, ...]) -> "Point":
        return replace(self, index=index)

    def extract(self, whole: Raw) -> Raw:
        """This point's share of the value in its registers."""
        if self.width is None or not isinstance(whole, int):
            return whole
        part = whole >> self.shift & (1 << self.width) - 1
        return part - (1 << self.width) if self.type.kind == "int" and part >> self.width - 1 else part

    def fault(self) -> str | None:
        """Why it could not be decoded."""
        kind = self.type.kind
        if (kind == "bits") != (self.table in BIT_TABLES):
            return f"is of type {self.type}, which the {self.table} table cannot hold"
        if self.width is not None and (kind not in _INTEGERS or self.shift + self.width > self.type.bit_count):
            return f"takes bits that its type, {self.type}, does not have"
        for meaning in branches(self.meaning):
            if isinstance(meaning, Flags) and meaning.mask_from and kind not in _INTEGERS:
                return f"is of type {self.type}, which cannot be masked"
            numeric = isinstance(meaning, Flags | Timestamp | WallClock)
            if (isinstance(meaning, Clock) and kind != "bytes") or (numeric and kind not in (*_INTEGERS, "float")):
                return f"is of type {self.type}, which cannot be read as {type(meaning).__name__}"
        return None

    def needs(self) -> list[str]:
        """The patterns of the facts that decide how it reads."""
        return [*(condition.on for condition in self.when), *_needs(self.meaning)]


@lru_cache(maxsize=1024)
def _needs(meaning: Meaning) -> tuple[str, ...]:
    found: list[str] = []
    for each in branches(meaning):
        if isinstance(each, Choice):
            found.append(each.on)
        elif isinstance(each, WallClock):
            found.append(power_up_fact(each.uptime))
        elif isinstance(each, Number) and each.unit_from:
            found.append(each.unit_from)
        elif isinstance(each, Flags) and each.mask_from:
            found.append(each.mask_from)
    return tuple(dict.fromkeys(found))


def power_up_fact(uptime: str) -> str:
    """The name of the fact that holds the Unix time at which this uptime was zero."""
    return f"{uptime}.since"


@lru_cache(maxsize=8192)
def fill(pattern: str, index: tuple[int, ...]) -> str:
    """`channel.N.sensor.S.level` with (9, 2) is `channel.9.sensor.2.level`."""
    numbers = dict(zip(PLACEHOLDERS, map(str, index), strict=False))
    return ".".join([numbers.get(part, part) for part in pattern.split(".")])


def repeat(numbers: Iterable[int], every: int, *points: Point) -> list[Point]:
    """A copy of the points for each number, `every` addresses apart. In nested blocks the outer index comes first."""
    return [
        replace(point, address=point.address + step * every, index=(number, *point.index))
        for step, number in enumerate(numbers)
        for point in points
    ]


def pack(numbers: Iterable[int], every_bits: int, point: Point, *, high_first: bool = False) -> list[Point]:
    """A copy of the point for each number, side by side in consecutive registers, `every_bits` apart."""
    copies = []
    for step, number in enumerate(numbers):
        word, shift = divmod(step * every_bits, 16)
        shift = 16 - every_bits - shift if high_first else shift
        copies.append(replace(point, address=point.address + word, shift=shift, width=every_bits, index=(number,)))
    return copies


def in_table(table: Table, *points: Point) -> list[Point]:
    return [replace(point, table=table) for point in points]


def high_byte(point: Point) -> Point:
    return replace(point, shift=8, width=8)


def low_byte(point: Point) -> Point:
    return replace(point, shift=0, width=8)


def span(first: int, last: int) -> range:
    """From `first` to `last`, both included, as vendors count."""
    return range(first, last + 1)
