"""The pytest plugin, found through its entry point as in a user's project."""

from pathlib import Path

import pytest

from tests.checks.traffic import Traffic

TEST = """
def test_it(rtutap_capture):
    capture = rtutap_capture("data/bus.rtulog", devices=["3=detnet"])
    {}
"""


@pytest.fixture
def project(pytester, monkeypatch):
    monkeypatch.chdir(pytester.path)
    return pytester


def run(project, *arguments):
    """In a process of its own, since a run in this one would unload what it imports."""
    return project.runpytest_subprocess("-p", "no:hypothesispytest", "-p", "no:xdist", *arguments)


def with_test(project, body, traffic):
    traffic.save("data/bus.rtulog")
    project.makepyfile(TEST.format(body))


def test_exchanges_and_values_serve_ordinary_asserts(project):
    body = """assert [each.status for each in capture.exchanges] == ["ok", "ok"]
    assert capture.values("concentration", unit=3) == [12.5, 4.0]"""
    with_test(project, body, Traffic().gas(3, 125).gas(3, 40))
    run(
        project,
    ).assert_outcomes(passed=1)


@pytest.mark.parametrize(
    ("body", "traffic", "message"),
    [
        ("assert all(capture.exchanges)", Traffic().noise(), "*bus.rtulog: holds no exchange"),
        ('assert all(capture.values("concentraton"))', Traffic().gas(3, 1), "*did you mean concentration?"),
        ('rtutap_capture("absent.rtulog").exchanges', Traffic(), "*absent.rtulog: *"),
        ('rtutap_capture("data/bus.rtulog", devices="3=detnt")', Traffic(), "*detnt*"),
        ("capture.assert_rules()", Traffic().gas(3, 1), "*bus.rules.toml: *"),
    ],
)
def test_nothing_to_assert_on_is_a_failure(project, body, traffic, message):
    with_test(project, body, traffic)
    result = run(
        project,
    )
    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines([message])


def test_a_baseline_is_written_by_the_flag_then_compared(project):
    with_test(project, 'capture.assert_baseline(tolerance="concentration=1")', Traffic().gas(3, 450))
    missing = run(project)
    missing.assert_outcomes(failed=1)
    missing.stdout.fnmatch_lines(["*no such baseline; write it with pytest --rtutap-update"])
    missing.stdout.no_fnmatch_line("*0 exchanges*")
    run(project, "--rtutap-update").stdout.fnmatch_lines(["rtutap wrote *bus.baseline", "*1 passed*"])

    Traffic().gas(3, 455).save("data/bus.rtulog")
    run(
        project,
    ).assert_outcomes(passed=1)
    Traffic().gas(3, 45).save("data/bus.rtulog")
    changed = run(
        project,
    )
    changed.assert_outcomes(failed=1)
    changed.stdout.fnmatch_lines(["*exchange 1, unit 3, concentration: 45.0 -> 4.5 %LEL*"])


def test_captures_are_collected_only_when_asked_for_even_outside_testpaths(project):
    for name in ("a", "b"):
        Traffic().gas(3, 450).save(f"data/{name}.rtulog")
    Path("data/b.rules.toml").write_text('[[rule]]\nvalue = "concentration"\nmax = 20')
    Path("data/bus.toml").write_text('[devices]\n3 = "detnet"')
    project.makepyfile(**{"tests/test_other": "def test_other(): pass"})
    run(
        project,
    ).assert_outcomes(passed=1)

    project.makeini("[pytest]\ntestpaths = tests\nrtutap_captures = data/*")
    run(project, "--rtutap-update")
    result = run(project, "-v")
    result.assert_outcomes(passed=2, failed=1)
    result.stdout.fnmatch_lines(["data/a.rtulog::baseline PASSED*", "data/b.rtulog::rules FAILED*", "*is above 20*"])


def test_a_pattern_that_finds_no_capture_stops_the_run(project):
    project.makeini("[pytest]\nrtutap_captures = data/*.rtulog")
    result = run(
        project,
    )
    assert result.ret == pytest.ExitCode.USAGE_ERROR
    result.stderr.fnmatch_lines(["*rtutap_captures: data/*.rtulog matches no capture*"])


def test_a_project_that_does_not_use_it_imports_nothing_but_the_plugin(project):
    project.makepyfile(
        """
        import sys

        def test_modules():
            ours = {"rtutap", "sniffer", "dissectors", "msgspec", "construct", "click", "rich", "rapidfuzz"}
            assert sorted(name for name in sys.modules if name.split(".")[0] in ours) == [
                "rtutap",
                "rtutap.pytest_plugin",
            ]
        """
    )
    run(project).assert_outcomes(passed=1)
