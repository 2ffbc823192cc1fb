"""Reads a register table as spreadsheets save it.

# word order: low-first
Name;Table;Address;Type;Scale;Unit
voltage;input;0x0000;uint16;0,1;V
"""

import csv
import io
import re
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import islice

from sniffer.usermaps import columns
from sniffer.usermaps.source import MOST_POINTS, SETTINGS, MapError, Row, Source, listed, quoted

DELIMITERS = ",;\t|"
HEADER_WITHIN_ROWS = 100
MOST_ROWS = 3 * MOST_POINTS
MOST_COLUMNS = 200

_HEADER_WITHIN_CHARACTERS = 500_000
_SETTING = re.compile(r"#\s?([a-z _-]{1,30})[:=](.*)", re.IGNORECASE)
_SEPARATOR_HINT = re.compile(r'\A"?sep=.?"?\n', re.IGNORECASE)
_RULE = re.compile(r"[-:=+ ]*")
_INVISIBLE = str.maketrans({"\u200b": None, "\u200e": None, "\u200f": None, "\ufeff": None, "\xad": None, "\xa0": " "})


def read_csv(text: str, source: Source) -> None:
    text = _SEPARATOR_HINT.sub("", text)
    delimiter, header_row = _find_header(text)
    source.decimal_point = delimiter == ","
    titles: list[str] = []
    body: dict[int, list[str]] = {}
    headings = []
    for count, (number, cells) in enumerate(_rows(text, delimiter)):
        filled = [cell for cell in cells if cell and not _RULE.fullmatch(cell)]
        if count == MOST_ROWS:
            raise MapError(f"row {number}: more than the limit of {MOST_ROWS:,} rows")
        if number == header_row:
            titles = cells
        elif filled and filled[0].startswith("#") and filled[0] == next(filter(None, cells)) and cells != titles:
            _read_setting(source, number, " ".join(filled))
        elif number < header_row or not filled or cells == titles:
            continue
        elif any(cells[len(titles) :]):
            raise MapError(f"row {number}: more cells than the header; put a cell that holds {delimiter!r} in quotes")
        elif len(set(filled)) == 1 and (len(filled) > 1 or not _only_a_number(filled[0])):
            headings.append(str(number))
        elif len(body) < MOST_POINTS:
            body[number] = cells
        else:
            raise MapError(f"row {number}: more than the limit of {MOST_POINTS:,} points")
    try:
        places = columns.assign(source, titles, list(body.values()))
    except MapError as error:
        raise MapError(f"row {header_row}: {error}") from None
    for number, cells in body.items():
        named = {column: cells[at] for column, at in places.items() if at < len(cells) and cells[at]}
        source.rows.append(Row(f"row {number}", named))
    if headings:
        source.warnings.append(f"skipped, as there is no address: row {listed(headings)}; a # in front hides this")


def _only_a_number(cell: str) -> bool:
    """An address without a name, unlike a heading such as "3 Energy counters"."""
    return cell[0].isdigit() and " " not in cell


def _rows(text: str, delimiter: str, strict: bool = True) -> Iterator[tuple[int, list[str]]]:
    """The rows that hold anything, with the numbers that a spreadsheet gives them."""
    number = 0
    if strict:  # Spaces after a closing quote are harmless, but strict reading refuses them.
        text = re.sub(f'" +(?=[{re.escape(delimiter)}\n]|$)', '"', text)
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
        for number, cells in enumerate(reader, 1):
            if not any(cells):  # A spreadsheet may save a million empty rows, and thousands of empty columns.
                continue
            if strict and any(cells[MOST_COLUMNS:]):
                raise MapError(f"row {number}: more than the limit of {MOST_COLUMNS} columns")
            yield number, [_clean(cell) if cell else "" for cell in cells[:MOST_COLUMNS]]
    except csv.Error as error:
        if strict:
            raise MapError(f"row {number + 1}: not valid CSV ({error}); look for a stray quotation mark") from None


def _clean(cell: str) -> str:
    """Without padding, invisible characters, and the marks that make a spreadsheet keep a number as text."""
    cell = (cell if cell.isascii() else cell.translate(_INVISIBLE)).strip()
    if not cell.startswith(("=", "'")):
        return cell
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else re.sub(r"^'(?=[\d=+-])", "", cell)


def _find_header(text: str) -> tuple[str, int]:
    """The delimiter and the first row that give the most known columns."""
    most, found = 0, None
    for delimiter in DELIMITERS:
        for number, cells in islice(
            _rows(text[:_HEADER_WITHIN_CHARACTERS], delimiter, strict=False), HEADER_WITHIN_ROWS
        ):
            is_comment = cells[0].startswith("# ")
            if not is_comment and (known := columns.known_columns(cells)) > most:
                most, found = known, (delimiter, number)
    if found is None:
        raise MapError("no header row: expected column titles such as name, table, address, type")
    return found


def _read_setting(source: Source, number: int, line: str) -> None:
    if not (match := _SETTING.fullmatch(line)):
        return
    key = re.sub("[ -]", "_", match[1].strip().lower())
    if key in SETTINGS:
        source.settings.setdefault(key, match[2].strip())
    elif close := get_close_matches(key, SETTINGS, n=1, cutoff=0.85):
        raise MapError(f"row {number}: unknown setting {quoted(match[1])}; did you mean {close[0]}?")
