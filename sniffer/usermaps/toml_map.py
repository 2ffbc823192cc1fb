"""Reads a register map in TOML.

version = 1
[[point]]
name = "voltage"
address = 30001
"""

import re
from typing import Any

from sniffer.textfile import check_keys, check_version, parse_toml
from sniffer.usermaps.source import COLUMNS, MAP_VERSION, MOST_POINTS, SETTINGS, MapError, Row, Source, quoted

_HEX_NUMBER = re.compile(r"(=[ \t]*)0x[0-9A-Fa-f_]+(?=[ \t]*(?:[,}#\n]|$))")
_LISTS = ("labels", "flags", "alarms", "faults", "inhibits")


def read_toml_map(text: str, path: str, source: Source) -> None:
    document = parse_toml(text, path)
    check_version(document, MAP_VERSION, path)
    check_keys(document, (*SETTINGS, "point"), path)
    points = document.pop("point", [])
    if not isinstance(points, list) or not all(isinstance(point, dict) for point in points):
        raise MapError("point: expected one [[point]] table for each value, in double brackets")
    if len(points) > MOST_POINTS:
        raise MapError(f"more than the limit of {MOST_POINTS:,} points")
    source.settings = {key: _text(key, value) for key, value in document.items()} | source.settings
    # TOML forgets how a number was written, but 0x9C41 is an address on the wire and 40001 is not.
    marked = parse_toml(_HEX_NUMBER.sub(r"\1true", text), path).get("point", [])
    for number, (point, mark) in enumerate(zip(points, marked, strict=True), 1):
        place = f"point {number}" + (f" ({quoted(point['name'])})" if isinstance(point.get("name"), str) else "")
        check_keys(point, COLUMNS, f"{path}: {place}")
        if type(point.get("address")) is int and mark["address"] is True:
            point["address"] = hex(point["address"])
        try:
            cells = {key: _cell(key, value) for key, value in point.items()}
        except MapError as error:
            raise MapError(f"{place}: {error}") from None
        source.rows.append(Row(place, {key: cell for key, cell in cells.items() if cell}))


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
