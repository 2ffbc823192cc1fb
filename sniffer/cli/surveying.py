"""Runs `stats` and `report`."""

import shutil
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path

import click

from sniffer.analysis.results import Summary
from sniffer.analysis.survey import Survey
from sniffer.cli.options import BusOptions, InputOptions
from sniffer.cli.running import open_analysis
from sniffer.errors import InputError
from sniffer.outputs.messages import say
from sniffer.outputs.printing import wants_colour
from sniffer.outputs.survey.text import WIDTH, as_json, as_text
from sniffer.session import Analysis
from sniffer.writing import drafting

_NARROWEST = 60


def print_stats(
    captures: Sequence[str],
    bus: BusOptions,
    source: InputOptions,
    units: Sequence[int],
    output_format: str,
    everything: bool,
) -> None:
    with open_analysis(captures, bus, source, summary=False) as analysis:
        analysis.pipeline.dissector.plain_reads = False
        survey = Survey(analysis)
        try:
            survey.read()
        except (InputError, KeyboardInterrupt):
            if (partial := survey.summary(units)).bus.bytes:
                _print(partial, output_format, everything)
            raise
    _print(survey.summary(units), output_format, everything)
    _suggest(analysis)


def write_report(
    captures: Sequence[str], bus: BusOptions, source: InputOptions, units: Sequence[int], output: str, title: str | None
) -> None:
    from sniffer.analysis.history import History
    from sniffer.outputs.survey.page import render

    with (
        open_analysis(captures, bus, source, summary=False, output=output) as analysis,
        nullcontext(sys.stdout.buffer) if output == "-" else drafting(Path(output)) as stream,
    ):
        history = History(units)
        analysis.observers.append(history.add)
        survey = Survey(analysis, history.note)
        survey.read()
        summary = survey.summary(units)
        stream.write(render(summary, history, title).encode())
    say(f"{summary.verdict.level.upper()}  {summary.verdict.summary}")
    _suggest(analysis)
    if output != "-":
        say(f"wrote {output}")


def _print(summary: Summary, output_format: str, everything: bool) -> None:
    if output_format == "json":
        text = as_json(summary)
    else:
        columns = shutil.get_terminal_size().columns - 1 if sys.stdout.isatty() else WIDTH
        text = as_text(summary, everything, max(_NARROWEST, min(columns, WIDTH)))
    click.echo(text, nl=False, color=wants_colour())


def _suggest(analysis: Analysis) -> None:
    for suggestion in analysis.pipeline.dissector.suggestions():
        say(suggestion)
