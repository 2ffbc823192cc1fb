"""Collects captures as pytest tests, where the option `rtutap_captures` asks for it."""

from collections.abc import Iterator
from pathlib import Path

import pytest

from rtutap.pytest_plugin import CAPTURES_OPTION
from rtutap.testing import CaptureUnderTest
from sniffer.analysis.checks.run import BASELINE_SUFFIX, RULES_SUFFIX, stem_of

_COMPANIONS = (BASELINE_SUFFIX, ".toml", ".md", ".py")


class CaptureCollector:
    def __init__(self, config: pytest.Config) -> None:
        root = config.rootpath
        self._captures: set[Path] = set()
        for pattern in config.getini(CAPTURES_OPTION):
            if Path(pattern).anchor or ".." in Path(pattern).parts:
                raise pytest.UsageError(f"{CAPTURES_OPTION}: {pattern} must be a path within {root}")
            found = {path for path in root.glob(pattern) if _may_be_capture(path)}
            if not found:
                raise pytest.UsageError(f"{CAPTURES_OPTION}: {pattern} matches no capture in {root}")
            self._captures |= found
        if config.args_source == pytest.Config.ArgsSource.TESTPATHS:
            # Captures outside `testpaths` would silently never be checked.
            roots = [root / each for each in config.args]
            config.args += [str(path) for path in sorted(self._captures) if not any(map(path.is_relative_to, roots))]

    def pytest_collect_file(self, file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
        return _CaptureFile.from_parent(parent, path=file_path) if file_path in self._captures else None


def _may_be_capture(path: Path) -> bool:
    return path.is_file() and path.suffix not in _COMPANIONS and not path.name.startswith(".")


def _beside(capture: Path, suffix: str) -> Path:
    return capture.with_name(stem_of(str(capture)) + suffix)


class _CaptureFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        has_rules = _beside(self.path, RULES_SUFFIX).exists()
        if not has_rules or _beside(self.path, BASELINE_SUFFIX).exists():
            yield _CaptureTest.from_parent(self, name="baseline")
        if has_rules:
            yield _CaptureTest.from_parent(self, name="rules")


class _CaptureTest(pytest.Item):
    def runtest(self) -> None:
        configs = (_beside(self.path, ".bus.toml"), self.path.with_name("bus.toml"))
        capture = CaptureUnderTest(self, self.path, config=next((path for path in configs if path.exists()), None))
        (capture.assert_rules if self.name == "rules" else capture.assert_baseline)()

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"{self.path.name}: {self.name}"
