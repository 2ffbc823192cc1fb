"""The bytes of a file or of standard input: unpacked if they are gzip, and with a look ahead to tell the format by."""

import io
import os
import re
import select
import stat
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, BinaryIO

from sniffer.errors import InputError, Warn
from sniffer.framing.crc import crc
from sniffer.framing.layouts import EXCEPTION_SIZE

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

BLOCK_SIZE = 64 * 1024
LOOK_AHEAD_S = 0.3
"""A slow pipe is judged by what it delivers in this time, from its first bytes on."""
MIN_HEAD = 8

_GZIP_MAGIC = b"\x1f\x8b\x08"
_GZIP_WINDOW = zlib.MAX_WBITS | 16
_WINDOWS_PORT = re.compile(r"(?:\\\\\.\\)?COM\d+:?", re.IGNORECASE)


class ByteInput:
    def __init__(self, file: BinaryIO, name: str, warn: Warn, *, pipe: bool = False) -> None:
        self.name = name
        self.head = b""
        """The first bytes: a whole block, unless the input ends or is slow."""
        self.taken = 0
        """Bytes taken from the file so far, before unpacking."""
        self.cut_off = False
        """Bytes are known to be missing at the end."""
        self._file = file
        self._warn = warn
        self._pipe = pipe
        self._blocks = self._read()
        self._look_ahead()
        # Unit 31 answering function 11 with exception 8 starts like gzip.
        if self.head.startswith(_GZIP_MAGIC) and crc(self.head[:EXCEPTION_SIZE]):
            self._blocks = self._unpack(self.blocks())
            self.head = b""
            self._look_ahead()

    def blocks(self) -> Iterator[bytes]:
        """All the bytes, the head too, as they arrive. Call it once."""
        return _after(self.head, self._blocks)

    def stream(self) -> BinaryIO:
        """The same as a file."""
        return io.BufferedReader(_BlockFile(self.blocks()), BLOCK_SIZE)

    def _read(self) -> Iterator[bytes]:
        read = getattr(self._file, "read1", self._file.read)
        try:
            while block := read(BLOCK_SIZE):
                self.taken += len(block)
                yield block
        except OSError as error:
            raise InputError(f"{self.name}: byte {self.taken}: {error.strerror}") from None

    def _look_ahead(self) -> None:
        deadline = None
        for block in self._blocks:
            self.head += block
            deadline = deadline or time.monotonic() + LOOK_AHEAD_S
            if len(self.head) >= BLOCK_SIZE or (len(self.head) >= MIN_HEAD and self._is_silent_until(deadline)):
                break

    def _is_silent_until(self, deadline: float) -> bool:
        if not self._pipe:
            return False
        # Windows cannot wait on a pipe.
        return (
            sys.platform == "win32" or not select.select([self._file], [], [], max(deadline - time.monotonic(), 0))[0]
        )

    def _unpack(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        member = zlib.decompressobj(_GZIP_WINDOW)
        for block in blocks:
            while block:
                if member.eof:
                    block = block.lstrip(b"\0")
                    if not block:
                        break
                    if not _GZIP_MAGIC.startswith(block[: len(_GZIP_MAGIC)]):
                        self._warn(f"{self.name}: left out what follows the end of the gzip data")
                        return
                    member = zlib.decompressobj(_GZIP_WINDOW)
                try:
                    data = member.decompress(block, BLOCK_SIZE)
                except zlib.error as error:
                    cause = str(error).rpartition(": ")[2]
                    raise InputError(f"{self.name}: before byte {self.taken}: damaged gzip data ({cause})") from None
                if data:
                    yield data
                block = member.unused_data if member.eof else member.unconsumed_tail
        if not member.eof:
            if data := member.flush():
                yield data
            self.cut_off = True
            self._warn(f"{self.name}: the gzip data is cut off at byte {self.taken}; all before that was read")


@contextmanager
def open_input(path: str, warn: Warn) -> Iterator[ByteInput]:
    """`-` is standard input."""
    if path == "-":
        if sys.stdin is None or sys.stdin.isatty():
            raise InputError("standard input is a terminal; pipe a capture in, or name a file")
        yield _wrap(sys.stdin.buffer, "standard input", warn)
        return
    try:
        file = open(path, "rb")  # noqa: SIM115
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    with file:
        yield _wrap(file, path, warn)


def file_size(path: str) -> int | None:
    """The size of a capture, or None for a pipe. Refuses what is no capture, without opening it."""
    if path == "-":
        return None
    is_device = InputError(f"{path}: is a device, not a capture; `rtutap live` listens to a port")
    if sys.platform == "win32" and _WINDOWS_PORT.fullmatch(path):
        raise is_device
    try:
        status = os.stat(path)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None
    if stat.S_ISDIR(status.st_mode):
        raise InputError(f"{path}: is a folder; name the captures in it")
    # Opening a port as a plain file would raise RTS and echo what arrives, and so transmit on the bus.
    if stat.S_ISCHR(status.st_mode) and not os.path.samefile(path, os.devnull):
        raise is_device
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _wrap(file: BinaryIO, name: str, warn: Warn) -> ByteInput:
    try:
        status = os.fstat(file.fileno())
    except OSError:
        return ByteInput(file, name, warn)
    return ByteInput(file, name, warn, pipe=not stat.S_ISREG(status.st_mode))


def _after(head: bytes, rest: Iterator[bytes]) -> Iterator[bytes]:
    if head:
        yield head
    yield from rest


class _BlockFile(io.RawIOBase):
    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks
        self._left = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        target = memoryview(buffer)
        if not self._left:
            self._left = memoryview(next(self._blocks, b""))
        size = min(len(target), len(self._left))
        target[:size] = self._left[:size]
        self._left = self._left[size:]
        return size
