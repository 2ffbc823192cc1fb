"""Which coils or registers an exchange reads and writes: functions 1 to 6, 15, 16 and 23."""

from functools import lru_cache
from typing import Literal

from msgspec import Struct

from dissectors.annotation import Finding
from dissectors.modbus import layouts
from dissectors.modbus.findings import ECHO_MISMATCH, invalid_request, nonstandard_request, nonstandard_response
from dissectors.modbus.names import EXCEPTION_BIT

Table = Literal["coil", "discrete", "input", "holding"]

BIT_TABLES: frozenset[Table] = frozenset(("coil", "discrete"))
TABLES: dict[int, Table] = {
    1: "coil",
    2: "discrete",
    3: "holding",
    4: "input",
    5: "coil",
    6: "holding",
    15: "coil",
    16: "holding",
    23: "holding",
}
ADDRESSES = 0x10000
PLANS_KEPT = 4096

_MOST_READ = {1: 2000, 2: 2000, 3: 125, 4: 125, 23: 125}
_MOST_WRITTEN = {15: 1968, 16: 123, 23: 121}
_COIL_STATES = {b"\xff\x00": b"\x01", b"\x00\x00": b"\x00"}
_ECHOED_BYTES = 5


class Access(Struct, frozen=True, gc=False):
    """A run of coils or registers."""

    table: Table
    address: int
    count: int
    data: bytes | None = None
    """Two bytes a register, or eight bits a byte from the lowest (function 5 too). None if they are not known."""
    at: int = 0
    """Where `data` begins in its PDU."""
    written: bool = False


class Transfer(Struct, frozen=True, gc=False):
    """What a request asked for and what came of it. Function 23 writes first, then reads."""

    write: Access | None = None
    read: Access | None = None
    confirmed: bool = False
    """The answer is a normal one that fits the request, so a write took effect."""
    findings: tuple[Finding, ...] = ()


class Plan(Struct, frozen=True, gc=False):
    """All that follows from a request alone."""

    asked: Transfer
    head: bytes = b""
    """How a good answer begins: the whole echo of a write, or a read's function code and byte count."""
    size: int = -1
    """The length of a good answer; negative if none can be."""


def read_transfer(request: bytes, response: bytes | None) -> Transfer | None:
    """None for other functions, and for a request that does not fit its layout."""
    plan = plan_for(request)
    if plan is None:
        return None
    asked = plan.asked
    if response is None or exception_code(request[0], response) is not None:
        return asked
    read = asked.read
    if len(response) != plan.size or not response.startswith(plan.head):
        return Transfer(asked.write, read, False, (*asked.findings, _misfit(request[0], read, response)))
    if read is not None:
        at = len(plan.head)
        read = Access(read.table, read.address, read.count, response[at:], at)
    return Transfer(asked.write, read, True, asked.findings)


def exception_code(function: int, response: bytes) -> int | None:
    """The code, if `response` is a well-formed exception to this function."""
    if not response or response[0] != function | EXCEPTION_BIT:
        return None
    fields = layouts.EXCEPTION.parse(response)
    return None if fields is None else int(fields.code)


def data_size(table: Table, count: int) -> int:
    return (count + 7) // 8 if table in BIT_TABLES else count * layouts.REGISTER_BYTES


@lru_cache(maxsize=PLANS_KEPT)
def plan_for(request: bytes) -> Plan | None:
    """Polling repeats itself, so each request is parsed once."""
    function = request[0] if request else 0
    findings: tuple[Finding, ...]
    if function in (1, 2, 3, 4) and (fields := layouts.RANGE.parse(request)):
        return _reading(function, Access(TABLES[function], fields.address, fields.count))
    if function in (5, 6) and (fields := layouts.WRITE_ONE.parse(request)):
        data = _COIL_STATES.get(fields.data) if function == 5 else fields.data
        findings = () if data else (invalid_request(f"a coil takes ff00 or 0000, not {fields.data.hex()}"),)
        write = Access(TABLES[function], fields.address, 1, data, fields.data_at, True)
        return Plan(Transfer(write, findings=findings), request, len(request))
    if function in (15, 16) and (fields := layouts.WRITE_MANY.parse(request)):
        write, findings = _writing(function, fields)
        return Plan(Transfer(write, findings=findings), request[:_ECHOED_BYTES], _ECHOED_BYTES)
    if function == 23 and (fields := layouts.READ_WRITE.parse(request)):
        return _reading(
            function, Access("holding", fields.read_address, fields.read_count), *_writing(function, fields)
        )
    return None


def _reading(function: int, read: Access, write: Access | None = None, findings: tuple[Finding, ...] = ()) -> Plan:
    asked = Transfer(write, read, findings=findings + _check_range(read, _MOST_READ[function]))
    size = data_size(read.table, read.count)
    if size > 0xFF or read.address + read.count > ADDRESSES:
        return Plan(asked)
    head = bytes((function, size))
    return Plan(asked, head, len(head) + size)


def _writing(function: int, fields: layouts.Fields) -> tuple[Access, tuple[Finding, ...]]:
    table, address, count = TABLES[function], fields.address, fields.count
    blank = Access(table, address, count, written=True)
    findings = _check_range(blank, _MOST_WRITTEN[function])
    if len(fields.data) != data_size(table, count):
        return blank, (*findings, nonstandard_request(_wrong_size(blank, len(fields.data))))
    if address + count > ADDRESSES:
        return blank, findings
    return Access(table, address, count, fields.data, fields.data_at, True), findings


def _check_range(access: Access, most: int) -> tuple[Finding, ...]:
    if not 1 <= access.count <= most:
        return (invalid_request(f"the count is {access.count}, and must be 1 to {most}"),)
    if access.address + access.count > ADDRESSES:
        return (invalid_request(f"it runs past the last address, {ADDRESSES - 1}"),)
    return ()


def _misfit(function: int, read: Access | None, response: bytes) -> Finding:
    if response[:1] != bytes((function,)):
        return nonstandard_response()
    if read is None:
        return ECHO_MISMATCH if layouts.RANGE.parse(response) else nonstandard_response()
    fields = layouts.COUNTED_DATA.parse(response)
    if fields is None:
        return nonstandard_response()
    if len(fields.data) == data_size(read.table, read.count):
        return nonstandard_response("it has data for addresses that do not exist")
    return nonstandard_response(_wrong_size(read, len(fields.data)))


def _wrong_size(access: Access, size: int) -> str:
    return f"it has {size} data bytes, where a count of {access.count} needs {data_size(access.table, access.count)}"
