"""Limits on response time and poll period. A limit holds only if it does at the worst that the timing allows."""

from dataclasses import dataclass

from msgspec import Struct

from dissectors.modbus import WRITE_FUNCTIONS
from sniffer.analysis.checks.results import Problem, Problems
from sniffer.analysis.checks.rules.demand import Demand, Extent, NothingMatchedError, Selection, problem_at
from sniffer.analysis.checks.steps import Heading
from sniffer.phrases import plural
from sniffer.records import Exchange, Frame

NO_TIMES = "the capture has no times"
MOST_POLLS = 100_000
_DIGITS_MS = 3
"""Times are kept to the microsecond; what lies below is the rounding of floats."""


class Interval(Struct, frozen=True, gc=False):
    """Milliseconds, true to within `error`; None if there is no telling."""

    ms: float
    error: float | None

    @classmethod
    def between(cls, first: Frame, second: Frame) -> "Interval | None":
        if first.t is None or second.t is None:
            return None
        error = None if first.t_error is None or second.t_error is None else (first.t_error + second.t_error) * 1000
        return cls((second.t - first.t) * 1000, error)

    def __str__(self) -> str:
        return milliseconds(self.ms)


@dataclass(frozen=True)
class Bound:
    ms: float
    is_upper: bool

    def holds(self, interval: Interval) -> bool | None:
        """None if the timing is too coarse to tell."""
        if interval.error is None:
            return None
        room = self.ms - interval.ms if self.is_upper else interval.ms - self.ms
        if round(room - interval.error, _DIGITS_MS) >= 0:
            return True
        return False if round(room + interval.error, _DIGITS_MS) < 0 else None

    def explain(self, interval: Interval) -> str:
        """The end of a sentence on an interval for which the bound does not hold, or may not."""
        if interval.error is None:
            return "but there is no telling how true the capture's times are"
        if self.holds(interval) is None:
            return f"give or take {milliseconds(interval.error)}, which is too coarse for {milliseconds(self.ms)}"
        return f"{'over' if self.is_upper else 'under'} {milliseconds(self.ms)}"


def milliseconds(ms: float) -> str:
    return f"{round(ms / 1000, 3):g} s" if abs(ms) >= 10_000 else f"{round(ms, 2):g} ms"


class TimedDemand(Demand):
    needs_clock = True

    def __init__(self, key: str, selection: Selection, capped: bool, bound: Bound) -> None:
        super().__init__(key, selection, capped)
        self.bound = bound
        self.measured = 0
        self._extreme: float | None = None

    def judge(self, interval: Interval | None, verb: str) -> tuple[Problems, str] | None:
        """Unless all is well: whether it is a breach or a doubt, and its words."""
        self.measured += 1
        if interval is None:
            return self.doubts, NO_TIMES
        if self._extreme is None or (interval.ms > self._extreme) == self.bound.is_upper:
            self._extreme = interval.ms
        holds = self.bound.holds(interval)
        if holds:
            return None
        return self.doubts if holds is None else self.breaches, f"{verb} {interval}, {self.bound.explain(interval)}"

    def extreme(self) -> str:
        which = "longest" if self.bound.is_upper else "shortest"
        return "" if self._extreme is None else f", the {which} after {milliseconds(self._extreme)}"


class ResponseTime(TimedDemand):
    _unanswered = 0

    def see(self, exchange: Exchange, number: int) -> None:
        codes = {finding.code for finding in exchange.findings} if exchange.findings else ()
        if "uncertain-pairing" in codes or (exchange.status == "no-request" and "late-response" in codes):
            self.measured += 1
            self.doubts.add(*problem_at(exchange, number, "it is not certain which request this answers"))
        elif exchange.status in ("ok", "exception"):
            interval = (
                None if exchange.response_ms is None else Interval(exchange.response_ms, exchange.response_error_ms)
            )
            if interval is None and exchange.t is not None:
                self.measured += 1
                self.doubts.add(*problem_at(exchange, number, "the capture gives no response time; try --line"))
            elif trouble := self.judge(interval, "answered after"):
                trouble[0].add(*problem_at(exchange, number, trouble[1]))
        elif exchange.status in ("no-response", "damaged-response"):
            self._unanswered += 1

    def conclude(self, extent: Extent) -> str:
        unanswered = f"{plural(self._unanswered, 'request')} got no good answer"
        if not self.measured:
            raise NothingMatchedError(f"there is no answer to time; {unanswered}")
        return f"{plural(self.measured, 'answer')}{self.extreme()}{f'; {unanswered}' if self._unanswered else ''}"


class PollPeriod(TimedDemand):
    """A poll is a read that is repeated, or one that the rule names by address."""

    spans_exchanges = True

    def __init__(self, key: str, selection: Selection, capped: bool, bound: Bound) -> None:
        super().__init__(key, selection, capped, bound)
        self._last: dict[Heading, Frame] = {}
        self._polls: dict[Heading, None] = {}

    def see(self, exchange: Exchange, number: int) -> None:
        request = exchange.request
        if request is None or (exchange.retry and not self.bound.is_upper):
            return
        # Function 23 reads too; and whoever names a write's function means it, as for a watchdog.
        if exchange.function in WRITE_FUNCTIONS and exchange.function != 23 and not self.selection.functions:
            return
        heading = Heading.of(exchange)
        before = self._last.get(heading)
        if before is None and len(self._last) == MOST_POLLS:
            self.doubts.add(*problem_at(exchange, number, f"over the limit of {MOST_POLLS:,} different requests"))
            return
        self._last[heading] = request
        if self.selection.addresses or (before and not exchange.retry):
            self._polls[heading] = None
        if before and (trouble := self.judge(Interval.between(before, request), "polled again after")):
            trouble[0].add(*problem_at(exchange, number, trouble[1]))

    def conclude(self, extent: Extent) -> str:
        # A unit that the rule names, and that is read once and never again, has dropped out of the cycle.
        dropped = self.selection.units - {heading.unit for heading in self._polls}
        self._polls.update((heading, None) for heading in self._last if heading.unit in dropped)
        for heading in self._polls if self.bound.is_upper and extent.latest else ():
            last = self._last[heading]
            silence = Interval.between(last, extent.latest or last)
            if silence and silence.ms > self.bound.ms:
                problems = self.doubts if self.bound.holds(silence) is None else self.breaches
                text = f"{heading}: not polled in the last {silence} of the capture, {self.bound.explain(silence)}"
                problems.add(str(heading), Problem(text, last.n))
        if not self.measured and not self.is_broken():
            raise NothingMatchedError("no read is repeated")
        once = len(self._last) - len(self._polls)
        left_out = f"; not counting {plural(once, 'read')} made only once" if once else ""
        return f"{plural(self.measured, 'poll')}{self.extreme()}{left_out}"
