"""What flows through the pipeline: Read -> Frame -> Exchange. Times are Unix seconds."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from dissectors.annotation import Finding, Reading, Span, Value
from sniffer.line import LineSettings

Direction = Literal[">", "<"]
"""`>` is from the master, `<` towards it."""
Kind = Literal["request", "response", "exception", "damaged", "noise", "hole"]
Status = Literal["ok", "exception", "broadcast", "no-response", "damaged-response", "no-request"]
Framing = Literal["rtu", "ascii", "tcp"]
Cause = Literal["flipped-bit", "cut-short", "lost-byte", "lost-xon-xoff", "crc-swapped"]

GOOD_KINDS: frozenset[Kind] = frozenset(("request", "response", "exception"))


class Link(Struct, frozen=True, gc=False):
    """One network connection in a capture; each end is `host:port`."""

    server: str
    client: str


class Read(Struct, gc=False):
    """Bytes as a source delivered them. `t` is when the read returned: at or after the end of its last byte."""

    data: bytes
    t: float | None = None
    direction: Direction | None = None
    link: Link | None = None


class Quiet(Struct, gc=False):
    """A live source looked at time `t` and had nothing more to deliver."""

    t: float


class Hole(Struct, gc=False):
    """Traffic is missing here: an unplugged adapter, an overrun, packets absent from a capture."""

    t: float | None
    reason: str
    """For people, with the amount where it is known: "queue overflow, 512 bytes lost"."""
    link: Link | None = None


class Frame(Struct, gc=False):
    """One record of the byte stream. Every input byte is in exactly one; a `hole` has no bytes."""

    kind: Kind
    data: bytes
    """Exactly as on the wire."""
    body: bytes = b""
    """Unit and PDU of a good frame, without prefix or checksum; else empty."""
    t: float | None = None
    """When its first start bit began."""
    end: float | None = None
    """When its last stop bit ended; None if that cannot be worked out."""
    t_error: float | None = None
    """Seconds by which `t` and `end` may be off; None if there is no telling."""
    n: int = 0
    """Record number, from 1. The pipeline sets it."""
    request: int | None = None
    """For an answer, the `n` of its request. The pipeline sets it."""
    cause: Cause | None = None
    """The likely cause of damage."""
    note: str | None = None
    """For people: the detail of the damage, or the reason for a hole."""
    framing: Framing = "rtu"
    link: Link | None = None


class Exchange(Struct, gc=False):
    """A request with its answer, or either alone."""

    t: float | None
    unit: int
    function: int
    """Without the exception bit."""
    status: Status
    request: Frame | None
    response: Frame | None
    """For `damaged-response`, the damaged frame."""
    response_ms: float | None = None
    response_error_ms: float | None = None
    """By how much `response_ms` may be off; None if there is no telling."""
    findings: Sequence[Finding] = ()
    retry: bool = False
    """It repeats the request before it, which got no good answer."""
    address: int | None = None
    count: int | None = None
    values: Sequence[Value] = ()
    spans: Sequence[Span] = ()
    exception: str | None = None
    exception_meaning: str | None = None
    device: str | None = None
    spec: str | None = None
    """The binding that decoded it, as `--device` takes it after `UNIT=`."""
    detected: bool = False
    name: str | None = None
    """The user's name for the unit."""
    server: str | None = None
    """The network server that the unit is behind."""

    @property
    def n(self) -> int:
        """The number of its first record."""
        first = self.request or self.response
        return first.n if first else 0

    @property
    def readings(self) -> dict[str, Reading]:
        """The bare values by name, without their units and notes."""
        return {value.name: value.value for value in self.values}


Item = Read | Quiet | Hole | LineSettings | Frame
"""What a source yields: line settings when they change, and whole frames if its format already delimits them."""

Entry = Exchange | Frame
"""An exchange, or a record that belongs to none: noise, a hole, a damaged frame that answers nothing."""


class Batch(Struct):
    """What the pipeline made of some input. A frame may come in an earlier batch than its exchange."""

    frames: list[Frame]
    """Every record, in the order of the byte stream."""
    entries: list[Entry]
    """The same records again, grouped, in the order of each group's first record."""

    @property
    def exchanges(self) -> list[Exchange]:
        return [entry for entry in self.entries if type(entry) is Exchange]
