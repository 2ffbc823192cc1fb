"""Chooses and orders the rows of each pane."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from dissectors.annotation import AlertLevel, Value
from sniffer.outputs.text import describe, describe_leftover, describe_value, short_function_name
from sniffer.records import Entry, Exchange, Frame
from sniffer.tui.state import Logged, Snapshot, Track, Unit, UnitKey

LEVELS: tuple[AlertLevel, ...] = ("alarm", "fault", "inhibit")
ROUTINE_UPDATES = 3
"""A value that has been read this often is being polled."""
NEWS_S = 15.0
"""A state that has changed stays near the top for this long."""


class UnitRow(NamedTuple):
    unit: Unit
    link: str
    """How it answers."""
    alert: AlertLevel | None
    """The worst that it last reported."""


class ValueRow(NamedTuple):
    track: Track
    alert: AlertLevel | None
    stale: bool
    age: float


@dataclass(frozen=True)
class Filter:
    """A row must hold every word. Numbers are units, of which it must be one."""

    text: str = ""
    errors: bool = False

    @property
    def words(self) -> list[str]:
        return [word for word in self.text.casefold().split() if not _is_unit(word)]

    @property
    def units(self) -> set[int]:
        return {int(word) for word in self.text.split() if _is_unit(word)}


def alert_of(value: Value) -> AlertLevel | None:
    """What the master writes is a wish, not a state."""
    if not value.alerts or value.written:
        return None
    return min(value.alerts.values(), key=LEVELS.index)


def count_alerts(snapshot: Snapshot) -> Counter[AlertLevel]:
    return Counter(level for track in snapshot.tracks if (level := alert_of(track.value)))


def unit_rows(snapshot: Snapshot) -> list[UnitRow]:
    """Units in trouble come first, so that they are in sight on a full bus."""
    alerts = _alerts_by_unit(snapshot)
    rows = [UnitRow(unit, _link(snapshot, unit), alerts.get(key)) for key, unit in snapshot.units.items()]
    return sorted(rows, key=lambda row: (_rank(row.alert), row.link != "silent", row.unit.key))


def value_rows(snapshot: Snapshot, wanted: Filter) -> list[ValueRow]:
    """Alarms, faults and inhibits; then the rest, by how much there is to see."""
    units, words = wanted.units, wanted.words
    tracks = [track for track in snapshot.tracks if not units or track.unit[1] in units]
    if words:
        tracks = [track for track in tracks if _holds(_track_text(track, snapshot.units[track.unit]), words)]
    rows = [ValueRow(t, alert_of(t.value), snapshot.stale(t), snapshot.now - t.seen) for t in tracks]

    alerting = {_subject(row.track) for row in rows if row.alert}

    def order(row: ValueRow) -> tuple[int, int, UnitKey]:
        track = row.track
        in_trouble = _subject(track) in alerting or snapshot.units[track.unit].silent
        return _rank(row.alert), _interest(track, in_trouble, snapshot.now), track.unit

    return sorted(rows, key=order)


def log_rows(snapshot: Snapshot, wanted: Filter) -> list[Logged]:
    """A hole always passes: nobody may take missing traffic for a quiet bus."""
    units, words = wanted.units, wanted.words

    def passes(row: Logged) -> bool:
        entry = row.entry
        if isinstance(entry, Frame) and entry.kind == "hole":
            return True
        if units and not (isinstance(entry, Exchange) and entry.unit in units):
            return False
        return (not wanted.errors or went_wrong(entry)) and (not words or _holds(_logged_text(row), words))

    return list(filter(passes, snapshot.log)) if units or words or wanted.errors else snapshot.log


def went_wrong(entry: Entry) -> bool:
    return not isinstance(entry, Exchange) or entry.status not in ("ok", "broadcast") or bool(entry.findings)


def entry_text(entry: Entry) -> str:
    return describe(entry) if isinstance(entry, Exchange) else describe_leftover(entry)


def reading_text(value: Value) -> str:
    """Flags that are alerts come first, as a narrow column cuts the rest."""
    if isinstance(value.value, list) and (active := value.alerts):
        value = replace(value, value=sorted(value.value, key=lambda flag: flag not in active))
    return describe_value(value)


def _interest(track: Track, in_trouble: bool, now: float) -> int:
    """Lowest first."""
    if track.value.written or track.updates < ROUTINE_UPDATES:
        return 6
    if track.changed is None:
        return 4 if track.history else 5
    if track.history:
        return 0 if in_trouble else 2
    return 1 if now - track.changed < NEWS_S else 3


def _subject(track: Track) -> tuple[UnitKey, str]:
    """`detector.1.level` and `detector.1.status` share theirs, as do `concentration` and `detector.alarms`."""
    subject = track.value.name.rpartition(".")[0]
    return track.unit, subject if any(map(str.isdigit, subject)) else ""


def _is_unit(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= 3


def _rank(level: AlertLevel | None) -> int:
    return LEVELS.index(level) if level else len(LEVELS)


def _alerts_by_unit(snapshot: Snapshot) -> dict[UnitKey, AlertLevel]:
    worst: dict[UnitKey, AlertLevel] = {}
    for track in snapshot.tracks:
        level = alert_of(track.value)
        if level and _rank(level) < _rank(worst.get(track.unit)):
            worst[track.unit] = level
    return worst


def _link(snapshot: Snapshot, unit: Unit) -> str:
    if unit.recent[-1] == "broadcast":
        return "broadcast"
    if snapshot.overdue(unit):
        return "not heard"
    if unit.unanswered == unit.polls:
        return "absent"
    if unit.silent:
        return "silent"
    return "ok" if set(unit.recent) == {"ok"} else "errors"


def _holds(text: str, words: list[str]) -> bool:
    return all(word in text for word in words)


def _track_text(track: Track, unit: Unit) -> str:
    value = track.value
    parts = (unit.device, unit.name, value.name, reading_text(value), alert_of(value))
    return " ".join(filter(None, parts)).casefold()


def _logged_text(row: Logged) -> str:
    if row.search_text is None:
        entry = row.entry
        parts = [entry_text(entry)]
        if isinstance(entry, Exchange):
            parts += [entry.status, entry.device or "", entry.name or "", short_function_name(entry.function)]
            parts += [f"{value.name} {alert_of(value) or ''}" for value in entry.values]
        else:
            parts.append(entry.kind)
        row.search_text = " ".join(parts).casefold()
    return row.search_text
