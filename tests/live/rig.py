"""A pty to play a bus on, a running tap to watch, and readers for what it records."""

import json
import os
import select
import signal
import subprocess
import time

import pytest

import rtutap
from tests.support import RTUTAP, seal

PATIENCE_S = 120


def wait_until(condition, what="the condition"):
    deadline = time.monotonic() + PATIENCE_S
    while not (result := condition()):
        if time.monotonic() > deadline:
            pytest.fail(f"gave up waiting for {what() if callable(what) else what}")
        time.sleep(0.03)
    return result


def poll(number, count=1, unit=1):
    """A request and its answer, which both carry `number`."""
    word = number.to_bytes(2, "big")
    return [seal(bytes([unit, 3]) + word + bytes([0, count])), seal(bytes([unit, 3, 2 * count]) + word * count)]


def polls(numbers, count=1):
    return [frame for number in numbers for frame in poll(number, count)]


class Wire:
    """A pty, as fresh from the kernel as an adapter is: it echoes, and obeys XON and XOFF. `name` is a link to it."""

    def __init__(self, link):
        self.name = str(link)
        self.plug_in()

    def plug_in(self):
        self.far_end, self.near_end = os.openpty()
        self.device = os.ttyname(self.near_end)
        os.set_blocking(self.far_end, False)
        os.symlink(self.device, self.name)

    def unplug(self):
        if os.path.islink(self.name):
            os.unlink(self.name)
            os.close(self.far_end)
            os.close(self.near_end)

    def send(self, frames):
        data = memoryview(b"".join(frames))
        while data:
            assert select.select((), (self.far_end,), (), PATIENCE_S)[1], "nobody reads the port"
            data = data[os.write(self.far_end, data) :]

    def transmitted(self):
        """What the tap has put on the bus."""
        return os.read(self.far_end, 4096) if select.select((self.far_end,), (), (), 0)[0] else b""


class Tap:
    """`rtutap live`, running in `folder`."""

    def __init__(self, folder, args, **options):
        self._out, self._err = folder / f"stdout-{id(self)}", folder / f"stderr-{id(self)}"
        with self._out.open("wb") as out, self._err.open("wb") as err:
            options = {"stdout": out, "stderr": err, **options}
            self.process = subprocess.Popen([*RTUTAP, "live", *map(str, args)], cwd=folder, **options)

    @property
    def said(self):
        return self._err.read_text()

    @property
    def printed(self):
        return self._out.read_text()

    def exchanges(self):
        return [json.loads(line) for line in self.printed.splitlines(keepends=True) if line.endswith("\n")]

    def wait_to_say(self, text, times=1):
        wait_until(lambda: self.said.count(text) >= times or self.process.poll() is not None, lambda: self.said)
        assert self.said.count(text) >= times, self.said

    def wait_for_exchanges(self, count):
        wait_until(lambda: self.printed.count("\n") >= count, lambda: f"{count} exchanges: {self.said}")

    def end(self, by=signal.SIGINT, status=0):
        if by:
            self.process.send_signal(by)
        assert self.process.wait(PATIENCE_S) == status, self.said
        assert "Traceback" not in self.said


def logged(*paths):
    """The bytes in .rtulog files, as far as their lines are whole."""
    lines = [line for path in paths for line in path.read_text().split("\n")[:-1]]
    return b"".join(bytes.fromhex(line.split()[-1]) for line in lines if not line.startswith("#"))


def recorded(*paths):
    """The bytes of each record in these captures, each file read by itself; a hole has none."""
    return [frame.data for path in paths for frame in rtutap.frames(path)]
