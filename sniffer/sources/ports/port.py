"""What the tap may do with a port. There is no way to write."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from sniffer.line import LineSettings

POLL_S = 0.1
READ_SIZE = 65536


class ErrorCounts(NamedTuple):
    """Running totals of the driver."""

    framing: int = 0
    parity: int = 0
    overrun: int = 0


class Port(Protocol):
    virtual: bool
    """No UART of this computer is behind it, so line settings do nothing."""

    def read(self) -> bytes:
        """What has arrived, as soon as there is any; empty after POLL_S without. OSError if the port is gone."""

    def tune(self, line: LineSettings) -> None:
        """Listen with these settings from now on. InputError if the driver refuses them."""

    def error_counts(self) -> ErrorCounts | None:
        """None if the driver keeps none."""

    def close(self) -> None: ...


Opener = Callable[[LineSettings | None], Port]
