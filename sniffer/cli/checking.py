"""Prints the verdicts of `rtutap check` as they come."""

from collections.abc import Sequence

import click

from sniffer.analysis.checks.results import Outcome, Report, worst
from sniffer.analysis.checks.run import Plan, check_captures, refuse_clashes
from sniffer.outputs import verdicts
from sniffer.outputs.junit import write_junit
from sniffer.outputs.messages import say, warn
from sniffer.outputs.printing import wants_colour

EXIT_STATUS: dict[Outcome, int] = {"passed": 0, "failed": 1, "error": 2}

_COLOURS: dict[Outcome, str] = {
    "passed": "green",
    "updated": "cyan",
    "skipped": "yellow",
    "failed": "red",
    "error": "red",
}


def run_checks(captures: Sequence[Sequence[str]], plan: Plan, output_format: str, junit: str | None) -> int:
    """The exit status."""
    refuse_clashes(captures, plan, junit)
    reports = []
    told: set[str] = set()
    for report in check_captures(captures, plan, warn):
        reports.append(report)
        if output_format == "text":
            _print(report)
        for error in _errors(report):
            if error not in told:
                told.add(error)
                say(f"rtutap: {error}")
    if junit is not None:
        write_junit(reports, junit)
    if output_format == "json":
        click.echo(verdicts.as_json(reports))
    if any(result.outcome != "error" for report in reports for result in report.results):
        say(verdicts.totals(reports))
    return EXIT_STATUS[worst(report.outcome for report in reports)]


def _print(report: Report) -> None:
    results = [result for result in report.results if result.outcome != "error"]
    if results:
        click.echo(verdicts.title(report))
    for result in results:
        mark = click.style(verdicts.MARKS[result.outcome], fg=_COLOURS[result.outcome], bold=True)
        click.echo("\n".join(verdicts.result_lines(result, mark)), color=wants_colour())


def _errors(report: Report) -> list[str]:
    return [
        result.summary if result.name == "input" else f"{report.capture}: {result.name}: {result.summary}"
        for result in report.results
        if result.outcome == "error"
    ]
