"""Annotates an exchange with a unit of which nothing is known but that it speaks Modbus."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain, repeat

from dissectors.annotation import Annotation, Span, Value
from dissectors.modbus import layouts
from dissectors.modbus.access import BIT_TABLES, TABLES, Access, Table, exception_code, plan_for, read_transfer
from dissectors.modbus.findings import nonstandard_request, nonstandard_response
from dissectors.modbus.names import EXCEPTION_BIT, exception_name
from dissectors.modbus.services import SERVICES
from dissectors.modbus.sheet import Sheet

NO_ADDRESS = "the request was not seen, so the address is unknown"
ECHOED = "the answer confirms this write; the request was not seen"

_RUNS_KEPT = 1024
_LONGEST_RUN_KEPT = 256
_BITS_OF_BYTE = [tuple(bool(byte >> bit & 1) for bit in range(8)) for byte in range(256)]
_NO_UNIT = repeat(None)


class _Run:
    """The names and places of a run of coils or registers, which are the same at every poll."""

    __slots__ = ("addresses", "names", "spans", "unpack")

    def __init__(self, table: Table, address: int, count: int, at: int) -> None:
        self.addresses = tuple(range(address, address + count))
        self.names = tuple(f"{table}.{each}" for each in self.addresses)
        self.unpack: Callable[[bytes], Iterable[int]]
        if table in BIT_TABLES:
            self.unpack = _bits
            self.spans = tuple((at + index // 8, 1) for index in range(count))
        else:
            size = layouts.REGISTER_BYTES
            self.unpack = layouts.registers(count).unpack
            self.spans = tuple((at + index * size, size) for index in range(count))


_kept_run = lru_cache(maxsize=_RUNS_KEPT)(_Run)


def _bits(data: bytes) -> Iterable[bool]:
    return chain.from_iterable(map(_BITS_OF_BYTE.__getitem__, data))


def plain_values(access: Access) -> tuple[list[Value], Sequence[Span]]:
    """A value for each coil or register, named by its table and address."""
    if access.data is None:
        return [], ()
    make = _kept_run if access.count <= _LONGEST_RUN_KEPT else _Run
    run = make(access.table, access.address, access.count, access.at)
    values = map(Value, run.names, run.unpack(access.data), _NO_UNIT, run.addresses, repeat(access.written))
    return list(values), run.spans


def annotate(request: bytes | None, response: bytes | None, read_values: bool = True) -> Annotation:
    """Never raises, and never guesses: what does not fit its layout is given as hex, with a finding.

    Without `read_values`, a well-formed read gives only its range and its findings.
    """
    if request and response and (plan := plan_for(request)):
        asked = plan.asked
        read = asked.read
        if read and not asked.write and len(response) == plan.size and response.startswith(plan.head):
            if not read_values:
                return Annotation(read.address, read.count, findings=asked.findings)
            at = len(plan.head)
            values, spans = plain_values(Access(read.table, read.address, read.count, response[at:], at))
            return Annotation(read.address, read.count, values, spans, asked.findings)
    return _annotate_any(request or None, response or None)


def _annotate_any(request: bytes | None, response: bytes | None) -> Annotation:
    if request is not None:
        function = request[0]
    elif response is not None:
        function = response[0] & ~EXCEPTION_BIT
    else:
        return Annotation()
    normal = response is not None and response[0] == function and function < EXCEPTION_BIT
    sheet = Sheet(request, response if normal else None)
    if function in TABLES:
        (_lone_answer if request is None else _transfer)(sheet, function)
    elif function in SERVICES:
        SERVICES[function](sheet)
    else:
        sheet.raw_request()
        sheet.raw_response()
    if response is not None and not normal:
        code = exception_code(function, response)
        if code is None:
            sheet.response = response
            sheet.raw_response(nonstandard_response())
        else:
            sheet.exception = exception_name(code)
    return sheet.annotation()


def _transfer(sheet: Sheet, function: int) -> None:
    transfer = read_transfer(sheet.request or b"", sheet.response)
    if transfer is None:
        sheet.raw_request(nonstandard_request())
        sheet.raw_response()
        return
    sheet.findings += transfer.findings
    for access in (transfer.write, transfer.read):
        if access is not None:
            sheet.address, sheet.count = access.address, access.count
            sheet.extend(*plain_values(access))
            if access.written and access.data is None:
                sheet.raw_request()
    if function == 5 and transfer.write and transfer.write.data:
        sheet.spans[0] = (transfer.write.at, layouts.REGISTER_BYTES)
    if not transfer.confirmed:
        sheet.raw_response()


def _lone_answer(sheet: Sheet, function: int) -> None:
    if function in (5, 6):
        _lone_echo(sheet)
    elif function in (15, 16):
        if fields := sheet.parse_response(layouts.RANGE):
            sheet.address, sheet.count = fields.address, fields.count
    elif fields := sheet.parse_response(layouts.COUNTED_DATA):
        if TABLES[function] in BIT_TABLES:
            sheet.add("bits", fields.data.hex(), (fields.data_at, len(fields.data)), note=NO_ADDRESS)
        elif len(fields.data) % layouts.REGISTER_BYTES:
            sheet.raw_response(nonstandard_response("its byte count is odd"))
        else:
            sheet.count = len(fields.data) // layouts.REGISTER_BYTES
            sheet.add_words("word", 1, fields.data, fields.data_at, False, NO_ADDRESS)


def _lone_echo(sheet: Sheet) -> None:
    if sheet.response is None:
        return
    plan = plan_for(sheet.response)
    write = plan.asked.write if plan else None
    if write is None or write.data is None:
        sheet.raw_response(nonstandard_response())
        return
    (value,), _ = plain_values(write)
    sheet.address, sheet.count = write.address, 1
    sheet.add(value.name, value.value, (write.at, layouts.REGISTER_BYTES), address=write.address, note=ECHOED)
