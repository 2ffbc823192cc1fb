"""The pytest plugin. pytest loads it in every project, so it imports nothing else of rtutap until a test needs it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from rtutap.testing import CaptureUnderTest

UPDATE_FLAG = "--rtutap-update"
CAPTURES_OPTION = "rtutap_captures"
WRITTEN_PROPERTY = "rtutap_baseline_written"


@pytest.fixture
def rtutap_capture(request: pytest.FixtureRequest) -> Callable[..., CaptureUnderTest]:
    """Opens a Modbus capture: `rtutap_capture(path, line=None, devices=(), config=None, detect=True)`."""
    from rtutap.testing import CaptureUnderTest

    return partial(CaptureUnderTest, request.node)


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("rtutap")
    group.addoption(UPDATE_FLAG, action="store_true", help="write the baselines of captures instead of comparing")
    parser.addini(CAPTURES_OPTION, "glob patterns of Modbus captures to collect as tests", type="args")


def pytest_configure(config: pytest.Config) -> None:
    if config.getini(CAPTURES_OPTION):
        from rtutap.pytest_collection import CaptureCollector

        config.pluginmanager.register(CaptureCollector(config))


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter, config: pytest.Config) -> None:
    # Reports carry the names, as only they come back from pytest-xdist's workers.
    if config.getoption(UPDATE_FLAG):
        reports = (*terminalreporter.getreports("passed"), *terminalreporter.getreports("failed"))
        written = {str(path) for report in reports for key, path in report.user_properties if key == WRITTEN_PROPERTY}
        for path in sorted(written):
            terminalreporter.write_line(f"rtutap wrote {path}")
