"""A file of a recording, written so that it stays readable whatever happens."""

import errno
import io
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from sniffer.errors import InputError

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_FULL = (errno.ENOSPC, errno.EDQUOT)


class RecordFile(io.BufferedIOBase):
    """Each write is whole records, and goes to the system at once. One that fails is taken back."""

    _file: io.FileIO | None = None

    def __init__(self, path: Path, overwrite: bool) -> None:
        self.path = path
        self.size = 0
        self._failed = False
        try:
            self._file = io.FileIO(path, "w" if overwrite or path.is_char_device() else "x")
        except FileExistsError:
            raise already_exists(path) from None
        _try_lock(self._file)

    def writable(self) -> bool:
        return True

    def write(self, data: "ReadableBuffer", /) -> int:
        rest = memoryview(data)
        size = len(rest)
        if self._failed or not self._file:  # The tap is ending. A later record that fits must not follow a gap.
            return size
        try:
            while rest:
                rest = rest[self._file.write(rest) :]
        except OSError as error:
            self._failed = True
            with suppress(OSError):
                self._file.truncate(self.size)
            raise InputError(f"{self.path}: {self._explain(error)}") from None
        self.size += size
        return size

    def close(self) -> None:
        file, self._file = self._file, None
        if file:
            with file, suppress(OSError):
                os.fsync(file.fileno())
        super().close()

    def _explain(self, error: OSError) -> str:
        outcome = "The file is readable up to its last whole record" if self.size else "Nothing was recorded to it"
        if error.errno in _FULL:
            return f"the disk is full. {outcome}. Free some space, or bound the recording with --rotate-size and --keep"
        return f"{error.strerror}. {outcome}"


def already_exists(path: Path) -> InputError:
    return InputError(f"{path}: exists already. Choose another name, or add --overwrite")


def is_being_recorded(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with io.FileIO(path) as file:
            return not _try_lock(file)
    except OSError:
        return False


def _try_lock(file: io.FileIO) -> bool:
    """False if another tap has the lock. It ends with the file's closing, and hinders no reader."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            return not isinstance(error, BlockingIOError)
    return True
