"""Why a port cannot be opened, and what to do about it."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.sources.ports.listing import list_ports


def missing(name: str) -> InputError:
    present = ", ".join(port.name for port in list_ports()) or "none"
    return InputError(f"{name}: no such port. Plug the adapter in, and see `rtutap ports` (now: {present})")


def busy(name: str, users: Sequence[str]) -> InputError:
    return InputError(
        f"{name}: busy, in use by {', '.join(users) or 'another program'}. Close that, or, if it is the bus's master, "
        "tap with a second adapter: two programs on one port take each other's bytes"
    )


def forbidden(name: str) -> InputError:
    group = "dialout"
    if sys.platform != "win32":
        import grp

        with suppress(OSError, KeyError):
            group = grp.getgrgid(os.stat(name).st_gid).gr_name
    if sys.platform != "linux" or group in ("root", "tty"):
        return InputError(f"{name}: permission denied. Ask for the right to read it; `ls -lL {name}` shows its owner")
    return InputError(f"{name}: permission denied. Run `sudo usermod -aG {group} $USER`, then log out and in again")


def not_a_port(name: str) -> InputError:
    return InputError(f"{name}: not a serial port. `rtutap ports` lists the ports; `rtutap decode` reads a file")


def refused_settings(name: str, line: LineSettings) -> InputError:
    return InputError(f"{name}: the driver refuses {line}. Check --line, or use another adapter")
