"""Decodes made-up exchanges with a map, as `--device 5=FILE` does."""

import struct

import pytest

from dissectors.bus import BusDissector
from sniffer.errors import InputError
from sniffer.settings import load_settings

UNIT = 5


class Map:
    def __init__(self, path, options=""):
        settings = load_settings(devices=[f"{UNIT}={path}{options}"])
        self.warnings = settings.warnings
        self.device = settings.bindings[UNIT].device
        self.places = [(point.table, point.address) for point in self.device.points]
        self._bus = BusDissector(settings.bindings, detect=False)

    def annotate(self, address, data, function=3, count=None):
        data = bytes.fromhex(data)
        request = struct.pack(">BHH", function, address, count or len(data) // 2)
        return self._bus.annotate(UNIT, request, bytes((function, len(data))) + data)

    def read(self, *where, **how):
        """Each value by name; with its unit, if it has one."""
        values = self.annotate(*where, **how).values
        return {value.name: (value.value, value.unit) if value.unit else value.value for value in values}


def load(content, options="", name="meter.csv"):
    """Writes into the current folder."""
    with open(name, "wb") as file:
        file.write(content.encode() if isinstance(content, str) else content)
    return Map(name, options)


def refusal(*arguments, **options):
    with pytest.raises(InputError) as caught:
        load(*arguments, **options)
    assert "\n" not in str(caught.value)
    return str(caught.value)
