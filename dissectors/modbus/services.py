"""The public functions that are not plain reads and writes: diagnostics, files, queues and identification."""

from collections.abc import Callable

from dissectors.modbus import layouts
from dissectors.modbus.findings import ECHO_MISMATCH, nonstandard_response
from dissectors.modbus.names import DIAGNOSTICS, IDENTIFICATION_OBJECTS
from dissectors.modbus.sheet import Sheet

_WORD = layouts.REGISTER_BYTES
_STATUS = {0x0000: "ready", 0xFFFF: "busy"}
_ECHOED_DIAGNOSTICS = frozenset((0, 1, 3, 10, 20))
_READ_CODES = {1: "basic", 2: "regular", 3: "extended", 4: "individual"}
_CONFORMITY = {
    0x01: "basic_stream",
    0x02: "regular_stream",
    0x03: "extended_stream",
    0x81: "basic_stream_and_individual",
    0x82: "regular_stream_and_individual",
    0x83: "extended_stream_and_individual",
}
_RECEIVE_EVENT = {1: "communication_error", 4: "character_overrun", 5: "listen_only", 6: "broadcast"}
_SEND_EVENT = {
    0: "read_exception",
    1: "abort_exception",
    2: "busy_exception",
    3: "nak_exception",
    4: "write_timeout",
    5: "listen_only",
}
_OTHER_EVENTS = {0x00: "communication_restart", 0x04: "entered_listen_only"}
_FILE_RANGE_BYTES = 7


def _exception_status(sheet: Sheet) -> None:
    sheet.parse_request(layouts.BARE)
    if answer := sheet.parse_response(layouts.EXCEPTION_STATUS):
        sheet.add("exception_status", answer.status, (1, 1))


def _diagnostics(sheet: Sheet) -> None:
    asked = sheet.parse_request(layouts.DIAGNOSTIC)
    answer = sheet.parse_response(layouts.DIAGNOSTIC)
    first = asked or answer
    if first is None:
        return
    code, sent = first.sub_function, first is asked
    label = DIAGNOSTICS.get(code)
    sheet.add("sub_function", label or code, (1, 2), sent=sent)
    is_query = label is not None and code not in _ECHOED_DIAGNOSTICS
    if first.data and (not is_query or (sent and first.data != bytes(_WORD))):
        sheet.add("data", first.data.hex(), (3, len(first.data)), sent=sent)
    if answer is None:
        return
    if answer.sub_function != code or (asked and code in _ECHOED_DIAGNOSTICS and answer.data != asked.data):
        sheet.raw_response(ECHO_MISMATCH)
    elif label is None:
        if asked:
            sheet.raw_response(start=3)
    elif is_query and label.startswith("return_") and len(answer.data) == _WORD:
        sheet.add(label.removeprefix("return_"), layouts.REGISTER.parse(answer.data), (3, _WORD))
    elif is_query:
        sheet.raw_response(nonstandard_response())


def _event_counter(sheet: Sheet) -> None:
    sheet.parse_request(layouts.BARE)
    if answer := sheet.parse_response(layouts.EVENT_COUNTER):
        sheet.add("status", _STATUS.get(answer.status, answer.status), (1, 2))
        sheet.add("event_count", answer.event_count, (3, 2))


def _event_log(sheet: Sheet) -> None:
    sheet.parse_request(layouts.BARE)
    if answer := sheet.parse_response(layouts.EVENT_LOG):
        log = answer.log
        sheet.add("status", _STATUS.get(log.status, log.status), (2, 2))
        sheet.add("event_count", log.event_count, (4, 2))
        sheet.add("message_count", log.message_count, (6, 2))
        for index, event in enumerate(log.events):
            sheet.add(f"event.{index + 1}", _event(event), (8 + index, 1))


def _event(event: int) -> list[str] | int:
    if event & 0x80:
        kind, flags = "received", _RECEIVE_EVENT
    elif event & 0x40:
        kind, flags = "sent", _SEND_EVENT
    else:
        return [_OTHER_EVENTS[event]] if event in _OTHER_EVENTS else event
    return [kind, *(label for bit, label in flags.items() if event >> bit & 1)]


def _server_id(sheet: Sheet) -> None:
    sheet.parse_request(layouts.BARE)
    if answer := sheet.parse_response(layouts.COUNTED_DATA):
        # Each maker chooses the length of the id, so where the run indicator lies cannot be known.
        span = (answer.data_at, len(answer.data))
        sheet.add("server_id", answer.data.hex(), span)
        text = answer.data.strip(bytes(range(0x21)) + bytes(range(0x7F, 0x100))).decode("latin-1")
        if len(text) > 3 and text.isascii() and text.isprintable():
            sheet.add("server_id.text", text, span)


def _read_file(sheet: Sheet) -> None:
    asked = sheet.parse_request(layouts.READ_FILE)
    answer = sheet.parse_response(layouts.FILE_DATA)
    ranges = asked.ranges.entries if asked else []
    parts = [part.data for part in answer.parts.entries] if answer else []
    if answer and asked and [len(data) for data in parts] != [each.count * _WORD for each in ranges]:
        sheet.raw_response(nonstandard_response("its records are not of the lengths asked for"))
        parts = []
    elif any(len(data) % _WORD for data in parts):
        sheet.raw_response(nonstandard_response("a record has an odd length"))
        parts = []
    if not parts:
        for index, each in enumerate(ranges):
            span = (2 + index * _FILE_RANGE_BYTES, _FILE_RANGE_BYTES)
            sheet.add(f"file.{each.file}.record.{each.record}.count", each.count, span, sent=True)
    at = 2
    for index, data in enumerate(parts):
        at += 2
        if asked:
            sheet.add_words(f"file.{ranges[index].file}.record", ranges[index].record, data, at, False)
        else:
            sheet.add_words(f"part.{index + 1}.word", 1, data, at, False, "the request was not seen")
        at += len(data)


def _echoed(sheet: Sheet, layout: layouts.Layout) -> layouts.Fields | None:
    """The fields of a function whose answer repeats its request, from whichever was seen."""
    if sheet.request is None:
        return sheet.parse_response(layout)
    fields = sheet.parse_request(layout)
    if sheet.response not in (None, sheet.request):
        sheet.raw_response(ECHO_MISMATCH if fields else None)
    return fields


def _write_file(sheet: Sheet) -> None:
    if fields := _echoed(sheet, layouts.WRITE_FILE):
        at = 2
        for each in fields.ranges.entries:
            at += _FILE_RANGE_BYTES
            sheet.add_words(f"file.{each.file}.record", each.record, each.data, at, sheet.request is not None)
            at += len(each.data)


def _mask_write(sheet: Sheet) -> None:
    if fields := _echoed(sheet, layouts.MASK_WRITE):
        sheet.address, sheet.count = fields.address, 1
        for name, at in (("and_mask", 3), ("or_mask", 5)):
            sent = sheet.request is not None
            sheet.add(f"holding.{fields.address}.{name}", fields[name], (at, 2), sent=sent, address=fields.address)


def _fifo(sheet: Sheet) -> None:
    if asked := sheet.parse_request(layouts.READ_FIFO):
        sheet.address = asked.address
    if answer := sheet.parse_response(layouts.FIFO_DATA):
        sheet.count = answer.count
        for index, word in enumerate(answer.registers):
            sheet.add(f"fifo.{index + 1}", word, (5 + index * _WORD, _WORD), address=sheet.address)


def _encapsulated(sheet: Sheet) -> None:
    if (sheet.request or sheet.response or b"")[1:2] == bytes((layouts.MEI_IDENTIFICATION,)):
        _identification(sheet)
        return
    asked = sheet.parse_request(layouts.ENCAPSULATED)
    answer = sheet.parse_response(layouts.ENCAPSULATED)
    if first := asked or answer:
        label = "canopen_general_reference" if first.mei_type == layouts.MEI_CANOPEN else first.mei_type
        sheet.add("mei_type", label, (1, 1), sent=first is asked)
        sheet.raw_request(start=2)
        if answer and answer.mei_type != first.mei_type:
            sheet.raw_response(ECHO_MISMATCH)
        elif answer:
            sheet.raw_response(start=2)


def _identification(sheet: Sheet) -> None:
    asked = sheet.parse_request(layouts.READ_IDENTIFICATION)
    answer = sheet.parse_response(layouts.IDENTIFICATION)
    if answer is None:
        if asked:
            sheet.add("identification.read", _READ_CODES.get(asked.read_code, asked.read_code), (2, 1), sent=True)
            sheet.add("identification.object", _object_name(asked.object_id), (3, 1), sent=True)
        return
    for each in answer.objects:
        name, span = f"identification.{_object_name(each.id)}", (each.data_at, each.length)
        text = each.data.rstrip(b"\0").decode("latin-1")
        if text.isascii() and text.isprintable():
            sheet.add(name, text, span)
        else:
            sheet.add(name, each.data.hex(), span, note="not ASCII text, so given as hex")
    sheet.add("identification.conformity", _CONFORMITY.get(answer.conformity, answer.conformity), (3, 1))
    if answer.more_follows:
        sheet.add("identification.next_object", _object_name(answer.next_object_id), (5, 1))


def _object_name(object_id: int) -> str:
    return IDENTIFICATION_OBJECTS.get(object_id) or f"object_{object_id}"


SERVICES: dict[int, Callable[[Sheet], None]] = {
    7: _exception_status,
    8: _diagnostics,
    11: _event_counter,
    12: _event_log,
    17: _server_id,
    20: _read_file,
    21: _write_file,
    22: _mask_write,
    24: _fifo,
    43: _encapsulated,
}
