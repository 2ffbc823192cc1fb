"""Chooses what is printed. A hole always passes: nobody may take missing traffic for a quiet bus."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from msgspec.structs import replace

from dissectors.annotation import Value
from dissectors.modbus import EXCEPTION_BIT
from sniffer.records import Entry, Exchange, Frame

_REMEMBERED_VALUES = 200_000
_REMEMBERED_FRAMES = 20_000

T = TypeVar("T")


@dataclass(frozen=True)
class Selection:
    units: Collection[int] = ()
    functions: Collection[int] = ()
    errors: bool = False
    changes: bool = False

    def __bool__(self) -> bool:
        return bool(self.units or self.functions or self.errors or self.changes)

    def covers(self, unit: int, function: int) -> bool:
        return (not self.units or unit in self.units) and (not self.functions or function in self.functions)

    def covers_leftover(self, frame: Frame) -> bool:
        if frame.kind == "noise":
            return not (self.units or self.functions or self.changes)
        if frame.kind == "hole" or frame.framing != "rtu" or len(frame.data) < 2:
            return True
        return self.covers(frame.data[0], frame.data[1] & ~EXCEPTION_BIT)


class _Memory(Generic[T]):
    """The last of each kind. Past its capacity it forgets the oldest, which then counts as a change."""

    def __init__(self, capacity: int) -> None:
        self._room = capacity
        self._last: dict[Hashable, tuple[T, int]] = {}

    def get(self, key: Hashable) -> T | None:
        return self._last[key][0] if key in self._last else None

    def swap(self, key: Hashable, new: T, size: int = 1) -> T | None:
        old, old_size = self._last.pop(key, (None, 0))
        self._last[key] = new, size
        self._room += old_size - size
        while self._room < 0:
            self._room += self._last.pop(next(iter(self._last)))[1]
        return old


class EntryFilter:
    """With `narrow`, a changed exchange keeps only the values that changed, and those in alarm, fault or inhibit."""

    def __init__(self, selection: Selection, narrow: bool = False) -> None:
        self._selection = selection
        self._narrow = narrow
        self._polls = _Memory[Exchange](_REMEMBERED_VALUES)

    def apply(self, entries: list[Entry]) -> list[Entry]:
        if not self._selection:
            return entries
        return [passed for entry in entries if (passed := self._pass(entry))]

    def _pass(self, entry: Entry) -> Entry | None:
        selection = self._selection
        if isinstance(entry, Frame):
            return entry if selection.covers_leftover(entry) else None
        if not selection.covers(entry.unit, entry.function):
            return None
        passed = self._if_changed(entry) if selection.changes else entry
        went_well = entry.status in ("ok", "broadcast") and not entry.findings
        return None if selection.errors and went_well else passed

    def _if_changed(self, new: Exchange) -> Exchange | None:
        # One range of registers can show many things in turn, as a poll block or a log does.
        asked = new.request.body if new.request and new.address is None else (new.address, new.count)
        subject = new.values[-1].name if new.device and new.values else None
        old = self._polls.swap((new.server, new.unit, new.function, asked), new, len(new.values) + 10)
        if subject is not None:
            same_subject = self._polls.swap((new.server, new.unit, new.function, asked, subject), new, len(new.values))
            if old and old.status == new.status:
                old = same_subject
        if old is None or _outcome(old) != _outcome(new):
            return new
        if list(old.values) == list(new.values):
            return None
        return replace(new, values=_changed(old.values, new.values), spans=()) if self._narrow else new


def _outcome(exchange: Exchange) -> object:
    return exchange.status, exchange.exception, [finding.code for finding in exchange.findings]


def _changed(old: Sequence[Value], new: Sequence[Value]) -> Sequence[Value]:
    before = {value.name: value for value in old}
    return [value for value in new if value.alerts or before.get(value.name) != value] or new


class FrameFilter:
    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self._requests = _Memory[bytes](_REMEMBERED_FRAMES)
        self._last = _Memory[bytes](_REMEMBERED_FRAMES)

    def apply(self, frames: list[Frame]) -> list[Frame]:
        return list(filter(self._passes, frames)) if self._selection else frames

    def _passes(self, frame: Frame) -> bool:
        selection, body = self._selection, frame.body
        if not body:
            return selection.covers_leftover(frame)
        function = body[1] & ~EXCEPTION_BIT if frame.kind == "exception" else body[1]
        if not selection.covers(body[0], function) or (selection.changes and not self._is_change(frame)):
            return False
        return frame.kind == "exception" or not selection.errors

    def _is_change(self, frame: Frame) -> bool:
        if frame.kind == "request":
            self._requests.swap(frame.n, frame.body)
            key: Hashable = frame.link, frame.body[:4], frame.body[4:6] if frame.body[1] not in (5, 6) else b""
        else:
            key = frame.link, self._requests.get(frame.request) or frame.body[:2]
        return self._last.swap(key, frame.body) != frame.body
