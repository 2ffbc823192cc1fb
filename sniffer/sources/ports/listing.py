"""The serial ports of this computer. None is opened, because opening pulses RTS."""

import os
import re
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from serial.tools.list_ports import comports

# by-id comes first: it follows an adapter from socket to socket.
STABLE_NAME_FOLDERS = (Path("/dev/serial/by-id"), Path("/dev/serial/by-path"))
PTY_PATH = re.compile(r"/dev/(pts/\d+|ttys\d{3,})")


@dataclass(frozen=True)
class PortInfo:
    name: str
    description: str
    usb_id: str | None
    serial_number: str | None
    stable_name: str | None
    """A name that survives unplugging and rebooting."""
    problem: str | None
    """Why it cannot be tapped now, if that can be seen from outside."""


def list_ports() -> list[PortInfo]:
    """USB adapters first."""
    return [
        PortInfo(
            name=port.device,
            description="" if port.description in ("n/a", port.name) else port.description,
            usb_id=None if port.vid is None else f"{port.vid:04x}:{port.pid:04x}",
            serial_number=port.serial_number,
            stable_name=_stable_name(port.device),
            problem=_problem(port.device),
        )
        for port in sorted(comports(), key=lambda port: (port.vid is None, port))
    ]


def is_pty(name: str) -> bool:
    return PTY_PATH.fullmatch(os.path.realpath(name)) is not None


def users_of(name: str) -> list[str]:
    """The other processes that have the port open, as far as Linux lets this user see."""
    device = os.path.realpath(name)
    users = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if int(process.name) != os.getpid() and any(_target(fd) == device for fd in (process / "fd").iterdir()):
                users.append(f"{(process / 'comm').read_text(errors='replace').strip()} (process {process.name})")
    return users


def _target(link: Path) -> str | None:
    try:
        return os.readlink(link)
    except OSError:
        return None


def _stable_name(device: str) -> str | None:
    links = (link for folder in STABLE_NAME_FOLDERS for link in sorted(folder.glob("*")))
    return next((str(link) for link in links if os.path.realpath(link) == device), None)


def _problem(device: str) -> str | None:
    if sys.platform != "win32" and not os.access(device, os.R_OK):
        return "no permission"
    users = users_of(device)
    return f"in use by {', '.join(users)}" if users else None
