"""The device model, run backwards: from a reading to the raw value that a device would send."""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import Any

from dissectors.model import Choice, Clock, Flags, Labels, Lookup, Meaning, Number, Point, Raw, Text, fill

Setting = bool | int | float | str | Sequence[str] | datetime
"""A reading as the decoder shows it, but that a clock is a datetime."""
Fact = Callable[[str], Raw | None]


def meaning_of(point: Point, fact: Fact) -> Meaning | None:
    """The meaning that the facts select. None if they select none, so that the value is raw."""
    meaning: Meaning | None = point.meaning
    while isinstance(meaning, Choice):
        key = fact(fill(meaning.on, point.index))
        if meaning.mask is not None and isinstance(key, int):
            key &= meaning.mask
        meaning = meaning.cases.get(key, meaning.otherwise) if isinstance(key, int | str) else meaning.otherwise
    return meaning


def encode(point: Point, setting: Any, fact: Fact) -> Raw:
    match meaning_of(point, fact):
        case Number(scale=scale, offset=offset):
            raw: float = (setting - offset) / scale
            return raw if point.type.kind == "float" else round(raw)
        case Labels(labels=table) | Lookup(numbers=table):
            return _key_of(setting, table)
        case Flags(labels=labels):
            return sum(1 << _key_of(flag, labels) for flag in set(setting))
        case Text():
            return str(setting) if point.type.is_text else bytes.fromhex(setting)
        case Clock(parts=parts):
            return bytes(getattr(setting, part) % 100 if part else 0 for part in parts)
        case _:
            return int(setting)


def _key_of(wanted: object, table: Mapping[int, object]) -> int:
    return list(table)[list(table.values()).index(wanted)]
