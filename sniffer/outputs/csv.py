"""CSV for spreadsheets: one row a frame, or one a value. docs/output.md describes the columns."""

import csv
import io
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime

from dissectors.annotation import Reading
from sniffer.outputs.clock import is_calendar_time
from sniffer.outputs.escape import spreadsheet_text
from sniffer.records import Entry, Exchange, Frame

FRAME_HEADER = b"n,t,utc,kind,hex,request,cause,note\r\n"
EXCHANGE_HEADER = (
    b"n,t,utc,unit,function,address,count,status,response_ms,response_error_ms,device,unit_name,server,"
    b"exception,findings,name,value,value_unit,value_address,written,note\r\n"
)


def frame_lines(frames: Iterable[Frame]) -> bytes:
    # Spaces keep a spreadsheet from reading 010302 or 01e5 as a number.
    return _lines(
        (frame.n, *_times(frame.t), frame.kind, frame.data.hex(" "), frame.request, frame.cause, _text(frame.note))
        for frame in frames
    )


def exchange_lines(entries: Iterable[Entry]) -> bytes:
    return _lines(row for entry in entries if type(entry) is Exchange for row in _rows(entry))


def _rows(each: Exchange) -> Iterator[tuple[object, ...]]:
    common = (
        *(each.n, *_times(each.t), each.unit, each.function, each.address, each.count),
        *(each.status, each.response_ms, each.response_error_ms),
        *(_text(each.device), _text(each.name), _text(each.server), each.exception),
        _text(" ".join(finding.code for finding in each.findings)),
    )
    if not each.values:
        yield *common, None, None, None, None, None, None
    for value in each.values:
        details = _text(value.unit), value.address, _reading(value.written), _text(value.note)
        yield *common, _text(value.name), _reading(value.value), *details


def _times(t: float | None) -> tuple[str | None, str | None]:
    if t is None:
        return None, None
    utc = datetime.fromtimestamp(t, UTC).strftime("%Y-%m-%d %H:%M:%S.%f") if is_calendar_time(t) else None
    return f"{t:.6f}", utc


def _reading(reading: Reading) -> object:
    if isinstance(reading, bool):
        return "true" if reading else "false"
    if isinstance(reading, list):
        return _text(" ".join(reading))
    return _text(reading) if isinstance(reading, str) else reading


def _text(text: str | None) -> str | None:
    return text and spreadsheet_text(text)


def _lines(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()
