"""The search: which settings to try next, and what becomes of the bytes heard meanwhile.

Those of a trial with a good frame are the bus's true bytes, and are passed on. Each stretch of the others becomes a
hole that says how many bytes it held. They wait a moment for the verdict, which gives their frames better times.
"""

import itertools
from collections import deque
from collections.abc import Callable, Iterator

from sniffer.errors import Warn
from sniffer.framing.splitter import QUIET_S
from sniffer.line import LineSettings
from sniffer.live.autoline.trial import Trial
from sniffer.live.autoline.verdict import Verdict, judge
from sniffer.live.reader.messages import Event, Heard, Lost, Miscounted, Silent, Tuned
from sniffer.live.watch import PATIENCE_S, WIRING_ADVICE

# The likeliest first, but the slow ones after the fast ones: they may hear nothing of a fast bus, and have to wait.
RATES = (9600, 19200, 38400, 115200, 57600, 230400, 460800, 921600, 76800, 28800, 14400, 4800, 2400, 1200)
FIRST_LINE = LineSettings(RATES[0])
WAIT_S = 30.0
"""How long a trial of the first round waits for a master that seldom polls."""
VIRTUAL_WAIT_S = 3.0
HOLD_S = 0.25
MAX_WAITING_EVENTS = 20_000


class _Discarded(Lost):
    size: int = 0


class LineFinder:
    """The ports must be at FIRST_LINE when it starts."""

    def __init__(
        self, tune: Callable[[LineSettings], None], counts_errors: bool, virtual: bool, warn: Warn, say: Warn
    ) -> None:
        self.line: LineSettings | None = None
        """Once it is set, it holds for the events that were last returned, and for all that follow."""
        self.done = False
        self._tune = tune
        self._counts_errors = counts_errors
        self._wait = VIRTUAL_WAIT_S if virtual else WAIT_S
        self._warn, self._say = warn, say
        self._verdict: Verdict | None = None
        self._trials: list[Trial] = []
        self._plan = self._search()
        self._trial = self._first = next(self._plan)
        self._by_lane: dict[int, Trial] = {}
        self._unsifted: deque[tuple[Trial, Event]] = deque()
        self._sifted: list[Event] = []
        self._last_heard = 0.0
        self._between_frames = True
        self._owes_silence = False
        self._advice_due: float | None = None

    def feed(self, events: list[Event]) -> list[Event]:
        if self.done or not events:
            return events
        for index, event in enumerate(events):
            if self._verdict and isinstance(event, Tuned) and event.line == self._verdict.line:
                return self.finish() + events[index + 1 :]
            self._hold(event)
        last = events[-1]
        self._trial.score()
        self._advise(last.t)
        if not self._verdict and self._trial.is_over(last.t) and not self._advance():
            return self.finish()
        self._sift()
        return self._pass_on_early(last)

    def finish(self) -> list[Event]:
        """Also for a tap that ends before the search has."""
        if self.done:
            return []
        verdict = self._verdict or judge(self._trials)
        self.line, self.done = verdict.known, True
        (self._say if verdict.known else self._warn)(f"--line auto: {verdict.explanation}")
        self._sift()
        return self._take_sifted()

    def _search(self) -> Iterator[Trial]:
        for effort in itertools.chain((1, 2, 4), itertools.repeat(8)):
            self._trials = []
            for baud, parity in itertools.product(RATES, "NE"):
                if effort == 1 and any(trial.rules_out(baud) for trial in self._trials):
                    continue
                yield self._new_trial(baud, parity, effort)
                if self._trials[-1].fits:
                    yield from self._confirm(baud, parity, effort)
                    return
            if effort == 1:
                self._warn(
                    "--line auto: no usual rate fits; trying each again, for longer. "
                    f"Give --line if the rate is unusual; {WIRING_ADVICE}"
                )

    def _confirm(self, baud: int, parity: str, effort: int) -> Iterator[Trial]:
        if parity == "N":
            yield self._new_trial(baud, "E", effort)
        if self._counts_errors and self._trials[-1].fits:
            yield self._new_trial(baud, "O", effort)
        if not any(trial.fails or trial.errors for trial in self._trials):  # Does the port heed its settings at all?
            yield self._new_trial(RATES[1] if baud == RATES[0] else RATES[0], "N", effort)

    def _new_trial(self, baud: int, parity: str, effort: int) -> Trial:
        self._trials.append(Trial(LineSettings(baud, parity=parity), self._wait, effort))
        return self._trials[-1]

    def _advance(self) -> bool:
        """Tune to the next trial, or to the verdict. False if there is no need."""
        if following := next(self._plan, None):
            self._trial = following
            self._tune(following.line)
            return True
        self._verdict = judge(self._trials)
        if self._verdict.line is None or (self._verdict.line == self._trial.line and not self._trial.refused):
            return False
        self._tune(self._verdict.line)
        return True

    def _hold(self, event: Event) -> None:
        if isinstance(event, Tuned):
            if event.line == self._trial.line:
                self._trial.started, self._trial.refused = event.t, not event.accepted
                if event.accepted:
                    self._by_lane[event.lane] = self._trial
            return
        trial = self._by_lane.get(event.lane, self._first)
        trial.add(event)
        if isinstance(event, Heard):
            self._last_heard = event.t
            if self._first.started is None:  # The search begins with the traffic.
                self._first.started, self._advice_due = event.t, event.t + PATIENCE_S
        if not isinstance(event, Silent | Miscounted):
            self._unsifted.append((trial, event))

    def _sift(self) -> None:
        while self._unsifted:
            trial, event = self._unsifted[0]
            trial.score()
            if not isinstance(event, Heard) or trial.frames:
                self._sifted.append(event)
                self._between_frames = trial.ends_whole
            elif self.done or trial not in (self._trial, *self._by_lane.values()):
                self._discard(event)
            else:
                return
            self._unsifted.popleft()

    def _discard(self, event: Heard) -> None:
        hole = self._sifted[-1] if self._sifted else None
        if not isinstance(hole, _Discarded):
            self._sifted.append(hole := _Discarded(event.lane, event.t, ""))
        hole.size += len(event.data)
        hole.reason = f"--line auto heard {hole.size} bytes at settings that did not fit"

    def _pass_on_early(self, last: Event) -> list[Event]:
        """Only between frames: the line settings may come before the next bytes, and must not cut one."""
        quiet = isinstance(last, Silent) and last.t - self._last_heard >= QUIET_S
        oldest = next((event.t for event in self._sifted if not isinstance(event, _Discarded)), None)
        overdue = oldest is not None and (quiet or last.t - oldest >= HOLD_S)
        may_cut = self._between_frames or self._unsifted or isinstance(last, Silent)
        events = self._take_sifted() if (overdue and may_cut) or len(self._sifted) >= MAX_WAITING_EVENTS else []
        # A silence lets the last frame out. It must not pass for a silent bus while bytes are being weighed.
        self._owes_silence = self._owes_silence or bool(events)
        if quiet and (self._owes_silence or not (self._unsifted or self._sifted)):
            self._owes_silence = False
            events.append(last)
        return events

    def _take_sifted(self) -> list[Event]:
        events, self._sifted = self._sifted, []
        return events

    def _advise(self, now: float) -> None:
        if self._advice_due is not None and now >= self._advice_due:
            self._advice_due = None
            if not any(trial.frames for trial in self._trials):
                self._warn(
                    f"--line auto: bytes, but no good frame, for {PATIENCE_S:.0f} s; now trying {self._trial.line}. "
                    f"If this lasts, {WIRING_ADVICE}"
                )
