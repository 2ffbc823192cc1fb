import socket
import sys

import pytest

from tests.live.rig import PATIENCE_S, Tap, Wire

collect_ignore_glob = ["*"] if sys.platform == "win32" else []


@pytest.fixture
def new_wire(tmp_path):
    wires = []

    def make():
        wires.append(Wire(tmp_path / f"port{len(wires)}"))
        return wires[-1]

    yield make
    for wire in wires:
        wire.unplug()


@pytest.fixture
def wire(new_wire):
    return new_wire()


@pytest.fixture
def server():
    """A serial server's listening socket, and its name as a port."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENCE_S)
        yield listener, f"socket://127.0.0.1:{listener.getsockname()[1]}"


@pytest.fixture
def start(tmp_path):
    """Start a tap, and wait until it listens."""
    taps = []

    def start(*args, **options):
        taps.append(Tap(tmp_path, args, **options))
        if "stderr" not in options:
            taps[-1].wait_to_say("listening on")
        return taps[-1]

    yield start
    for tap in taps:
        with tap.process:
            tap.process.kill()
