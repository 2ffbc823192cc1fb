"""The search: which settings to try next, and when to stop.

Events are held back during the search. Those of trials that heard the true bytes are then passed on, and each
stretch of the others becomes a hole that says how many bytes it held.
"""

import itertools
from collections.abc import Callable, Iterator

from sniffer.line import LineSettings
from sniffer.live.autoline.trial import Trial
from sniffer.live.autoline.verdict import Verdict, judge
from sniffer.live.reader.messages import Event, Heard, Lost, Miscounted, Silent, Tuned
from sniffer.live.watch import PATIENCE_S, SILENCE_ADVICE, WIRING_ADVICE
from sniffer.sources.capture import Warn

# The likeliest first. The slowest come late, as they may hear nothing at all of a fast bus, and have to wait.
RATES = (9600, 19200, 38400, 115200, 57600, 4800, 230400, 460800, 921600, 2400, 1200, 14400, 28800, 76800)
FIRST_LINE = LineSettings(RATES[0])
# How long a trial waits for traffic. It doubles with each round, for a master that seldom polls.
FIRST_WAIT_S, LONGEST_WAIT_S = 5.0, 80.0


class LineFinder:
    """The ports must be at FIRST_LINE when it starts."""

    def __init__(self, tune: Callable[[LineSettings], None], counts_errors: bool, warn: Warn, say: Warn) -> None:
        self.verdict: Verdict | None = None
        self.done = False
        self._tune = tune
        self._counts_errors = counts_errors
        self._warn = warn
        self._say = say
        self._trials: list[Trial] = []
        self._wait = FIRST_WAIT_S
        self._plan = self._search()
        self._trial = self._first = next(self._plan)
        self._by_lane: dict[int, Trial] = {}
        self._held: list[tuple[Trial, Event]] = []
        self._began: float | None = None
        self._first_heard: float | None = None
        self._silence_told = self._delay_told = False

    def feed(self, events: list[Event]) -> list[Event]:
        """Nothing is passed on until it is `done`, and has a `verdict`."""
        for index, event in enumerate(events):
            if self.verdict and isinstance(event, Tuned) and event.line == self.verdict.line:
                return self._release(self.verdict) + events[index + 1 :]
            self._hold(event)
        if events and not self.verdict:
            self._trial.score()
            self._advise(events[-1].t)
            if (self._first_heard is not None or self._trial.refused) and self._trial.is_over(events[-1].t):
                return self._advance()
        return []

    def finish(self) -> list[Event]:
        """The tap ends before the search has."""
        return [] if self.done else self._release(self.verdict or self._judge())

    def _search(self) -> Iterator[Trial]:
        for round_number in itertools.count():
            self._trials = []
            for baud, parity in itertools.product(RATES, "NE"):
                yield self._new_trial(baud, parity)
                if self._trials[-1].fits:
                    yield from self._confirm(baud, parity)
                    return
            if round_number == 0:
                self._warn(
                    f"--line auto: no good frame at any usual rate; still trying. Give --line if the rate is unusual; "
                    f"{WIRING_ADVICE}"
                )
            self._wait = min(2 * self._wait, LONGEST_WAIT_S)

    def _confirm(self, baud: int, parity: str) -> Iterator[Trial]:
        if parity == "N":
            yield self._new_trial(baud, "E")
        if self._counts_errors and self._trials[-1].fits:
            yield self._new_trial(baud, "O")
        if not any(trial.fails or trial.errors for trial in self._trials):  # Does the port heed its settings at all?
            yield self._new_trial(RATES[1] if baud == RATES[0] else RATES[0], "N")

    def _new_trial(self, baud: int, parity: str) -> Trial:
        self._trials.append(Trial(LineSettings(baud, parity=parity), self._wait))
        return self._trials[-1]

    def _hold(self, event: Event) -> None:
        if self._began is None:
            self._began = self._first.started = event.t
        if isinstance(event, Tuned):
            if event.line == self._trial.line:
                self._trial.started, self._trial.refused = event.t, not event.accepted
                if event.accepted:
                    self._by_lane[event.lane] = self._trial
            return
        trial = self._by_lane.get(event.lane, self._first)
        trial.add(event)
        if isinstance(event, Heard) and self._first_heard is None:
            self._first_heard = trial.started = event.t
        if not isinstance(event, Silent | Miscounted):
            self._held.append((trial, event))

    def _advance(self) -> list[Event]:
        following = next(self._plan, None)
        if following:
            if len(self._trials) == 1:  # A new round. Letting go of the last one keeps memory bounded.
                self._held = [(self._first, event) for event in _sift(self._held, lambda trial: False)]
            self._trial = following
            self._tune(following.line)
            return []
        self.verdict = self._judge()
        if self.verdict.line is None or (self.verdict.line == self._trial.line and not self._trial.refused):
            return self._release(self.verdict)
        self._tune(self.verdict.line)
        return []

    def _judge(self) -> Verdict:
        for trial in self._trials:
            trial.score()
        return judge(self._trials)

    def _release(self, verdict: Verdict) -> list[Event]:
        self.verdict, self.done = verdict, True
        events = _sift(self._held, verdict.keeps)
        self._held = []
        (self._say if verdict.line else self._warn)(f"--line auto: {verdict.explanation}")
        return events

    def _advise(self, now: float) -> None:
        if self._first_heard is None:
            if not self._silence_told and now - (self._began or now) >= PATIENCE_S:
                self._silence_told = True
                self._warn(f"nothing heard for {PATIENCE_S:.0f} s. {SILENCE_ADVICE}")
        elif not self._delay_told and now - self._first_heard >= PATIENCE_S:
            self._delay_told = True
            if not any(trial.frames for trial in self._trials):
                self._warn(
                    f"--line auto: bytes, but no good frame, for {PATIENCE_S:.0f} s; now trying {self._trial.line}. "
                    f"If this lasts, {WIRING_ADVICE}"
                )


class _Discarded(Lost):
    size: int = 0


def _sift(held: list[tuple[Trial, Event]], keeps: Callable[[Trial], bool]) -> list[Event]:
    events: list[Event] = []
    for trial, event in held:
        if not isinstance(event, Heard) or keeps(trial):
            events.append(event)
            continue
        if not (events and isinstance(events[-1], _Discarded)):
            events.append(_Discarded(event.lane, event.t, ""))
        if isinstance(hole := events[-1], _Discarded):
            hole.size += len(event.data)
            hole.reason = f"--line auto heard {hole.size} bytes at settings that did not fit"
    return events
