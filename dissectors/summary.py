"""One short line for an exchange's values: `Detector 3: 225 ppm, alarm 1; detector 1-2,4-12: 0 ppm`.

Values are grouped by what they belong to, neighbours that read alike are merged, and alarms come first, then
faults, then inhibits. What does not fit is counted, and an alarm that does not fit is counted as one.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from dissectors.annotation import Value

WIDTH = 100
LONGEST_TEXT = 40

_RANKS = {"alarm": 0, "fault": 1, "inhibit": 2}
_ORDINARY, _QUIET = 3, 4
_MEASUREMENT = -1
"""Of a phrase: a level stands before the alarm that it caused."""
_LONGEST_NUMBERING = 24
_MEASUREMENTS = frozenset(("level", "percent"))
_SELF_EVIDENT = re.compile(r"level|percent|status|state|position|flags|alarms|type|(fault|warning)[0-9]")
_UNNAMED = re.compile(r"(holding|input|coil|discrete|word|fifo|file\.\d+\.record|part\.\d+\.word)\.([0-9]{1,9})")
_NAME, _READING, _UNIT = attrgetter("name"), attrgetter("value"), attrgetter("unit")


class _Field(NamedTuple):
    at: int
    own: str
    """The last part of its name, in words."""
    opening: str
    """What is said before its reading."""
    rank: int


class _Subject(NamedTuple):
    name: str
    number: int | None
    fields: tuple[_Field, ...]


class _Run(NamedTuple):
    """Consecutive registers or bits that have no names of their own."""

    heading: str
    first: int
    within: slice


class _Part(NamedTuple):
    rank: int
    subject: str
    numbers: list[int]
    phrases: Sequence[str]
    essential: int = 0
    """How many of the phrases it takes to tell of its alerts."""


def summarise(values: Sequence[Value]) -> str:
    """`WIDTH` characters at most, and a count of what was left out. Text from the bus is not escaped."""
    if not values:
        return ""
    sent = 0
    if values[0].written and not values[-1].written and values[0].address is not None:
        sent = sum(value.written for value in values)
    names = tuple(map(_NAME, values))
    subjects, runs = _plan(names, sent)
    if not subjects and len(runs) == 1 and not any(map(_UNIT, values)):
        return _unnamed(runs[0], values, WIDTH)
    parts = _merged(subjects, values)
    parts += [_Part(_ORDINARY, "", [], [_unnamed(run, values, WIDTH // 2)]) for run in runs]
    parts.sort(key=itemgetter(0))
    line = _fit(parts, brief=False)
    if line is None:
        line = _fit(parts, brief=True) or ""
    return line[0].upper() + line[1:] if parts[0].subject and parts[0].subject.islower() else line


@lru_cache(maxsize=1024)
def _plan(names: tuple[str, ...], sent: int) -> tuple[list[_Subject], list[_Run]]:
    """Polling repeats itself, so what follows from the names is worked out once. The first `sent` were written."""
    fields: dict[tuple[str, int | None, int], list[_Field]] = {}
    unnamed: list[tuple[str, int, int]] = []
    for at, name in enumerate(names):
        prefix = "set " if at < sent else ""
        if match := _UNNAMED.fullmatch(name):
            unnamed.append((prefix + match[1], int(match[2]) - at, at))
            continue
        *path, own = name.split(".")
        if " " in name or own.isdigit() or not (path and all(path) and own):
            fields["", None, at] = [_Field(at, prefix + name, f"{prefix}{name} ", _ORDINARY)]
            continue
        number = int(path.pop()) if len(path) > 1 and path[-1].isdecimal() else None
        opening = "" if _SELF_EVIDENT.fullmatch(own) else f"{_in_words(own)} "
        field = _Field(at, _in_words(own), opening, _MEASUREMENT if own in _MEASUREMENTS else _ORDINARY)
        fields.setdefault((prefix + " ".join(path), number, 0), []).append(field)
    runs = []
    for (table, shift), run in groupby(unnamed, itemgetter(0, 1)):
        for start, last in _ranges([at for _, _, at in run]):
            heading = f"{table}.{_range_text(start + shift, last + shift)}: "
            runs.append(_Run(heading, start + shift, slice(start, last + 1)))
    return [_Subject(name, number, tuple(each)) for (name, number, _), each in fields.items()], runs


@lru_cache(maxsize=4096)
def _in_words(label: str) -> str:
    """`alarm1_level` is `alarm 1 level`, but `a1` and `i2c` stay as they are."""
    return re.sub(r"(?<=[a-z]{3})(?=[0-9])", " ", label).replace("_", " ")


def _merged(subjects: list[_Subject], values: Sequence[Value]) -> list[_Part]:
    parts: dict[object, _Part] = {}
    for name, number, fields in subjects:
        said: list[tuple[int, str]] = []
        for field in fields:
            _say(said, field, values[field.at], bool(name))
        key = fields if number is None else (name, *said)
        part = parts.get(key) or parts.setdefault(key, _part(name, said))
        if number is not None:
            part.numbers.append(number)
    return list(parts.values())


def _part(subject: str, said: list[tuple[int, str]]) -> _Part:
    said.sort(key=itemgetter(0))
    ranks = [rank for rank, _ in said] or [_QUIET]
    worst = min(_ORDINARY if rank == _MEASUREMENT else rank for rank in ranks)
    essential = sum(rank < _ORDINARY for rank in ranks) if worst < _ORDINARY else 0
    return _Part(worst, subject, [], [phrase for _, phrase in said] or ["clear"], essential)


def _say(said: list[tuple[int, str]], field: _Field, value: Value, has_subject: bool) -> None:
    """Adds the value's phrases, each with its rank."""
    reading, alerts = value.value, value.alerts
    rank = min(map(_RANKS.__getitem__, alerts.values())) if alerts else field.rank
    if isinstance(reading, list):
        if reading:
            said += _flags(field.opening, reading, alerts or {})
        elif value.written or not has_subject:
            said.append((_ORDINARY if value.written else _QUIET, f"{field.opening}clear"))
    elif isinstance(reading, bool):
        if value.written or not has_subject:
            said.append((rank if reading or value.written else _QUIET, f"{field.own} {'on' if reading else 'off'}"))
        elif reading:
            said.append((rank, field.own))
        else:
            said.append((_QUIET, f"{'not' if field.own.endswith(('ed', 'ing', 'ive', 'ble')) else 'no'} {field.own}"))
    elif isinstance(reading, str):
        text = reading if len(reading) <= LONGEST_TEXT else reading[: LONGEST_TEXT - 3] + "..."
        said.append((rank, field.opening + (_in_words(text) if alerts else text or '""')))
    else:
        tail = f" {value.unit}" if value.unit else " (raw)" if value.note else ""
        said.append((rank, f"{field.opening}{repr(reading).removesuffix('.0')}{tail}"))


def _flags(opening: str, flags: list[str], alerts: dict[str, Any]) -> Iterator[tuple[int, str]]:
    """Where a value's name has to be said, its flags of one rank share it: `outputs a1+a2`."""
    ranked = sorted(
        ((_RANKS.get(alerts.get(flag, ""), _ORDINARY), _in_words(flag)) for flag in flags), key=itemgetter(0)
    )
    if not opening:
        yield from ranked
        return
    for rank, group in groupby(ranked, itemgetter(0)):
        yield rank, opening + _joined([flag for _, flag in group], "+", LONGEST_TEXT, "+...")


def _unnamed(run: _Run, values: Sequence[Value], width: int) -> str:
    """`holding.107-109: 555 0 100`, or for bits `coil.0-15: on 3, 8-9`."""
    readings = list(map(_READING, values[run.within]))
    alike = readings.count(readings[0]) == len(readings)
    room = width - len(run.heading)
    if readings[0] is True or readings[0] is False:
        if alike:
            return f"{run.heading}{'all ' if len(readings) > 1 else ''}{'on' if readings[0] else 'off'}"
        on = _ranges([number for number, reading in enumerate(readings, run.first) if reading])
        return f"{run.heading}on {_joined([_range_text(*each) for each in on], ', ', room - 3, ', ...')}"
    if alike and len(readings) > 3:
        return f"{run.heading}all {readings[0]}"
    text = " ".join(map(str, readings[: width // 2]))
    if len(text) <= room:
        return run.heading + text
    text = text[: room + 1].rpartition(" ")[0] or text[: room - 3] + "..."
    left = len(readings) - text.count(" ") - 1
    return f"{run.heading}{text} +{left} more" if left else run.heading + text


def _ranges(numbers: list[int]) -> list[tuple[int, int]]:
    ranges = []
    first = last = numbers[0]
    for number in numbers[1:]:
        if number != last + 1:
            ranges.append((first, last))
            first = number
        last = number
    return [*ranges, (first, last)]


def _range_text(first: int, last: int) -> str:
    return f"{first}-{last}" if last > first else str(first)


def _joined(phrases: Sequence[str], separator: str, room: int, if_cut: str) -> str:
    """As many as fit, and at least one."""
    text = phrases[0]
    for phrase in phrases[1:]:
        if len(text) + len(separator) + len(phrase) > room:
            return text + if_cut
        text += separator + phrase
    return text


def _heading(part: _Part) -> str:
    if len(part.numbers) <= 1:
        return f"{part.subject} {part.numbers[0]}: " if part.numbers else f"{part.subject}: " if part.subject else ""
    ranges = [_range_text(*each) for each in _ranges(part.numbers)]
    return f"{part.subject} {_joined(ranges, ',', _LONGEST_NUMBERING, f',... ({len(part.numbers)} in all)')}: "


def _fit(parts: list[_Part], brief: bool) -> str | None:
    """With `brief`, a subject with an alert says nothing else. Without, None if that would make more room."""
    line = ""
    for index, part in enumerate(parts):
        phrases = part.phrases
        if brief and 0 < part.essential < len(phrases) and len(parts) > 1:
            phrases = [*phrases[: part.essential], "..."]
        opening = ("; " if line else "") + _heading(part)
        whole = opening + ", ".join(phrases)
        if len(line) + len(whole) <= WIDTH:
            line += whole
            continue
        if not brief and any(0 < each.essential < len(each.phrases) for each in parts[: index + 1]):
            return None
        least = ", ".join(phrases[: min(part.essential, 2) or 1])
        if line and (part.rank > _ORDINARY or len(line + opening + least) > WIDTH):
            return f"{line}; {_left_out(parts[index:])}"
        line += opening
        line += _joined(phrases, ", ", max(WIDTH - len(line), len(least)), ", ...")
        return f"{line}; {_left_out(parts[index + 1 :])}" if parts[index + 1 :] else line
    return line


def _left_out(parts: Iterable[_Part]) -> str:
    counts = [0] * (_QUIET + 1)
    for part in parts:
        counts[part.rank] += len(part.numbers) or 1
    alerts = ", ".join(f"{counts[rank]} in {level}" for level, rank in _RANKS.items() if counts[rank])
    return f"+{sum(counts)} more" + (f" ({alerts})" if alerts else "")
