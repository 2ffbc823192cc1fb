"""A misspelt flag is never set, so only the device's map can tell it from a healthy one."""

from collections.abc import Iterable

from dissectors.annotation import Reading, Value
from sniffer.analysis.checks.maps import Maps
from sniffer.analysis.checks.results import did_you_mean
from sniffer.errors import InputError
from sniffer.records import Exchange

_MOST_REMEMBERED = 1000
_MOST_NAMED = 20


def labels_of(reading: Reading) -> list[str]:
    return reading if isinstance(reading, list) else [reading] if isinstance(reading, str) else []


class Vocabulary:
    """The flags and labels that some values can take: those of their maps, and those that were seen."""

    def __init__(self, wanted: Iterable[str], may_be_text: bool = False) -> None:
        self._may_be_text = may_be_text
        self._wanted = frozenset(wanted)
        self._seen: set[str] = set()
        self.sources: dict[tuple[str | None, str], Reading] = {}
        """The last reading, by device and name."""

    def see(self, exchange: Exchange, value: Value) -> None:
        self.sources[exchange.device, value.name] = value.value
        for label in labels_of(value.value):
            if label in self._wanted or len(self._seen) < _MOST_REMEMBERED:
                self._seen.add(label)

    def require_known(self, maps: Maps, patterns: Iterable[str], for_booleans: str) -> None:
        """`for_booleans` is what to write instead, if the values have no labels at all."""
        if not self.sources or self._wanted <= self._seen:
            return
        mapped = {label for source in self.sources for label in maps.labels(*source)}
        if self._may_be_text and not mapped and any(isinstance(each, str) for each in self.sources.values()):
            return
        known = mapped | self._seen
        for label in sorted(self._wanted - known):
            if known:
                advice = did_you_mean(label, known) or f"; known: {', '.join(sorted(known)[:_MOST_NAMED])}"
            else:
                advice = f"; for a boolean, write {for_booleans}"
            raise InputError(f"{' or '.join(patterns)} has no flag or label {label}{advice}")
