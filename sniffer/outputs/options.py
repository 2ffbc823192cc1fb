"""What the user chose to see and to keep. It is imported at start-up, so it imports nothing."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ViewOptions:
    format: str = "text"
    units: tuple[int, ...] = ()
    functions: tuple[int, ...] = ()
    errors: bool = False
    changes: bool = False
    verbose: bool = False


@dataclass(frozen=True)
class WriteOptions:
    write: str | None = None
    linktype: str = "pdu"
