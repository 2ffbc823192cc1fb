"""The whole command on a real terminal."""

import contextlib
import os
import select
import signal
import subprocess
import sys
import time

import pytest

import rtutap
from tests.support import RTUTAP

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")
LEAVES_FULL_SCREEN = b"\x1b[?1049l"


@contextlib.contextmanager
def terminal(*args, cwd):
    screen, theirs = os.openpty()
    environment = {**os.environ, "TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24"}
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    with subprocess.Popen([*RTUTAP, *args], cwd=cwd, env=environment, start_new_session=True, **streams) as process:
        os.close(theirs)
        try:
            yield process, screen
        finally:
            process.kill()
            os.close(screen)


def read_until(screen, wanted):
    seen, deadline = b"", time.monotonic() + 120
    while wanted not in seen:
        assert time.monotonic() < deadline, seen
        if select.select([screen], [], [], 1)[0]:
            seen += os.read(screen, 65536)
    return seen


@pytest.mark.parametrize("ending", ["q", "ctrl-c", "sigterm"])
def test_it_ends_cleanly_and_the_recording_is_whole(ending, tmp_path):
    with terminal("demo", "--tui", "-w", "seen.pcapng", cwd=tmp_path) as (process, screen):
        read_until(screen, b"vortex")
        if ending == "sigterm":
            process.send_signal(signal.SIGTERM)
        else:
            os.write(screen, {"q": b"q", "ctrl-c": b"\x03"}[ending])
        assert LEAVES_FULL_SCREEN in read_until(screen, b"live PORT")
        assert process.wait(60) == 0
    assert next(rtutap.decode(tmp_path / "seen.pcapng")).readings == {"system.unit_type": "Vortex"}


def test_keys_that_come_at_once_after_the_slash_are_the_filters_text(tmp_path):
    with terminal("demo", "--tui", cwd=tmp_path) as (_, screen):
        read_until(screen, b"vortex")
        os.write(screen, b"/q mg/m")
        read_until(screen, b"only: q mg/m")


def test_it_ends_when_its_terminal_is_gone(tmp_path):
    with terminal("demo", "--tui", "-w", "seen.pcapng", cwd=tmp_path) as (process, screen):
        read_until(screen, b"vortex")
        with open(os.devnull) as nothing:
            os.dup2(nothing.fileno(), screen)
        process.send_signal(signal.SIGHUP)
        process.wait(60)
    assert next(rtutap.decode(tmp_path / "seen.pcapng")).device == "vortex"


def test_with_a_duration_it_ends_by_itself_and_leaves_the_story(tmp_path):
    with terminal("demo", "--tui", "--duration", "1", cwd=tmp_path) as (process, screen):
        assert b"simulated" in read_until(screen, b"live PORT")
        assert process.wait(60) == 0
    assert os.listdir(tmp_path) == ["rtutap-demo.pcapng"]
