"""Runs the checks that were asked for on each capture."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from sniffer.analysis.checks.baseline import BaselineCheck, BaselineOptions
from sniffer.analysis.checks.leeway import Ignore, Tolerance
from sniffer.analysis.checks.maps import Maps
from sniffer.analysis.checks.results import Check, Report, Result
from sniffer.analysis.checks.rules.check import RulesCheck
from sniffer.errors import InputError
from sniffer.phrases import plural
from sniffer.session import analyse
from sniffer.settings import Settings
from sniffer.writing import refuse_overwriting

BASELINE_SUFFIX = ".baseline"
RULES_SUFFIX = ".rules.toml"


@dataclass(frozen=True)
class Plan:
    """`baseline` and each of `rules` is one file for all captures, or a folder with a file for each."""

    settings: Settings
    baseline: str | None = None
    options: BaselineOptions = field(default_factory=BaselineOptions)
    rules: Sequence[str] = ()
    capped: bool = True
    input_format: str | None = None
    samplerate: str | None = None

    def __post_init__(self) -> None:
        options = self.options
        if "" in (self.baseline, *self.rules):
            raise InputError("--baseline and --rules need a file's name, and one is empty")
        if self.baseline is None and (options.update or options.compare or options.ignores or options.tolerances):
            raise InputError("--update, --compare, --ignore and --tolerance go with --baseline FILE")
        if self.baseline is None and not self.rules:
            raise InputError("nothing to check against: give --baseline FILE, --rules FILE, or both")

    def baseline_of(self, capture: str) -> Path | None:
        return None if self.baseline is None else _file_for(capture, self.baseline, BASELINE_SUFFIX)

    def rules_of(self, capture: str) -> list[Path]:
        return [_file_for(capture, each, RULES_SUFFIX) for each in self.rules]


def stem_of(capture: str) -> str:
    return Path(Path(capture).name.removesuffix(".gz")).stem


def _file_for(capture: str, given: str, suffix: str) -> Path:
    if not (Path(given).is_dir() or given.endswith(("/", "\\"))):
        return Path(given)
    if capture == "-":
        raise InputError(f"{given}: is a folder, but standard input has no name to look for in it; name a file")
    return Path(given, stem_of(capture) + suffix)


def refuse_clashes(captures: Sequence[Sequence[str]], plan: Plan, junit: str | None = None) -> None:
    """No file that the run writes may be one that it reads, or be written twice."""
    rules = [str(path) for files in captures for path in plan.rules_of(files[0])]
    inputs = [*(path for files in captures for path in files), *rules, *plan.settings.files]
    owners: dict[Path, str] = {}
    for files in captures:
        if baseline := plan.baseline_of(files[0]):
            owner = owners.setdefault(baseline.resolve(), files[0])
            if plan.options.update:
                refuse_overwriting(str(baseline), inputs)
                if owner != files[0]:
                    raise InputError(
                        f"{baseline}: both {owner} and {files[0]} would write it; "
                        "give --baseline a folder and the captures different names, or add --join"
                    )
    if junit is not None:
        refuse_overwriting(junit, inputs)
        if Path(junit).resolve() in owners:
            raise InputError(f"{junit}: is a baseline of this run; write the JUnit report to another file")


def check_captures(
    captures: Sequence[Sequence[str]], plan: Plan, warn: Callable[[str], None] = lambda text: None
) -> Iterator[Report]:
    """A report on each capture, which is one file or several in order. One that is unreadable stops no other."""
    plan = replace(plan, options=replace(plan.options, shared=len(captures) > 1))
    given: tuple[Ignore | Tolerance, ...] = (*plan.options.ignores, *plan.options.tolerances)
    unused_by_each: list[dict[Ignore | Tolerance, str]] = []
    for number, files in enumerate(captures, 1):
        run = _Run(files, plan, warn)
        report = run.report()
        if run.unused is not None:
            unused_by_each.append(run.unused)
        if plan.options.shared and number == len(captures) == len(unused_by_each):
            for each in given:
                if all(each in unused for unused in unused_by_each):
                    report.results.append(Result("all captures", "error", unused_by_each[0][each]))
        yield report


class _Run:
    def __init__(self, files: Sequence[str], plan: Plan, warn: Callable[[str], None]) -> None:
        self._files = files
        self._plan = plan
        self._tell = warn
        self._report = Report(" + ".join(files), 0, [], [])
        self.unused: dict[Ignore | Tolerance, str] | None = None

    def report(self) -> Report:
        try:
            self._report.results = self._results()
        except InputError as error:
            self._report.results = [Result("input", "error", str(error))]
        except OSError as error:
            self._report.results = [Result("input", "error", f"{error.filename or self._files[0]}: {error.strerror}")]
        return self._report

    def _results(self) -> list[Result]:
        plan, report = self._plan, self._report
        analysis = analyse(self._files, plan.settings, plan.input_format, plan.samplerate, self._warn)
        maps = Maps(analysis.pipeline.dissector.bindings().values())
        try:
            checks = self._checks(maps)
            size = 0
            for batch in analysis:
                report.exchanges += len(batch.exchanges)
                size += 0 if report.exchanges else sum(len(frame.data) for frame in batch.frames)
                for check in checks:
                    check.add(batch)
        finally:
            analysis.close()
        if not report.exchanges:
            why = f"holds no exchange, only {plural(size, 'byte')} of noise or damage" if size else "is empty"
            if plan.options.update:
                raise InputError(f"{report.capture}: {why}, so no baseline was written")
            return [Result("capture", "failed", f"it {why}")]
        self.unused = next((check.unused() for check in checks if isinstance(check, BaselineCheck)), None)
        return [result for check in checks for result in check.finish()]

    def _checks(self, maps: Maps) -> list[Check]:
        plan, name = self._plan, self._files[0]
        baseline = plan.baseline_of(name)
        checks: list[Check] = [BaselineCheck(baseline, plan.options, maps, plan.capped)] if baseline else []
        return checks + [RulesCheck(path, maps, plan.capped) for path in plan.rules_of(name)]

    def _warn(self, text: str) -> None:
        self._report.warnings.append(text)
        self._tell(text)
