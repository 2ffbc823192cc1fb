"""What checks must know of the devices' maps, as no capture shows it."""

import re
from collections.abc import Iterator
from functools import lru_cache

from dissectors.bus import BusDissector
from dissectors.model import Device, Flags, Labels, Number, Point, WallClock
from dissectors.model.meanings import branches

_INDEX = re.compile(r"(?<![^.])(?:\d+|N|S)(?![^.])")


class Maps:
    """The devices that have been on the bus so far, by name."""

    def __init__(self, dissector: BusDissector) -> None:
        self._dissector = dissector
        self._devices: dict[str | None, Device] = {}

    def refresh(self) -> None:
        self._devices.update((each.device.name, each.device) for each in self._dissector.bindings().values())

    def labels(self, device: str | None, name: str) -> set[str]:
        """Every flag and label that this value can take."""
        points = self._devices[device].all_points() if device in self._devices else ()
        bare = _INDEX.sub("N", name)
        # The points of a query get their indices only when they are decoded.
        named = (each for each in points if each.name == name or (not each.index and _is_like(each, bare)))
        return {label for point in named for label in _labels(point)}

    def clocked(self, device: str | None) -> frozenset[str]:
        """The names of the values that are worked out from the capture's own clock."""
        return _clocked(self._devices[device]) if device in self._devices else frozenset()


def _is_like(point: Point, bare_name: str) -> bool:
    return point.pattern.replace(".S.", ".N.") == bare_name


def _labels(point: Point) -> Iterator[str]:
    for meaning in branches(point.meaning):
        if isinstance(meaning, Flags | Labels):
            yield from meaning.labels.values()
        elif isinstance(meaning, Number):
            yield from (special.label for special in meaning.specials)


@lru_cache(maxsize=256)
def _clocked(device: Device) -> frozenset[str]:
    return frozenset(
        point.name for point in device.points if any(isinstance(each, WallClock) for each in branches(point.meaning))
    )
