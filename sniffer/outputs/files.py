"""Keeps an output from destroying an input."""

import os
import stat
from collections.abc import Iterable

from sniffer.errors import InputError

_STANDARD_INPUT, _STANDARD_OUTPUT = 0, 1


def refuse_overwriting(output: str, inputs: Iterable[str]) -> None:
    """Links and redirections count too: `-` is standard output or input."""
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
