"""What all kinds of rule share: the choice of exchanges, and the way to a verdict."""

from dataclasses import dataclass

from sniffer.analysis.checks.maps import Maps
from sniffer.analysis.checks.results import Problem, Problems
from sniffer.analysis.checks.rules.table import Table
from sniffer.analysis.checks.steps import Heading
from sniffer.phrases import name_units, plural, unit_label
from sniffer.records import Exchange, Frame

SELECTORS = ("unit", "function", "address")


class NothingMatchedError(Exception):
    """The demand found nothing to judge."""


@dataclass(frozen=True)
class Selection:
    """An empty set selects all."""

    units: frozenset[int] = frozenset()
    functions: frozenset[int] = frozenset()
    addresses: frozenset[int] = frozenset()

    @classmethod
    def read(cls, table: Table) -> "Selection":
        return cls(table.units("unit"), table.integers("function", 0xFF), table.integers("address", 0xFFFF))

    def __bool__(self) -> bool:
        return bool(self.units or self.functions or self.addresses)

    def __contains__(self, exchange: Exchange) -> bool:
        return (
            (not self.units or exchange.unit in self.units)
            and (not self.functions or exchange.function in self.functions)
            and (not self.addresses or exchange.address in self.addresses)
        )

    def __str__(self) -> str:
        parts = [name_units((None, unit) for unit in self.units)] if self.units else []
        for label, numbers in (("function", self.functions), ("address", self.addresses)):
            parts += [f"{label} {' or '.join(map(str, sorted(numbers)))}"] if numbers else []
        return ", ".join(parts)


@dataclass
class Extent:
    """What is known of the capture as a whole, once it has ended."""

    maps: Maps
    last: Frame | None = None
    latest: Frame | None = None
    """The last frame with a time."""
    longest_frame: int = 0
    """In bytes, of the good ones."""
    holes: int = 0
    first_hole: Frame | None = None
    step_back: Frame | None = None
    """The first frame at which the clock was set back."""


class Demand:
    """Sees the selected exchanges in order, then gives its verdict."""

    needs_every_exchange = True
    needs_clock = False
    spans_exchanges = False
    """It times one exchange against another, so a hole can make it seem broken."""

    def __init__(self, key: str, selection: Selection, capped: bool) -> None:
        self.key = key
        self.selection = selection
        self.breaches = Problems(capped)
        self.doubts = Problems(capped)
        """Places at which the capture cannot show whether the demand was met."""

    def selects(self, exchange: Exchange) -> bool:
        return exchange in self.selection

    def see(self, exchange: Exchange, number: int) -> None:
        raise NotImplementedError

    def see_frames(self, frames: list[Frame]) -> None:
        """Every record, selected or not."""

    def conclude(self, extent: Extent) -> str:
        """Add what only the end can show, and say in a few words what was judged."""
        raise NotImplementedError

    def is_broken(self) -> bool:
        return self.breaches.count > 0

    def describe_failure(self, judged: str) -> str:
        return f"broken {plural(self.breaches.count, 'time')}"


def problem_at(exchange: Exchange, number: int, text: str, subject: str | None = None) -> tuple[str, Problem]:
    """For `Problems.add`. The subject is what the exchange asked, or else something of its unit."""
    about = str(Heading.of(exchange)) if subject is None else f"{unit_of(exchange)}, {subject}"
    return about, Problem(f"exchange {number}, {about}: {text}", exchange.n)


def unit_of(exchange: Exchange) -> str:
    return f"unit {unit_label(exchange.server, exchange.unit)}"
