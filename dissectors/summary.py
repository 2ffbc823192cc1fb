"""One short line for an exchange's values: `Detector 3: 225 ppm, alarm 1; detector 1-2,4-12: 0 ppm`.

Values are grouped by what they belong to, neighbours that read alike are merged, and alarms come first, then
faults, then inhibits. What does not fit is counted, and an alarm that does not fit is counted as one.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import NamedTuple

from dissectors.annotation import Value
from dissectors.phrases import LEADING, ORDINARY, QUIET, RANKS, Field, Said, field_of, joined, say

WIDTH = 100
_LONGEST_NUMBERING = 24
_CUT = ", ..."
_UNNAMED = re.compile(r"(holding|input|coil|discrete|word|fifo|file\.\d+\.record|part\.\d+\.word)\.([0-9]{1,9})")
_NAME, _READING, _UNIT = attrgetter("name"), attrgetter("value"), attrgetter("unit")


class _Subject(NamedTuple):
    name: str
    number: int | None
    fields: tuple[Field, ...]


class _Run(NamedTuple):
    """Consecutive registers or bits that have no names of their own."""

    heading: str
    first: int
    within: slice


class _Plan(NamedTuple):
    subjects: list[_Subject]
    runs: list[_Run]
    last: list[tuple[list[Value], str]]
    """The values last seen under these names, with their line: most polls return what the one before did."""


class _Part(NamedTuple):
    rank: int
    subject: str
    numbers: list[int]
    phrases: Sequence[str]
    essential: int = 0
    """How many of the phrases it takes to tell of its alerts."""


def summarise(values: Sequence[Value]) -> str:
    """About `WIDTH` characters at most, and a count of what was left out. Text from the bus is not escaped."""
    if not values:
        return ""
    sent = 0
    if values[0].written and not values[-1].written and values[0].address is not None:
        sent = sum(value.written for value in values)
    names = tuple(map(_NAME, values))
    subjects, runs, last = _plan(names, sent)
    if not subjects and len(runs) == 1 and not any(map(_UNIT, values)):
        return _unnamed(runs[0], values, WIDTH)
    if last and (before := last[0])[0] == values:
        return before[1]
    parts = _merged(subjects, values)
    parts += [_Part(ORDINARY, "", [], [_unnamed(run, values, WIDTH // 2)]) for run in runs]
    parts.sort(key=itemgetter(0))
    line = _line(parts)
    last[:] = [(list(values), line)]
    return line


@lru_cache(maxsize=1024)
def _plan(names: tuple[str, ...], sent: int) -> _Plan:
    """Polling repeats itself, so what follows from the names is worked out once. The first `sent` were written."""
    fields: dict[tuple[str, int | None, int], list[Field]] = {}
    unnamed: list[tuple[str, int, int]] = []
    for at, name in enumerate(names):
        prefix = "set " if at < sent else ""
        if match := _UNNAMED.fullmatch(name):
            unnamed.append((prefix + match[1], int(match[2]) - at, at))
            continue
        *path, own = name.split(".")
        if " " in name or own.isdigit() or not (path and all(path) and own):
            fields["", None, at] = [Field(at, prefix + name, f"{prefix}{name} ", ORDINARY, has_subject=False)]
            continue
        number = int(path.pop()) if len(path) > 1 and path[-1].isdecimal() else None
        fields.setdefault((prefix + " ".join(path), number, 0), []).append(field_of(at, own))
    runs = []
    for (table, shift), run in groupby(unnamed, itemgetter(0, 1)):
        for start, last in _ranges([at for _, _, at in run]):
            heading = f"{table}.{_range_text(start + shift, last + shift)}: "
            runs.append(_Run(heading, start + shift, slice(start, last + 1)))
    return _Plan([_Subject(name, number, tuple(each)) for (name, number, _), each in fields.items()], runs, [])


def _merged(subjects: list[_Subject], values: Sequence[Value]) -> list[_Part]:
    alike: dict[object, tuple[str, Said, list[int]]] = {}
    for name, number, fields in subjects:
        said: Said = ()
        for field in fields:
            said += say(field, values[field.at])
        if number is None:
            alike[fields[0].at] = name, said, []
        else:
            alike.setdefault((name, said), (name, said, []))[2].append(number)
    parts = []
    for name, said, numbers in alike.values():
        rank, phrases, essential = _ordered(said)
        parts.append(_Part(rank, name, numbers, phrases, essential))
    return parts


def _ordered(said: Said) -> tuple[int, Sequence[str], int]:
    """The worst rank, the phrases from the most pressing, and how many of them are essential."""
    if not said:
        return QUIET, ["no flags"], 0
    ranks, phrases = zip(*sorted(said, key=itemgetter(0)), strict=True)
    leading, essential = ranks.count(LEADING), bisect_left(ranks, ORDINARY)
    if essential > leading:
        return ranks[leading], phrases, essential
    return ORDINARY if leading else ranks[0], phrases, 0


def _unnamed(run: _Run, values: Sequence[Value], width: int) -> str:
    """`holding.107-109: 555 0 100`, or for bits `coil.0-15: on 3, 8-9`."""
    readings = list(map(_READING, values[run.within]))
    alike = readings.count(readings[0]) == len(readings)
    room = width - len(run.heading)
    if readings[0] is True or readings[0] is False:
        if alike:
            return f"{run.heading}{'all ' if len(readings) > 1 else ''}{'on' if readings[0] else 'off'}"
        on = _ranges([number for number, reading in enumerate(readings, run.first) if reading])
        return f"{run.heading}on {joined([_range_text(*each) for each in on], ', ', room - 3, ', ...')}"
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


def _heading(part: _Part) -> str:
    if len(part.numbers) <= 1:
        return f"{part.subject} {part.numbers[0]}: " if part.numbers else f"{part.subject}: " if part.subject else ""
    ranges = [_range_text(*each) for each in _ranges(part.numbers)]
    return f"{part.subject} {joined(ranges, ',', _LONGEST_NUMBERING, f',... ({len(part.numbers)} in all)')}: "


def _line(parts: list[_Part]) -> str:
    """Where room is short, a subject with an alert first says nothing else, then gets what the others leave."""
    line, whole = _fit(parts, None)
    if not whole and parts[0].rank < ORDINARY and len(parts) > 1:
        line, whole = _fit(parts, 0)
        if whole:
            line, _ = _fit(parts, WIDTH - len(line))
    return line[0].upper() + line[1:] if parts[0].subject.islower() else line


def _fit(parts: list[_Part], spare: int | None) -> tuple[str, bool]:
    """And whether all parts fit. Those with alerts share `spare` characters for the rest that they have to say."""
    line = ""
    for index, part in enumerate(parts):
        phrases = part.phrases
        if spare is not None and 0 < part.essential < len(phrases):
            least = ", ".join(phrases[: part.essential])
            text = joined([least, *phrases[part.essential :]], ", ", len(least) + spare, _CUT)
            spare -= max(len(text) - len(least + _CUT), 0)
        else:
            text = ", ".join(phrases)
        opening = ("; " if line else "") + _heading(part)
        if len(line) + len(opening) + len(text) <= WIDTH:
            line += opening + text
            continue
        least = ", ".join(phrases[: min(part.essential, 2) or 1])
        if line and (part.rank > ORDINARY or len(line + opening + least) > WIDTH):
            return f"{line}; {_left_out(parts[index:])}", False
        line += opening
        line += joined(phrases, ", ", max(WIDTH - len(line + _CUT), len(least)), _CUT)
        return f"{line}; {_left_out(parts[index + 1 :])}" if parts[index + 1 :] else line, False
    return line, True


def _left_out(parts: Iterable[_Part]) -> str:
    counts = [0] * (QUIET + 1)
    for part in parts:
        counts[part.rank] += len(part.numbers) or 1
    alerts = ", ".join(f"{counts[rank]} in {level}" for level, rank in RANKS.items() if counts[rank])
    return f"+{sum(counts)} more" + (f" ({alerts})" if alerts else "")
