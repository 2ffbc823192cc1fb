"""The registers and bits of one virtual device, laid out by its description in the device model."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from dissectors.modbus import Table
from dissectors.modbus.access import BIT_TABLES
from dissectors.model import WORD_ORDER, Device, Point, Raw, WireType, fill
from dissectors.model.points import OPTION_PREFIX
from dissectors.model.wire import WORD_BYTES
from dissectors.registry import Binding
from sniffer.simulator.encoding import Setting, encode

Cell = tuple[Table, int]


class Registers:
    """Addresses are the map's. Data has two bytes for a register, and one, 0 or 1, for a bit."""

    def __init__(self, binding: Binding) -> None:
        self.binding = binding
        self.device = binding.device
        self._named, self._object_words = _index(self.device)
        self._cells: dict[Cell, bytes] = {}

    def point(self, name: str, access: str = "") -> Point:
        """Of the points with this name, the one that is in force and allows `access`, `r` or `w`."""
        return next(point for point in self._named[name] if access in point.access and self.in_force(point))

    def in_force(self, point: Point) -> bool:
        return all(when.holds(self.fact(fill(when.on, point.index))) for when in point.when)

    def fact(self, name: str) -> Raw | None:
        if name.startswith(OPTION_PREFIX):
            return self.binding.choices.get(name.removeprefix(OPTION_PREFIX))
        point = next((point for point in self._named.get(name, ()) if self.in_force(point)), None)
        return None if point is None else point.extract(self._whole(point))

    def holds(self, name: str, setting: Setting) -> bool:
        return self.fact(name) == encode(self.point(name), setting, self.fact)

    def set(self, settings: Mapping[str, Setting], access: str = "") -> None:
        """In order, so that a range is in place before the level that it scales."""
        for name, setting in settings.items():
            self.put(self.point(name, access), setting)

    def put(self, point: Point, setting: Setting) -> None:
        self.put_raw(point, encode(point, setting, self.fact))

    def put_raw(self, point: Point, raw: Raw) -> None:
        kind = self._type(point)
        if point.width is not None and isinstance(raw, int):
            kind = replace(kind, kind="uint") if kind.kind == "int" else kind
            whole = kind.parse(self.read(point.table, point.address, kind.length))
            mask = (1 << point.width) - 1 << point.shift
            raw = int(whole) & ~mask | raw << point.shift & mask
        self.write(point.table, point.address, kind.build(raw))

    def read(self, table: Table, address: int, count: int) -> bytes:
        size = count * _step(table)
        return b"".join([self._cells.get(cell) or bytes(n) for cell, n in self._walk(table, address, size)])[:size]

    def write(self, table: Table, address: int, data: bytes) -> None:
        for cell, size in self._walk(table, address, len(data)):
            self._cells[cell], data = data[:size].ljust(size, b"\0"), data[size:]

    def count(self, first: Point, last: Point) -> int:
        """What a request must ask for to get these points and all between."""
        before = sum(self._object_words.get((first.table, at), 1) for at in range(first.address, last.address))
        return before + last.type.length

    def following(self, point: Point) -> int:
        """The address after this point."""
        return point.address + (1 if (point.table, point.address) in self._object_words else point.type.length)

    def _whole(self, point: Point) -> Raw:
        return self._type(point).parse(self.read(point.table, point.address, point.type.length))

    def _type(self, point: Point) -> WireType:
        swapped = point.type.kind == "float" and self.binding.choices.get(WORD_ORDER.name) == "swapped"
        return replace(point.type, swap_words=not point.type.swap_words) if swapped else point.type

    def _walk(self, table: Table, address: int, size: int) -> Iterator[tuple[Cell, int]]:
        """The cells that hold `size` bytes from `address`, each with its own size."""
        while size > 0:
            cell_size = self._object_words.get((table, address), 1) * _step(table)
            yield (table, address), cell_size
            address, size = address + 1, size - cell_size


def _step(table: Table) -> int:
    return 1 if table in BIT_TABLES else WORD_BYTES


@lru_cache(maxsize=16)
def _index(device: Device) -> tuple[dict[str, list[Point]], dict[Cell, int]]:
    """The points by name; and where an address is a whole object, the words of each."""
    named = defaultdict(list)
    for point in device.points:
        named[point.name].append(point)
    objects = device.points if device.addressing == "objects" else ()
    return dict(named), {(point.table, point.address): point.type.length for point in objects}
