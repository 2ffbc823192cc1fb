"""Chooses which values get a plot, which share one, and which come first."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field

from sniffer.analysis.conditions import LEVELS, subject_of
from sniffer.analysis.history import History
from sniffer.analysis.history.readings import Scale, Track
from sniffer.analysis.history.traces import Trace
from sniffer.outputs.survey.page.values import track_name, tracks_of
from sniffer.phrases import UnitKey

LINES_A_PLOT = 6
SELDOM = 0.1
"""Of the readings of the unit's busiest value. What is read less often is configuration, or a log."""
_INDEX = re.compile(r"(?<=\.)\d+(?=\.)")

_Subject = tuple[UnitKey, str]


@dataclass
class Group:
    """Lines that share a plot."""

    unit: UnitKey
    title: str
    measure: str
    subject: str | None
    """Whose alarms, faults and inhibits to shade; empty for the whole unit's."""
    rank: tuple[int, ...]
    lines: list[tuple[str, Trace]] = field(default_factory=list)


def value_groups(history: History) -> list[Group]:
    """First comes one measurement of whatever was in alarm, alone, so that the shading is its own."""
    worst = _worst_levels(history)
    read = history.readings.read
    busiest = {key: max((track.readings for track in read[key].values()), default=0) for key in read}
    groups: list[Group] = []
    filling: dict[tuple[UnitKey, str, Scale], Group] = {}
    led: set[_Subject] = set()
    turns: Counter[tuple[UnitKey, tuple[int, ...]]] = Counter()
    for key, track in tracks_of(history):
        name, is_switch = track_name(track), isinstance(track.value.value, bool)
        subject = key, subject_of(track.value.name)
        shaded = subject in worst and not track.raw and not track.value.written
        seldom = track.readings < SELDOM * busiest.get(key, 0)
        for scale, trace in track.traces.items():
            # A switch of something in alarm is the alarm itself, which has its lane.
            if (shaded and is_switch) or not _varies(track, trace):
                continue
            kin = key, _INDEX.sub("*", name), scale
            # Numbers in no known unit may differ too much to share an axis.
            alone = shaded or (scale[0] is None and not is_switch)
            group = None if alone else filling.get(kin)
            if group is None or len(group.lines) == LINES_A_PLOT:
                leads = shaded and not seldom and not scale[1] and subject not in led
                rank = worst[subject] if leads else len(LEVELS), track.raw, seldom, scale[0] is None, is_switch
                if leads:
                    led.add(subject)
                    rank = rank[0], False, False, False, False
                turns[key, rank] += 1  # The units take turns, so that one does not fill the page.
                measure = scale[0] or ("raw" if track.raw or scale[1] else "")
                group = Group(key, name, measure, subject[1] if shaded else None, (*rank, turns[key, rank]))
                groups.append(group)
                if not alone:
                    filling[kin] = group
            else:
                group.title = kin[1]
            group.lines.append((name, trace))
    return sorted(groups, key=lambda group: group.rank)


def _worst_levels(history: History) -> dict[_Subject, int]:
    worst: dict[_Subject, int] = {}
    for rank, level in enumerate(LEVELS):
        for key, name, _ in history.alerts[level].lanes:
            worst.setdefault((key, subject_of(name)), rank)
            worst.setdefault((key, ""), rank)
    return worst


def _varies(track: Track, trace: Trace) -> bool:
    """What never changed is in the table of values."""
    numbers = {y for y in trace.ys if not math.isnan(y)}
    return len(numbers) > 1 or (len(track.traces) == 1 and any(map(math.isnan, trace.ys)))
