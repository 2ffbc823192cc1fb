"""Reads one row of a map."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from msgspec import Struct
from msgspec.structs import replace

from dissectors.annotation import AlertLevel
from dissectors.modbus.access import ADDRESSES, BIT_TABLES, Table
from dissectors.model import Permission
from sniffer.textfile import suggest
from sniffer.usermaps import cells, labels, orders, types
from sniffer.usermaps.addresses import Location
from sniffer.usermaps.orders import Order
from sniffer.usermaps.scaling import scale_and_unit
from sniffer.usermaps.source import MOST_POINTS, Row, quoted
from sniffer.usermaps.types import WORD_BITS, DataType, TypeName

LONGEST_NAME = 200
NUMBER_MARK = "{n}"

PERMISSIONS: dict[str, Permission] = cells.spellings(
    {
        "r": "r ro read readonly",
        "rw": "rw wr readwrite readandwrite rwc rwp",
        "w": "w wo write writeonly",
    }
)
_ALERT_COLUMNS: dict[str, AlertLevel] = {"alarms": "alarm", "faults": "fault", "inhibits": "inhibit"}
_YES_OR_NO = cells.spellings({True: "yes y true x 1", False: "no n false 0"})


@dataclass(frozen=True)
class Conventions:
    """What holds for the whole map."""

    order: Order
    decimal_point: bool
    size_bits: int


class Entry(Struct, frozen=True):
    """One value of a map."""

    place: str
    name: str
    table: Table
    address: int
    type: DataType
    order: Order
    bits: range | None
    scale: Fraction
    offset: Fraction
    unit: str | None
    labels: Mapping[int, str]
    flags: Mapping[int, str]
    alerts: dict[str | None, AlertLevel]
    """By label; a boolean's is under None."""
    access: Permission
    description: str

    @property
    def width(self) -> int:
        if self.table in BIT_TABLES:
            return 1
        return len(self.bits) if self.bits else self.type.words * WORD_BITS


def read_row(row: Row, location: Location, conventions: Conventions) -> list[Entry]:
    """More than one if it is repeated. Raises ValueError."""
    given = row.cells
    name = " ".join(given.get("name", "").split())
    if not name or len(name) > LONGEST_NAME:
        raise ValueError(f"the name is longer than {LONGEST_NAME} characters" if name else "no name")
    bits = cells.read(given, "bits", cells.bit_range, None)
    type_name = types.parse_type_name(given["type"]) if "type" in given else None
    data_type = _data_type(given, type_name, location, bits, conventions.size_bits)
    if type_name and (type_name.kind, type_name.size) == ("int", 8):
        bits = bits or range(8)  # Right whether or not the device extends the sign.
    scale, unit = scale_and_unit(given, conventions.decimal_point)
    labels_are_flags = data_type.kind == "flags" or labels.names_bits(given.get("labels", ""))
    named_bits = "labels" if labels_are_flags and "flags" not in given else "flags"
    entry = Entry(
        row.place,
        name,
        location.table,
        location.address,
        data_type,
        _order(given, type_name, data_type, conventions.order),
        bits,
        scale,
        cells.read(given, "offset", lambda text: cells.number(text, conventions.decimal_point), Fraction(0)),
        unit,
        cells.read(given, "labels", labels.numbered_labels, {}) if named_bits == "flags" else {},
        cells.read(given, named_bits, lambda text: labels.numbered_labels(text, masks=True), {}),
        {},
        cells.read(given, "access", _permission, "rw" if location.table in ("holding", "coil") else "r"),
        " ".join(given.get("description", "").split()),
    )
    _check(entry)
    return _repeat(replace(entry, labels=_in_range(entry), alerts=dict(_alerts(entry, given))), given)


def _permission(text: str) -> Permission:
    return cells.choice(text, PERMISSIONS, ("r", "rw", "w"))


def _data_type(
    given: Mapping[str, str], name: TypeName | None, location: Location, bits: range | None, size_bits: int
) -> DataType:
    if location.table in BIT_TABLES:
        if bits or (name and name.kind != "bool"):
            raise ValueError(
                f"a {location.table} is one bit, not {given.get('type', 'a register')}; "
                "for a register, name its table or set addresses to from-0"
            )
        if (location.words or 1) > 1:
            raise ValueError("give each bit a row of its own, or use repeat")
        return DataType("bool")
    size = cells.read(given, "words", cells.integer, None)
    words = location.words if size is None else -(-size * size_bits // WORD_BITS)
    if location.words not in (None, words):
        raise ValueError(f"its addresses span {location.words} registers, but its size is {words}")
    if name is None:
        name = TypeName("bool") if bits and len(bits) == 1 and "flags" not in given else TypeName("uint", WORD_BITS)
    return types.sized(name, given.get("type", "a row without a type"), words, bits)


def _order(given: Mapping[str, str], name: TypeName | None, data_type: DataType, default: Order) -> Order:
    """The map's own order is about numbers of several registers. Only a row can swap the bytes of any other."""
    is_long_number = data_type.words > 1 and data_type.kind not in (*types.TEXT_KINDS, "hex")
    order = cells.read(given, "word_order", orders.word_order, None)
    order = cells.read(given, "byte_order", lambda text: orders.byte_order(text, order, not is_long_number), order)
    if name and name.order:
        suffix = "cdab" if name.order.startswith("swap") and name.order not in orders.LETTERS else name.order
        order = cells.read(
            {"type": suffix}, "type", lambda text: orders.byte_order(text, order, not is_long_number), None
        )
    if is_long_number:
        return order or default
    return "badc" if order and orders.swaps_bytes(order) else "abcd"


def _check(entry: Entry) -> None:
    kind = entry.type.kind
    if entry.labels and entry.flags:
        raise ValueError("give labels or flags, not both")
    if (entry.scale != 1 or entry.offset) and (entry.flags or kind not in types.NUMBER_KINDS):
        raise ValueError(f"only a number can have a scale or an offset, and this is {'flags' if entry.flags else kind}")
    if entry.flags and kind not in ("uint", "int", "flags"):
        raise ValueError("flags need an integer type, such as uint16")
    if entry.labels and kind not in (*types.NUMBER_KINDS, "bool"):
        raise ValueError("labels need a number, such as uint16")
    if beyond := [bit for bit in entry.flags if not 0 <= bit < entry.width]:
        raise ValueError(f"flags: the value has bits 0 to {entry.width - 1}, not {beyond[0]}; write a mask in hex")


def _in_range(entry: Entry) -> dict[int, str]:
    """Vendors write a signed number's special value either way: 0x8000 or -32768."""
    span = 1 << entry.width
    lowest = -span // 2 if entry.type.kind in ("int", "float") else 0
    if beyond := [number for number in entry.labels if not -span // 2 <= number < span]:
        raise ValueError(f"labels: {beyond[0]} does not fit in {entry.width} bits")
    return {(number - lowest) % span + lowest: label for number, label in entry.labels.items()}


def _alerts(entry: Entry, given: Mapping[str, str]) -> Iterator[tuple[str | None, AlertLevel]]:
    known = [*entry.labels.values(), *entry.flags.values()]
    for column, level in _ALERT_COLUMNS.items():
        chosen: list[str] = cells.read(given, column, labels.label_list, [])
        if len(chosen) == 1 and chosen[0] in _YES_OR_NO and chosen[0] not in known:
            if not _YES_OR_NO[chosen[0]]:
                continue
            if entry.type.kind == "bool" and not known:
                yield None, level
                continue
            chosen = list(entry.flags.values()) or chosen
        for label in chosen:
            if label not in known:
                advice = suggest(label, known) if known else "give the value labels or flags"
                raise ValueError(f"{column}: {quoted(label)} is not one of its labels; {advice}")
            yield label, level


def _repeat(entry: Entry, given: Mapping[str, str]) -> list[Entry]:
    times = cells.read(given, "repeat", cells.integer, 1)
    step = cells.read(given, "step", cells.integer, entry.type.words) if "repeat" in given else 1
    if not 1 <= times <= MOST_POINTS or step < 1:
        raise ValueError(f"repeat must be 1 to {MOST_POINTS:,}, and step at least 1")
    if times > 1 and NUMBER_MARK not in entry.name.lower():
        raise ValueError(f"a repeated name needs {NUMBER_MARK} for its number, as in channel.{NUMBER_MARK}.level")
    if entry.address + (times - 1) * step + entry.type.words > ADDRESSES:
        raise ValueError(f"it runs past the last address, {ADDRESSES - 1}")
    name = entry.name.replace(NUMBER_MARK.upper(), NUMBER_MARK)
    return [
        replace(entry, name=name.replace(NUMBER_MARK, str(index + 1)), address=entry.address + index * step)
        for index in range(times)
    ]
