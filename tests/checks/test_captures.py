"""The project's own captures, checked with the command that captures/README.md gives."""

import re
import shutil

from sniffer.analysis.checks.findings import FINDING_CODES
from tests.checks.traffic import rtutap
from tests.support import ROOT, run

CAPTURES = ROOT / "captures"


def documented_check():
    line = re.search(r"^rtutap (check .*captures/)$", (CAPTURES / "README.md").read_text(), re.MULTILINE)[1]
    return [path for word in line.split() for path in (sorted(ROOT.glob(word)) if "captures" in word else [word])]


def test_every_capture_has_a_baseline_that_holds():
    result = rtutap(*documented_check())
    assert result.stderr == "8 captures: 8 passed\n"
    assert len(list(CAPTURES.glob("*.baseline"))) == 8


def test_the_example_rules_hold_on_the_sound_bus_and_not_on_the_faulty_one():
    rules = ("--rules", CAPTURES / "mixed.rules.toml")
    assert "followed 1 time" in rtutap("check", CAPTURES / "mixed.pcapng", *rules).stdout
    assert (
        "FAIL  The bus is sound: max_timeouts" in rtutap("check", CAPTURES / "faulty.rtulog", *rules, status=2).stdout
    )


def test_a_changed_scale_factor_in_a_dissector_fails_with_a_readable_difference(tmp_path):
    # `python -m` finds the copy in the working folder first.
    vortex = shutil.copytree(ROOT / "dissectors", tmp_path / "dissectors") / "vortex.py"
    source = vortex.read_text(encoding="utf-8")
    assert "full_scale / _STEPS" in source
    vortex.write_text(source.replace("full_scale / _STEPS", "full_scale / _STEPS / 10"), encoding="utf-8")
    done = run(*documented_check(), status=1, cwd=tmp_path)
    assert "exchange 5, unit 1, detector.1.alarm1_level: 20.0 -> 2.0 %LEL" in done.stdout
    assert done.stderr == "8 captures: 5 passed, 3 failed\n"


def test_rules_know_every_finding_that_can_be_raised():
    sources = [path for package in ("dissectors", "sniffer") for path in (ROOT / package).rglob("*.py")]
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    raised = set(re.findall(r'\bFinding\(\s*"([a-z-]+)"', text))
    assert "echo-mismatch" in raised
    assert raised <= FINDING_CODES
