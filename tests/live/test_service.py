"""The systemd unit in docs/live.md."""

import re
import shutil
import subprocess
import sys

import pytest

from tests.live.rig import poll, recorded
from tests.support import ROOT

UNIT = re.search(r"```ini\n(.*?)```", (ROOT / "docs/live.md").read_text("utf-8"), re.DOTALL)[1]
PROGRAM, _, _, *OPTIONS = re.search(r"ExecStart=(.*)", UNIT.replace("\\\n", ""))[1].split()


def test_its_options_record(start, wire, tmp_path):
    tap = start(wire.name, *OPTIONS)
    wire.send(poll(1))
    tap.end()
    assert recorded(*sorted(tmp_path.glob("bus_*.pcapng"))) == poll(1)


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="this system has no systemd")
def test_systemd_accepts_it(tmp_path):
    (path := tmp_path / "rtutap.service").write_text(UNIT.replace(PROGRAM, sys.executable))
    done = subprocess.run(["systemd-analyze", "verify", path], capture_output=True, text=True)
    assert (done.returncode, "rtutap.service" in done.stderr) == (0, False), done.stderr
