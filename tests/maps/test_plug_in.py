"""The plug-in of docs/adding-a-device.md, installed as a package is and found by a new process."""

import os
import re
import tomllib
from pathlib import Path

import pytest

from tests.support import ROOT, run, run_jsonl, seal

PAGE = (ROOT / "docs" / "adding-a-device.md").read_text("utf-8")
FILES = dict(re.findall(r'```\w+ title="(.+?)"\n(.*?)```', PAGE, re.DOTALL))


@pytest.fixture
def env(tmp_path):
    (group, entries), *_ = tomllib.loads(FILES["pyproject.toml"])["project"]["entry-points"].items()
    entries |= {"broken": "acme_missing:DEVICE"}
    info = tmp_path / "site" / "acme_probe-1.0.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: acme-probe\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(f"[{group}]\n" + "".join(f"{k} = {v}\n" for k, v in entries.items()))
    (info.parent / "acme_probe.py").write_text(FILES["acme_probe.py"])
    return {**os.environ, "PYTHONPATH": os.pathsep.join([str(info.parent), str(ROOT)])}


def test_it_decodes_with_a_scale_from_an_earlier_exchange(env):
    level = ["07 03 0082 0002", "07 03 04 01c2 0001"]
    frames = [*level, "07 03 0084 0001", "07 03 02 0001", *level, level[0], "07 83 04"]
    Path("bus.bin").write_bytes(b"".join(map(seal, frames)))
    before, _, after, refused = run_jsonl("decode", "bus.bin", "--device", "7=probe", env=env)
    assert (before["values"][0]["value"], before["values"][0]["note"]) == (450, "raw: the range is not known")
    assert [(value["name"], value["value"], value["unit"]) for value in after["values"]] == [
        ("channel.4.level", 4.5, "%VOL"),
        ("channel.4.status", ["alarm"], None),
    ]
    assert refused["exception_meaning"] == "the sensor is missing"


def test_it_is_listed_and_a_broken_one_does_not_hide_it(env):
    done = run("devices", env=env)
    assert re.search(r"^probe +Acme probe$", done.stdout, re.MULTILINE)
    assert "the plug-in broken (acme_missing:DEVICE) failed to load" in done.stderr


def test_it_has_a_page(env):
    assert "N is 1 to 4, 10 apart" in " ".join(run("devices", "probe", env=env).stdout.split())
