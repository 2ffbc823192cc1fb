"""Keeps an output from doing harm: to an input, to an older file, or to a bus behind a serial port."""

import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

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


@contextmanager
def drafting(path: Path) -> Iterator[BinaryIO]:
    """A failure leaves the old file whole, and no piece of the new."""
    target = path.resolve()
    if target.exists() and not target.is_file():
        raise InputError(f"{path}: not a regular file")
    draft = target.with_name(f".rtutap-{os.getpid()}.draft")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        stream = draft.open("wb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    try:
        with stream:
            yield stream
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _identity(file: str | int) -> tuple[int, int] | None:
    try:
        status = os.stat(file)
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
