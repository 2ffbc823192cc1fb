"""The package, installed outside the checkout. Its dependencies come from this environment, so no network is needed."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support import ROOT, require_tool


def call(*args, cwd):
    done = subprocess.run(list(map(str, args)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    """What a user would clone, with any changes that are not committed yet."""
    folder = tmp_path / "source"
    for name in ("rtutap", "sniffer", "dissectors"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    return folder


def wheel_of(source):
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "--no-index", source, cwd=source)
    return next(source.glob("*.whl"))


def git_url_of(source):
    git = [require_tool("git"), "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=0"]
    for step in (["init"], ["add", "."], ["commit", "-m", "Add the source"]):
        call(*git, *step, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel_of, git_url_of])
def test_the_installed_command_runs_in_any_folder(package, source, tmp_path):
    home = tmp_path / "venv"
    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": str(home), "platbase": str(home)})
    # A folder named in a .pth file lends its packages, but not its editable install of this checkout.
    Path(paths["purelib"], "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    python, rtutap = (os.path.join(paths["scripts"], name) for name in ("python", "rtutap"))
    flags = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    call(python, "-m", "pip", "install", *flags, package(source), cwd=tmp_path)
    shutil.rmtree(source, ignore_errors=True)

    assert call(python, "-c", "import sniffer; print(sniffer.__file__)", cwd=tmp_path).startswith(paths["purelib"])
    call(rtutap, "demo", cwd=tmp_path)
    (capture,) = tmp_path.glob("*.pcapng")
    assert "alarm" in call(rtutap, "decode", capture, cwd=tmp_path)
    call(rtutap, "report", capture, "-o", "report.html", cwd=tmp_path)
    call(rtutap, "wireshark", "lua", "-o", "rtutap.lua", cwd=tmp_path)
