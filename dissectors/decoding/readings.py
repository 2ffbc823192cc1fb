"""Turns a raw value into what it means."""

import math
from collections.abc import Callable
from datetime import datetime, timedelta
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from dissectors.annotation import AlertLevel, Reading, Value
from dissectors.model import (
    Boolean,
    Choice,
    Clock,
    Facts,
    Flags,
    Labels,
    Lookup,
    Meaning,
    Number,
    Raw,
    Timestamp,
    WallClock,
    WireType,
    fill,
)
from dissectors.model.meanings import Ranges
from dissectors.model.points import power_up_fact

OUT_OF_RANGE = "not a value that the device's document allows"
"""The note on such a value, by which it is found again."""
NO_UNIT = "unit unknown: it has not been read yet"
ESTIMATED = "estimated: counted from the last read of the uptime, so wrong if the device has restarted since"

Render = Callable[[Any], Value]
Alerts = dict[str, AlertLevel]

_EPOCH = datetime(1970, 1, 1)
_LAST_YEAR = 99
_FLOAT32_ROUNDED_BELOW = 1e6
"""Seven digits hide the binary noise of a smaller float32. A larger one has none."""
_FLOAT_MASKS = range(2**32)
_BYTE = 8
_MEANINGS_KEPT = 512


class Target(NamedTuple):
    """What a value is called and where it is from."""

    name: str
    address: int
    written: bool
    type: WireType


class Resolved(NamedTuple):
    """A meaning, once the facts have been applied."""

    meaning: Meaning
    """A Choice only if the facts do not decide it."""
    given: Raw | None = None
    """What the facts add: a unit, a mask, the time of power-up, or the name of the fact that a Choice waits for."""


def resolve(meaning: Meaning, index: tuple[int, ...], facts: Facts) -> Resolved | None:
    """None if there is nothing to show."""
    while isinstance(meaning, Choice):
        name = fill(meaning.on, index)
        fact = facts.get(name)
        if meaning.mask is not None and isinstance(fact, int):
            fact &= meaning.mask
        chosen = meaning.cases.get(fact, meaning.otherwise) if isinstance(fact, int | str) else meaning.otherwise
        if chosen is None:
            return Resolved(meaning, name)
        meaning = chosen
    if isinstance(meaning, Number) and meaning.unit_from:
        return Resolved(meaning, facts.get(fill(meaning.unit_from, index)))
    if isinstance(meaning, WallClock):
        since = facts.get(power_up_fact(fill(meaning.uptime, index)))
        return None if since is None else Resolved(meaning, since)
    if isinstance(meaning, Flags) and meaning.mask_from:
        mask = facts.get(fill(meaning.mask_from, index))
        return Resolved(meaning, mask) if isinstance(mask, int) else None
    return Resolved(meaning)


def renderer(target: Target, resolved: Resolved) -> Render:
    meaning, render = resolved.meaning, _renderer(target, resolved)
    if not (target.written and isinstance(meaning, Labels | Flags | Boolean) and meaning.writable):
        return render
    labels = meaning.labels if isinstance(meaning, Labels) else {}
    return lambda raw: (
        render(raw)
        if _is_within(meaning.writable, raw)
        else Value(target.name, labels.get(raw) or as_sent(raw, target.type), None, target.address, True, OUT_OF_RANGE)
    )


def _is_within(ranges: Ranges, raw: float) -> bool:
    return any(low <= raw <= high for low, high in ranges)


def _renderer(target: Target, resolved: Resolved) -> Render:
    meaning, given = resolved
    name, address, written, kind = target
    if isinstance(meaning, Number):
        return _number(target, meaning, given)
    if isinstance(meaning, Flags):
        flags = _flags(target, meaning)
        return (lambda raw: flags(raw & given)) if isinstance(given, int) else flags
    if isinstance(meaning, Choice):
        return _undecided(target, meaning, str(given))
    if isinstance(meaning, Boolean):
        alerts = {name.rpartition(".")[2]: meaning.alert} if meaning.alert else None
        return lambda raw: Value(name, bool(raw), None, address, written, None, alerts if raw else None)
    note = ESTIMATED if isinstance(meaning, WallClock) else None

    def render(raw: Raw) -> Value:
        reading = _read(meaning, raw, given)
        if reading is None:
            return Value(name, as_sent(raw, kind), None, address, written, OUT_OF_RANGE)
        if isinstance(meaning, Labels) and isinstance(reading, str) and reading in meaning.alerts:
            return Value(name, reading, None, address, written, None, {reading: meaning.alerts[reading]})
        return Value(name, reading, None, address, written, note)

    return render


def as_sent(raw: Raw, kind: WireType) -> Reading:
    if isinstance(raw, bytes):
        return raw.hex()
    if not isinstance(raw, float):
        return raw
    if not math.isfinite(raw):
        return str(raw)
    return float(f"{raw:.7g}") if kind.length == 2 and abs(raw) < _FLOAT32_ROUNDED_BELOW else raw


def _read(meaning: Meaning, raw: Any, given: Any) -> Reading | None:
    """None for a raw value that has no meaning."""
    if isinstance(meaning, Labels):
        return meaning.labels.get(raw)
    if isinstance(meaning, Lookup):
        return meaning.numbers.get(raw)
    try:
        if isinstance(meaning, Clock):
            parts = {part: byte for part, byte in zip(meaning.parts, raw, strict=False) if part}
            year = parts.pop("year")
            return datetime(meaning.century + year, tzinfo=None, **parts).isoformat() if year <= _LAST_YEAR else None
        if isinstance(meaning, Timestamp):
            return (_EPOCH + timedelta(seconds=int(raw))).isoformat()
        if isinstance(meaning, WallClock):
            return (_EPOCH + timedelta(seconds=given + int(raw))).isoformat() + "Z"
    except (ValueError, OverflowError):
        return None
    return raw.hex() if isinstance(raw, bytes) else str(raw)


def _number(target: Target, meaning: Number, given: Raw | None) -> Render:
    name, address, written, kind = target
    unit = given if isinstance(given, str) and given else meaning.unit
    note = meaning.note or (NO_UNIT if meaning.unit_from and unit is None else None)
    limits = meaning.limits if written or meaning.limits_bind_reads else ()
    times, plus, over = _exact_scale(meaning)
    unscaled = (times, plus, over) == (1, 0, 1)

    def in_full(raw: Raw) -> Value:
        if isinstance(raw, str | bytes):
            return Value(name, as_sent(raw, kind), None, address, written, meaning.note)
        for special in meaning.specials:
            if special.first <= raw <= special.last:
                if not special.documented:
                    return Value(name, as_sent(raw, kind), None, address, written, OUT_OF_RANGE)
                alerts = {special.label: special.alert} if special.alert else None
                return Value(name, special.label, None, address, written, None, alerts)
        remark = note if not limits or _is_within(limits, raw) else OUT_OF_RANGE
        reading = as_sent(raw, kind)
        if isinstance(reading, int):
            reading = reading * times + plus if over == 1 else (reading * times + plus) / over
        elif isinstance(reading, float) and not unscaled:
            scaled = float(f"{reading * meaning.scale + meaning.offset:.15g}")
            reading = scaled if math.isfinite(scaled) else str(scaled)
        if isinstance(reading, str):
            return Value(name, reading, None, address, written, remark if remark is OUT_OF_RANGE else None)
        return Value(name, reading, unit, address, written, remark)

    # Nearly every value is an ordinary one, so the widest range of those gets a short way.
    low, high = _ordinary(meaning, limits)
    if kind.kind == "float" and kind.length == 2 and unscaled:
        low, high = max(low, 1 - _FLOAT32_ROUNDED_BELOW), min(high, _FLOAT32_ROUNDED_BELOW - 1)
        return lambda raw: (
            Value(name, float(f"{raw:.7g}"), unit, address, written, note) if low <= raw <= high else in_full(raw)
        )
    if kind.kind not in ("uint", "int", "bits"):
        return in_full
    if over == 1:
        return lambda raw: (
            Value(name, raw * times + plus, unit, address, written, note) if low <= raw <= high else in_full(raw)
        )
    return lambda raw: (
        Value(name, (raw * times + plus) / over, unit, address, written, note) if low <= raw <= high else in_full(raw)
    )


@lru_cache(maxsize=_MEANINGS_KEPT)
def _exact_scale(meaning: Number) -> tuple[int, int, int]:
    """(raw * times + plus) / over rounds once, so 3 steps of 0.1 are 0.3 and not 0.30000000000000004."""
    scale, offset = Fraction(repr(meaning.scale)), Fraction(repr(meaning.offset))
    over = math.lcm(scale.denominator, offset.denominator)
    return int(scale * over), int(offset * over), over


def _ordinary(meaning: Number, limits: Ranges) -> tuple[float, float]:
    low, high = limits[0] if limits else (-(2**64), 2**64)
    for special in meaning.specials:
        if special.last < 0:
            low = max(low, special.last + 1)
        else:
            high = min(high, special.first - 1)
    return low, high


class _FlagsOfByte(dict[int, tuple[tuple[str, ...], Alerts]]):
    """The labels and alerts of each value of one byte of a set of flags."""

    def __init__(self, meaning: Flags, first_bit: int) -> None:
        self._meaning, self._first_bit = meaning, first_bit

    def __missing__(self, byte: int) -> tuple[tuple[str, ...], Alerts]:
        meaning = self._meaning
        bits = [self._first_bit + bit for bit in range(_BYTE) if byte >> bit & 1]
        labels = tuple(meaning.labels.get(bit) or f"bit{bit}" for bit in bits if bit not in meaning.ignore)
        self[byte] = labels, {label: meaning.alerts[label] for label in labels if label in meaning.alerts}
        return self[byte]


@lru_cache(maxsize=_MEANINGS_KEPT)
def _flag_tables(meaning: Flags, bit_count: int) -> list[_FlagsOfByte]:
    return [_FlagsOfByte(meaning, first_bit) for first_bit in range(0, bit_count, _BYTE)]


def _flags(target: Target, meaning: Flags) -> Render:
    name, address, written, kind = target
    tables, note = _flag_tables(meaning, kind.bit_count), meaning.note

    def render(raw: int) -> Value:
        labels: list[str] = []
        alerts: Alerts = {}
        for table in tables:
            if raw & 0xFF:
                more_labels, more_alerts = table[raw & 0xFF]
                labels += more_labels
                alerts |= more_alerts
            raw >>= _BYTE
        return Value(name, labels, None, address, written, note, alerts or None)

    def render_word(raw: int) -> Value:
        (low, low_alerts), (high, high_alerts) = tables[0][raw & 0xFF], tables[1][raw >> _BYTE & 0xFF]
        alerts = low_alerts | high_alerts if low_alerts and high_alerts else low_alerts or high_alerts or None
        return Value(name, [*low, *high], None, address, written, note, alerts)

    def render_float(raw: float) -> Value:
        if raw.is_integer() and int(raw) in _FLOAT_MASKS:
            return render(int(raw))
        return Value(name, as_sent(raw, kind), None, address, written, OUT_OF_RANGE)

    return render_float if kind.kind == "float" else render_word if len(tables) == 2 else render


def _undecided(target: Target, meaning: Choice, fact: str) -> Render:
    name, address, written, kind = target
    cases = {key: resolve(case, (), {}) for key, case in meaning.cases.items()}
    renderers = {key: renderer(target, case) for key, case in cases.items() if case}

    def render(raw: Raw) -> Value:
        readings = "".join(f"; if {key}: {_phrase(each(raw))}" for key, each in renderers.items())
        return Value(name, as_sent(raw, kind), None, address, written, f"raw: {fact} is not known{readings}")

    return render


def _phrase(value: Value) -> str:
    if value.note is OUT_OF_RANGE:
        return "undefined"
    if isinstance(value.value, list):
        return ", ".join(value.value) or "none"
    return f"{value.value} {value.unit or ''}".rstrip()
