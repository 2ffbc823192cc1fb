"""What an exchange does against its device's document."""

from collections.abc import Iterator, Sequence

from dissectors.annotation import AnswerTiming, Finding, Value
from dissectors.decoding.placement import RegisterMap
from dissectors.decoding.plan import Plan, Shape
from dissectors.modbus.access import BIT_TABLES
from dissectors.model import Device

CODES = {
    "unsupported-function": "The device has no such function, or no such diagnostic",
    "unknown-address": "The request includes an address that the device's map lacks",
    "reserved-address": "The request includes an address that the maker forbids",
    "count-over-limit": "The request asks for more than the device allows at once",
    "write-to-read-only": "The request writes to something that can only be read",
    "read-of-write-only": "The request reads only what can only be written",
    "partial-value": "The request begins or ends inside a value, whose part is shown raw",
    "offset-mismatch": "The request fits the map only with another `offset`",
    "value-out-of-range": "A value is not one that the device's document allows",
    "uncertain-query": "A poll block is read after a write to it that got no answer",
    "serial-only": "A command that works only over RTU is sent over a network",
    "ignored-broadcast": "A command is broadcast to a device that ignores broadcasts",
    "address-conflict": "A device moves to a unit number that is bound to another device",
    "slow-response": "The answer is later than the document promises, beyond the capture's timing error",
    "early-response": "The answer is earlier than the document promises, beyond the capture's timing error",
    "wrong-line-settings": "The device cannot use these line settings; said once for each unit",
}
"""Every finding that a device's model can give rise to."""

EARLY_RESPONSE = "early-response"
UNKNOWN_ADDRESS = "unknown-address"
UNCERTAIN_QUERY = Finding(
    "uncertain-query", "a write to this block went unanswered; if it arrived, this data answers another query"
)

_MOST_LISTED = 3


def unsupported(device: Device, what: str, known: Sequence[int]) -> Finding:
    return Finding("unsupported-function", f"{device.name} has no {what}; it has only {', '.join(map(str, known))}")


def out_of_range(values: Sequence[Value]) -> Finding:
    phrases = [f"{value.name} = {value.value} {value.unit or ''}".rstrip() for value in values[:_MOST_LISTED]]
    return Finding("value-out-of-range", f"not allowed by the device's document: {_listed(phrases, len(values))}")


def partial(names: Sequence[str]) -> Finding:
    return Finding("partial-value", f"the request covers only part of {_listed(names)}")


def serial_only(device: Device) -> Finding:
    return Finding("serial-only", f"{device.name} takes commands over RTU only, so this needs a gateway to work")


def ignored_broadcast(device: Device) -> Finding:
    return Finding("ignored-broadcast", f"{device.name} ignores broadcasts")


def address_conflict(unit: int, other: Device) -> Finding:
    return Finding("address-conflict", f"the new unit number, {unit}, is bound to {other.name}")


def wrong_line(device: Device, line: str) -> Finding:
    alike = [each for each in device.lines if each[:-1] == line[:-1]]
    message = f"the capture's line is {line}, but {device.name} uses {_listed(alike or device.lines)}"
    return Finding("wrong-line-settings", message + ("; a tap reads both, but check the master" if alike else ""))


def of_timing(device: Device, timing: AnswerTiming) -> Finding | None:
    """Only what holds however the error falls."""
    promised, error = device.answer_times, timing.error
    if promised.earliest_start is not None and timing.start + error < promised.earliest_start:
        return _timing(EARLY_RESPONSE, "began", timing.start, f"{device.name} waits", promised.earliest_start)
    if promised.latest_start is not None and timing.start - error > promised.latest_start:
        return _timing("slow-response", "began", timing.start, f"{device.name} begins within", promised.latest_start)
    if promised.latest_end is not None and timing.end - error > promised.latest_end:
        return _timing("slow-response", "ended", timing.end, f"{device.name} ends within", promised.latest_end)
    return None


def _timing(code: str, verb: str, took: float, promise: str, limit: float) -> Finding:
    return Finding(code, f"the answer {verb} {took * 1000:.1f} ms after the request; {promise} {limit * 1000:g} ms")


def of_count(registers: RegisterMap, shape: Shape) -> Iterator[Finding]:
    device, first = registers.device, shape.address - registers.offset
    limit = next((each for each in device.limits if each.table == shape.table and first in each.addresses), None)
    if limit is not None:
        most = limit.addresses.stop - first if limit.most is None else limit.most
        if shape.count > most:
            what = "bits" if shape.table in BIT_TABLES else "words"
            yield Finding("count-over-limit", f"{shape.count} {what} are too many: {device.name} allows {most} here")


def of_addresses(plan: Plan) -> Iterator[Finding]:
    registers, shape, device = plan.registers, plan.shape, plan.registers.device
    known = {position for slot in plan.placed for position in slot.positions}
    usable = {
        position
        for slot in plan.placed
        if ("w" if shape.written else "r") in slot.point.access
        for position in slot.positions
    }
    skipped_start = bool(plan.cells) and plan.cells[0].address != shape.address
    reserved, closed, unknown = [], [], [shape.address] if skipped_start else []
    for cell in plan.cells:
        area = None if cell.start in known else registers.area(shape.table, cell.address)
        if area and area.kind == "reserved":
            reserved.append(cell.address)
        elif cell.start in known:
            closed += [] if cell.start in usable else [cell.address]
        elif area or any(cell.address - registers.offset in access.poll.data for access in plan.polls):
            closed += [cell.address] if shape.written else []
        else:
            unknown.append(cell.address)
    if reserved:
        yield Finding("reserved-address", f"{device.name} forbids requests to {_addresses(shape, reserved)}")
    assumed = registers.has_objects(shape.table) and bool(known) and bool(unknown) and not skipped_start
    if assumed or (unknown and device.complete):
        guess = "; each is taken to be one word" if assumed else ""
        yield Finding(UNKNOWN_ADDRESS, f"the map of {device.name} has no {_addresses(shape, unknown)}{guess}")
    if closed and shape.written:
        yield Finding("write-to-read-only", f"{device.name} allows no write to {_addresses(shape, closed)}")
    elif closed and not usable:
        yield Finding("read-of-write-only", f"{device.name} has nothing to read at {_addresses(shape, closed)}")


def offset_mismatch(device: Device, offset: int) -> Finding:
    return Finding("offset-mismatch", f"this request fits {device.name} only with offset={offset}: values may be wrong")


def _addresses(shape: Shape, addresses: list[int]) -> str:
    runs: list[list[int]] = []
    for address in addresses:
        if runs and runs[-1][1] == address - 1:
            runs[-1][1] = address
        else:
            runs.append([address, address])
    return f"{shape.table} {_listed([f'{first}-{last}' if last > first else str(first) for first, last in runs])}"


def _listed(phrases: Sequence[str], total: int | None = None) -> str:
    more = (total or len(phrases)) - _MOST_LISTED
    return ", ".join(phrases[:_MOST_LISTED]) + (f" and {more} more" if more > 0 else "")
