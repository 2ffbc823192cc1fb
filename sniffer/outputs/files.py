"""Keeps an output from destroying an input, or from going out through a serial port."""

import os
import re
import stat
import sys
from collections.abc import Iterable
from pathlib import Path

from sniffer.errors import InputError

_STANDARD_INPUT, _STANDARD_OUTPUT = 0, 1
HARMLESS_DEVICES = (os.devnull, "/dev/full")
_WINDOWS_PORT = re.compile(r"(\\\\\.\\)?com\d+:?", re.IGNORECASE)


def refuse_device(output: str) -> None:
    """A slip on the command line must not send anything onto a bus."""
    if sys.platform == "win32":  # Even a stat would use up a named pipe's one connection.
        is_device = bool(_WINDOWS_PORT.fullmatch(output))
    else:
        is_device = output not in HARMLESS_DEVICES and (Path(output).is_char_device() or Path(output).is_block_device())
    if is_device:
        raise InputError(f"{output}: this is a device, and rtutap never writes to one. Name a file")


def refuse_overwriting(output: str, inputs: Iterable[str]) -> None:
    """Links and redirections count too: `-` is standard output or input."""
    refuse_device(output)
    target = _identity(_STANDARD_OUTPUT if output == "-" else output)
    if target and any(_identity(_STANDARD_INPUT if name == "-" else name) == target for name in inputs):
        name = "standard output" if output == "-" else output
        raise InputError(f"{name}: this file is also an input, and would be overwritten; write to another")


def _identity(file: str | int) -> tuple[int, int] | None:
    try:
        status = os.stat(file)
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
