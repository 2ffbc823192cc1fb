"""The words for one value in a summary."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from dissectors.annotation import AlertLevel, Value
from dissectors.decoding.readings import NO_UNIT, OUT_OF_RANGE

LONGEST_TEXT = 40

RANKS = {"alarm": 0, "fault": 1, "inhibit": 2}
ORDINARY, QUIET = 3, 4
LEADING = -1
"""Of a phrase: a level stands before the alarm that it caused."""
_LONGEST_GIST = 32
_GISTS = {NO_UNIT: "unit unknown", OUT_OF_RANGE: "not documented"}
_MEASUREMENTS = frozenset(("level", "percent"))
_LEADERS = _MEASUREMENTS | {"type", "code"}
_SELF_EVIDENT = re.compile(r"level|percent|status|state|position|flags|alarms|type|code|(fault|warning)[0-9]")


class Field(NamedTuple):
    at: int
    own: str
    """The last part of its name, in words."""
    opening: str
    """What is said before its reading."""
    rank: int


def field_of(at: int, own: str) -> Field:
    """For the last part of a dotted name."""
    opening = "" if _SELF_EVIDENT.fullmatch(own) else f"{_in_words(own)} "
    return Field(at, _in_words(own), opening, LEADING if own in _LEADERS else ORDINARY)


def say(said: list[tuple[int, str]], field: Field, value: Value, has_subject: bool) -> None:
    """Adds the value's phrases, each with its rank."""
    reading, alerts = value.value, value.alerts
    rank = min(map(RANKS.__getitem__, alerts.values())) if alerts else field.rank
    if isinstance(reading, list):
        if reading:
            said += _flags(field.opening, reading, alerts or {})
        elif value.written or not has_subject:
            said.append((ORDINARY if value.written else QUIET, f"{field.opening}none"))
    elif isinstance(reading, bool):
        if value.written or not has_subject:
            said.append((rank, f"{field.own} {'on' if reading else 'off'}"))
        elif reading:
            said.append((rank, field.own))
        else:
            said.append((QUIET, f"{'not' if field.own.endswith(('ed', 'ing', 'ive', 'ble')) else 'no'} {field.own}"))
    elif isinstance(reading, str):
        text = reading if len(reading) <= LONGEST_TEXT else reading[: LONGEST_TEXT - 3] + "..."
        if field.opening and f" {field.own}".endswith(" " + text.replace("_", " ")):
            said.append((rank, field.own))  # Not "alarm reset reset".
        else:
            caveat = _caveat(value.note, False) if value.note else ""
            said.append((rank, field.opening + (_in_words(text) if alerts else text or '""') + caveat))
    else:
        text = repr(reading).removesuffix(".0") + (f" {value.unit}" if value.unit else "")
        caveat = _caveat(value.note, not value.unit) if value.note else ""
        opening = "" if has_subject and field.own in _MEASUREMENTS else f"{field.own} "
        said.append((rank, opening + text + caveat))


@lru_cache(maxsize=1024)
def _caveat(note: str, is_bare_number: bool) -> str:
    """The gist of a note is what precedes its colon."""
    gist = _GISTS.get(note) or note.partition(":")[0]
    return f" ({gist})" if len(gist) <= _LONGEST_GIST else " (raw)" if is_bare_number else ""


def _flags(opening: str, flags: list[str], alerts: dict[str, AlertLevel]) -> Iterator[tuple[int, str]]:
    """Where a value's name has to be said, its flags of one rank share it: `outputs a1+a2`."""
    ranked = sorted(((RANKS.get(alerts.get(flag, ""), ORDINARY), _in_words(flag)) for flag in flags), key=itemgetter(0))
    if not opening:
        yield from ranked
        return
    for rank, group in groupby(ranked, itemgetter(0)):
        yield rank, opening + joined([flag for _, flag in group], "+", LONGEST_TEXT, "+...")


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
