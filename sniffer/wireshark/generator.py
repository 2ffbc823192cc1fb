"""Joins the Lua runtime and the generated tables into one plugin."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib import resources
from pathlib import Path

from dissectors.registry import Binding
from sniffer.bindings import DeviceSpec
from sniffer.outputs.files import refuse_overwriting
from sniffer.pcap_format import binding_text
from sniffer.settings import Settings, load_settings
from sniffer.wireshark.lua_literal import lua_literal
from sniffer.wireshark.origins import devices_for
from sniffer.wireshark.tables import tables

MARK = "Written by rtutap"

_DEVICE_LINE = "-- It knows "
_TITLE = f"""\
-- {MARK}: its Wireshark plugin, for Wireshark 4.0 and later. Do not edit; `rtutap wireshark lua` makes it.
-- luacheck: no max line length
"""
_HEAD = """\
local modules, loaded = {}, {}

local function require(name)
    loaded[name] = loaded[name] or modules[name]()
    return loaded[name]
end
"""
_TAIL = """\
-- Outside Wireshark, the modules can be tested alone.
if not Proto then
    return require
elseif pcall(Dissector.get, "rtutap") and Dissector.get("rtutap") then
    report_failure("rtutap: there are two copies of the plugin; this one is not used: " .. (__FILE__ or "?"))
else
    require("plugin")
end
"""


@dataclass(frozen=True)
class MapOptions:
    """The ways in which a user names maps for the plugin."""

    files: tuple[str, ...] = ()
    devices: tuple[str, ...] = ()
    config: str | None = None

    @cached_property
    def settings(self) -> Settings:
        return load_settings(devices=self.devices, config=self.config)

    def plugin(self, say: Callable[[str], None]) -> str:
        bound = self.settings.bindings
        maps = [DeviceSpec(os.path.join(".", os.path.expanduser(name)), {}).bind() for name in self.files]
        text = generate([*maps, *bound.values()])
        if bound:
            say("A capture from rtutap names the device of each unit. For any other, set the preference rtutap.devices")
            say(f"to: {preference_for(bound)}")
        return text


def write_plugin(output: str, maps: MapOptions, say: Callable[[str], None]) -> None:
    refuse_overwriting(output, [*maps.files, *maps.settings.files])
    data = maps.plugin(say).encode()
    if output == "-":
        sys.stdout.buffer.write(data)
    else:
        Path(output).write_bytes(data)


def generate(bindings: Iterable[Binding] = ()) -> str:
    """With every known device, and the maps that these bindings use."""
    folder = resources.files(__package__).joinpath("lua")
    sources = {
        file.name.removesuffix(".lua"): file.read_text(encoding="utf-8")
        for file in sorted(folder.iterdir(), key=lambda file: file.name)
        if file.name.endswith(".lua")
    }
    devices = devices_for(bindings)
    sources["tables"] = f"return {lua_literal(tables(devices))}\n"
    names = "".join(
        f"{_DEVICE_LINE}{lua_literal(source)}\n" for source in dict.fromkeys(each.source for each in devices)
    )
    modules = (f"modules.{name} = function()\n{source}end\n" for name, source in sources.items())
    return "\n".join([_TITLE + names, _HEAD, *modules, _TAIL])


def devices_in(plugin: str) -> list[str]:
    """The names of the devices and map files that a plugin was made with."""
    lines = (line for line in plugin.splitlines() if line.startswith(_DEVICE_LINE))
    return [line.removeprefix(_DEVICE_LINE).strip('"') for line in lines]


def preference_for(bindings: Mapping[int, Binding]) -> str:
    """The plugin's Devices preference that binds the same units."""
    units: dict[str, list[str]] = {}
    for unit, binding in sorted(bindings.items()):
        ranges = units.setdefault(binding_text(binding.spec), [])
        if unit - 1 in bindings and bindings[unit - 1].spec == binding.spec:
            ranges[-1] = f"{ranges[-1].partition('-')[0]}-{unit}"
        else:
            ranges.append(str(unit))
    return "; ".join(f"{','.join(ranges)}={text}" for text, ranges in units.items())
