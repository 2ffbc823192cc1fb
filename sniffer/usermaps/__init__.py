"""Compiles a user's register map, in CSV or TOML, to a device of the model."""

import os
from collections.abc import Callable, Mapping

from dissectors.model import Device
from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.textfile import check_version, read_text
from sniffer.usermaps import cells
from sniffer.usermaps.csv_map import read_csv
from sniffer.usermaps.points import to_points
from sniffer.usermaps.source import MAP_LIMIT, MAP_VERSION, OVERRIDES, MapError, Source
from sniffer.usermaps.toml_map import read_toml_map
from sniffer.usermaps.whole_map import read_entries

MAP_OPTIONS = (*OVERRIDES, "encoding")

_MOST_WARNINGS = 12
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".numbers", ".pdf")


def load_map(path: str, options: Mapping[str, str], warn: Callable[[str], None]) -> Device:
    """`options` are among `MAP_OPTIONS`, and win over the file's own settings. Raises InputError."""
    stem, suffix = os.path.splitext(os.path.basename(path))
    if suffix.lower() in _WORKBOOKS:
        raise InputError(f"{path}: a map is a CSV or TOML file; save the register table as CSV")
    text = read_text(path, MAP_LIMIT, options.get("encoding"), warn)
    source = Source(settings={key: value for key, value in options.items() if key in OVERRIDES})
    try:
        if suffix.lower() == ".toml":
            read_toml_map(text, path, source)
        else:
            read_csv(text, source)
        check_version({"version": cells.read(source.settings, "version", cells.integer, 1)}, MAP_VERSION, path)
        points = to_points(read_entries(source))
    except (MapError, ValueError) as error:
        raise InputError(f"{path}: {error}") from None
    try:
        lines = (str(LineSettings.parse(source.settings["line"])),) if "line" in source.settings else ()
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for warning in source.warnings[:_MOST_WARNINGS]:
        warn(f"{path}: {warning}")
    if (more := len(source.warnings) - _MOST_WARNINGS) > 0:
        warn(f"{path}: {more} more warnings")
    name = source.settings.get("name") or stem
    return Device(name, points, title=source.settings.get("title", ""), complete=False, lines=lines)
