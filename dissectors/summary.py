"""One short line for an exchange's values: `detector 3: 225 ppm, alarm1; detector 1-2, 4-12: 0 ppm`.

Values are grouped by what they belong to, neighbours that read alike are merged, and alarms come first, then
faults, then inhibits. What does not fit is counted, and an alarm that does not fit is counted as one.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from dissectors.annotation import Reading, Value

WIDTH = 100
LONGEST_TEXT = 40

_RANKS = {"alarm": 0, "fault": 1, "inhibit": 2}
_LEVELS = tuple(_RANKS)
_ORDINARY, _QUIET = 3, 4
_CLEAR = "clear"
_LONGEST_NUMBERING = 24
_SELF_EVIDENT = frozenset(("level", "percent", "status", "state", "position", "flags", "alarms"))
_UNNAMED = re.compile(r"(holding|input|coil|discrete|word|fifo|file\.\d+\.record|part\.\d+\.word)\.(\d{1,9})")
_NUMBERED = re.compile(r"(.+) (\d{1,9})")


@dataclass(slots=True)
class _Part:
    """A subject, or several that differ only in their number, and what is said of it."""

    subject: str
    phrases: list[str] = field(default_factory=list)
    rank: int = _QUIET
    numbers: list[int] = field(default_factory=list)
    separator: str = ", "


def summarise(values: Sequence[Value]) -> str:
    """About `WIDTH` characters at most. Text from the bus is not escaped."""
    if not values:
        return ""
    return _fit(sorted(_merge(_group(values)), key=lambda part: part.rank))


@lru_cache(maxsize=8192)
def _split(name: str) -> tuple[str, str, int | None]:
    """The subject, the value's own name, and the number of an unnamed register or bit."""
    if unnamed := _UNNAMED.fullmatch(name):
        return unnamed[1], "", int(unnamed[2])
    subject, _, own = name.rpartition(".")
    if own.isdigit() or " " in name or not subject:
        return "", name, None
    return subject.replace(".", " "), own, None


def _group(values: Sequence[Value]) -> list[_Part]:
    mixed = values[0].written and not values[-1].written and values[0].address is not None
    groups: dict[tuple[str, object], _Part] = {}
    runs: dict[str, list[tuple[int, Reading]]] = {}
    for value in values:
        subject, own, number = _split(value.name)
        if mixed and value.written:
            subject = f"set {subject}".rstrip()
        if number is not None and value.unit is None and not value.alerts and isinstance(value.value, int):
            runs.setdefault(subject, []).append((number, value.value))
            continue
        if number is not None:
            subject, own = "", value.name
        key = (subject, subject or len(groups))
        part = groups.get(key) or groups.setdefault(key, _Part(subject))
        _add(part, own, value)
    return [*groups.values(), *(part for table, run in runs.items() for part in _unnamed(table, run))]


def _add(part: _Part, own: str, value: Value) -> None:
    reading, alerts = value.value, value.alerts
    named = not part.subject or own not in _SELF_EVIDENT
    if alerts:
        part.rank = min(part.rank, *(_RANKS[level] for level in alerts.values()))
    if isinstance(reading, list):
        if reading:
            flags = sorted(reading, key=lambda flag: _RANKS.get(alerts.get(flag, ""), _ORDINARY)) if alerts else reading
            _put(part, [f"{own} {flags[0]}", *flags[1:]] if named else flags, value)
        elif not part.subject:
            part.phrases.append(f"{own} {_CLEAR}")
    elif isinstance(reading, bool):
        if reading or value.written:
            _put(part, [own if alerts else f"{own} {'yes' if reading else 'no'}"], value)
        else:
            part.phrases.append(f"{own} no")
    else:
        text = _text(reading)
        if value.unit and not isinstance(reading, str):
            text += f" {value.unit}"
        elif value.note:
            text += " (raw)"
        _put(part, [f"{own} {text}" if named else text], value)


def _put(part: _Part, phrases: list[str], value: Value) -> None:
    # An alert follows a lone reading, as in "225 ppm, alarm1", but never a list that might push it off the line.
    if value.alerts and len(part.phrases) > 1:
        part.phrases[1:1] = phrases
    else:
        part.phrases += phrases
    part.rank = min(part.rank, _ORDINARY)


def _text(reading: int | float | str) -> str:
    if isinstance(reading, str):
        return (reading if len(reading) <= LONGEST_TEXT else reading[: LONGEST_TEXT - 3] + "...") or '""'
    return repr(reading).removesuffix(".0")


def _unnamed(table: str, run: list[tuple[int, Reading]]) -> Iterable[_Part]:
    """`holding.107-109: 555 0 100`, or for bits `coil.0-15: 3, 8-9 on`."""
    start = 0
    for first, last in _ranges([number for number, _ in run]):
        readings = run[start : start + last - first + 1]
        start += len(readings)
        subject = f"{table}.{first}-{last}" if last > first else f"{table}.{first}"
        if not isinstance(readings[0][1], bool):
            phrases = [str(reading) for _, reading in readings]
            alike = len(phrases) > 3 and len(set(phrases)) == 1
            yield _Part(subject, [f"all {phrases[0]}"] if alike else phrases, _ORDINARY, separator=" ")
            continue
        on = [number for number, reading in readings if reading]
        if len(on) in (0, len(readings)):
            yield _Part(subject, [("all " if last > first else "") + ("on" if on else "off")], _ORDINARY)
        else:
            phrases = _range_texts(on)
            yield _Part(subject, [f"on {phrases[0]}", *phrases[1:]], _ORDINARY)


def _ranges(numbers: list[int]) -> list[tuple[int, int]]:
    ranges = [(numbers[0], numbers[0])]
    for number in numbers[1:]:
        if number == ranges[-1][1] + 1:
            ranges[-1] = (ranges[-1][0], number)
        else:
            ranges.append((number, number))
    return ranges


def _range_texts(numbers: list[int]) -> list[str]:
    return [f"{first}-{last}" if last > first else str(first) for first, last in _ranges(numbers)]


def _merge(parts: list[_Part]) -> list[_Part]:
    merged: dict[object, _Part] = {}
    for index, part in enumerate(parts):
        if numbered := _NUMBERED.fullmatch(part.subject):
            part.subject = numbered[1]
            merged.setdefault((part.subject, part.rank, *part.phrases), part).numbers.append(int(numbered[2]))
        else:
            merged[index] = part
    return list(merged.values())


def _heading(part: _Part) -> str:
    if not part.numbers:
        return f"{part.subject}: " if part.subject else ""
    texts = _range_texts(part.numbers)
    if len(numbering := ",".join(texts)) <= _LONGEST_NUMBERING:
        return f"{part.subject} {numbering}: "
    shown = numbering[: _LONGEST_NUMBERING + 1].rpartition(",")[0]
    return f"{part.subject} {shown},... ({len(part.numbers)} in all): "


def _fit(parts: list[_Part]) -> str:
    line = ""
    for index, part in enumerate(parts):
        phrases = part.phrases or [_CLEAR]
        opening = ("; " if line else "") + _heading(part)
        whole = opening + part.separator.join(phrases)
        if len(line) + len(whole) <= WIDTH:
            line += whole
        elif line and (part.rank > _ORDINARY or len(phrases) <= 3 or len(line + opening + phrases[0]) > WIDTH):
            return f"{line}; {_left_out(parts[index:])}"
        else:
            line = _cut(line + opening, phrases, part.separator)
            return f"{line}; {_left_out(parts[index + 1 :])}" if parts[index + 1 :] else line
    return line


def _cut(line: str, phrases: list[str], separator: str) -> str:
    line += phrases[0]
    for shown, phrase in enumerate(phrases[1:], 1):
        if len(line) + len(separator) + len(phrase) > WIDTH:
            return f"{line}{separator}..." if separator != " " else f"{line} +{len(phrases) - shown} more"
        line += separator + phrase
    return line


def _left_out(parts: list[_Part]) -> str:
    counts = [0] * (_QUIET + 1)
    for part in parts:
        counts[part.rank] += len(part.numbers) or 1
    alerts = ", ".join(f"{count} in {level}" for level, count in zip(_LEVELS, counts, strict=False) if count)
    return f"+{sum(counts)} more" + (f" ({alerts})" if alerts else "")
