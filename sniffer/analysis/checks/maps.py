"""What checks must know of the devices' maps, as no capture shows it."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from dissectors.model import AnswerTimes, Device, Flags, Labels, Number, Point, WallClock
from dissectors.model.meanings import branches
from dissectors.registry import BUILT_IN, Binding, find_device

_INDEX = re.compile(r"(?<![^.])(?:\d+|N|S)(?![^.])")


class Maps:
    """The devices that the user or the capture names, and the built-in ones, which may yet be recognised."""

    def __init__(self, bindings: Iterable[Binding]) -> None:
        self._devices = {each.device.name: each.device for each in bindings}

    def labels(self, device: str | None, name: str) -> set[str]:
        """Every flag and label that this value can take."""
        points = found.all_points() if (found := self._find(device)) else ()
        bare = _INDEX.sub("N", name)
        # The points of a query get their indices only when they are decoded.
        named = (each for each in points if each.name == name or (not each.index and _is_like(each, bare)))
        return {label for point in named for label in _labels(point)}

    def clocked(self, device: str | None) -> frozenset[str]:
        """The names of the values that are worked out from the capture's own clock."""
        return _clocked(found) if (found := self._find(device)) else frozenset()

    def impossible_findings(self, device: str) -> set[str]:
        """Those that would need a time which the device's document does not promise."""
        times = found.answer_times if (found := self._find(device)) else AnswerTimes()
        promises = {"early-response": times.earliest_start, "slow-response": times.latest_start or times.latest_end}
        return {code for code, promise in promises.items() if promise is None}

    def _find(self, name: str | None) -> Device | None:
        if name in BUILT_IN and name not in self._devices:
            self._devices[name] = find_device(name)
        return None if name is None else self._devices.get(name)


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
