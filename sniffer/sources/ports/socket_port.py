"""A serial server in raw TCP mode. pyserial's socket:// is not used: it loses the last bytes of a connection."""

import socket
from contextlib import suppress
from urllib.parse import urlsplit

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.sources.ports.port import POLL_S, READ_SIZE

CONNECT_TIMEOUT_S = 5
# Nothing is ever sent, so without these probes a server that lost power would look like a silent bus for ever.
KEEPALIVE = {"TCP_KEEPIDLE": 5, "TCP_KEEPALIVE": 5, "TCP_KEEPINTVL": 2, "TCP_KEEPCNT": 3}


class SocketPort:
    virtual = True

    def __init__(self, url: str) -> None:
        try:
            self._socket = socket.create_connection(_address(url), CONNECT_TIMEOUT_S)
        except (OSError, UnicodeError) as error:
            raise InputError(
                f"{url}: cannot connect ({getattr(error, 'strerror', None) or error}). Check the address, that the "
                "server is in raw TCP server mode, and that it allows one more client"
            ) from None
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        for option, value in KEEPALIVE.items():
            with suppress(AttributeError, OSError):  # Each system has only some of them.
                self._socket.setsockopt(socket.IPPROTO_TCP, getattr(socket, option), value)
        self._socket.settimeout(POLL_S)

    def read(self) -> bytes:
        try:
            data = self._socket.recv(READ_SIZE)
        except TimeoutError as error:
            if error.errno is not None:  # Not the end of our wait: the probes went unanswered.
                raise
            return b""
        if not data:
            raise OSError("the server closed the connection")
        return data

    def tune(self, line: LineSettings) -> None:
        """The server has its own settings."""

    def error_counts(self) -> None:
        return None

    def close(self) -> None:
        self._socket.close()


def _address(url: str) -> tuple[str, int]:
    with suppress(ValueError):
        parts = urlsplit(url)
        if parts.hostname and parts.port and not (parts.path.strip("/") or parts.query or parts.username):
            return parts.hostname, parts.port
    raise InputError(f"{url}: expected socket://HOST:PORT")
