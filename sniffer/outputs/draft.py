"""Writes a file so that a failure leaves the old one whole, and no piece of the new."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from sniffer.errors import InputError


@contextmanager
def drafting(path: Path) -> Iterator[BinaryIO]:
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
