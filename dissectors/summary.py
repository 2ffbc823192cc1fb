"""One short line for an exchange's values: `Detector 3: 225 ppm, alarm 1; detector 1-2,4-12: 0 ppm`.

Values are grouped by what they belong to, neighbours that read alike are merged, and alarms come first, then
faults, then inhibits. Nothing is shown while something more pressing is left out, and what is left out is counted.
"""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import NamedTuple

from msgspec import Struct

from dissectors.annotation import Value
from dissectors.phrases import HEADLINE, LEADING, ORDINARY, QUIET, RANKS, Field, Said, field_of, joined, say

WIDTH = 100
_LONGEST_NUMBERING = 24
_BETWEEN = "; "
_UNIT_UNKNOWN = " (unit unknown)"
_HEADLINES = ("concentration", "level")
_UNNAMED = re.compile(r"(holding|input|coil|discrete|word|fifo|file\.\d+\.record|part\.\d+\.word)\.([0-9]{1,9})")
_NAME, _READING, _UNIT = attrgetter("name"), attrgetter("value"), attrgetter("unit")
_RANK, _FIRST = attrgetter("rank"), itemgetter(0)

_MOST_RECENT = 256
_recent: dict[int, tuple[Sequence[Value], str]] = {}
"""By identity, which holding the values keeps unique: a tap describes each exchange for the capture and the screen."""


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


class _Part(Struct, gc=False):
    rank: int
    subject: str
    numbers: list[int]
    ranks: Sequence[int]
    phrases: Sequence[str]
    """From the most pressing."""
    heading: str | None = None
    """Made once the part is known to be needed."""


def summarise(values: Sequence[Value]) -> str:
    """About `WIDTH` characters at most, and a count of what was left out. Text from the bus is not escaped."""
    if not values:
        return ""
    if known := _recent.get(id(values)):
        return known[1]
    line = _summarise(values)
    if len(_recent) >= _MOST_RECENT:
        _recent.clear()
    if len(values) <= _MOST_RECENT:  # Reads of thousands of bits would pin tens of megabytes.
        _recent[id(values)] = values, line
    return line


def _summarise(values: Sequence[Value]) -> str:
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
    parts += [_Part(ORDINARY, "", [], [ORDINARY], [_unnamed(run, values, WIDTH // 2)]) for run in runs]
    parts.sort(key=_RANK)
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
            rank = HEADLINE if name in _HEADLINES else ORDINARY
            fields["", None, at] = [Field(at, prefix + name, f"{prefix}{name} ", rank, has_subject=False)]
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
    return [_part(name, numbers, said) for name, said, numbers in alike.values()]


def _part(subject: str, numbers: list[int], said: Said) -> _Part:
    ranks, phrases = zip(*(sorted(said, key=_FIRST) or [(QUIET, "no flags")]), strict=True)
    rank = ranks[0]
    if rank == LEADING:
        leading = ranks.count(LEADING)
        rank = ranks[leading] if leading < len(ranks) and ranks[leading] < ORDINARY else ORDINARY
    return _Part(rank, subject, numbers, ranks, phrases)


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
    pieces = _pieces(parts)
    if len(pieces) < len(parts):
        pieces.append(_left_out(parts[len(pieces) :]))
    line = _BETWEEN.join(pieces)
    return line[0].upper() + line[1:] if parts[0].subject.islower() else line


def _pieces(parts: list[_Part]) -> list[str]:
    """The texts of the first few parts. Each round adds what is a little less pressing, until room runs out."""
    pieces: list[str] = []
    room = WIDTH + len(_BETWEEN)
    for worst in (*range(parts[0].rank, ORDINARY), QUIET) if len(parts) > 1 else (QUIET,):
        unit_was_missed = False
        for index, part in enumerate(parts):
            if part.rank > worst:
                break
            room += len(pieces[index]) if index < len(pieces) else -len(_BETWEEN)
            due = count = bisect_right(part.ranks, worst)
            # A level is never shown without the alert that it caused.
            least = part.ranks.count(LEADING) + 1 if part.rank < ORDINARY else 1
            while len(text := _text(part, count, unit_was_missed)) > room and count > least:
                count -= 1
            if len(text) > room and pieces:
                return pieces
            pieces[index : index + 1] = [text]
            if count < due:
                return pieces
            room -= len(text)
            unit_was_missed |= _UNIT_UNKNOWN in text
    return pieces


def _text(part: _Part, count: int, unit_was_missed: bool) -> str:
    """With its first `count` phrases. Dots stand for what is ordinary; alerts are counted."""
    if part.heading is None:
        part.heading = _heading(part)
    text = part.heading + ", ".join(part.phrases[:count])
    if unit_was_missed:  # Once a line is enough.
        text = text.replace(_UNIT_UNKNOWN, "")
    if not (rest := part.ranks[count:]):
        return text
    if not 0 <= rest[0] < HEADLINE:
        return text + ", ..."
    counts = {level: rest.count(rank) for level, rank in RANKS.items() if rank in rest}
    return text + "".join(f", +{number} {level}{'s' * (number > 1)}" for level, number in counts.items())


def _left_out(parts: Iterable[_Part]) -> str:
    counts = [0] * (QUIET + 1)
    for part in parts:
        counts[part.rank] += len(part.numbers) or 1
    alerts = ", ".join(f"{counts[rank]} in {level}" for level, rank in RANKS.items() if counts[rank])
    return f"+{sum(counts)} more" + (f" ({alerts})" if alerts else "")
