"""Ties the bytes of an entry to the fields that they make."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from construct import FormatField

from dissectors.annotation import Value
from dissectors.modbus import EXCEPTION_BIT, exception_name, function_name, layouts
from sniffer.outputs.text import likely_cause
from sniffer.records import Entry, Frame

_READ = (layouts.RANGE, layouts.COUNTED_DATA)
_LAYOUTS = {
    **dict.fromkeys((1, 2, 3, 4), _READ),
    **dict.fromkeys((5, 6), (layouts.WRITE_ONE, layouts.WRITE_ONE)),
    8: (layouts.DIAGNOSTIC, layouts.DIAGNOSTIC),
    **dict.fromkeys((15, 16), (layouts.WRITE_MANY, layouts.RANGE)),
    23: (layouts.READ_WRITE, layouts.COUNTED_DATA),
}
"""By function: the request's and the answer's."""


@dataclass(frozen=True)
class Field:
    frame: Frame
    start: int
    size: int
    name: str
    meaning: str | Value

    @property
    def data(self) -> bytes:
        return shown_bytes(self.frame)[self.start : self.start + self.size]


def frames_of(entry: Entry) -> list[Frame]:
    if isinstance(entry, Frame):
        return [entry]
    return [frame for frame in (entry.request, entry.response) if frame is not None]


def shown_bytes(frame: Frame) -> bytes:
    """Modbus ASCII spells its bytes out, so fields are shown in what it spells."""
    return frame.body if frame.framing == "ascii" and frame.body else frame.data


def fields_of(entry: Entry) -> list[Field]:
    fields = []
    for frame in frames_of(entry):
        if not frame.body:
            fields.append(Field(frame, 0, len(frame.data), frame.kind, likely_cause(frame).strip()))
            continue
        unit_at = len(frame.data) - len(frame.body) if frame.framing == "tcp" else 0
        inner = list(_header_fields(frame, unit_at))
        if not isinstance(entry, Frame):
            inner += [
                Field(frame, unit_at + 1 + offset, size, value.name, value)
                for value, (offset, size) in zip(entry.values, entry.spans, strict=False)
                if value.written == (frame is entry.request)
            ]
        fields += _with_the_rest(frame, unit_at, inner)
    return fields


def _header_fields(frame: Frame, unit_at: int) -> Iterator[Field]:
    pdu = frame.body[1:]
    function = pdu[0] & ~EXCEPTION_BIT
    yield Field(frame, unit_at, 1, "unit", str(frame.body[0]))
    yield Field(frame, unit_at + 1, 1, "function", f"{function} {function_name(function)}")
    if frame.kind == "exception" and len(pdu) > 1:
        yield Field(frame, unit_at + 2, 1, "exception", f"{pdu[1]} {exception_name(pdu[1])}")
    elif function in _LAYOUTS:
        layout = _LAYOUTS[function][frame.kind != "request"]
        if (parsed := layout.parse(pdu)) is None:
            return
        at = unit_at + 2
        parts = layout.definition.subcons[1:]
        for part in takewhile(lambda part: isinstance(getattr(part, "subcon", None), FormatField), parts):
            number = parsed[part.name]
            meaning = f"{number} (0x{number:04x})" if part.name.endswith("address") else str(number)
            yield Field(frame, at, part.sizeof(), part.name.replace("_", " "), meaning)
            at += part.sizeof()


def _with_the_rest(frame: Frame, unit_at: int, inner: list[Field]) -> list[Field]:
    """Adds the envelope, and the data that no field explains."""
    body_end = unit_at + len(frame.body)
    fields = [Field(frame, 0, unit_at, "MBAP header", "")] if unit_at else []
    explained = unit_at
    for field in sorted(inner, key=lambda field: field.start):
        if field.start > explained:
            fields.append(Field(frame, explained, field.start - explained, "data", ""))
        fields.append(field)
        explained = max(explained, field.start + field.size)
    if explained < body_end:
        fields.append(Field(frame, explained, body_end - explained, "data", ""))
    if rest := len(shown_bytes(frame)) - body_end:
        fields.append(Field(frame, body_end, rest, "CRC", frame.note or "good"))
    return fields
