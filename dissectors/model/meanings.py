"""What a raw value means. The set is closed and holds data only, so that Lua tables can be generated from it.

A meaning may name a *fact*: the last raw value seen of another point of the same unit. `N` and `S` in that name stand
for the indices of the point that is being decoded. Each option is a fact too, `option.NAME`, whose value is its text.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from dissectors.annotation import AlertLevel

Key = int | str
"""The value of a fact."""
Ranges = tuple[tuple[float, float], ...]
"""Of raw values, each with both its ends."""


@dataclass(frozen=True, eq=False)
class Special:
    """Raw values from `first` to `last` that are no measurement."""

    first: int
    last: int
    label: str
    alert: AlertLevel | None = None
    documented: bool = True
    """If not, the raw number is shown instead of the label, with a finding."""


@dataclass(frozen=True, eq=False)
class Number:
    """raw * scale + offset."""

    scale: float = 1
    unit: str | None = None
    offset: float = 0
    unit_from: str | None = None
    """A text fact that gives the unit. Until it is known there is none."""
    specials: tuple[Special, ...] = ()
    limits: Ranges = ()
    """The ranges that the raw value may lie in. Outside them it is still shown, with a finding."""
    limits_bind_reads: bool = True
    note: str | None = None


@dataclass(frozen=True, eq=False)
class Labels:
    """An enumeration. A raw value without a label is shown as it is, with a finding."""

    labels: Mapping[int, str]
    alerts: Mapping[str, AlertLevel] = field(default_factory=dict)
    writable: Ranges = ()
    """If set, a write of anything else gets a finding. It keeps its label, if it has one."""


@dataclass(frozen=True, eq=False)
class Lookup:
    """An enumeration of numbers. A raw value without one is shown as it is, with a finding."""

    numbers: Mapping[int, float]


@dataclass(frozen=True, eq=False)
class Flags:
    """The labels of the bits that are set, from the lowest. One without a label is `bitN`."""

    labels: Mapping[int, str]
    alerts: Mapping[str, AlertLevel] = field(default_factory=dict)
    ignore: tuple[int, ...] = ()
    """Bits that belong to another point."""
    note: str | None = None
    mask_from: str | None = None
    """A fact whose set bits are the only ones that count. Until it is known the value is left out."""
    writable: Ranges = ()
    """If set, a write of anything else is shown as it is, with a finding."""


@dataclass(frozen=True, eq=False)
class Boolean:
    """True unless zero. Its alert is labelled with the last part of the point's name."""

    alert: AlertLevel | None = None
    writable: Ranges = ()
    """If set, a write of anything else is shown as it is, with a finding."""


@dataclass(frozen=True, eq=False)
class Text:
    """Text as it is; bytes as hex."""


@dataclass(frozen=True, eq=False)
class Clock:
    """Bytes of a date and a time, shown in ISO 8601 without a zone; as hex, with a finding, if there is no such day."""

    parts: tuple[str | None, ...]
    """What each byte holds: `year` (0 to 99), `month`, `day`, `hour`, `minute`, `second`, or None."""
    century: int = 2000


@dataclass(frozen=True, eq=False)
class Timestamp:
    """Seconds since 1970 by the device's own clock, shown in ISO 8601 without a zone."""


@dataclass(frozen=True, eq=False)
class WallClock:
    """Seconds since power-up, shown as UTC by the capture's clock. Left out until `uptime` has been seen.

    Power-up was at the whole second in which the request for `uptime` began, less the value that it returned. A restart
    since then leaves no trace on the bus, so the time always has a note that calls it an estimate.
    """

    uptime: str


@dataclass(frozen=True, eq=False)
class Choice:
    """The meaning that a fact selects. This is how scales and units come from other registers."""

    on: str
    cases: Mapping[Key, "Meaning"]
    otherwise: "Meaning | None" = None
    """While the fact is unknown or has no case. None shows the raw value, and notes what each case would make of it."""
    mask: int | None = None
    """Only these bits of the fact select."""


Meaning = Number | Labels | Lookup | Flags | Boolean | Text | Clock | Timestamp | WallClock | Choice


def branches(meaning: Meaning) -> Iterator[Meaning]:
    """The meaning itself and all that it may select."""
    yield meaning
    if isinstance(meaning, Choice):
        for each in (*meaning.cases.values(), meaning.otherwise):
            if each is not None:
                yield from branches(each)


def in_order(*labels: str, first: int = 0) -> dict[int, str]:
    """Labels for consecutive values or bits."""
    return dict(enumerate(labels, first))
