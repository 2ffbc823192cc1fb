"""The table of every value, with its last, lowest and highest reading."""

import math
from collections.abc import Callable, Iterator

from sniffer.analysis.history import History
from sniffer.analysis.history.readings import Track
from sniffer.outputs.survey.tables import Column, Table, tabulate
from sniffer.outputs.text import describe_value, worst_alert
from sniffer.phrases import UnitKey, unit_label, unit_order

_LONGEST_READING = 120


def tracks_of(history: History) -> Iterator[tuple[UnitKey, Track]]:
    readings = history.readings
    for key in sorted(readings.read, key=unit_order):
        for tracks in (readings.read[key], readings.written.get(key, {})):
            yield from ((key, track) for track in tracks.values())


def track_name(track: Track) -> str:
    return f"{track.value.name} (written)" if track.value.written else track.value.name


def value_table(history: History) -> Table:
    columns: list[Column[tuple[UnitKey, Track]]] = [
        Column("Unit", lambda pair: unit_label(*pair[0]), True),
        Column("Value", lambda pair: track_name(pair[1])),
        Column("Last", lambda pair: _shortened(describe_value(pair[1].value))),
        Column("Lowest", lambda pair: _extreme(pair[1], min), True),
        Column("Highest", lambda pair: _extreme(pair[1], max), True),
        Column("Changes", lambda pair: pair[1].changes, True),
    ]
    notes = ["No room for further values: rtutap decode lists them all."] if history.readings.full else []
    return tabulate("Values", list(tracks_of(history)), columns, notes, lambda pair: worst_alert([pair[1].value]) or "")


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_READING else f"{text[:_LONGEST_READING]}..."


def _extreme(track: Track, pick: Callable[[list[float]], float]) -> str | None:
    """On the scale of the last reading, or else the newest."""
    if not track.changes or not track.traces or isinstance(track.value.value, bool):
        return None
    scale = track.scale or next(reversed(track.traces))
    return f"{pick([y for y in track.traces[scale].ys if not math.isnan(y)]):.15g} {scale[0] or ''}".rstrip()
