"""Runs a file of rules over a capture, in one pass."""

from sniffer.analysis.checks.maps import Maps
from sniffer.analysis.checks.results import Problem, Result
from sniffer.analysis.checks.rules.counts import MustAnswer
from sniffer.analysis.checks.rules.demand import Demand, Extent, NothingMatchedError
from sniffer.analysis.checks.rules.reader import Rule, read_rules
from sniffer.errors import InputError
from sniffer.phrases import name_units, plural
from sniffer.records import Batch, Frame
from sniffer.textfile import StrPath

_CLOCK_STEP_S = 0.001
"""Times that run back by less than this and their error are only rounding."""


class RulesCheck:
    def __init__(self, path: StrPath, maps: Maps, capped: bool = True) -> None:
        self._path = path
        self._rules = read_rules(path, capped)
        self._demands = [demand for rule in self._rules for demand in rule.demands]
        self._extent = Extent(maps)
        self._exchanges = 0
        self._units_judged: dict[Demand, set[int]] = {demand: set() for demand in self._demands}

    def add(self, batch: Batch) -> None:
        self._measure(batch.frames)
        exchanges = list(enumerate(batch.exchanges, self._exchanges + 1))
        self._exchanges += len(exchanges)
        for demand in self._demands:
            demand.see_frames(batch.frames)
            selected = [each for each in exchanges if demand.selects(each[1])] if demand.selection else exchanges
            for number, exchange in selected:
                demand.see(exchange, number)
            self._units_judged[demand].update(exchange.unit for _, exchange in selected)

    def finish(self) -> list[Result]:
        results = [self._verdict(rule, demand) for rule in self._rules for demand in rule.demands]
        if all(result.outcome == "skipped" for result in results):
            results.append(Result(str(self._path), "error", "no rule matches anything"))
        return results

    def _measure(self, frames: list[Frame]) -> None:
        extent = self._extent
        for frame in frames:
            extent.last = frame
            if frame.kind in ("request", "response", "exception"):
                extent.longest_frame = max(extent.longest_frame, len(frame.data))
            if frame.kind == "hole":
                extent.holes += 1
                extent.first_hole = extent.first_hole or frame
            elif frame.t is not None:
                if extent.step_back is None and extent.latest and _runs_back(extent.latest, frame):
                    extent.step_back = frame
                extent.latest = frame

    def _verdict(self, rule: Rule, demand: Demand) -> Result:
        name = f"{rule.name}: {demand.key}"
        try:
            named, seen = demand.selection.units, self._units_judged[demand]
            if not (seen & named if named else seen) and not isinstance(demand, MustAnswer):
                raise NothingMatchedError(f"there is no exchange with {demand.selection}")
            judged = demand.conclude(self._extent)
        except NothingMatchedError as reason:
            if not rule.optional:
                return Result(name, "error", f"matches nothing: {reason}")
            if not demand.is_broken():
                return Result(name, "skipped", f"matches nothing: {reason}")
            judged = ""
        except InputError as error:
            return Result(name, "error", str(error))
        self._add_doubts(rule, demand)
        if demand.is_broken() and not (demand.spans_exchanges and self._gap(rule)):
            return Result(name, "failed", demand.describe_failure(judged), demand.breaches)
        if demand.doubts.count:
            return Result(name, "failed", "the capture cannot prove it", demand.doubts)
        if absent := named - seen:
            judged += f"; no such exchange with {name_units((None, unit) for unit in absent)}"
        return Result(name, "passed", judged)

    def _gap(self, rule: Rule) -> bool:
        """Time is missing or out of order, so an interval that seems too long or short may not have been."""
        return bool(self._extent.step_back or (self._extent.first_hole and not rule.allow_holes))

    def _add_doubts(self, rule: Rule, demand: Demand) -> None:
        extent = self._extent
        if extent.first_hole and demand.needs_every_exchange and not rule.allow_holes:
            text = f"it has {plural(extent.holes, 'hole')} ({extent.first_hole.note or 'no reason given'})"
            demand.doubts.put_first(Problem(f"{text}; cut around it, or set allow_holes = true", extent.first_hole.n))
        if extent.step_back and demand.needs_clock:
            demand.doubts.put_first(Problem("its clock runs backwards", extent.step_back.n))


def _runs_back(before: Frame, frame: Frame) -> bool:
    # Messages on different connections are not in the order of their first bytes.
    if before.t is None or frame.t is None or before.link != frame.link:
        return False
    return before.t - frame.t > (before.t_error or 0) + (frame.t_error or 0) + _CLOCK_STEP_S
