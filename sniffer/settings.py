"""What the user says about a bus, from flags and from bus.toml."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from dissectors.registry import Binding
from sniffer.bindings import DeviceSpec, flag_bindings, merge, parse_units, stored_bindings
from sniffer.errors import InputError, Warn
from sniffer.line import LineSettings

__all__ = ["Settings", "load_settings", "stored_bindings"]

CONFIG_VERSION = 1
CONFIG_LIMIT = 1024 * 1024
_CONFIG_KEYS = ("version", "line", "detect", "devices", "names")


@dataclass(frozen=True)
class Settings:
    line: LineSettings | None = None
    auto_line: bool = False
    """Find the line settings by listening."""
    bindings: Mapping[int, Binding] = field(default_factory=dict)
    names: Mapping[int, str] = field(default_factory=dict)
    detect: bool = True
    files: tuple[str, ...] = ()
    """The configuration and the maps that were read, which no output may overwrite."""
    warnings: tuple[str, ...] = ()
    """What those files left open, and how it was taken."""


def load_settings(
    line: str | None = None, devices: Sequence[str] = (), config: str | None = None, detect: bool = True
) -> Settings:
    """Flags win over the file, unit by unit."""
    warnings: list[str] = []
    settings = Settings() if config is None else _read_config(config, warnings.append)
    if line is not None:
        settings = _with_line(settings, line)
    bindings = {**settings.bindings, **flag_bindings(devices, warnings.append)}
    specs = map(DeviceSpec.parse, sorted({each.spec for each in (*bindings.values(), *settings.bindings.values())}))
    files = (*settings.files, *(os.path.expanduser(spec.name) for spec in specs if spec.is_file))
    detect = detect and settings.detect
    return replace(settings, bindings=bindings, detect=detect, files=files, warnings=tuple(dict.fromkeys(warnings)))


def _with_line(settings: Settings, text: str) -> Settings:
    auto = text.strip().lower() == "auto"
    return replace(settings, line=None if auto else LineSettings.parse(text), auto_line=auto)


def _read_config(path: str, warn: Warn) -> Settings:
    from sniffer.textfile import check_keys, check_version, read_toml

    config = read_toml(path, CONFIG_LIMIT, warn)
    check_version(config, CONFIG_VERSION, path)
    check_keys(config, _CONFIG_KEYS, path)
    detect = config.get("detect", True)
    if not isinstance(detect, bool):
        raise InputError(f"{path}: detect: expected true or false, without quotes")
    settings = Settings(bindings=_devices(config, path, warn), names=_names(config, path), detect=detect, files=(path,))
    try:
        return _with_line(settings, str(config["line"])) if "line" in config else settings
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _devices(config: dict[str, Any], path: str, warn: Warn) -> dict[int, Binding]:
    claims = []
    for key, units, text in _by_unit(config, "devices", '1 = "vortex"', path):
        try:
            claims.append((units, DeviceSpec.parse(text).relative_to(os.path.dirname(path)).bind(warn)))
        except (ValueError, InputError) as error:
            raise InputError(f"{path}: devices.{key}: {error}") from None
    try:
        return merge(claims)
    except ValueError as error:
        raise InputError(f"{path}: devices: {error}") from None


def _names(config: dict[str, Any], path: str) -> dict[int, str]:
    entries = sorted(_by_unit(config, "names", '1 = "Boiler house"', path), key=lambda entry: -len(entry[1]))
    return {unit: " ".join(name.split()) for _, units, name in entries for unit in sorted(units) if name.strip()}


def _by_unit(config: dict[str, Any], section: str, example: str, path: str) -> list[tuple[str, frozenset[int], str]]:
    table = config.get(section, {})
    if not isinstance(table, dict):
        raise InputError(f"{path}: {section}: expected a [{section}] table with lines such as {example}")
    entries = []
    for key, text in table.items():
        if key in _CONFIG_KEYS:
            raise InputError(f"{path}: {section}.{key}: {key} belongs at the top of the file, before any [table]")
        try:
            entries.append((key, parse_units(key), text))
        except ValueError as error:
            raise InputError(f"{path}: {section}.{key}: {error}") from None
        if not isinstance(text, str):
            raise InputError(f"{path}: {section}.{key}: expected text in quotes, such as {example}")
    return entries
