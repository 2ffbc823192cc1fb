"""The main process's handle on the reader process."""

import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import IO, cast

from msgspec.msgpack import Decoder, decode

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.live.reader.messages import Event, Opened, Orders, receive, send

BACKLOG_BYTES = 24 * 1024 * 1024
EXIT_WAIT_S = 5


class ReaderProcess:
    """Once it exists the ports are open, and being read."""

    def __init__(self, ports: Sequence[str], line: LineSettings | None, backlog_bytes: int = BACKLOG_BYTES) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "sniffer.live.reader"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            # Out of the terminal's reach: Ctrl-C and Ctrl-Z are for the main process.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._commands = cast(IO[bytes], self._process.stdin)
        self._events = cast(IO[bytes], self._process.stdout)
        try:
            self._tell(Orders(list(ports), line, backlog_bytes))
            answer = receive(self._events)
            self.opened = decode(answer, type=Opened) if answer else Opened("the reader process did not start")
            if self.opened.failure:
                raise InputError(self.opened.failure)
        except BaseException:
            self.close()
            raise

    def events(self) -> Iterator[list[Event]]:
        """A list at least every 0.2 s, until the reader has been stopped and has handed over all that it read."""
        decoder = Decoder(list[Event])
        while (encoded := receive(self._events)) is not None:
            yield decoder.decode(encoded)

    def failed(self) -> bool:
        """Ask only after the events have ended."""
        return self._process.wait() != 0

    def tune(self, line: LineSettings) -> None:
        self._tell(line)

    def stop(self) -> None:
        with suppress(OSError):
            self._commands.close()

    def close(self) -> None:
        self.stop()
        self._events.close()
        try:
            self._process.wait(EXIT_WAIT_S)
        except subprocess.TimeoutExpired:
            self._process.kill()

    def _tell(self, message: object) -> None:
        with suppress(OSError, ValueError):  # It has ended, or been told to; its events will say so.
            send(self._commands, message)
