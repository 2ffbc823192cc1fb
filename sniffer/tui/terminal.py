"""The terminal that the screen is drawn on, which may be missing, or vanish as when an ssh link drops."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from sniffer.errors import InputError

_TEXTUAL_WRITES_TO = "__stdout__" if sys.platform == "win32" else "__stderr__"


class _Forgiving:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> None:
        with suppress(OSError):
            self._stream.write(text)

    def flush(self) -> None:
        with suppress(OSError):
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def require_terminal() -> None:
    if not all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr)):
        raise InputError("--tui needs a terminal; leave it out to write to a pipe or a file")


@contextmanager
def outliving_the_terminal() -> Iterator[None]:
    """A failed write would end Textual's writing thread, and the application would then wait on it for ever."""
    stream = getattr(sys, _TEXTUAL_WRITES_TO)
    setattr(sys, _TEXTUAL_WRITES_TO, _Forgiving(stream))
    try:
        yield
    finally:
        setattr(sys, _TEXTUAL_WRITES_TO, stream)
