"""A page as a list of blocks, and its two forms. In a block's text, backticks mark code."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sniffer.outputs.escape import printable

_MARKDOWN_WIDTH = 120
_NARROWEST_LAST_COLUMN = 40
_WIDEST_ALIGNED_CELL = 44
_CODE = re.compile(r"(`[^`]*`)")
_MARKUP = re.compile(r"[\\`*<>\[\]&]|(?<!\w)_|_(?!\w)")


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Link:
    text: str
    target: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Grid:
    titles: Sequence[str]
    rows: Sequence[Sequence[str | Link]]


Block = Heading | Bullets | Grid | str


def code(text: str) -> str:
    return "`" + text.replace("`", "'") + "`"


def as_markdown(blocks: Sequence[Block]) -> str:
    return "\n\n".join("\n".join(_markdown(block)) for block in blocks) + "\n"


def as_text(blocks: Sequence[Block], width: int) -> str:
    return "\n\n".join("\n".join(_text(block, width)) for block in blocks) + "\n"


def _markdown(block: Block) -> Iterator[str]:
    if isinstance(block, Heading):
        yield f"{'#' * block.level} {_escaped(block.text)}"
    elif isinstance(block, Bullets):
        for item in block.items:
            yield from _wrapped(_escaped(item), _MARKDOWN_WIDTH, "- ")
    elif isinstance(block, Grid):
        for row in (block.titles, ["---"] * len(block.titles), *block.rows):
            yield "| " + " | ".join(_escaped(cell).replace("|", "\\|") for cell in row) + " |"
    else:
        yield from _wrapped(_escaped(block), _MARKDOWN_WIDTH)


def _escaped(text: str | Link) -> str:
    if isinstance(text, Link):
        return f"[{text.text}]({text.target})"
    parts = _CODE.split(printable(text))
    return "".join(part if index % 2 else _MARKUP.sub(r"\\\g<0>", part) for index, part in enumerate(parts))


def _text(block: Block, width: int) -> Iterator[str]:
    if isinstance(block, Heading):
        yield _bare(block.text)
        yield ("=" if block.level == 1 else "-") * len(_bare(block.text))
    elif isinstance(block, Bullets):
        for item in block.items:
            yield from _wrapped(_bare(item), width, "- ")
    elif isinstance(block, Grid):
        yield from _aligned([[_bare(cell) for cell in row] for row in (block.titles, *block.rows)], width)
    else:
        yield from _wrapped(_bare(block), width)


def _aligned(rows: list[list[str]], width: int) -> Iterator[str]:
    """The last column wraps. Where the others leave it no room, it goes on lines of its own."""
    sizes = [min(max(map(len, column)), _WIDEST_ALIGNED_CELL) for column in zip(*rows, strict=True)][:-1]
    for *cells, last in rows:
        start = "".join(cell.ljust(size) + "  " for cell, size in zip(cells, sizes, strict=True))
        if width - len(start) >= min(len(last), _NARROWEST_LAST_COLUMN):
            yield from _wrapped(last, width, start) or [start.rstrip()]
        else:
            yield start.rstrip()
            yield from _wrapped(last, width, " " * 4)


def _bare(text: str | Link) -> str:
    return printable(str(text)).replace("`", "")


def _wrapped(text: str, width: int, start: str = "") -> list[str]:
    indent = " " * len(start)
    return textwrap.wrap(
        text, width, initial_indent=start, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
