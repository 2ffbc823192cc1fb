"""Which devices go into a plugin, and by what a packet's binding finds each."""

import os
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from dissectors.model import Device
from dissectors.registry import Binding, device_names, find_device
from sniffer.bindings import DeviceSpec
from sniffer.errors import InputError
from sniffer.usermaps import MAP_OPTIONS


class Origin(NamedTuple):
    source: str
    """A known device's name, or a map file's without its folder."""
    read_with: tuple[tuple[str, str], ...] = ()
    """The options that make another device of the same file."""

    @staticmethod
    @lru_cache
    def of(spec: str) -> "Origin":
        parsed = DeviceSpec.parse(spec)
        options = {key.replace("-", "_"): _lower(value) for key, value in parsed.options.items()}
        read_with = tuple((key, options[key]) for key in MAP_OPTIONS if key in options and parsed.is_file)
        return Origin(_lower(os.path.basename(parsed.name)), read_with)


def devices_for(bindings: Iterable[Binding] = ()) -> dict[Origin, Device]:
    """Every known device, then the maps that these bindings use."""
    try:
        devices = {Origin(name): find_device(name) for name in device_names()}
    except ValueError as error:
        raise InputError(str(error)) from None
    paths: dict[str, str] = {}
    for binding in bindings:
        spec, origin = DeviceSpec.parse(binding.spec), Origin.of(binding.spec)
        if spec.is_file:
            path = os.path.realpath(os.path.expanduser(spec.name))
            if origin.source not in paths and origin in devices:
                raise InputError(f"{spec.name}: this is the name of a known device; give the file an ending")
            if paths.setdefault(origin.source, path) != path:
                raise InputError(f"{spec.name}: {paths[origin.source]} has the same name, and captures name maps by it")
            devices.setdefault(origin, binding.device)
    return devices


def _lower(text: str) -> str:
    """As Lua does it: ASCII letters only."""
    return "".join(char.lower() if char.isascii() else char for char in text)
