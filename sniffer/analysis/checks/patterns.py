"""Patterns of value names, in which `*` stands for any text and `?` for any one character."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from sniffer.analysis.checks.results import did_you_mean

_NAMES_SHOWN = 3


def matches(pattern: str, name: str) -> bool:
    # A user's map may have brackets in its names, so they stand for themselves.
    return fnmatchcase(name, pattern.replace("[", "[[]"))


def hint(pattern: str, names: Iterable[str]) -> str:
    """The end of a message about a pattern that matches none of `names`."""
    known = list(dict.fromkeys(names))
    if not known:
        return ""
    examples = f"; the values there have names such as {', '.join(known[:_NAMES_SHOWN])}"
    return did_you_mean(pattern, known) or examples


class NameFilter:
    """Says which names match any of some patterns, and remembers which patterns never did."""

    def __init__(self, patterns: Iterable[str]) -> None:
        self.patterns = tuple(patterns)
        self.unmatched = list(self.patterns)
        self._verdicts: dict[str, bool] = {}

    def __call__(self, name: str) -> bool:
        verdict = self._verdicts.get(name)
        if verdict is None:
            hits = [pattern for pattern in self.patterns if matches(pattern, name)]
            self.unmatched = [pattern for pattern in self.unmatched if pattern not in hits]
            verdict = self._verdicts[name] = bool(hits)
        return verdict

    def complaint(self) -> str | None:
        if not self.unmatched:
            return None
        return f"no value is named {self.unmatched[0]}{hint(self.unmatched[0], self._verdicts)}"
