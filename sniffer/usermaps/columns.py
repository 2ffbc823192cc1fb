"""Works out what each column of a vendor's table holds, from its title and, where that is not enough, its cells."""

import re
from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches

from sniffer.usermaps import cells, labels
from sniffer.usermaps.addresses import TABLE_NAMES
from sniffer.usermaps.entries import PERMISSIONS
from sniffer.usermaps.source import COLUMNS, VALUES, MapError, Source, listed, quoted

# Of two titles for one column, the earlier counts.
_TITLES_OF = {
    "name": "name pointname registername signalname parametername variablename tagname tag parameter variable signal "
    "point field item bezeichnung nom nazwa",
    "table": "table registertype regtype objecttype modbustable registertable area",
    "function": "function functioncode functioncodes fc funccode modbusfunction readfunction",
    "address": "address addr registeraddress modbusaddress startaddress protocoladdress pduaddress hexaddress "
    "addresshex decimaladdress addressdec addressdecimal regaddr adresse adres "
    "register reg registernumber registerno regno modbusregister startregister reference",
    "type": "datatype type valuetype dataformat format datentyp typ",
    "words": "words registers numberofregisters noofregisters registercount wordcount numberofwords regs "
    "size length len datalength quantity count bytes",
    "bits": "bits bit bitnumber bitposition",
    "word_order": "wordorder order",
    "byte_order": "byteorder endian endianness",
    "scale": "scale multiplier resolution scalefactor scalingfactor scaling factor faktor skalierung",
    "divisor": "divisor divider divideby",
    "decimals": "decimals decimalplaces",
    "unit": "unit units uom engineeringunit engineeringunits engunit einheit unit\xe9 jednostka",
    "labels": "labels enum enums enumeration labelsflags",
    "flags": "flags bitflags",
    "alarms": "alarms alarm",
    "faults": "faults fault",
    "inhibits": "inhibits inhibit",
    "access": "access rw readwrite accesstype zugriff",
    "description": "description comment comments note notes remark remarks meaning label beschreibung opis",
}
_COLUMN_OF = {title: column for column in COLUMNS for title in _TITLES_OF.get(column, column).split()}
_RANK = {title: rank for rank, title in enumerate(_COLUMN_OF)}

_SIZE_TITLES = ("size", "length", "len", "datalength")
_NUMBER_TITLES = ("register", "reg", "registernumber", "registerno", "regno", "modbusregister", "startregister")
_FACTOR_TITLES = ("scalefactor", "scalingfactor", "scaling", "factor", "faktor", "skalierung")
_MAYBE_LABELS = ("values", "value", "range", "valuerange", "label", "states", "options")
_HARMLESS = re.compile(r"|no|nr|id|index|min(imum)?|max(imum)?|default(value)?|range|values?|group|category|section")
_DECIDE_THE_VALUE = ("table", "type", "word_order", "byte_order", "scale", "divisor", "decimals", "offset")
_MAY_SCALE = re.compile(r"gain|ratio|coef\w*|mult(iple|iply)?|magnification|conversion(factor)?|sf")
_ASIDE = re.compile(r"[(\[].*", re.DOTALL)


@dataclass(frozen=True)
class Column:
    at: int
    title: str
    cells: list[str]
    """Those that are not empty."""

    @property
    def word(self) -> str:
        return _word(self.title)

    def holds_only(self, words: Container[str]) -> bool:
        return bool(self.cells) and all(cells.keyword(cell) in words for cell in self.cells)


def _word(title: str) -> str:
    return cells.keyword(_ASIDE.sub("", cells.narrow(title)))


def known_columns(titles: list[str]) -> int:
    """How many of these titles are known, if they can be a header at all."""
    found = {_COLUMN_OF.get(_word(title)) for title in titles if not title.startswith("#")} - {None}
    return len(found) if found & {"address", "offset"} and len(found) > 1 else 0


def assign(source: Source, titles: list[str], rows: list[list[str]]) -> dict[str, int]:
    """Where each known column is. What the titles say of the whole map goes into `source`. Raises MapError."""
    filled = [[row[at] for row in rows if at < len(row) and row[at]] for at in range(len(titles))]
    everything = [Column(at, title, filled[at]) for at, title in enumerate(titles) if not title.startswith("#")]
    chosen: dict[str, Column] = {}
    unused = []
    for column in sorted(everything, key=lambda column: _RANK.get(column.word, len(_RANK))):
        role = _role(column)
        if role is not None and role not in chosen:
            chosen[role] = column
        elif role is not None and cells.keyword(column.title) == cells.keyword(chosen[role].title):
            raise MapError(f"two columns are called {quoted(column.title)}")
        elif role not in ("description", "name", "address") and not _HARMLESS.fullmatch(column.word):
            unused.append(column)
    for wanted, stand_in in (("name", "description"), ("address", "offset")):
        if wanted not in chosen and stand_in not in chosen:
            raise MapError(f"the header has no {wanted} column")
        if wanted not in chosen:
            chosen[wanted] = chosen.pop(stand_in)
    if "offset" in chosen and _runs_with(chosen["offset"], chosen["address"], rows):
        unused.append(chosen.pop("offset"))
    _note_unused(source, [column for column in unused if column.cells], chosen)
    _read_titles(source, chosen)
    return {role: column.at for role, column in chosen.items()}


def _role(column: Column) -> str | None:
    word = column.word
    if word in ("type", "typ", "mode", "action", "attribute"):
        if column.holds_only(TABLE_NAMES):
            return "table"
        if column.holds_only(PERMISSIONS):
            return "access"
    if word in _MAYBE_LABELS and any(labels.is_numbered(cells.narrow(cell)) for cell in column.cells):
        return VALUES
    # Titles that tables also use for something else: a quantity may be "Voltage", and an order 1, 2, 3.
    numeric = [bool(re.fullmatch(r"[0-9]+([.,]0+)?", cell)) for cell in column.cells]
    if word == "quantity" and not any(numeric):
        return "description"
    return None if word == "order" and all(numeric) and "1234" not in column.cells else _COLUMN_OF.get(word)


def _runs_with(offset: Column, address: Column, rows: list[list[str]]) -> bool:
    """Many tables call the address within the table an offset. Adding it to the values would falsify them."""
    pairs = set()
    for row in rows:
        with suppress(IndexError, ValueError):
            pairs.add((cells.integer(row[address.at]), cells.integer(row[offset.at])))
    distances = {(address - offset) % 10_000 for address, offset in pairs}
    return len({offset for _, offset in pairs}) > 1 and len(distances) == 1


def _note_unused(source: Source, unused: list[Column], chosen: dict[str, Column]) -> None:
    """Passing over a misspelt scale would show wrong values under the right unit, so that is an error."""
    missing = [role for role in _DECIDE_THE_VALUE if role not in chosen]
    for column in unused:
        if _MAY_SCALE.fullmatch(column.word):
            advice = "vendors differ on whether it multiplies or divides, so call it scale or divisor"
        elif "swap" in column.word:
            advice = "give the order under word order, as high-first or low-first"
        elif _COLUMN_OF.get(column.word) in ("scale", "divisor"):
            advice = "two columns give the scale, so keep one"
        elif column.word not in _COLUMN_OF and (close := get_close_matches(column.word[:60], missing, 1, 0.8)):
            advice = f"did you mean {close[0]}?"
        else:
            continue
        raise MapError(f"column {quoted(column.title)} is unclear (a # before its title leaves it out); {advice}")
    if unused:
        titles = listed([quoted(column.title) for column in unused])
        source.warnings.append(f"columns not used: {titles}; a # before a title hides this warning")


def _read_titles(source: Source, chosen: dict[str, Column]) -> None:
    address, title = chosen["address"], cells.keyword(chosen["address"].title)
    for style, pattern in (("hex", "hex"), ("from-0", "0based|base0|zerobased"), ("from-1", "1based|base1|onebased")):
        are_references = style == "from-1" and all(re.match("[0134][0-9]{4}", cell) for cell in address.cells)
        if re.search(pattern, title) and not are_references:
            source.settings.setdefault("addresses", style)
    are_small = all(re.fullmatch("[1-9][0-9]{0,3}", cell) for cell in address.cells)
    if address.word in _NUMBER_TITLES and are_small and "addresses" not in source.settings:
        source.warnings.append(
            f"column {quoted(address.title)} is taken to count from 0; set addresses to from-0 or from-1"
        )
    if size := chosen.get("words"):
        source.size_bits = 8 if "byte" in size.title.lower() else None if size.word in _SIZE_TITLES else 16
    if (scale := chosen.get("scale")) and scale.word in _FACTOR_TITLES:
        factors = set(scale.cells) - {"1"}
        if factors and all(re.fullmatch("10+", factor) for factor in factors):
            source.warnings.append(f"column {quoted(scale.title)} is taken to multiply; call it scale, or else divisor")
