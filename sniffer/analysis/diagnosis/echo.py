"""Local echo: an adapter that listens while it sends hears each of its own requests again."""

from sniffer.analysis.diagnosis.waits import error_between
from sniffer.analysis.results import Certainty, Diagnosis, Evidence
from sniffer.analysis.sightings import Sightings
from sniffer.phrases import duration, percent, plural
from sniffer.records import Frame

MIN_DOUBLES = 3
MIN_SHARE = 0.7
MIN_SHARE_ANSWERED = 0.85
ECHO_WITHIN_S = 0.02
"""An echo can wait 16 ms in a USB adapter; no master gives up so soon."""
ECHOING_FUNCTIONS = frozenset((5, 6, 8, 21, 22))
"""Their answer equals their request."""


class Echo:
    """Counts requests that come exactly twice in a row. A retry looks the same, but comes later, and not every time."""

    def __init__(self) -> None:
        self._doubles = Sightings()
        self._at_once = self._delayed = self._answered = self._singles = 0
        self._longest_gap = 0.0
        self._units: set[int] = set()
        self._first: Frame | None = None
        self._second: Frame | None = None
        self._run = 0

    def add(self, frames: list[Frame]) -> None:
        first, run, singles = self._first, self._run, 0
        for frame in frames:
            if not frame.body:
                continue
            if first is not None and frame.data == first.data:
                run += 1
                if run == 2:
                    self._second = frame
                continue
            if run > 1 and first is not None:
                self._end_run(first, run, frame)
            elif frame.request is not None:
                singles += 1
            first, run = frame, 1
        self._first, self._run = first, run
        self._singles += singles

    def conclude(self) -> Diagnosis | None:
        doubles = self._doubles.count
        share = doubles / max(1, doubles + self._singles)
        proved = self._at_once >= max(MIN_DOUBLES, doubles / 2)
        # Without timing only the answered ones count: a dead unit is asked twice as well.
        habitual = self._answered >= max(MIN_DOUBLES, MIN_SHARE_ANSWERED * (self._answered + self._singles))
        if self._delayed > doubles / 2 or share < MIN_SHARE or not (proved or habitual):
            return None
        evidence = [
            Evidence(f"{plural(doubles, 'request')} ({percent(share)}) came twice in a row.", self._doubles.frames)
        ]
        if proved:
            text = f"{self._at_once:,} of the copies began within {duration(self._longest_gap)}: too soon for a retry."
        elif len(self._units) > 1:
            text = f"It happens to {len(self._units)} units alike, which retries would not."
        else:
            text = "The timing cannot tell this from a master that always has to ask twice."
        evidence.append(Evidence(text, []))
        advice = [
            "Switch off echo on the adapter (a jumper or driver setting), or wire its receiver enable to its driver's.",
            "If it must stay, tell the master to discard it; pymodbus calls that handle_local_echo.",
            "Until then, the timeouts and retries counted here are mostly the first of each pair.",
        ]
        certainty: Certainty = "likely" if proved or len(self._units) > 1 else "possible"
        return Diagnosis("local-echo", certainty, "the adapter echoes each request", evidence, advice)

    def _end_run(self, first: Frame, run: int, following: Frame) -> None:
        second = self._second
        if first.kind != "request" or second is None or first.framing == "tcp":
            return
        answered = following.kind != "request" and following.body[0] == first.body[0]
        if first.body[1] in ECHOING_FUNCTIONS and first.body[0] and not answered:
            if run != 3:
                self._singles += run == 2
                return
            answered = True
        elif run % 2:
            return
        self._doubles.add(second.n)
        self._answered += answered
        if answered:
            self._units.add(first.body[0])
        error = error_between(first.t_error, second.t_error)
        if first.end is not None and second.t is not None and error is not None:
            gap = second.t - first.end
            if gap + error <= ECHO_WITHIN_S:
                self._at_once += 1
                self._longest_gap = max(self._longest_gap, gap + error)
            self._delayed += gap - error > ECHO_WITHIN_S
