"""What a check says about a capture."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Literal, Protocol

from sniffer.records import Batch

Outcome = Literal["passed", "updated", "skipped", "failed", "error"]

MOST_LISTED = 20
MOST_LISTED_A_SUBJECT = 3
_SUBJECTS_NAMED = 5
_SUBJECTS_COUNTED = 1000


@dataclass(frozen=True, slots=True)
class Problem:
    message: str
    frame: int | None = None
    """The `n` that `rtutap frames` gives the place."""
    baseline_line: int | None = None

    def __str__(self) -> str:
        places = (("frame", self.frame), ("baseline line", self.baseline_line))
        where = ", ".join(f"{label} {number}" for label, number in places if number)
        return f"{self.message} ({where})" if where else self.message


class Problems:
    """Counts all, and keeps the first few of each subject, so that one repeated at every poll hides no other."""

    def __init__(self, capped: bool = True) -> None:
        self.listed: list[Problem] = []
        self.count = 0
        self._capped = capped
        self._listed_about: Counter[str] = Counter()
        self._unlisted_about: Counter[str] = Counter()

    def add(self, subject: str, problem: Problem) -> None:
        self.count += 1
        has_room = len(self.listed) < MOST_LISTED and self._listed_about[subject] < MOST_LISTED_A_SUBJECT
        if has_room or not self._capped:
            self.listed.append(problem)
            self._listed_about[subject] += 1
        elif subject in self._unlisted_about or len(self._unlisted_about) < _SUBJECTS_COUNTED:
            self._unlisted_about[subject] += 1

    def put_first(self, problem: Problem) -> None:
        self.count += 1
        self.listed.insert(0, problem)

    def lines(self) -> list[str]:
        lines = [str(problem) for problem in self.listed]
        if unlisted := self.count - len(self.listed):
            commonest = self._unlisted_about.most_common(_SUBJECTS_NAMED)
            parts = [f"{subject} ({count:,})" for subject, count in commonest]
            if sum(count for _, count in commonest) < unlisted:
                parts.append("and others")
            lines.append(f"and {unlisted:,} more: {'; '.join(parts)}")
        return lines


@dataclass
class Result:
    """The verdict of one baseline, or of one demand of a rule."""

    name: str
    outcome: Outcome
    summary: str
    problems: Problems = field(default_factory=Problems)


@dataclass
class Report:
    """All verdicts on one capture."""

    capture: str
    exchanges: int
    results: list[Result]
    warnings: list[str]

    @property
    def outcome(self) -> Outcome:
        return worst(result.outcome for result in self.results)


class Check(Protocol):
    def add(self, batch: Batch) -> None: ...

    def finish(self) -> list[Result]: ...


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    seen = set(outcomes)
    return "error" if "error" in seen else "failed" if "failed" in seen else "passed"


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The end of a message: a question if a known word is near, else nothing."""
    by_lower_case = {each.lower(): each for each in sorted(known)}
    near = get_close_matches(word[:100].lower(), by_lower_case, n=1)
    return f"; did you mean {by_lower_case[near[0]]}?" if near else ""
