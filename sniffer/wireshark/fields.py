"""Names and types the Wireshark fields of each device. All copies of a repeated point share one field."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from dissectors.annotation import Reading
from dissectors.model import Boolean, Choice, Device, Flags, Lookup, Meaning, Number, Point, branches
from dissectors.model.points import PLACEHOLDERS
from sniffer.wireshark.origins import Origin

ReadingKind = Literal["number", "boolean", "text"]

INDEX = "#"
OTHER_VALUES: dict[ReadingKind, str] = {"number": "value.number", "boolean": "value.boolean", "text": "value.text"}
"""For a value that has no field of its own, or whose field has another type: `over_range` in place of a number."""

_TYPES: dict[ReadingKind, str] = {"number": "double", "boolean": "bool", "text": "string"}
_PLAIN: dict[str, tuple[ReadingKind, str, str]] = {
    "holding": ("number", "uint16", "Holding register"),
    "input": ("number", "uint16", "Input register"),
    "coil": ("boolean", "bool", "Coil"),
    "discrete": ("boolean", "bool", "Discrete input"),
}
_TAKEN_BY_THE_RUNTIME = ("value", "crc", "expert")
_WIDEST_INTEGER = 32


class Field(NamedTuple):
    type: str
    """The name of a constructor of Wireshark's ProtoField."""
    name: str
    """After `rtutap.`."""
    title: str


@dataclass
class Family:
    """The fields of all values whose names differ only in their indices."""

    by_kind: dict[ReadingKind, str] = field(default_factory=dict)
    flags: dict[str, str] = field(default_factory=dict)
    indices: list[str] = field(default_factory=list)


class FieldCatalogue:
    def __init__(self, devices: Mapping[Origin, Device]) -> None:
        self.fields: dict[str, Field] = {}
        self._prefixes = set(_TAKEN_BY_THE_RUNTIME)
        for kind, name in OTHER_VALUES.items():
            self._define(_TYPES[kind], name, f"Other value ({kind})")
        self.plain = {
            f"{table}.{INDEX}": Family({kind: self._define(wireshark_type, table, title)})
            for table, (kind, wireshark_type, title) in _PLAIN.items()
        }
        # A map's options move its points about, but leave their names and kinds as they are.
        by_source = {origin.source: device for origin, device in devices.items()}
        families = {source: self._families(device) for source, device in by_source.items()}
        self.families = {origin: families[origin.source] for origin in devices}

    def field_of(self, origin: Origin | None, name: str, reading: Reading) -> tuple[str, Family]:
        """Where the plugin puts this value. fields.lua looks it up in the same way."""
        families = self.families.get(origin, {}) if origin else {}
        shape = ".".join(INDEX if part.isascii() and part.isdigit() else part for part in name.split("."))
        family = families.get(name) or families.get(shape) or self.plain.get(shape) or Family()
        kind: ReadingKind = (
            "boolean" if isinstance(reading, bool) else "number" if isinstance(reading, int | float) else "text"
        )
        return family.by_kind.get(kind, OTHER_VALUES[kind]), family

    def _families(self, device: Device) -> dict[str, Family]:
        prefix = _slug(device.name)
        while prefix in self._prefixes:
            prefix += "_map"
        self._prefixes.add(prefix)
        in_map = set(map(id, device.points))
        shapes: dict[str, dict[object, Point]] = {}
        for point in device.all_points():
            indexed = PLACEHOLDERS[: len(point.index)] if id(point) in in_map else PLACEHOLDERS
            shape = ".".join(INDEX if part in indexed else part for part in point.pattern.split("."))
            shapes.setdefault(shape, {}).setdefault((point.meaning, point.type), point)
        indices: dict[str, str] = {}
        families = {shape: self._family(prefix, shape, [*points.values()], indices) for shape, points in shapes.items()}
        for shape, points in shapes.items():
            # A read may hold only some bits of a run of flags. Each is then a value of its own.
            family = families[shape]
            for label, name in family.flags.items() if any(p.type.kind == "bits" for p in points.values()) else ():
                families.setdefault(f"{shape}.{label}", Family({"boolean": name}, indices=family.indices))
        return families

    def _family(self, prefix: str, shape: str, points: list[Point], indices: dict[str, str]) -> Family:
        family, name, words = Family(), prefix, []
        for part in shape.split("."):
            if part != INDEX:
                name += f".{_slug(part)}"
                words.append(part.replace("_", " "))
            elif words:
                if name not in indices:
                    indices[name] = self._define("uint32", f"{name}.index", f"{_title(words)} number")
                family.indices.append(indices[name])
        meanings = [each for point in points for each in branches(point.meaning) if not isinstance(each, Choice)]
        for kind in dict.fromkeys(map(_kind, [_usual(points[0].meaning), *meanings])):
            wireshark_type = _number_type(points, meanings) if kind == "number" else _TYPES[kind]
            first = not family.by_kind
            family.by_kind[kind] = self._define(wireshark_type, name if first else f"{name}.{kind}", _title(words))
            name = family.by_kind[kind] if first else name
        for label in (label for each in meanings if isinstance(each, Flags) for label in each.labels.values()):
            if label not in family.flags:
                family.flags[label] = self._define("bool", f"{name}.{_slug(label)}", label)
        return family

    def _define(self, wireshark_type: str, name: str, title: str) -> str:
        while name in self.fields:
            name += "_"
        shown = "".join(char if char.isprintable() else " " for char in title).strip()
        self.fields[name] = Field(wireshark_type, name, shown or name)
        return name


def _slug(text: str) -> str:
    """Filters take only ASCII letters, digits and underscores."""
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z0-9]+", "_", letters.lower()).strip("_") or "unnamed"


def _title(words: list[str]) -> str:
    text = " ".join(words)
    return text[:1].upper() + text[1:]


def _usual(meaning: Meaning) -> Meaning:
    """The branch that gets the plain field name."""
    while isinstance(meaning, Choice):
        meaning = meaning.otherwise or next(iter(meaning.cases.values()), Number())
    return meaning


def _kind(meaning: Meaning) -> ReadingKind:
    return "number" if isinstance(meaning, Number | Lookup) else "boolean" if isinstance(meaning, Boolean) else "text"


def _number_type(points: list[Point], meanings: Sequence[Meaning]) -> str:
    scaled = any(
        isinstance(each, Lookup) or (isinstance(each, Number) and (each.scale, each.offset) != (1, 0))
        for each in meanings
    )
    kinds = {point.type.kind if point.type.bit_count <= _WIDEST_INTEGER else None for point in points}
    if scaled or len(kinds) > 1:
        return "double"
    return {"uint": "uint32", "bits": "uint32", "int": "int32"}.get(kinds.pop() or "", "double")
