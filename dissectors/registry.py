"""Devices by name, and their binding to a unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from dissectors.modbus.access import ADDRESSES
from dissectors.model import Device

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

BUILT_IN = ("detnet", "gasmaster", "ksua", "touchpoint", "vortex")
ENTRY_POINT_GROUP = "rtutap.devices"
"""Another package adds a device with an entry point in this group: `meter = "my_package.meter:DEVICE"`."""
OFFSET = "offset"

_INTEGER = re.compile(r"[+-]?(0x[0-9a-f]{1,8}|[0-9]{1,9})")


def device_names() -> list[str]:
    """The built-in devices, then the plug-ins. None is loaded."""
    return [*BUILT_IN, *sorted(_plug_ins())]


def find_device(name: str) -> Device:
    """In any letter case. Raises ValueError if there is none of that name, or if its plug-in is broken."""
    key = name.lower()
    if key in BUILT_IN:
        device: Device = import_module(f"dissectors.{key}").DEVICE
        return device
    if key in _plug_ins():
        return _load(_plug_ins()[key])
    close = get_close_matches(key[:100], device_names(), 1)
    hint = f"did you mean {close[0]}? Known" if close else "known"
    raise ValueError(f"unknown device {name[:100]!r}; {hint}: {', '.join(device_names())}")


@cache
def _plug_ins() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points  # Slow to import, and most runs name no plug-in.

    found = {entry.name.lower(): entry for entry in entry_points(group=ENTRY_POINT_GROUP)}
    return {name: entry for name, entry in found.items() if name not in BUILT_IN}


def _load(entry: "EntryPoint") -> Device:
    where = f"the plug-in {entry.name} ({entry.value})"
    try:
        device = entry.load()
    except Exception as error:
        raise ValueError(f"{where} failed to load: {type(error).__name__}: {error}") from error
    if not isinstance(device, Device):
        raise ValueError(f"{where} must be a Device, not {type(device).__name__}")
    return device


@dataclass(frozen=True)
class Binding:
    """A device with the user's options. Raises ValueError for an option that the device does not take."""

    device: Device
    options: Mapping[str, str]
    spec: str
    """The text after `UNIT=` that makes this binding again."""
    offset: int = field(init=False, compare=False)
    """Wire address = the map's address + offset."""
    choices: Mapping[str, str] = field(init=False, compare=False)
    """The choice in force for each of the device's options."""

    def __post_init__(self) -> None:
        known = {option.name: option.choices for option in self.device.options}
        choices = {name: allowed[0] for name, allowed in known.items()}
        for name, choice in self.options.items():
            if name == OFFSET:
                continue
            if name not in known:
                raise ValueError(
                    f"{self.device.name} has no option {name[:100]!r}; it has {', '.join([OFFSET, *known])}"
                )
            matches = [each for each in known[name] if each.lower() == choice.lower()]
            if not matches:
                raise ValueError(f"option {name} takes {' or '.join(known[name])}, not {choice[:100]!r}")
            choices[name] = matches[0]
        object.__setattr__(self, "offset", _parse_offset(self.options.get(OFFSET, "0")))
        object.__setattr__(self, "choices", choices)


def _parse_offset(text: str) -> int:
    match = _INTEGER.fullmatch(text.strip().lower())
    offset = int(match[0], 16 if "x" in match[0] else 10) if match else ADDRESSES
    if abs(offset) >= ADDRESSES:
        raise ValueError(f"option offset takes a whole number from -65535 to 65535, not {text[:100]!r}")
    return offset
