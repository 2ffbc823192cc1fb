"""Reads all rows of a map, and checks them against each other."""

import re
from contextlib import suppress

from dissectors.modbus.access import Table
from sniffer.usermaps import cells, labels, orders, types
from sniffer.usermaps.addresses import locate
from sniffer.usermaps.entries import Conventions, Entry, read_row
from sniffer.usermaps.source import MOST_POINTS, VALUES, MapError, Row, Source, quoted

_BLANK = re.compile(r"[-\u2013\u2014/]+|n/a|n\.a\.|null|none", re.IGNORECASE)
_DECIMAL_FOUR = re.compile(r"(?<!bit )\b4\b", re.IGNORECASE)
_SPACE_HOLDERS = frozenset(("reserved", "reserve", "unused", "notused", "spare"))


def read_entries(source: Source) -> list[Entry]:
    rows = [_tidied(row, source) for row in source.rows]
    source.rows = [row for row in rows if cells.keyword(row.cells.get("name", "")) not in _SPACE_HOLDERS]
    if not source.rows:
        raise MapError("the map has no points")
    try:
        order = cells.read(source.settings, "word_order", orders.word_order, None) or "abcd"
    except ValueError as error:
        raise MapError(str(error)) from None
    conventions = Conventions(order, source.decimal_point, source.size_bits or _size_bits(source.rows))
    entries: list[Entry] = []
    for row, location in zip(source.rows, locate(source), strict=True):
        try:
            entries += read_row(row, location, conventions)
        except ValueError as error:
            raise MapError(f"{row.place}: {error}") from None
        if _may_be_masks(row, entries[-1]):
            source.warnings.append(f"{row.place}: 1, 2 and 4 are taken as bits; write bit4 for a bit, 0x4 for a mask")
        if len(entries) > MOST_POINTS:
            raise MapError(f"{row.place}: more than the limit of {MOST_POINTS:,} points")
    _refuse_overlaps(entries)
    _refuse_shared_names(entries)
    return entries


def _may_be_masks(row: Row, entry: Entry) -> bool:
    is_doubling = entry.flags.keys() >= {1, 2, 4} and all(bit.bit_count() == 1 for bit in entry.flags)
    return is_doubling and bool(_DECIMAL_FOUR.search(row.cells.get("flags") or row.cells["labels"]))


def _tidied(row: Row, source: Source) -> Row:
    given = {
        column: text if column in ("name", "description") else cells.narrow(text)
        for column, text in row.cells.items()
        if not _BLANK.fullmatch(text)
    }
    if (values := given.pop(VALUES, "")) and labels.is_numbered(values) and not given.keys() & {"labels", "flags"}:
        try:
            labels.numbered_labels(values, masks=labels.names_bits(values))
            given["labels"] = values
        except ValueError as error:
            source.warnings.append(f"{row.place}: its values are not used as labels: {error}")
    return Row(row.place, given)


def _size_bits(rows: list[Row]) -> int:
    """A column called "size" counts bytes or bits if it does so for every type of known size; else registers."""
    ratios = set()
    for row in rows:
        # What is wrong with a row is reported when the row is read.
        with suppress(KeyError, ValueError):
            if words := types.words_of(types.parse_type_name(row.cells["type"])):
                ratios.add(cells.integer(row.cells["words"]) / words)
    return 8 if ratios == {2} else 1 if ratios == {types.WORD_BITS} else types.WORD_BITS


def _refuse_overlaps(entries: list[Entry]) -> None:
    """Values may share registers only as different bits of the same number."""
    owners: dict[tuple[Table, int], list[Entry]] = {}
    for entry in entries:
        for address in range(entry.address, entry.address + entry.type.words):
            sharing = owners.setdefault((entry.table, address), [])
            if other := next((other for other in sharing if not _side_by_side(entry, other)), None):
                raise MapError(
                    f"{entry.place}: {quoted(entry.name)} overlaps {quoted(other.name)} of {other.place}, "
                    f"at {entry.table} address {address} on the wire"
                )
            sharing.append(entry)


def _side_by_side(one: Entry, other: Entry) -> bool:
    same_number = (one.address, one.type.words, one.order) == (other.address, other.type.words, other.order)
    return bool(same_number and one.bits and other.bits and set(one.bits).isdisjoint(other.bits))


def _refuse_shared_names(entries: list[Entry]) -> None:
    first: dict[str, Entry] = {}
    for entry in entries:
        if (other := first.setdefault(entry.name, entry)) is not entry:
            raise MapError(f"{entry.place}: the name {quoted(entry.name)} is also in {other.place}")
