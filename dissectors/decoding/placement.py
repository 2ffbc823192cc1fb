"""Where a device's points lie in the registers or bits of one request."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from msgspec import Struct

from dissectors.modbus.access import ADDRESSES, BIT_TABLES, Table
from dissectors.model import GAPS, WORD_ORDER, Area, Point, WireType
from dissectors.registry import Binding


class Cell(NamedTuple):
    """One address in a request. Positions and sizes are in words, or in bits."""

    start: int
    size: int
    address: int
    """On the wire."""


class Slot(Struct, frozen=True):
    """A point, or as much of it as a request holds."""

    point: Point
    name: str
    type: WireType
    """The point's, after the options."""
    address: int
    """Of the point, on the wire."""
    start: int
    size: int
    skipped: int = 0
    """How much of the point lies before the request."""

    @property
    def whole(self) -> bool:
        return self.size == self.type.length

    @property
    def positions(self) -> range:
        return range(self.start, self.start + self.size)


class _Index:
    """The points of one table, by their wire address."""

    def __init__(self, points: Sequence[Point], offset: int) -> None:
        self.points: dict[int, list[Point]] = {}
        for point in points:
            self.points.setdefault(point.address + offset, []).append(point)
        self.longest = max((point.type.length for point in points), default=1)

    @cached_property
    def addresses(self) -> list[int]:
        return sorted(self.points)


class RegisterMap:
    """A device's map as it appears on the wire."""

    def __init__(self, binding: Binding, offset: int | None = None) -> None:
        self.device = binding.device
        self.offset = binding.offset if offset is None else offset
        self._swap_floats = binding.choices.get(WORD_ORDER.name) == "swapped"
        self._skip_gaps = binding.choices.get(GAPS.name) == "skip"
        self._indexes: dict[Table, _Index] = {}

    def has_objects(self, table: Table) -> bool:
        return self.device.addressing == "objects" and table not in BIT_TABLES

    def begins_point(self, table: Table, address: int) -> bool:
        return address in self._index(table).points

    def area(self, table: Table, address: int) -> Area | None:
        return self._areas.get((table, address - self.offset))

    @cached_property
    def _areas(self) -> dict[tuple[Table, int], Area]:
        return {(area.table, address): area for area in self.device.areas for address in area.addresses}

    def place(self, table: Table, address: int, count: int) -> tuple[list[Cell], list[Slot]]:
        index = self._index(table)
        if self.has_objects(table):
            cells = list(self._objects(index, address, count))
            slots = [
                self._slot(point, cell.address, cell.start, min(cell.size, point.type.length))
                for cell in cells
                for point in index.points.get(cell.address, ())
            ]
            return cells, slots
        candidates = range(address - index.longest + 1, address + count)
        slots = [
            slot
            for at in candidates
            for point in index.points.get(at, ())
            if (slot := self.overlap(point, at, address, count))
        ]
        return [Cell(start, 1, address + start) for start in range(count)], slots

    def overlap(self, point: Point, at: int, address: int, count: int) -> Slot | None:
        """The share of a point at wire address `at` in a request for consecutive words or bits."""
        first, end = max(at, address), min(at + point.type.length, address + count)
        return self._slot(point, at, first - address, end - first, first - at) if first < end else None

    def _slot(self, point: Point, address: int, start: int, size: int, skipped: int = 0) -> Slot:
        kind = point.type
        if self._swap_floats and kind.kind == "float":
            kind = kind.swapped(words=not kind.swap_words, bytes=kind.swap_bytes)
        return Slot(point, point.name, kind, address, start, size, skipped)

    def _objects(self, index: _Index, address: int, count: int) -> Iterator[Cell]:
        start = 0
        while start < count and address < ADDRESSES:
            if self._skip_gaps and (following := bisect_left(index.addresses, address)) < len(index.addresses):
                address = index.addresses[following]
            size = max((point.type.length for point in index.points.get(address, ())), default=1)
            yield Cell(start, min(size, count - start), address)
            start, address = start + size, address + 1

    def _index(self, table: Table) -> _Index:
        if table not in self._indexes:
            points = [point for point in self.device.points if point.table == table]
            self._indexes[table] = _Index(points, self.offset)
        return self._indexes[table]
