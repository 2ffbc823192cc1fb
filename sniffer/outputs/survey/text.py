"""What `rtutap stats` prints."""

import json
import textwrap
from collections.abc import Iterator

import click
import msgspec

from sniffer.analysis.results import SYMPTOMS, Summary
from sniffer.outputs.escape import printable
from sniffer.outputs.survey.tables import Table, Tables, bus_facts, capture_facts
from sniffer.phrases import name_frames

JSON_VERSION = 1
WIDTH = 110

_COLOURS = {
    "healthy": "green",
    "attention": "yellow",
    "faulty": "red",
    "alarm": "red",
    "fault": "yellow",
    "inhibit": "cyan",
    "silent": "magenta",
    "absent": "magenta",
    "hole": "red",
}


def as_json(summary: Summary) -> str:
    # The standard library's ASCII escapes keep text from the bus harmless on a terminal.
    return json.dumps({"version": JSON_VERSION, **msgspec.to_builtins(summary)}, indent=2) + "\n"


def as_text(summary: Summary, everything: bool, width: int = WIDTH) -> str:
    """With colour codes, which `click.unstyle` takes out."""
    lines = [*_verdict(summary, width), *_causes(summary, width), ""]
    facts = capture_facts(summary) + bus_facts(summary)
    lines += [f"{name:{max(len(name) for name, _ in facts)}}  {words}" for name, words in facts]
    for table in Tables(summary, None if everything else "--all lists them").all():
        lines += ["", click.style(table.title, bold=True), *_table(table, width)]
    return "\n".join(lines) + "\n"


def _wrapped(opening: str, text: str, width: int) -> list[str]:
    indent = " " * len(opening)
    return textwrap.wrap(
        printable(text), width, initial_indent=opening, subsequent_indent=indent, break_on_hyphens=False
    )


def _verdict(summary: Summary, width: int) -> Iterator[str]:
    verdict = summary.verdict
    for line in _wrapped(f"{verdict.level.upper()}  ", verdict.summary, width):
        yield click.style(line, _COLOURS.get(verdict.level), bold=True)
    for remark in verdict.remarks:
        yield from _wrapped("  - ", remark, width)


def _causes(summary: Summary, width: int) -> Iterator[str]:
    def block(title: str, evidence: list[tuple[str, list[int]]], advice: list[str]) -> Iterator[str]:
        yield from ("", click.style(title, bold=True))
        seen = [text + (f" See {name_frames(frames)}." if frames else "") for text, frames in evidence]
        for heading, texts in (("Evidence", seen), ("Try", advice)):
            for at, text in enumerate(texts):
                yield from _wrapped(f"  {'' if at else heading:8}  - ", text, width)

    for one in summary.diagnoses:
        title = f"{one.certainty.capitalize()}: {one.cause} [{one.code}]"
        yield from block(title, [(each.text, each.frames) for each in one.evidence], one.advice)
    for doubt in summary.cannot_tell:
        yield from block(
            f"{SYMPTOMS[doubt.code]}; cannot tell why [{doubt.code}]", [(doubt.text, doubt.frames)], doubt.advice
        )


def _table(table: Table, width: int) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(table.headings, *table.rows, strict=True)]

    def line(cells: list[str]) -> str:
        sized = zip(cells, widths, table.numeric, strict=True)
        return "".join(f"  {cell:{'>' if numeric else '<'}{size}}" for cell, size, numeric in sized).rstrip()

    if table.rows:
        yield click.style(line(table.headings), dim=True)
    for row, tone in zip(table.rows, table.tones, strict=True):
        yield click.style(line(row), _COLOURS[tone]) if tone in _COLOURS else line(row)
    for note in table.notes:
        yield from _wrapped("  ", note, width)
