"""The baseline check: compares a capture with its baseline file, or writes that file."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from sniffer.analysis.checks.baseline_format import BaselineReader, Compare, Terms, write_lines
from sniffer.analysis.checks.exact import Transcript, compare_exactly
from sniffer.analysis.checks.leeway import Ignore, Leeway, Tolerance
from sniffer.analysis.checks.maps import Maps
from sniffer.analysis.checks.results import Problem, Problems, Result
from sniffer.analysis.checks.shape import HOLE_ADVICE, Shape, compare_shapes
from sniffer.analysis.checks.steps import Placed, steps_of
from sniffer.errors import InputError
from sniffer.phrases import plural
from sniffer.records import Batch
from sniffer.textfile import read_text
from sniffer.writing import drafting

SIZE_LIMIT = 256 * 1024 * 1024


@dataclass(frozen=True)
class BaselineOptions:
    """What the user asks for now. The rest comes from the file."""

    compare: Compare | None = None
    ignores: tuple[Ignore, ...] = ()
    tolerances: tuple[Tolerance, ...] = ()
    update: bool = False
    update_flag: str = "--update"
    shared: bool = False
    """Other captures are checked with the same ignores and tolerances, so not each need match in this one."""

    @classmethod
    def parse(
        cls, compare: Compare | None, ignores: Sequence[str], tolerances: Sequence[str], update: bool
    ) -> "BaselineOptions":
        if compare not in (None, "exact", "shape"):
            raise InputError(f"compare {compare}: expected exact or shape")
        return cls(compare, tuple(map(Ignore.parse, ignores)), tuple(map(Tolerance.parse, tolerances)), update)


class BaselineCheck:
    def __init__(self, path: Path, options: BaselineOptions, maps: Maps, capped: bool = True) -> None:
        self._path = path
        self._options = options
        self._maps = maps
        self._name = f"baseline {path}"
        self._problems = Problems(capped)
        self._old_text = self._read()
        reader = BaselineReader(self._old_text, str(path)) if self._old_text else None
        self._terms = self._settle(reader.terms if reader else Terms())
        self._leeway = Leeway(self._terms.ignores, self._terms.tolerances)
        is_shape = self._terms.compare == "shape"
        is_recording = not reader or reader.terms.compare == "exact"
        self._capture = Shape(self._leeway) if is_shape else Transcript()
        self._baseline = Shape(self._leeway, has_edges=is_recording) if is_shape else Transcript()
        if reader and not options.update:
            for placed in reader.steps():
                self._add(self._baseline, placed)
            if not self._baseline.exchanges:
                raise InputError(f"{path}: the baseline holds no exchange; write it again with {options.update_flag}")

    def add(self, batch: Batch) -> None:
        for placed in steps_of(batch.entries, self._maps.clocked):
            self._add(self._capture, placed)

    def finish(self) -> list[Result]:
        for side in (self._baseline, self._capture):
            if isinstance(side, Shape):
                side.finish()
        update = self._options.update
        if isinstance(self._capture, Shape) and not self._capture.kinds:
            return [Result(self._name, "error" if update else "failed", "the capture holds no request")]
        if update and isinstance(self._capture, Shape) and self._capture.holes:
            return [Result(self._name, "error", str(Problem(HOLE_ADVICE, self._capture.holes[0])))]
        excused = (*self._options.ignores, *self._options.tolerances) if self._options.shared else ()
        errors = [Result(self._name, "error", why) for each, why in self.unused().items() if each not in excused]
        if update:
            return errors or [self._update()]
        result = self._compare()
        return errors if errors and result.outcome == "passed" else [result, *errors]

    def unused(self) -> dict[Ignore | Tolerance, str]:
        return self._leeway.unused()

    def _compare(self) -> Result:
        if isinstance(self._baseline, Shape) and isinstance(self._capture, Shape):
            compare_shapes(self._baseline, self._capture, self._leeway, self._problems)
        elif isinstance(self._baseline, Transcript) and isinstance(self._capture, Transcript):
            compare_exactly(self._baseline, self._capture, self._leeway, self._problems)
        if self._problems.count:
            return Result(self._name, "failed", plural(self._problems.count, "difference"), self._problems)
        leeway = ", ".join(map(str, (*self._terms.ignores, *self._terms.tolerances)))
        return Result(self._name, "passed", f"the same {self._size()}{leeway and '; '}{leeway}")

    def _size(self) -> str:
        if isinstance(self._capture, Shape):
            return f"{plural(len(self._capture.kinds), 'kind')} of exchange"
        return plural(self._capture.exchanges, "exchange")

    def _read(self) -> str:
        flag = self._options.update_flag
        text = read_text(self._path, SIZE_LIMIT) if self._path.exists() else None
        if text and text.strip():
            return text
        if self._options.update:
            return ""
        raise InputError(f"{self._path}: {'no such baseline' if text is None else 'empty'}; write it with {flag}")

    def _settle(self, stored: Terms) -> Terms:
        asked = self._options
        compare = asked.compare or stored.compare
        if asked.update:
            return Terms(compare, asked.ignores or stored.ignores, asked.tolerances or stored.tolerances)
        if (stored.compare, compare) == ("shape", "exact"):
            raise InputError(f"{self._path}: holds only a shape, so it cannot be compared exactly")
        ignores = tuple(dict.fromkeys(stored.ignores + asked.ignores))
        return Terms(compare, ignores, stored.tolerances + asked.tolerances)

    def _add(self, side: Shape | Transcript, placed: Placed) -> None:
        step = self._leeway.apply(placed.step)
        if step is not None:
            side.add(Placed(step, placed.place))
        elif placed.step.outcome == "hole" and isinstance(side, Shape):
            side.interrupt()

    def _update(self) -> Result:
        steps = self._capture.sorted_kinds() if isinstance(self._capture, Shape) else self._capture.steps
        unused, size = self.unused(), self._size()
        terms = Terms(
            self._terms.compare,
            tuple(each for each in self._terms.ignores if each not in unused),
            tuple(each for each in self._terms.tolerances if each not in unused),
        )
        text = "".join(f"{line}\n" for line in write_lines(terms, steps))
        if text == self._old_text:
            return Result(self._name, "passed", f"up to date, {size}")
        data = text.encode()
        if len(data) > SIZE_LIMIT:
            raise InputError(f"{self._path}: would be over the limit of {SIZE_LIMIT:,} bytes; use --compare shape")
        with drafting(self._path) as stream:
            stream.write(data)
        return Result(self._name, "updated", f"written, {size}")
