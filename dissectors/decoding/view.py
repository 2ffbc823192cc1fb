"""Runs the steps of a request over its data, with the loops in C."""

import struct
from collections.abc import Callable, Iterable, Sequence
from itertools import compress
from operator import and_, attrgetter, call, itemgetter
from typing import Any

from dissectors.annotation import Finding, Span, Value
from dissectors.decoding import findings
from dissectors.decoding.plan import Shape
from dissectors.decoding.raws import byte_range
from dissectors.decoding.readings import OUT_OF_RANGE
from dissectors.decoding.steps import Step
from dissectors.modbus.access import BIT_TABLES
from dissectors.model.wire import WORD_BYTES

Decoded = tuple[Sequence[Value], Sequence[Span], tuple[Finding, ...]]
Unpack = Callable[[bytes], Iterable[Any]]

_note_of = attrgetter("note")


class View:
    """One shape of request, under one set of facts."""

    __slots__ = ("_findings", "_last", "_last_data", "_optional", "_renderers", "_spans", "_unpack")

    def __init__(self, shape: Shape, steps: list[Step], found: tuple[Finding, ...]) -> None:
        if shape.table in BIT_TABLES:
            self._spans = tuple(_span_of_bits(shape.at, step) for step in steps)
            self._unpack = _bit_unpacker(steps)
        else:
            self._spans = tuple((shape.at + step.start * WORD_BYTES, step.size * WORD_BYTES) for step in steps)
            self._unpack, steps = _word_unpacker(steps)
        self._renderers = [step.render for step in steps]
        self._optional = any(step.optional for step in steps)
        self._findings = found
        self._last_data: bytes | None = None
        self._last: Decoded = (), (), found

    def decode(self, data: bytes) -> Decoded:
        if data != self._last_data:
            values: list[Any] = list(map(call, self._renderers, self._unpack(data)))
            spans, found = self._spans, self._findings
            if self._optional:
                spans, values = tuple(compress(spans, values)), list(filter(None, values))
            if OUT_OF_RANGE in map(_note_of, values):
                found = (*found, findings.out_of_range([value for value in values if value.note is OUT_OF_RANGE]))
            self._last_data, self._last = data, (values, spans, found)
        return self._last


def _span_of_bits(at: int, step: Step) -> Span:
    first, last = step.start // 8, (step.start + step.size - 1) // 8
    return at + first, last - first + 1


def _bit_unpacker(steps: list[Step]) -> Unpack:
    fields = [(step.start, (1 << step.size) - 1 & step.mask if step.type else None) for step in steps]

    def unpack(data: bytes) -> list[int | bytes]:
        bits = int.from_bytes(data, "little")
        return [data if mask is None else bits >> start & mask for start, mask in fields]

    return unpack


def _word_unpacker(steps: list[Step]) -> tuple[Unpack, list[Step]]:
    """One format for all the data, joined from those of the points' own layouts.

    A step that has no such format, or that overlaps another in a different way, gets all the data instead.
    """
    fields: dict[tuple[int, str], int] = {}
    layout, end = ">", 0
    places: list[int] = []
    for step in steps:
        code = step.type.format_code if step.type else None
        if code and step.start >= end:
            fields[step.start, code] = len(fields)
            layout, end = f"{layout}{(step.start - end) * WORD_BYTES}x{code}", step.start + step.size
        places.append(fields.get((step.start, code or ""), -1))
    unpack = struct.Struct(layout).unpack_from
    masks = [step.mask for step in steps]
    packed = any(mask != -1 for mask in masks)
    if places == list(range(len(steps))) and not packed:
        return unpack, steps
    pick = itemgetter(*places, -1)  # With a single index it would return no tuple.
    if -1 not in places and all(step.type and step.type.kind in ("uint", "int") for step in steps):
        return lambda data: map(and_, pick(unpack(data)), masks), steps
    adapted = [_adapted(step, place == -1) for step, place in zip(steps, places, strict=True)]
    return lambda data: pick((*unpack(data), data)), adapted


def _adapted(step: Step, from_all_data: bool) -> Step:
    render, mask = step.render, step.mask
    if step.type is None:
        return step
    masked = render if mask == -1 else lambda word: render(word & mask)
    if not from_all_data:
        return step._replace(render=masked)
    parse, where = step.type.parse, byte_range(step.start, step.size)
    return step._replace(render=lambda data: masked(parse(data[where])))
