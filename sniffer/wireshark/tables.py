"""The data that the Lua runtime works from, taken from the device model and the Modbus dissector."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dissectors.modbus import WRITE_FUNCTIONS, names, services
from dissectors.modbus.access import TABLES
from dissectors.model import Device, Meaning, Point, Poll, Query
from dissectors.model.points import OPTION_PREFIX
from sniffer import pcap_format as fmt
from sniffer.records import GOOD_KINDS
from sniffer.usermaps import MAP_OPTIONS
from sniffer.wireshark.fields import OTHER_VALUES, Family, FieldCatalogue
from sniffer.wireshark.origins import Origin

Table = dict[str, Any]

_SETS = ("ignore", "values")


def tables(devices: Mapping[Origin, Device]) -> Table:
    catalogue = FieldCatalogue(devices)
    return {
        "format": _format(),
        "modbus": _modbus(),
        "fields": list(catalogue.fields.values()),
        "map_options": MAP_OPTIONS,
        "other_values": OTHER_VALUES,
        "plain_families": _families(catalogue.plain),
        "devices": [
            {
                "source": origin.source,
                "read_with": dict(origin.read_with),
                **_DeviceTable(device).table,
                "families": _families(catalogue.families[origin]),
            }
            for origin, device in devices.items()
        ],
    }


def _format() -> Table:
    return {
        "version": fmt.VERSION,
        "magic": fmt.MAGIC,
        "record_tag": fmt.TAG_FRAME_NUMBER,
        "record_offset": fmt.RECORD_OFFSET,
        "kinds": dict(enumerate(fmt.KINDS)),
        "good_kinds": _set(GOOD_KINDS),
        "framings": dict(enumerate(fmt.FRAMINGS)),
        "causes": dict(enumerate(fmt.CAUSES)),
        "items": {item.value: item.name.lower() for item in fmt.ItemType},
    }


def _modbus() -> Table:
    return {
        "functions": names.FUNCTIONS,
        "exceptions": names.EXCEPTIONS,
        "diagnostics": names.DIAGNOSTICS,
        "identification_objects": names.IDENTIFICATION_OBJECTS,
        "tables": TABLES,
        "writes": _set(WRITE_FUNCTIONS),
        "echoed_diagnostics": _set(services._ECHOED_DIAGNOSTICS),
        "statuses": services._STATUS,
        "read_codes": services._READ_CODES,
        "conformity": services._CONFORMITY,
        "receive_event": services._RECEIVE_EVENT,
        "send_event": services._SEND_EVENT,
        "other_events": services._OTHER_EVENTS,
    }


def _families(families: Mapping[str, Family]) -> Table:
    return {
        shape: {**family.by_kind, "flags": list(family.flags.items()) or None, "indices": family.indices or None}
        for shape, family in families.items()
    }


class _DeviceTable:
    """Meanings and lists of queries are shared, so each is written once and referred to by its number."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._meanings: list[Table] = []
        self._numbers: dict[Meaning, int] = {}
        query_lists = list(dict.fromkeys(tuple(poll.queries) for poll in device.polls))
        unused: dict[str, list[range]] = {}
        for area in device.areas:
            if area.kind == "unused":
                unused.setdefault(area.table, []).append(area.addresses)
        self.table = {
            "name": device.name,
            "addressing": device.addressing,
            "exceptions": device.exceptions,
            "options": {option.name: option.choices for option in device.options},
            "moved_by": device.moved_by,
            "volatile": _set(device.volatile),
            "unused": self._data(unused),
            "points": self._points(device.points),
            "polls": [self._poll(poll, query_lists.index(tuple(poll.queries)) + 1) for poll in device.polls],
            "queries": [[self._query(query) for query in queries] for queries in query_lists],
            "meanings": self._meanings,
        }

    def _poll(self, poll: Poll, queries: int) -> Table:
        return {**self._data(dataclasses.replace(poll, queries=())), "queries": queries}

    def _query(self, query: Query) -> Table:
        return {**self._data(dataclasses.replace(query, points=())), "points": self._points(query.points)}

    def _points(self, points: Sequence[Point]) -> list[Table]:
        """One entry for all copies of a point."""
        copies: dict[object, list[tuple[int, Point]]] = {}
        for order, point in enumerate(points):
            layout = (point.table, point.type, point.shift, point.width, point.access)
            key = (point.pattern, point.meaning, point.when, point.forgets, layout)
            copies.setdefault(key, []).append((order, point))
        return [self._point(same[0][1]) | {"runs": _runs(same)} for same in copies.values()]

    def _point(self, point: Point) -> Table:
        turn = 1 if all(when.on.startswith(OPTION_PREFIX) for when in point.when) else 2
        return {
            "pattern": point.pattern,
            "table": point.table,
            "type": self._data(point.type),
            "meaning": self._data(point.meaning),
            "access": point.access,
            "shift": point.shift or None,
            "width": point.width,
            "when": self._data(point.when) or None,
            "forgets": point.forgets or None,
            "is_uptime": point.pattern in self._device.uptimes or None,
            "learnt_in_turn": turn if point.pattern in self._device.remembered else None,
        }

    def _data(self, value: Any) -> Any:
        if isinstance(value, Meaning):
            if value not in self._numbers:
                self._meanings.append({"is": type(value).__name__, **self._attributes(value)})
                self._numbers[value] = len(self._meanings)
            return self._numbers[value]
        if dataclasses.is_dataclass(value):
            return self._attributes(value)
        if isinstance(value, range):
            return {"first": value.start, "last": value.stop - 1}
        if isinstance(value, Mapping):
            return {key: self._data(each) for key, each in value.items()}
        return [self._data(each) for each in value] if isinstance(value, tuple | list) else value

    def _attributes(self, value: Any) -> Table:
        """Those that are false or empty are left out: to Lua, nil says the same."""
        found = {
            name: (_set if name in _SETS else self._data)(getattr(value, name))
            for name in (field.name for field in dataclasses.fields(value))
        }
        return {name: each for name, each in found.items() if each is not False and each not in ([], {})}


def _set(members: Iterable[Any]) -> dict[Any, bool]:
    return dict.fromkeys(sorted(members, key=lambda member: (isinstance(member, str), member)), True)


def _runs(points: list[tuple[int, Point]]) -> list[list[Any]]:
    """Copies at even steps: [[order, address, *index], count, steps of the order, the address and the last index]."""
    runs: list[list[Any]] = []
    for order, point in points:
        place = [order, point.address, *point.index]
        if runs and point.index and len(place) == len(runs[-1][0]) and place[2:-1] == runs[-1][0][2:-1]:
            start, count, *steps = runs[-1]
            distances = [place[at] - start[at] for at in (0, 1, -1)]
            if not steps or distances == [count * step for step in steps[0]]:
                runs[-1] = [start, count + 1, *(steps or [distances])]
                continue
        runs.append([place, 1])
    return runs
