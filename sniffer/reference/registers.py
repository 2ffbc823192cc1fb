"""The tables of a device's points: one row for a point and all its repetitions."""

from collections.abc import Iterable, Iterator

from dissectors.modbus.access import Table
from dissectors.model import Point, Query
from dissectors.model.points import PLACEHOLDERS
from dissectors.registry import Binding
from sniffer.reference.document import Block, Grid, Heading, code
from sniffer.reference.wording import Wording, stretch

TABLE_TITLES: dict[Table, str] = {
    "coil": "Coils",
    "discrete": "Discrete inputs",
    "input": "Input registers",
    "holding": "Holding registers",
}
_REFERENCE_PREFIXES: dict[Table, str] = {"coil": "0", "discrete": "1", "input": "3", "holding": "4"}
_ORDERS = {(False, False): "", (True, False): " cdab", (False, True): " badc", (True, True): " dcba"}
_WORD_BITS = 16


def register_tables(binding: Binding) -> Iterator[Block]:
    wording = Wording(binding)
    for table, title in TABLE_TITLES.items():
        groups = _grouped(point for point in binding.device.points if point.table == table and wording.exists(point))
        if groups:
            yield Heading(title)
            rows = [_row(group, binding.offset, wording) for group in groups]
            yield Grid(("Address", "Hex", "Ref", "Name", "Type", "R/W", "Value"), rows)
    queries = dict.fromkeys(query for poll in binding.device.polls for query in poll.queries)
    if queries:
        yield Heading("Answers to queries")
        yield "Word counts from the start of a poll block's data."
        rows = [_query_row(query, point, wording) for query in queries for point in query.points]
        yield Grid(("Code", "Word", "Name", "Type", "Value"), rows)


def _grouped(points: Iterable[Point]) -> list[list[Point]]:
    groups: dict[object, list[Point]] = {}
    for point in points:
        groups.setdefault((point.pattern, point.when) if point.index else point, []).append(point)
    return sorted(groups.values(), key=lambda group: group[0].address)


def _row(group: list[Point], offset: int, wording: Wording) -> list[str]:
    first = group[0]
    address = first.address + offset
    reference = f"{_REFERENCE_PREFIXES[first.table]}{address + 1:04}"
    value = _prose([*wording.sentences(first), _repetition(group, offset)])
    return [str(address), f"{address:04X}", reference, code(first.pattern), _type(first), first.access, value]


def _query_row(query: Query, point: Point, wording: Wording) -> list[str]:
    ranges = zip(PLACEHOLDERS, (query.channels, query.sensors), strict=True)
    indices = ", ".join(f"{letter} is {stretch(each[0], each[-1])}" for letter, each in ranges if each)
    value = _prose([*wording.sentences(point), indices])
    return [str(query.code), str(point.address), code(point.pattern), _type(point), value]


def _prose(sentences: list[str]) -> str:
    return ". ".join(sentence.rstrip(".") for sentence in sentences if sentence)


def _type(point: Point) -> str:
    text = str(point.type) + _ORDERS[point.type.swap_words, point.type.swap_bytes]
    if point.width is None:
        return text
    return (
        f"{text} bit {point.shift}"
        if point.width == 1
        else f"{text} bits {point.shift}-{point.shift + point.width - 1}"
    )


def _repetition(group: list[Point], offset: int) -> str:
    """`N is 1 to 12, 10 apart; the last is at 3110`."""
    first, last = group[0], group[-1]
    if not first.index:
        return ""
    parts = []
    for place, letter in enumerate(PLACEHOLDERS[: len(first.index)]):
        text = f"{letter} is {stretch(first.index[place], last.index[place])}"
        second = next((point for point in group if point.index[place] != first.index[place]), None)
        if second and second.shift != first.shift:
            end = "high" if second.shift < first.shift else "low"
            text += f", {_WORD_BITS // abs(second.shift - first.shift)} a register from its {end} end"
        elif second:
            text += f", {second.address - first.address} apart"
        parts.append(text)
    return "; ".join([*parts, f"the last is at {last.address + offset}"])
