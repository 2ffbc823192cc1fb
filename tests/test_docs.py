"""Runs the examples of the README and the docs.

A `console` block holds commands with their standard output, in which a line of `...` stands for any lines and a line
may end in ` ...`. A block with `title="name"` is a file that the page's commands can use.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT, require_tool

PAGES = sorted([ROOT / "README.md", *ROOT.glob("*/README.md"), *ROOT.glob("docs/**/*.md")])
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
BLOCK = re.compile(r"^```(\w*)(?: title=\"([^\"]+)\")?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
STEP = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def pattern_of(shown):
    def line_pattern(line):
        if line.strip() == "...":
            return r"(?:.*\n)*?"
        return re.escape(line.removesuffix(" ...")) + (r".*\n" if line.endswith(" ...") else r"\n")

    return "".join(map(line_pattern, shown.splitlines()))


@pytest.mark.parametrize("page", [page for page in PAGES if "```console" in page.read_text("utf-8")], ids=name_of)
def test_examples(page, tmp_path):
    bash = require_tool("bash")
    shutil.copytree(ROOT / "captures", tmp_path / "captures")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, "HOME": str(tmp_path), "NO_COLOR": "1", "COLUMNS": "120"}
    for language, title, text in BLOCK.findall(page.read_text("utf-8")):
        if title:
            (tmp_path / title).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / title).write_text(text, "utf-8")
        for command, shown in STEP.findall(text) if language == "console" else ():
            if re.search(r"\btshark\b|wireshark verify", command):
                require_tool("tshark")
            done = subprocess.run([bash, "-c", command], cwd=tmp_path, env=environment, capture_output=True, text=True)
            assert done.returncode in (0, 1), f"{command}\n{done.stderr}"
            assert "Traceback" not in done.stderr
            printed = "".join(f"{line.rstrip()}\n" for line in done.stdout.splitlines())
            assert re.fullmatch(pattern_of(shown), printed), f"$ {command}\n{printed[:6000]}"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text("utf-8"))
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []
