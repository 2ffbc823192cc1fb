"""Reads `UNIT=NAME[,option=value...]`, the text that binds units to a device."""

import os
import re
from collections.abc import Container, Iterable
from dataclasses import dataclass

from dissectors.registry import Binding, find_device
from sniffer.errors import InputError, Warn

LAST_UNIT = 255
MAP_SUFFIXES = (".csv", ".tsv", ".txt", ".toml")

_NUMBER = r"\s*(0x[0-9a-f]{1,8}|[0-9]{1,9})\s*"
_UNITS = re.compile(f"{_NUMBER}(?:-{_NUMBER})?", re.IGNORECASE)
_LAST_OPTION = re.compile(r",\s*([\w-]+)\s*=([^,/\\]*)$")


@dataclass(frozen=True)
class DeviceSpec:
    """The text after `UNIT=`."""

    name: str
    options: dict[str, str]

    @classmethod
    def parse(cls, text: str) -> "DeviceSpec":
        # Options are taken off the end, so a file's name may hold commas and equals signs.
        name = text.strip()
        options: dict[str, str] = {}
        while not name.lower().endswith(MAP_SUFFIXES) and (option := _LAST_OPTION.search(name)):
            key = option[1].lower()
            if key in options:
                raise ValueError(f"option {key} is given twice")
            options = {key: option[2].strip(), **options}
            name = name[: option.start()].rstrip()
        spec = cls(name, options)
        if not name:
            raise ValueError("expected a device or a map file; `rtutap devices` lists the devices")
        if "," in name and not name.lower().endswith(MAP_SUFFIXES):
            raise ValueError("expected options as option=value, with commas between them")
        return spec

    def __str__(self) -> str:
        return ",".join([self.name, *(f"{key}={value}" for key, value in self.options.items())])

    @property
    def is_file(self) -> bool:
        return any(mark in self.name for mark in "./\\")

    def relative_to(self, folder: str) -> "DeviceSpec":
        """With a map file's path taken from `folder`. Both kinds of slash work, so the text suits any system."""
        if not self.is_file:
            return self
        path = os.path.expanduser(self.name.replace("\\", "/"))
        return DeviceSpec(os.path.join(folder, path), self.options)

    def bind(self, warn: Warn = lambda message: None) -> Binding:
        """Raises ValueError for an unknown name or option, and InputError for a bad map file."""
        if not self.is_file:
            return Binding(find_device(self.name), self.options, str(self))
        from sniffer.textfile import check_keys
        from sniffer.usermaps import MAP_OPTIONS, load_map

        options = {key.replace("-", "_"): value for key, value in self.options.items()}
        check_keys(options, ("offset", *MAP_OPTIONS), self.name)
        of_map = {key: options.pop(key) for key in MAP_OPTIONS if key in options}
        return Binding(load_map(os.path.expanduser(self.name), of_map, warn), options, str(self))


def parse_units(text: str) -> frozenset[int]:
    """`5`, `0x10`, `1-224` or `1,3,10-12`."""
    units: set[int] = set()
    for part in text.split(","):
        match = _UNITS.fullmatch(part)
        if not match:
            raise ValueError("expected a unit such as 5, or a range such as 1-224")
        first, last = (int(n, 16 if n[:2].lower() == "0x" else 10) for n in (match[1], match[2] or match[1]))
        if max(first, last) > LAST_UNIT:
            raise ValueError(f"units go from 0 to {LAST_UNIT}")
        if first > last:
            raise ValueError(f"the range runs backwards; write {last}-{first}")
        units.update(range(first, last + 1))
    return frozenset(units)


def split_binding(text: str) -> tuple[frozenset[int], DeviceSpec]:
    units, equals, spec = text.partition("=")
    if not equals or not units.strip()[:1].isdigit():
        raise ValueError("expected UNIT=NAME, such as 1=vortex or 5=meter.csv")
    return parse_units(units), DeviceSpec.parse(spec)


def merge(claims: Iterable[tuple[frozenset[int], Binding]]) -> dict[int, Binding]:
    """A unit or range inside a wider range is an exception to it. Any other overlap is a mistake."""
    owners: dict[int, tuple[frozenset[int], Binding]] = {}
    for units, binding in sorted(claims, key=lambda claim: -len(claim[0])):
        for unit in sorted(units):
            wider, other = owners.get(unit, (units, binding))
            if other.spec != binding.spec and not units < wider:
                raise ValueError(f"unit {unit} is bound both to {other.spec} and to {binding.spec}")
            owners[unit] = units, binding
    return {unit: binding for unit, (_, binding) in sorted(owners.items())}


def flag_bindings(texts: Iterable[str], warn: Warn) -> dict[int, Binding]:
    claims = []
    for text in texts:
        try:
            units, spec = split_binding(text)
            claims.append((units, spec.bind(warn)))
        except ValueError as error:
            raise InputError(f"--device {text[:200]}: {error}") from None
    try:
        return merge(claims)
    except ValueError as error:
        raise InputError(f"--device: {error}") from None


def stored_bindings(specs: Iterable[str], warn: Warn, overridden: Container[int] = ()) -> dict[int, Binding]:
    """The bindings in a capture's header, but for the `overridden` units. A capture never gets a file opened."""
    bindings: dict[int, Binding] = {}
    for text in specs:
        try:
            units, spec = split_binding(text)
            wanted = sorted(unit for unit in units if unit not in overridden)
            if wanted and spec.is_file:
                warn(f"the capture was recorded with a map file; to use it again, pass --device {text[:200]}")
            elif wanted:
                bindings |= dict.fromkeys(wanted, spec.bind())
        except ValueError as error:
            warn(f"ignoring the capture's binding {text[:200]}: {error}")
    return bindings
