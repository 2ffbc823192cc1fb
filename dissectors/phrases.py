"""The words for one value in a summary."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from dissectors.annotation import AlertLevel, Value
from dissectors.decoding.readings import OUT_OF_RANGE

LONGEST_TEXT = 40

RANKS = {"alarm": 0, "fault": 1, "inhibit": 2}
HEADLINE, ORDINARY, QUIET = 3, 4, 5
LEADING = -1
"""Of a phrase: a level stands before the alarm that it caused."""
_LONGEST_GIST = 32
_MEASUREMENTS = frozenset(("level", "percent"))
_LEADERS = _MEASUREMENTS | {"type", "code"}
_SELF_EVIDENT = re.compile(r"level|percent|status|state|position|flags|alarms|type|code|(fault|warning)[0-9]")

Said = tuple[tuple[int, str], ...]
"""Phrases, each with its rank."""


class Field(NamedTuple):
    at: int
    own: str
    """The last part of its name, in words."""
    opening: str
    """What is said before its reading."""
    rank: int
    has_subject: bool = True


def field_of(at: int, own: str) -> Field:
    """For the last part of a dotted name."""
    opening = "" if _SELF_EVIDENT.fullmatch(own) else f"{_in_words(own)} "
    return Field(at, _in_words(own), opening, LEADING if own in _LEADERS else ORDINARY)


def say(field: Field, value: Value) -> Said:
    reading, alerts = value.value, value.alerts
    if isinstance(reading, list):
        if reading:
            return _flags(field.opening, tuple(reading), tuple(alerts.items()) if alerts else ())
        if field.has_subject and not value.written:
            return ()
        return ((ORDINARY if value.written else QUIET, f"{field.opening}none"),)
    rank = min(map(RANKS.__getitem__, alerts.values())) if alerts else field.rank
    if isinstance(reading, bool):
        if value.written or not field.has_subject:
            return ((rank, f"{field.own} {'on' if reading else 'off'}"),)
        negation = "not" if field.own.endswith(("ed", "ing", "ive", "ble")) else "no"
        return ((rank, field.own) if reading else (QUIET, f"{negation} {field.own}"),)
    if isinstance(reading, str):
        text = reading if len(reading) <= LONGEST_TEXT else reading[: LONGEST_TEXT - 3] + "..."
        if field.opening and f" {field.own}".endswith(" " + text.replace("_", " ")):
            return ((rank, field.own),)  # Not "alarm reset reset".
        text = field.opening + (_in_words(text) if alerts else text or '""')
        return ((rank, text + _caveat(value.note, False) if value.note else text),)
    text = repr(reading).removesuffix(".0")
    if value.unit:
        text = f"{text} {value.unit}"
    if value.note:
        text += _caveat(value.note, not value.unit)
    return ((rank, text if field.has_subject and field.own in _MEASUREMENTS else f"{field.own} {text}"),)


@lru_cache(maxsize=1024)
def _caveat(note: str, is_bare_number: bool) -> str:
    """The gist of a note is what precedes its colon."""
    gist = "out of range" if note == OUT_OF_RANGE else note.partition(":")[0]
    return f" ({gist})" if len(gist) <= _LONGEST_GIST else " (raw)" if is_bare_number else ""


@lru_cache(maxsize=8192)
def _flags(opening: str, flags: tuple[str, ...], alerts: tuple[tuple[str, AlertLevel], ...]) -> Said:
    """Where a value's name has to be said, its flags of one rank share it: `outputs a1+a2`."""
    ranks = {flag: RANKS[level] for flag, level in alerts}
    ranked = sorted([(ranks.get(flag, ORDINARY), _in_words(flag)) for flag in flags], key=itemgetter(0))
    if not opening:
        return tuple(ranked)
    return tuple(
        (rank, opening + joined([flag for _, flag in group], "+", LONGEST_TEXT, "+..."))
        for rank, group in groupby(ranked, itemgetter(0))
    )


@lru_cache(maxsize=4096)
def _in_words(label: str) -> str:
    """`alarm1_level` is `alarm 1 level`, but `a1` and `i2c` stay as they are."""
    return re.sub(r"(?<=[a-z]{3})(?=[0-9])", " ", label).replace("_", " ")


def joined(phrases: Sequence[str], separator: str, room: int, if_cut: str) -> str:
    """As many as fit, and at least one."""
    text = phrases[0]
    for phrase in phrases[1:]:
        if len(text) + len(separator) + len(phrase) > room:
            return text + if_cut
        text += separator + phrase
    return text
