"""JSON Lines: one object a frame, or one an exchange. docs/output.md describes the keys."""

from collections.abc import Iterable, Sequence

from msgspec import Struct, json

from dissectors.annotation import Finding, Value
from sniffer.records import Entry, Exchange, Frame

_encode_lines = json.Encoder().encode_lines


class _FrameObject(Struct, omit_defaults=True, gc=False):
    n: int
    t: float | None
    kind: str
    hex: str
    request: int | None
    t_error: float | None = None
    cause: str | None = None
    note: str | None = None
    framing: str = "rtu"
    server: str | None = None
    client: str | None = None


class _ExchangeObject(Struct, omit_defaults=True, gc=False):
    n: int
    t: float | None
    unit: int
    function: int
    address: int | None
    count: int | None
    status: str
    response_ms: float | None
    device: str | None
    request: str | None
    response: str | None
    values: Sequence[Value]
    findings: Sequence[Finding]
    response_error_ms: float | None = None
    retry: bool = False
    exception: str | None = None
    exception_meaning: str | None = None
    detected: bool = False
    name: str | None = None
    server: str | None = None


def frame_lines(frames: Iterable[Frame]) -> bytes:
    objects = [
        _FrameObject(
            frame.n,
            frame.t,
            frame.kind,
            frame.data.hex(),
            frame.request,
            frame.t_error,
            frame.cause,
            frame.note,
            frame.framing,
            frame.link.server if frame.link else None,
            frame.link.client if frame.link else None,
        )
        for frame in frames
    ]
    return _encode_lines(objects)


def exchange_lines(entries: Iterable[Entry]) -> bytes:
    objects = [
        _ExchangeObject(
            each.n,
            each.t,
            each.unit,
            each.function,
            each.address,
            each.count,
            each.status,
            each.response_ms,
            each.device,
            each.request.data.hex() if each.request else None,
            each.response.data.hex() if each.response else None,
            each.values,
            each.findings,
            each.response_error_ms,
            each.retry,
            each.exception,
            each.exception_meaning,
            each.detected,
            each.name,
            each.server,
        )
        for each in entries
        if type(each) is Exchange
    ]
    return _encode_lines(objects)
