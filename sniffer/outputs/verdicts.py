"""The reports of `rtutap check` as text and as JSON."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict

from sniffer.analysis.checks.results import Outcome, Report, Result, worst
from sniffer.outputs.escape import printable
from sniffer.phrases import plural

JSON_VERSION = 1

MARKS: dict[Outcome, str] = {
    "passed": "ok",
    "updated": "NEW",
    "skipped": "skip",
    "failed": "FAIL",
    "error": "ERROR",
}
_INDENT = " " * 8


def title(report: Report) -> str:
    """A capture that an error kept from being read is not known to be empty."""
    is_unread = report.outcome == "error" and not report.exchanges
    return printable(report.capture if is_unread else f"{report.capture}: {plural(report.exchanges, 'exchange')}")


def details(result: Result) -> list[str]:
    return [printable(line) for line in result.problems.lines()] if result.outcome == "failed" else []


def result_lines(result: Result, mark: str | None = None) -> list[str]:
    """`mark` is the outcome's own, in colour."""
    plain = MARKS[result.outcome]
    head = f"  {mark or plain}{' ' * (len(_INDENT) - 2 - len(plain))}{printable(f'{result.name}: {result.summary}')}"
    return [head, *(_INDENT + line for line in details(result))]


def totals(reports: Sequence[Report]) -> str:
    counts = Counter(result.outcome for report in reports for result in report.results)
    parts = [
        plural(counts[each], each) if each == "error" else f"{counts[each]} {each}" for each in MARKS if counts[each]
    ]
    return f"{plural(len(reports), 'capture')}: {', '.join(parts)}"


def as_json(reports: Sequence[Report]) -> str:
    captures = [
        {
            "capture": report.capture,
            "outcome": report.outcome,
            "exchanges": report.exchanges,
            "warnings": report.warnings,
            "checks": [_result_fields(result) for result in report.results],
        }
        for report in reports
    ]
    outcome = worst(report.outcome for report in reports)
    return json.dumps({"version": JSON_VERSION, "outcome": outcome, "captures": captures}, indent=2)


def _result_fields(result: Result) -> dict[str, object]:
    return {
        "name": result.name,
        "outcome": result.outcome,
        "summary": result.summary,
        "problem_count": result.problems.count,
        "problems": [asdict(problem) for problem in result.problems.listed],
    }
