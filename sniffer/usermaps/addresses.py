"""Works out the table and wire address of each row, and refuses where two readings are likely."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from dissectors.modbus.access import ADDRESSES, TABLES, Table
from sniffer.usermaps import cells
from sniffer.usermaps.source import MapError, Row, Source, quoted

Style = Literal["auto", "from-0", "from-1", "hex", "modicon"]

_STYLES: dict[str, Style] = cells.spellings(
    {
        "auto": "auto",
        "from-0": "from0 0based zerobased wire decimal",
        "from-1": "from1 1based onebased",
        "hex": "hex",
        "modicon": "modicon",
    }
)
TABLE_NAMES: dict[str, Table] = cells.spellings(
    {
        "holding": "holding holdingregister holdingregisters holdingreg hold hr 4x 4xxxx 4xxxxx readholdingregisters",
        "input": "input inputregister inputregisters inputreg ir 3x 3xxxx 3xxxxx readinputregisters",
        "coil": "coil coils coilstatus co 0x 0xxxx 0xxxxx readcoils",
        "discrete": "discrete discreteinput discreteinputs inputstatus di 1x 1xxxx 1xxxxx readdiscreteinputs",
    }
)
_TABLE_OF_PREFIX: dict[str, Table] = {"0": "coil", "1": "discrete", "3": "input", "4": "holding"}
_FUNCTION = re.compile(r"(fc?|function(?: code)?)? ?(0x[0-9a-f]{1,2}|[0-9a-f]{1,2}h|[0-9]{1,2})(?:\.00?)?(?: ?\(.*)?")
_REFERENCE = re.compile(r"([0134])([0-9]{4,5})")
_MARKED_REFERENCE = re.compile(r"([134])[x:] ?([0-9]{1,5})")
_HEX = re.compile(r"(?:0x|x|\$|16#|&h|h')([0-9a-f]{1,8})|([0-9a-f]{1,8}) ?(?:h|hex)")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:[ '\u2019\u202f][0-9]{3}|[.,](?!000)[0-9]{3})")
# Only with every digit kept. A spreadsheet turns the hex address 1E02 into 1.00E+02.
_SCIENTIFIC = re.compile(r"([1-9])[.,]([0-9]{3,5})e\+?0?([3-5])")
_TO = re.compile(r"(?<=\w) ?(?:[-~/&\u2026]|\.\.+| to ) ?(?=\w)")
_SAY = "set addresses to from-0, from-1, hex or modicon"


@dataclass(frozen=True)
class Location:
    table: Table
    address: int
    written_as: Literal["decimal", "reference", "explicit"]
    words: int | None = None
    """If the row gives a range of addresses."""


def locate(source: Source) -> list[Location]:
    """One for each row."""
    try:
        style: Style = cells.read(source.settings, "addresses", _style, "auto")
        default = cells.read(source.settings, "table", _table, None)
    except ValueError as error:
        raise MapError(str(error)) from None
    locations, unplaced = [], []
    for row in source.rows:
        try:
            named = cells.read(row.cells, "table", _table, None) or cells.read(row.cells, "function", _functions, None)
            location, placed = _locate(row, style, named, default)
        except ValueError as error:
            raise MapError(f"{row.place}: {error}") from None
        locations.append(location)
        if not placed:
            unplaced.append(row)
    if style == "auto":
        _refuse_mixed_counting(source.rows, locations)
    if unplaced and any(location.table != "holding" for location in locations):
        raise MapError(f"{unplaced[0].place}: no table; say holding, input, coil or discrete")
    if unplaced:
        source.warnings.append(f"{unplaced[0].place} names no table, so holding registers are assumed; set table")
    return locations


def _style(text: str) -> Style:
    return cells.choice(text, _STYLES, tuple(dict.fromkeys(_STYLES.values())))


@lru_cache(maxsize=64)
def _table(text: str) -> Table:
    if text.strip() in ("1", "3", "4"):  # Function 3 reads the 4xxxx table, and function 4 the 3xxxx table.
        raise ValueError(f"{quoted(text)} is ambiguous; say holding, input, coil or discrete, or call it function")
    if _FUNCTION.match(text.lower()) and cells.keyword(text) not in TABLE_NAMES:
        return _functions(text)
    return cells.choice(re.sub(r"\(.*", "", text), TABLE_NAMES, ("holding", "input", "coil", "discrete"))


def _functions(text: str) -> Table:
    """`4`, `FC03` or `3/6/16`. The first code counts, so that `3/4` is the holding table."""
    if named := TABLE_NAMES.get(cells.keyword(text)):
        return named
    code = _FUNCTION.fullmatch(re.split(r" ?[/,;&+] ?|(?<=[0-9h]) (?!\()", text.lower())[0])
    if not code or (table := TABLES.get(cells.integer(code[2]))) is None:
        raise ValueError(f"{quoted(text)} names no table; expected 1, 2, 3 or 4, or a name such as holding")
    return table


def _locate(row: Row, style: Style, named: Table | None, default: Table | None) -> tuple[Location, bool]:
    """And whether anything says which table it is in."""
    if "address" not in row.cells:
        raise ValueError("no address")
    written, table = row.cells["address"], named or default
    first, *rest = (_address(part, written, table, style) for part in _TO.split(cells.plain(written), maxsplit=1))
    if table and first.table != table and (named or first.written_as == "reference"):
        raise ValueError(f"address {written} is ambiguous: it looks like the {first.table} table, not {table}; {_SAY}")
    if rest:
        if rest[0].table != first.table or rest[0].address < first.address:
            raise ValueError(f"address {quoted(written)} is no range; give only the first register")
        first = replace(first, words=rest[0].address - first.address + 1)
    is_reference = first.written_as == "reference" or style == "modicon" or _MARKED_REFERENCE.match(written.lower())
    return first, bool(table or is_reference)


def _address(text: str, written: str, table: Table | None, style: Style) -> Location:
    text = re.sub(r"^([0-9]+)[.,]00?$", r"\1", text)
    if (scientific := _SCIENTIFIC.fullmatch(text)) and len(scientific[2]) == int(scientific[3]):
        text = scientific[1] + scientific[2]
    elif _GROUPED.fullmatch(text):
        text = re.sub("[^0-9]", "", text)
    location = _read(text, table, style)
    if location is None and style == "modicon":
        raise ValueError(f"address {quoted(written)} is not a Modicon reference, such as 40001")
    if location is None:
        in_hex = re.fullmatch("[0-9a-f]{1,4}", text)
        hint = f"write 0x{text.upper()}, or set addresses to hex" if in_hex else "expected 512, 0x0200 or 40513"
        raise ValueError(f"address {quoted(written)} is not understood; {hint}")
    if not 0 <= location.address < ADDRESSES:
        raise ValueError(f"address {written} is out of range: it would be {location.address} on the wire")
    return location


def _read(text: str, table: Table | None, style: Style) -> Location | None:
    first = 1 if style == "from-1" else 0
    if digits := _HEX.fullmatch(text):
        return Location(table or "holding", int(digits[1] or digits[2], 16) - first, "explicit")
    if marked := _MARKED_REFERENCE.fullmatch(text):
        return _referred(marked, "explicit")
    if style == "hex":
        return Location(table or "holding", int(text, 16), "explicit") if re.fullmatch("[0-9a-f]{1,8}", text) else None
    if not re.fullmatch("[0-9]{1,9}", text):
        return None
    if style == "modicon":
        # A spreadsheet drops the zeros that begin a coil's reference.
        reference = _REFERENCE.fullmatch(text.zfill(5) if table in (None, "coil") else text)
        return reference and _referred(reference, "explicit")
    if style == "auto":
        return _read_decimal(text, table)
    return Location(table or "holding", int(text) - first, "explicit")


def _referred(reference: re.Match[str], written_as: Literal["reference", "explicit"]) -> Location:
    return Location(_TABLE_OF_PREFIX[reference[1]], int(reference[2]) - 1, written_as)


def _read_decimal(text: str, table: Table | None) -> Location:
    if reference := _REFERENCE.fullmatch(text):
        meant = _TABLE_OF_PREFIX[reference[1]]
        if table in (None, meant) or {table, meant} == {"holding", "input"} or int(text) >= ADDRESSES:
            if not int(reference[2]):
                raise ValueError(f"address {text} is ambiguous, as references begin at {text[:-1]}1; {_SAY}")
            return _referred(reference, "reference")
    if text.startswith("0") and int(text) > 9:
        raise ValueError(f"address {text} is ambiguous; write 0x{text} for hex or {int(text)} for decimal, or {_SAY}")
    return Location(table or "holding", int(text), "decimal")


def _refuse_mixed_counting(rows: list[Row], locations: list[Location]) -> None:
    """Small numbers may stand beside references. Large ones show that a 4xxxx may be just a number."""
    references = [row for row, location in zip(rows, locations, strict=True) if location.written_as == "reference"]
    plain = [each for each in zip(rows, locations, strict=True) if each[1].written_as == "decimal"]
    if not references:
        return
    example = f"{references[0].cells['address']} in {references[0].place}"
    # Coils 00001 and up, once a spreadsheet has dropped their zeros.
    only_coils = all(location.table == "coil" and location.address for _, location in plain)
    for row, location in plain:
        if location.address >= 10_000 or only_coils:
            advice = f"write {location.address:#x} if that is its address on the wire, or {_SAY}"
            raise MapError(f"{row.place}: address {row.cells['address']} is ambiguous beside {example}; {advice}")
