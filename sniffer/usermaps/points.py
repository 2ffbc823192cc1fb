"""Turns the entries of a map into points of the device model."""

from fractions import Fraction

from dissectors import model
from dissectors.modbus.access import BIT_TABLES
from sniffer.usermaps import orders
from sniffer.usermaps.entries import Entry

_TEXT_TYPES = {"string": model.text, "utf16": model.wide_text, "hex": model.raw_bytes, "bcd": model.raw_bytes}


def to_points(entries: list[Entry]) -> list[model.Point]:
    # Rows that read alike share one meaning, and with it one decoder and one Lua table.
    shared: dict[object, tuple[model.WireType, model.Meaning]] = {}

    def how_it_reads(entry: Entry) -> tuple[model.WireType, model.Meaning]:
        words = (tuple(each.items()) for each in (entry.labels, entry.flags, entry.alerts))
        key = (entry.table, entry.type, entry.order, entry.scale, entry.offset, entry.unit, *words)
        return shared.get(key) or shared.setdefault(key, (_wire_type(entry), _meaning(entry)))

    return [
        model.Point(
            entry.address,
            entry.name,
            *how_it_reads(entry),
            description=entry.description,
            table=entry.table,
            access=entry.access,
            shift=entry.bits.start if entry.bits else 0,
            width=len(entry.bits) if entry.bits else None,
        )
        for entry in entries
    ]


def _wire_type(entry: Entry) -> model.WireType:
    kind, words = entry.type.kind, entry.type.words
    if entry.table in BIT_TABLES:
        return model.BIT
    if kind in _TEXT_TYPES:
        wire = _TEXT_TYPES[kind](words)
    else:
        wire = model.WireType(
            "float" if kind == "float" else "int" if kind == "int" and not entry.flags else "uint", words
        )
    return wire.swapped(words=orders.swaps_words(entry.order), bytes=orders.swaps_bytes(entry.order))


def _meaning(entry: Entry) -> model.Meaning:
    kind = entry.type.kind
    alerts = {label: level for label, level in entry.alerts.items() if label}
    if kind in _TEXT_TYPES:
        return model.Text()
    if kind == "time":
        return model.Timestamp()
    if entry.flags or kind == "flags":
        return model.Flags(entry.flags, alerts)
    is_measurement = kind not in ("enum", "bool") and (
        kind == "float" or entry.unit or entry.scale != 1 or entry.offset
    )
    if entry.labels and not is_measurement:
        return model.Labels(entry.labels, alerts)
    if kind == "bool":
        return model.Boolean(entry.alerts.get(None))
    specials = tuple(model.Special(raw, raw, label, alerts.get(label)) for raw, label in entry.labels.items())
    return model.Number(_plain(entry.scale), entry.unit, _plain(entry.offset), specials=specials)


def _plain(number: Fraction) -> float:
    """A whole number stays an integer, so that a 64-bit counter stays exact."""
    return int(number) if number.denominator == 1 else float(number)
