"""A device: its points, and the rules of its document."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from dissectors.modbus.access import ADDRESSES, Table
from dissectors.model.meanings import WallClock, branches
from dissectors.model.points import OPTION_PREFIX, Point, fill

EVERYWHERE = range(ADDRESSES)


@dataclass(frozen=True)
class Option:
    """Something that the document leaves open. The first choice is the assumption; `NAME=CHOICE` overrides it.

    The decoder itself acts on `words`, `strings` and `gaps`. Any other takes effect through its fact, `option.NAME`.
    """

    name: str
    choices: tuple[str, ...]
    assumption: str
    override: str
    """What the other choices do."""


@dataclass(frozen=True)
class Area:
    """Addresses that the document mentions but gives no meaning.

    `reserved` ones must not be asked for. `unused` ones may be, and are shown only if they are not zero.
    """

    table: Table
    addresses: range
    kind: Literal["reserved", "unused"]


@dataclass(frozen=True)
class Limit:
    """The highest count of a request that starts within `addresses`. None: it must also end within them."""

    table: Table
    most: int | None
    addresses: range = EVERYWHERE


@dataclass(frozen=True)
class AnswerTimes:
    """Seconds from the end of a request that the document promises."""

    earliest_start: float | None = None
    latest_start: float | None = None
    latest_end: float | None = None


@dataclass(frozen=True, eq=False)
class Query:
    """What a poll block's data holds after this code. Its points' addresses count from the start of that data.

    They get the channel as index N and the sensor as S, where sensor 0 stands for 1.
    """

    code: int
    points: Sequence[Point]
    channels: range | None = None
    """None if the answer is about no channel."""
    sensors: range | None = None


@dataclass(frozen=True, eq=False)
class Poll:
    """An indirect block of holding registers: the master writes what it wants, then reads the answer.

    Its points are `NAME.active`, `.channel_type`, `.channel`, `.sensor`, `.code` and `.result`. Writing 1 to `active`
    starts what the others hold at that moment. The data is the answer to it once `result` has been read as 0.
    """

    name: str
    addresses: range
    data: range = range(0)
    queries: Sequence[Query] = ()
    channel_type: int | None = None
    """The only one for which the queries about a channel hold."""
    serial_only: bool = False

    PARTS = ("active", "channel_type", "channel", "sensor", "code", "result")

    @cached_property
    def queries_by_code(self) -> Mapping[int, list[Query]]:
        codes = {query.code for query in self.queries}
        return {code: [query for query in self.queries if query.code == code] for code in codes}

    def point_name(self, part: str) -> str:
        return f"{self.name}.{part}"


@dataclass(frozen=True)
class Signature:
    """A request that is typical of a device: it includes all these points, and breaks none of the device's rules."""

    points: tuple[str, ...]
    """Names, or their patterns."""
    weight: int
    """A total of 4 gets the device suggested. A total of 8, of which 4 has been seen twice, gets it recognised."""
    labels: tuple[str, ...] = ()
    """Labels or flags that must be among the values."""
    most: int = 1
    """For how many copies of a repeated block it counts."""


@dataclass(frozen=True, eq=False)
class Device:
    """Every device also takes the option `offset=N`: wire address = the map's address + N."""

    name: str
    points: Sequence[Point]
    title: str = ""
    description: str = ""
    addressing: Literal["words", "objects"] = "words"
    """With `objects`, an address is a whole value of one or more words, and the count in a request is in words."""
    functions: tuple[int, ...] | None = None
    """None if not known."""
    diagnostics: tuple[int, ...] | None = None
    """The sub-functions of function 8."""
    complete: bool = True
    """The points and areas are all that the device has, so any other address is worth a finding."""
    lines: tuple[str, ...] = ()
    """The line settings that it can use, such as `9600-8N2`; empty if not known."""
    answer_times: AnswerTimes = AnswerTimes()
    limits: Sequence[Limit] = ()
    areas: Sequence[Area] = ()
    polls: Sequence[Poll] = ()
    exceptions: Mapping[int, str] = field(default_factory=dict)
    """What its maker means by each exception code."""
    options: Sequence[Option] = ()
    likely_offsets: tuple[int, ...] = ()
    """Traffic that fits one of these offsets, but not the one in use, gets a finding."""
    ignores_broadcasts: bool = False
    identities: Mapping[str, str] = field(default_factory=dict)
    """Texts that only this device returns, by the name of their point. One is enough to recognise it."""
    signatures: Sequence[Signature] = ()
    moved_by: str | None = None
    """The point whose confirmed write gives the device a new unit number."""
    remarks: Sequence[str] = ()
    """For its reference page: where the document errs, and how it is read here."""

    def __post_init__(self) -> None:
        kinds = {
            (point.table, point.type.kind, point.width, point.shift, point.meaning): point for point in self.points
        }
        for point in kinds.values():
            if fault := point.fault():
                raise ValueError(f"{self.name}: {point.name} {fault}")

    def all_points(self) -> Iterator[Point]:
        """The map's points, then those of the queries, whose index is still empty."""
        yield from self.points
        for query in dict.fromkeys(query for poll in self.polls for query in poll.queries):
            yield from query.points

    @cached_property
    def remembered(self) -> frozenset[str]:
        """The patterns of the points that other points need."""
        samples = {(point.meaning, point.when): point for point in self.all_points()}
        needed = {pattern for point in samples.values() for pattern in point.needs()}
        return frozenset(pattern for pattern in needed if not pattern.startswith(OPTION_PREFIX)) | self.uptimes

    @cached_property
    def volatile(self) -> frozenset[str]:
        """The facts that some write makes stale."""
        return frozenset(fill(name, point.index) for point in self.points for name in point.forgets)

    @cached_property
    def uptimes(self) -> frozenset[str]:
        meanings = {point.meaning for point in self.points}
        return frozenset(each.uptime for meaning in meanings for each in branches(meaning) if type(each) is WallClock)


WORD_ORDER = Option(
    "words", ("normal", "swapped"), "Floats have their high word first.", "`swapped` takes the low word first."
)
GAPS = Option(
    "gaps",
    ("word", "skip"),
    "Where a request crosses register numbers that the document leaves out, each takes one word.",
    "With `skip` they take none.",
)
STRINGS = Option(
    "strings",
    ("auto", "utf16", "bytes"),
    "Text is UTF-16, high byte first, unless it reads as printable 8-bit characters, two a register.",
    "`utf16` and `bytes` allow only the one form.",
)
