"""From the name that the user gave to an open port."""

import os
import sys
from dataclasses import replace

from sniffer.errors import InputError
from sniffer.line import UNKNOWN_PARITY, LineSettings
from sniffer.sources.ports import remedies
from sniffer.sources.ports.listing import PTY_PATH, is_pty
from sniffer.sources.ports.port import Opener, Port
from sniffer.sources.ports.socket_port import SocketPort


def open_port(name: str, line: LineSettings | None) -> Port:
    """Without `line`, a serial port is set to 9600-8N1 until it is tuned. InputError names the remedy."""
    scheme, is_url, _ = name.lower().partition("://")
    if is_url and scheme == "socket":
        return SocketPort(name)
    if is_url and scheme == "rfc2217":
        raise InputError(
            f"{name}: refused, because an RFC 2217 client sets the remote port's rate and its RTS, which can disturb "
            "the bus. Put the server in raw TCP mode and use socket://HOST:PORT"
        )
    if is_url:
        raise InputError(
            f"{name}: refused, because only a local serial port and socket://HOST:PORT "
            "can be opened without acting on the line"
        )
    line = line or LineSettings(9600)
    if line.parity == UNKNOWN_PARITY:  # Bytes with the wrong parity are delivered all the same.
        line = replace(line, parity="E")
    if sys.platform == "win32":
        from sniffer.sources.ports.windows_port import WindowsPort

        return WindowsPort(name, line)
    from sniffer.sources.ports.posix_port import PosixPort

    return PosixPort(name, line)


def reopener(name: str) -> Opener | None:
    """How to open a port again that is open now, or None if it cannot return.

    The number of a closed pty goes to the next terminal that anyone opens. So a pty returns only through a link
    that has been made anew, as socat's is.
    """
    if PTY_PATH.fullmatch(name):
        return None
    made = _link_identity(name)

    def reopen(line: LineSettings | None) -> Port:
        nonlocal made
        now = _link_identity(name)
        if now == made and is_pty(name):
            raise remedies.missing(name)
        port = open_port(name, line)
        made = now
        return port

    return reopen


def _link_identity(name: str) -> tuple[int, int] | None:
    if not os.path.islink(name):
        return None
    try:
        status = os.lstat(name)
    except OSError:
        return None
    return status.st_ino, status.st_ctime_ns
