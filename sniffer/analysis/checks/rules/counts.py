"""Limits on how often things go wrong, and units that must answer."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from sniffer.analysis.checks.results import Problem
from sniffer.analysis.checks.rules.demand import Demand, Extent, NothingMatchedError, Selection, problem_at
from sniffer.analysis.checks.rules.table import Quota
from sniffer.phrases import name_units, percent, plural
from sniffer.records import Exchange, Frame

EXCHANGE_TROUBLES: dict[str, Callable[[Exchange], str | None]] = {
    "max_timeouts": lambda exchange: "no answer" if exchange.status == "no-response" else None,
    "max_exceptions": lambda exchange: f"exception {exchange.exception}" if exchange.status == "exception" else None,
    "max_retries": lambda exchange: "a retry" if exchange.retry else None,
    "max_damaged": lambda exchange: "a damaged answer" if exchange.status == "damaged-response" else None,
}
FRAME_TROUBLES = {"max_damaged": "damaged", "max_noise_bytes": "noise"}


class _Trouble(NamedTuple):
    frame: Frame
    amount: int
    problem: tuple[str, Problem]


class _Limit(Demand):
    """A recording starts and stops where it will, so what it may have cut is not held against the bus."""

    counts = "exchange"

    def __init__(self, key: str, selection: Selection, capped: bool, quota: Quota) -> None:
        super().__init__(key, selection, capped)
        self._quota = quota
        self._count = self._total = self._excused = 0
        self._held: list[_Trouble] = []
        """Those that may lie at an end of the recording: in its first record, and the latest."""

    def conclude(self, extent: Extent) -> str:
        for each in self._held:
            at_an_end = each.frame.n == 1 or (extent.last and each.frame.n == extent.last.n)
            if at_an_end and (each.frame.kind == "request" or _may_be_a_piece(each.frame, extent)):
                self._excused += 1
            else:
                self._count_in(each)
        if not self._total:
            raise NothingMatchedError(f"there is no {self.counts} to count")
        share = f" ({percent(self._count / self._total)})" if self._quota.percent else ""
        excused = f"; not counting {self._excused} that the recording may have cut" if self._excused else ""
        return f"{self._count:,} of {plural(self._total, self.counts)}{share}, at most {self._quota}{excused}"

    def is_broken(self) -> bool:
        return not self._quota.allows(self._count, self._total)

    def describe_failure(self, judged: str) -> str:
        return judged

    def _note(self, trouble: _Trouble, may_be_cut: bool = True) -> None:
        if self._held and self._held[-1].frame.n > 1:
            self._count_in(self._held.pop())
        if may_be_cut:
            self._held.append(trouble)
        else:
            self._count_in(trouble)

    def _count_in(self, trouble: _Trouble) -> None:
        self._count += trouble.amount
        self.breaches.add(*trouble.problem)


class ExchangeLimit(_Limit):
    def see(self, exchange: Exchange, number: int) -> None:
        self._total += 1
        if (trouble := EXCHANGE_TROUBLES[self.key](exchange)) and (last := exchange.response or exchange.request):
            may_be_cut = self.key in ("max_timeouts", "max_damaged") and self._total > 1
            self._note(_Trouble(last, 1, problem_at(exchange, number, trouble)), may_be_cut)


class FrameLimit(_Limit):
    def __init__(self, key: str, selection: Selection, capped: bool, quota: Quota) -> None:
        super().__init__(key, selection, capped, quota)
        self._kind = FRAME_TROUBLES[key]
        self.counts = "byte" if self._kind == "noise" else "frame"

    def see(self, exchange: Exchange, number: int) -> None:
        """Frames are what counts."""

    def see_frames(self, frames: list[Frame]) -> None:
        if self._kind == "noise":
            self._total += sum(len(frame.data) for frame in frames)
        else:
            self._total += sum(frame.kind not in ("noise", "hole") for frame in frames)
        for frame in frames:
            if frame.kind != self._kind:
                continue
            amount = len(frame.data) if self._kind == "noise" else 1
            detail = f": {frame.note or frame.cause}" if frame.note or frame.cause else ""
            text = f"{plural(amount, 'byte')} of noise" if self._kind == "noise" else "a damaged frame"
            self._note(_Trouble(frame, amount, (self._kind, Problem(text + detail, frame.n))))


def _may_be_a_piece(frame: Frame, extent: Extent) -> bool:
    """A damaged frame of full length was not cut, and nor was noise that is longer than any frame."""
    return frame.cause == "cut-short" or (frame.kind == "noise" and len(frame.data) < extent.longest_frame)


class MustAnswer(Demand):
    """Each unit gives at least one normal answer. A gateway sends exceptions for units that are not there."""

    needs_every_exchange = False

    def __init__(self, key: str, selection: Selection, capped: bool, units: frozenset[int]) -> None:
        super().__init__(key, selection, capped)
        self._statuses: dict[int, Counter[str]] = {unit: Counter() for unit in sorted(units)}

    def see(self, exchange: Exchange, number: int) -> None:
        if exchange.unit in self._statuses:
            self._statuses[exchange.unit][exchange.status] += 1

    def conclude(self, extent: Extent) -> str:
        for unit, statuses in self._statuses.items():
            if not statuses["ok"]:
                outcomes = ", ".join(f"{count:,} {status}" for status, count in statuses.most_common())
                text = f"unit {unit} gave no normal answer: {outcomes}" if outcomes else f"unit {unit} was never asked"
                self.breaches.add(f"unit {unit}", Problem(text))
        return f"{name_units((None, unit) for unit in self._statuses)} answered"

    def describe_failure(self, judged: str) -> str:
        return f"{self.breaches.count} of {plural(len(self._statuses), 'unit')} did not answer"
