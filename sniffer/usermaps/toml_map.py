"""Reads a register map in TOML.

version = 1
[[point]]
name = "voltage"
address = 30001
"""

import re
from typing import Any

from sniffer.textfile import check_keys, check_version, parse_toml
from sniffer.usermaps.cells import keyword
from sniffer.usermaps.source import COLUMNS, MAP_VERSION, MOST_POINTS, SETTINGS, MapError, Row, Source, quoted

_HEX_NUMBER = re.compile(r"(=[ \t]*)0x[0-9A-Fa-f_]+(?=[ \t]*(?:[,}#\n]|$))")
_LISTS = ("labels", "flags", "alarms", "faults", "inhibits")
_TOP_KEYS = {keyword(key): key for key in SETTINGS} | dict.fromkeys(
    ("point", "points", "register", "registers"), "point"
)
_POINT_KEYS = {keyword(key): key for key in COLUMNS}


def read_toml_map(text: str, path: str, source: Source) -> None:
    document = _respelt(parse_toml(text, path), _TOP_KEYS)
    check_version(document, MAP_VERSION, path)
    points = document.pop("point", [])
    has_tables = any(isinstance(value, dict | list) for value in document.values())
    if has_tables or not isinstance(points, list) or not all(isinstance(point, dict) for point in points):
        raise MapError("expected settings at the top, then a [[point]] table for each value, with its name and address")
    check_keys(document, (*SETTINGS, "point"), path)
    if len(points) > MOST_POINTS:
        raise MapError(f"more than the limit of {MOST_POINTS:,} points")
    source.settings = {key: _text(key, value) for key, value in document.items()} | source.settings
    # TOML forgets how a number was written, but 0x9C41 is an address on the wire and 40001 is not.
    marked, has_hex = _HEX_NUMBER.subn(r"\1true", text)
    marks = _respelt(parse_toml(marked, path), _TOP_KEYS).get("point", []) if has_hex else points
    for number, (point, mark) in enumerate(zip(points, marks, strict=True), 1):
        place = f"point {number}" + (f" ({quoted(point['name'])})" if isinstance(point.get("name"), str) else "")
        try:
            given = _respelt(point, _POINT_KEYS)
            check_keys(given, COLUMNS, f"{path}: {place}")
            if type(given.get("address")) is int and _respelt(mark, _POINT_KEYS)["address"] is True:
                given["address"] = hex(given["address"])
            cells = {key: _cell(key, value) for key, value in given.items()}
        except MapError as error:
            raise MapError(f"{place}: {error}") from None
        source.rows.append(Row(place, {key: cell for key, cell in cells.items() if cell}))


def _respelt(table: dict[str, Any], keys: dict[str, str]) -> dict[str, Any]:
    """With each known key under its own name."""
    respelt: dict[str, Any] = {}
    for written, value in table.items():
        if (key := keys.get(keyword(written), written)) in respelt:
            raise MapError(f"{key} is given twice, in two spellings")
        respelt[key] = value
    return respelt


def _cell(key: str, value: Any) -> str:
    if key in _LISTS and isinstance(value, dict):
        items = [f"{number}={_text(key, label)}" for number, label in value.items()]
    elif key in ("labels", "flags") and isinstance(value, list):
        items = [f"{number}={_text(key, label)}" for number, label in enumerate(value) if label != ""]
    elif key in _LISTS and isinstance(value, list):
        items = [_text(key, label) for label in value]
    else:
        return _text(key, value)
    return "".join(" ".join(item.split()) + "\n" for item in items)


def _text(key: str, value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, str | int | float):
        raise MapError(f"{key}: expected text or a number")
    return str(value).strip()
