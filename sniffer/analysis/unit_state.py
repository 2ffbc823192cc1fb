"""What is counted of one unit and of each range that it is asked for, and the figures that come of it."""

from collections import Counter
from collections.abc import Sequence

from dissectors.annotation import Value
from sniffer.analysis.quantiles import Quantiles
from sniffer.analysis.results import FindingCount, RangeFigures, ResponseTimes, UnitFigures
from sniffer.records import Frame

USELESS_ERROR_MS = 1000.0
PERIOD_OVER_ERROR = 4
"""A shorter period drowns in the error of its two ends; only a mean over many shows it."""


class Range:
    """One function, address and count of a unit."""

    __slots__ = (
        "answers",
        "changes",
        "data",
        "epoch",
        "exceptions",
        "first_t",
        "last_t",
        "periods",
        "requests",
        "values",
    )

    def __init__(self, t: float | None) -> None:
        self.requests = self.answers = self.exceptions = self.changes = 0
        self.periods = Quantiles()
        self.first_t = t
        self.last_t: float | None = None
        self.data: bytes | None = None
        self.values: Sequence[Value] = ()
        self.epoch = -1
        """The unit's, when `values` were last searched for alerts."""

    def period(self, error: float) -> float | None:
        count = len(self.periods)
        if not count or self.first_t is None or self.last_t is None:
            return None
        median, whole = self.periods.at(0.5), self.last_t - self.first_t
        if median > PERIOD_OVER_ERROR * error:
            return round(median, 6)
        # A mean that lies further off than the error allows has pauses in it.
        mean = whole / count
        return round(mean, 6) if whole > PERIOD_OVER_ERROR * error and abs(mean - median) <= error else None


class Unit:
    def __init__(self, server: str | None, unit: int) -> None:
        self.server, self.unit = server, unit
        self.answers = self.timeouts = self.damaged = self.retries = self.broadcasts = self.unpaired = 0
        self.exceptions: Counter[str] = Counter()
        self.begun: Counter[str] = Counter()
        """Alarms, faults, inhibits and silences."""
        self.response_ms = Quantiles()
        self.response_errors_ms = Quantiles()
        self.slowest_ms = -1.0
        self.slowest_error_ms: float | None = None
        self.ranges: dict[tuple[int, int | None, int | None], Range] = {}
        self.requests_in_other_ranges = 0
        self.findings: dict[str, FindingCount] = {}
        self.name: str | None = None
        self.device: str | None = None
        self.detected = False
        self.misses = 0
        """Requests in a row that got nothing back."""
        self.first_miss: Frame | None = None
        self.epoch = 0
        """Goes up whenever an alert goes on or off, or the unit falls silent or comes back."""

    @property
    def heard(self) -> bool:
        return bool(self.answers or self.exceptions or self.damaged or self.unpaired)

    def compact(self) -> None:
        for samples in (self.response_ms, self.response_errors_ms, *(span.periods for span in self.ranges.values())):
            samples.compact()

    def figures(self, last: Frame | None, error: float) -> UnitFigures:
        """`last` is the capture's last record, and `error` that of its times, in seconds."""
        ranges = [
            RangeFigures(*key, span.requests, span.answers, span.exceptions, span.changes, span.period(error))
            for key, span in sorted(self.ranges.items(), key=lambda item: [part or 0 for part in item[0]])
        ]
        busiest = max(self.ranges.values(), key=lambda span: len(span.periods), default=None)
        return UnitFigures(
            unit=self.unit,
            server=self.server,
            name=self.name,
            device=self.device,
            detected=self.detected,
            absent=self.timeouts > 0 and not self.heard and self.first_miss is not last,
            silences=self.begun["silent"],
            alarms=self.begun["alarm"],
            faults=self.begun["fault"],
            inhibits=self.begun["inhibit"],
            requests=self.answers + self.exceptions.total() + self.timeouts + self.damaged + self.broadcasts,
            answers=self.answers,
            exceptions=self.exceptions.total(),
            exception_counts=dict(self.exceptions.most_common()),
            timeouts=self.timeouts,
            damaged=self.damaged,
            retries=self.retries,
            broadcasts=self.broadcasts,
            unpaired_answers=self.unpaired,
            response_ms=self._response_times(),
            poll_period_s=busiest.period(error) if busiest else None,
            ranges=ranges,
            requests_in_other_ranges=self.requests_in_other_ranges,
            findings=list(self.findings.values()),
        )

    def _response_times(self) -> ResponseTimes | None:
        times, errors = self.response_ms, self.response_errors_ms
        if not len(times):
            return None
        # One stall of the host must not blur a whole day's median.
        error = errors.at(0.95) if 2 * len(errors) > len(times) else None
        if error is not None and error >= USELESS_ERROR_MS and times.at(0.5) <= error:
            return None
        return ResponseTimes(times.at(0.5), times.at(0.95), self.slowest_ms, error, self.slowest_error_ms)
