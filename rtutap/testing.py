"""What the pytest fixture `rtutap_capture` returns."""

import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NoReturn

import pytest

from dissectors.annotation import Reading
from rtutap.pytest_plugin import UPDATE_FLAG, WRITTEN_PROPERTY
from sniffer.analysis.checks.baseline import BaselineOptions
from sniffer.analysis.checks.baseline_format import Compare
from sniffer.analysis.checks.patterns import NameFilter
from sniffer.analysis.checks.run import Plan, check_captures, refuse_clashes
from sniffer.errors import InputError
from sniffer.outputs.escape import printable
from sniffer.outputs.verdicts import result_lines, title
from sniffer.records import Exchange
from sniffer.session import analyse
from sniffer.settings import load_settings
from sniffer.textfile import StrPath


class CaptureUnderTest:
    """Relative paths start at the folder of the test's file."""

    def __init__(
        self,
        test: pytest.Item,
        path: StrPath,
        *,
        line: str | None = None,
        devices: Sequence[str] = (),
        config: StrPath | None = None,
        detect: bool = True,
    ) -> None:
        self._test = test
        self.path = self._locate(path)
        with _failing_on_bad_input():
            config = None if config is None else str(self._locate(config))
            self._settings = load_settings(line, _several(devices), config, detect)

    @cached_property
    def exchanges(self) -> list[Exchange]:
        """Never empty: that fails the test, since any `all(...)` would hold."""
        with _failing_on_bad_input():
            exchanges = list(analyse([str(self.path)], self._settings, None, None, _warn).exchanges())
        return exchanges or _fail(f"{self.path}: holds no exchange")

    def values(self, pattern: str, unit: int | None = None) -> list[Reading]:
        """Each reading and writing of the values with this name, in order. Never empty."""
        is_wanted = NameFilter([pattern])
        exchanges = [exchange for exchange in self.exchanges if unit in (None, exchange.unit)]
        readings = [value.value for exchange in exchanges for value in exchange.values if is_wanted(value.name)]
        return readings or _fail(f"{self.path}: {'' if unit is None else f'unit {unit}: '}{is_wanted.complaint()}")

    def assert_baseline(
        self,
        baseline: StrPath | None = None,
        *,
        compare: Compare | None = None,
        ignore: Sequence[str] = (),
        tolerance: Sequence[str] = (),
    ) -> None:
        """By default NAME.baseline, beside the capture. `pytest --rtutap-update` writes it."""
        update = self._test.config.getoption(UPDATE_FLAG)
        with _failing_on_bad_input():
            options = BaselineOptions.parse(compare, _several(ignore), _several(tolerance), update)
            options = replace(options, update_flag=f"pytest {UPDATE_FLAG}")
            self._check(Plan(self._settings, str(self._locate(baseline or self.path.parent)), options))

    def assert_rules(self, rules: StrPath | None = None) -> None:
        """By default NAME.rules.toml, beside the capture."""
        with _failing_on_bad_input():
            self._check(Plan(self._settings, rules=[str(self._locate(rules or self.path.parent))]))

    def _check(self, plan: Plan) -> None:
        captures = [[str(self.path)]]
        refuse_clashes(captures, plan)
        (report,) = check_captures(captures, plan, _warn)
        if report.outcome != "passed":
            bad = (result for result in report.results if result.outcome in ("failed", "error"))
            _fail(title(report), *(line for result in bad for line in result_lines(result)))
        if any(result.outcome == "updated" for result in report.results):
            self._test.user_properties.append(
                (WRITTEN_PROPERTY, os.path.normpath(str(plan.baseline_of(str(self.path)))))
            )

    def _locate(self, path: StrPath) -> Path:
        return self._test.path.parent / path


def _several(texts: Sequence[str]) -> Sequence[str]:
    return [texts] if isinstance(texts, str) else texts


def _warn(text: str) -> None:
    warnings.warn(pytest.PytestWarning(printable(text)), stacklevel=1)


@contextmanager
def _failing_on_bad_input() -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        _fail(str(error))


def _fail(*lines: str) -> NoReturn:
    raise pytest.fail.Exception("\n".join(map(printable, lines)), pytrace=False) from None
