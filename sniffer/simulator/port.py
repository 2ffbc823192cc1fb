"""Plays a capture on a pty. It makes the pty itself and takes no port's name, so it cannot reach a real bus."""

import os
import select
import sys
import time
from contextlib import suppress

from sniffer.errors import InputError
from sniffer.records import Read
from sniffer.sources.capture import Capture

LINGER_S = 0.5
"""Closing a pty discards what its listener has not read yet."""


class VirtualPort:
    def __init__(self) -> None:
        if sys.platform == "win32":
            raise InputError("Windows has no ptys; write a capture with -o FILE, or run `rtutap demo --tui`")
        import tty

        try:
            # Holding the listener's end too keeps the port raw, and alive between listeners.
            self._bus, self._listener = os.openpty()
        except OSError as error:
            raise InputError(f"no pty could be made ({error.strerror}); write a capture with -o FILE") from None
        tty.setraw(self._listener)
        os.set_blocking(self._bus, False)
        self.name: str = os.ttyname(self._listener)
        self.sent = 0
        self.heard = 0
        """Bytes that a listener wrote to the port. On a real bus they would have been transmitted."""
        self.overruns = 0

    def play(self, capture: Capture) -> None:
        for items in capture.chunks:
            self._send(b"".join([item.data for item in items if isinstance(item, Read)]))
            self._listen()
        deadline = time.monotonic() + LINGER_S
        while select.select([self._listener], [], [], 0.02)[0] and time.monotonic() < deadline:
            time.sleep(0.02)
        self._listen()

    def close(self) -> None:
        os.close(self._bus)
        os.close(self._listener)

    def _send(self, data: bytes) -> None:
        self.sent += len(data)
        while data:
            try:
                data = data[os.write(self._bus, data) :]
            except BlockingIOError:
                # A bus does not wait for anyone: what nobody has read is gone.
                self._discard_unread()

    def _discard_unread(self) -> None:
        if sys.platform != "win32":
            import termios

            termios.tcflush(self._listener, termios.TCIFLUSH)
        self.overruns += 1

    def _listen(self) -> None:
        with suppress(BlockingIOError):
            self.heard += len(os.read(self._bus, 4096))
