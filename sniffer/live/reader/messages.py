"""What the reader process and the main process tell each other. A lane is a port's place on the command line."""

import struct
from typing import IO

import msgspec
from msgspec import Struct

from sniffer.line import LineSettings

_LENGTH = struct.Struct("<I")


class _Event(Struct, array_like=True, tag=True, gc=False):
    lane: int
    t: float


class Heard(_Event):
    data: bytes


class Silent(_Event):
    """The port was looked at, and had nothing, at `t` or later."""


class Lost(_Event):
    """Traffic is missing."""

    reason: str
    port_gone: bool = False


class Back(_Event):
    """A port that was gone works again."""


class Tuned(_Event):
    """What follows was heard with these settings, if the driver accepted them."""

    line: LineSettings
    accepted: bool


class Miscounted(_Event):
    """The driver counted this many more errors."""

    framing: int
    parity: int


Event = Heard | Silent | Lost | Back | Tuned | Miscounted


class Orders(Struct):
    """The main process's first message. Each later one is the LineSettings to tune to; closing the pipe means stop."""

    ports: list[str]
    line: LineSettings | None
    backlog_bytes: int


class Opened(Struct):
    """The reader's first message. Each later one is a list of events, which may be empty."""

    failure: str | None = None
    virtual: bool = False
    counts_errors: bool = False


def send(pipe: IO[bytes], message: object) -> None:
    encoded = msgspec.msgpack.encode(message)
    pipe.write(_LENGTH.pack(len(encoded)) + encoded)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes | None:
    """One encoded message, or None once the other process has closed the pipe."""
    prefix = pipe.read(_LENGTH.size)
    if len(prefix) < _LENGTH.size:
        return None
    (length,) = _LENGTH.unpack(prefix)
    encoded = pipe.read(length)
    return encoded if len(encoded) == length else None
