"""Compares what the plugin shows of each frame with what Python makes of it."""

import math
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import get_args

from dissectors.annotation import AlertLevel, Reading, Span, Value
from dissectors.modbus import exception_name
from dissectors.model import Device
from sniffer.records import Entry, Exchange, Frame
from sniffer.wireshark.fields import FieldCatalogue
from sniffer.wireshark.origins import Origin
from sniffer.wireshark.tshark import LuaError, ShownFrame

Check = tuple[str, object, object]
"""What is compared, then how Python and the plugin have it."""

_DIGITS_SHOWN = 1e-12
_ROUNDING_MS = 0.0021
_TRUE = ("1", "True")
_QUESTION_ONLY_WHILE_UNANSWERED = (20, 43)
"""Python drops what these requests ask once the answer says it too; the plugin shows it in the request."""
_CONTROLS = {
    code: "".join(f"\\x{byte:02x}" for byte in chr(code).encode())
    for code in (*range(32), *range(127, 160), 0xFFFE, 0xFFFF)
}


class Comparison:
    """Frames are matched by their bytes, in order, since other sniffers' packets are not one a frame.

    With `recorded`, the capture is rtutap's own, so damage, noise and response times must agree too.
    """

    def __init__(self, entries: Iterable[Entry], devices: Mapping[Origin, Device], recorded: bool = True) -> None:
        self._catalogue = FieldCatalogue(devices)
        self._recorded = recorded
        self._expected: list[tuple[Frame, Exchange | None]] = []
        for entry in entries:
            exchange, frames = (
                (entry, [entry.request, entry.response]) if isinstance(entry, Exchange) else (None, [entry])
            )
            self._expected += [(frame, exchange) for frame in frames if frame and (recorded or frame.body)]
        self._expected.sort(key=lambda each: each[0].n)
        self.frames = len(self._expected)
        self.pairs = sum(frame.request is not None for frame, _ in self._expected)
        self.values = sum(len(_values_in(frame, exchange)) for frame, exchange in self._expected if exchange)

    def differences(self, shown: Iterable[ShownFrame | LuaError], two_passes: bool) -> Iterator[str]:
        waiting: defaultdict[bytes, deque[tuple[Frame, Exchange | None]]] = defaultdict(deque)
        for frame, exchange in self._expected:
            waiting[frame.body or frame.data].append((frame, exchange))
        packets: dict[int | None, str] = {}
        answers: dict[int | None, str | None] = {}
        for each in shown:
            if isinstance(each, LuaError):
                yield f"packet {each.packet}: {each.message}"
                continue
            if not (self._recorded or each.first("body")):
                continue
            data = bytes.fromhex((each.first("body") or each.first("data") or "").replace(":", ""))
            if not waiting[data]:
                yield f"packet {each.packet}: only the plugin finds the {each.first('kind')} {data.hex()}"
                continue
            frame, exchange = waiting[data].popleft()
            packets[frame.n], answers[frame.n] = str(each.packet), each.first("response_in")
            found: list[Check] = [
                ("kind", frame.kind, each.first("kind")),
                ("request in", packets.get(frame.request), each.first("request_in")),
            ]
            if two_passes and frame.request in answers:
                found.append(("its request's answer in", str(each.packet), answers[frame.request]))
            if exchange and frame.body:
                found += self._exchange(frame, exchange, each)
            for what, python, lua in found:
                if python != lua:
                    yield f"packet {each.packet}: {what}: Python has {_or_none(python)}, the plugin {_or_none(lua)}"
        for frame in sorted((frame for queue in waiting.values() for frame, _ in queue), key=lambda frame: frame.n):
            yield f"record {frame.n}: the plugin does not show the {frame.kind} {frame.data.hex()}"

    def _exchange(self, frame: Frame, exchange: Exchange, shown: ShownFrame) -> Iterator[Check]:
        yield "unit", str(frame.body[0]), shown.first("unit")
        yield "function", str(exchange.function), shown.first("function")
        yield "device", exchange.device and _as_shown(exchange.device), shown.first("device")
        if frame is exchange.response:
            code, wait = shown.first("exception"), shown.first("response_ms")
            yield "exception", exchange.exception, code and exception_name(int(code))
            if self._recorded and not (wait and _near(float(wait), exchange.response_ms)):
                yield "response time", exchange.response_ms, wait
        if frame is (exchange.response if exchange.response and exchange.response.body else exchange.request):
            for name, number in (("address", exchange.address), ("count", exchange.count)):
                yield name, None if number is None else str(number), shown.first(name)
            for level in get_args(AlertLevel):
                yield f"{level}s", _alerts(exchange, level), sorted(each.text for each in shown.fields.get(level, ()))
        values = _values_in(frame, exchange)
        if values or frame is exchange.response or exchange.function not in _QUESTION_ONLY_WHILE_UNANSWERED:
            yield from self._values(values, Origin.of(exchange.spec) if exchange.spec else None, shown)

    def _values(
        self, values: Sequence[tuple[Value, Span]], origin: Origin | None, shown: ShownFrame
    ) -> Iterator[Check]:
        names = [each.text for each in shown.fields.get("value.name", ())]
        for python, lua in zip_longest((_as_shown(value.name) for value, _ in values), names):
            if python != lua:
                yield "the next value", python, lua
                return
        pdu_at = shown.fields["body"][0].at + 1
        # The wording is each side's own, but neither may leave out that a value is raw or in doubt.
        noted = [each.at - pdu_at for each in shown.fields.get("value.note", ())]
        yield "notes on the values at PDU bytes", [span[0] for value, span in values if value.note], noted
        for value, span in values:
            field, family = self._catalogue.field_of(origin, value.name, value.value)
            reading, unit = shown.take(field), shown.take("value.unit")
            if reading is None or not _same(value.value, reading.text):
                yield f"{value.name} (rtutap.{field})", _text(value.value) or "no flag", reading and reading.text
            elif span[1]:
                yield f"bytes of {value.name}", tuple(span), (reading.at - pdu_at, reading.size)
            yield f"unit of {value.name}", _as_shown(value.unit or ""), unit and unit.text
            for label, flag_field in family.flags.items() if isinstance(value.value, list) else ():
                flag, is_set = shown.take(flag_field), isinstance(value.value, list) and label in value.value
                yield f"{value.name} {label} (rtutap.{flag_field})", is_set, flag and flag.text in _TRUE


def _values_in(frame: Frame, exchange: Exchange) -> list[tuple[Value, Span]]:
    pairs = zip(exchange.values, exchange.spans, strict=True)
    return [(value, span) for value, span in pairs if frame.body and value.written == (frame is exchange.request)]


def _alerts(exchange: Exchange, level: str) -> list[str]:
    active = (
        (value, label) for value in exchange.values for label, its in (value.alerts or {}).items() if its == level
    )
    return sorted(_as_shown(f"{value.name} {label}") for value, label in active)


def _same(reading: Reading, shown: str) -> bool:
    if isinstance(reading, bool):
        return reading == (shown in _TRUE)
    if isinstance(reading, int | float):
        try:
            return math.isclose(reading, float(shown), rel_tol=_DIGITS_SHOWN)
        except ValueError:
            return False
    return _text(reading) == shown


def _near(number: float, other: float | None) -> bool:
    return other is not None and abs(number - other) <= _ROUNDING_MS


def _text(reading: Reading) -> str:
    return _as_shown(", ".join(reading) if isinstance(reading, list) else str(reading))


def _as_shown(text: str) -> str:
    """The plugin writes control characters as escapes."""
    return text.translate(_CONTROLS)


def _or_none(value: object) -> str:
    return "nothing" if value in (None, "", []) else str(value)
