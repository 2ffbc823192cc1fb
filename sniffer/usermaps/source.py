"""A map file as it was written, whether CSV or TOML."""

from dataclasses import dataclass, field

MAP_VERSION = 1
MAP_LIMIT = 4 * 1024 * 1024
MOST_POINTS = 20_000

OVERRIDES = ("addresses", "table", "word_order")
"""The settings that `--device` can give too, so that a vendor's file needs no editing."""
SETTINGS = ("version", "name", "title", "line", *OVERRIDES)
COLUMNS = (
    "name",
    "table",
    "function",
    "address",
    "type",
    "words",
    "bits",
    "word_order",
    "byte_order",
    "scale",
    "divisor",
    "decimals",
    "offset",
    "unit",
    "labels",
    "flags",
    "alarms",
    "faults",
    "inhibits",
    "access",
    "repeat",
    "step",
    "description",
)
VALUES = "values"
"""A vendor's column that has labels in some rows, and ranges or remarks in others."""


@dataclass(frozen=True)
class Row:
    place: str
    """Where a person finds it in the file: "row 7"."""
    cells: dict[str, str]
    """By column; none is empty. A TOML table or array is one line an item."""


@dataclass
class Source:
    rows: list[Row] = field(default_factory=list)
    settings: dict[str, str] = field(default_factory=dict)
    decimal_point: bool = True
    """A point cannot be a thousands separator here."""
    size_bits: int | None = 16
    """What the `words` column counts: 16 for registers, 8 for bytes. None if the types must tell."""
    warnings: list[str] = field(default_factory=list)


class MapError(Exception):
    """A fault in a map. The message names the place, if there is one, but not the file."""


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listed(items: list[str], most: int = 6) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if len(items) > most else "")
