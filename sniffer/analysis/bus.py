"""The wire as a whole: how busy it was, and how much of it was intact."""

import math
from collections import Counter
from operator import attrgetter

from sniffer.analysis.results import BusFigures
from sniffer.analysis.sightings import Sightings
from sniffer.framing.timing import EXACT_WITHIN_CHARS
from sniffer.line import LineSettings
from sniffer.records import GOOD_KINDS, Frame

_SPAN_OVER_ERROR = 10
_FEWEST_CHAR_BITS = 10
_SLOWEST_CHAR_S = 0.04
"""At 300 baud."""
_KIND, _DATA = attrgetter("kind"), attrgetter("data")


class BusMeter:
    def __init__(self) -> None:
        self.kinds: Counter[str] = Counter()
        self.start: float | None = None
        self.end: float | None = None
        self._bytes = 0
        self._bad_bytes: Counter[str] = Counter()
        self._causes: Counter[str] = Counter()
        self._busy_s = 0.0
        self._load_known = True
        self._quickest_char_s = math.inf
        self._short_gaps = Sightings()
        self._gaps_judged = self._gaps_undecided = 0
        self._previous_end: float | None = None
        self._previous_error = 0.0
        self.last: Frame | None = None

    def add(self, frames: list[Frame], line: LineSettings | None) -> None:
        if not frames:
            return
        kinds = Counter(map(_KIND, frames))
        self.kinds += kinds
        size = sum(map(len, map(_DATA, frames)))
        self._bytes += size
        self.last = frames[-1]
        if not GOOD_KINDS.issuperset(kinds):
            self._count_bad(frames)
        self._extend_span(frames)
        serial = frames[0].link is None and frames[0].framing != "tcp"
        if serial and (line := line or self._measure(frames)):
            self._busy_s += size * line.char_time
            self._judge_gaps(frames, line.frame_gap)
        elif size:
            self._load_known = False

    @property
    def duration(self) -> float | None:
        return None if self.start is None or self.end is None else self.end - self.start

    def figures(self, error: float) -> BusFigures:
        """`error` is that of the capture's times, in seconds."""
        kinds = self.kinds
        return BusFigures(
            bytes=self._bytes,
            load=self._load(error),
            frames=sum(kinds[kind] for kind in GOOD_KINDS),
            requests=kinds["request"],
            responses=kinds["response"],
            exceptions=kinds["exception"],
            damaged=kinds["damaged"],
            damaged_bytes=self._bad_bytes["damaged"],
            damage_causes=dict(self._causes.most_common()),
            noise=kinds["noise"],
            noise_bytes=self._bad_bytes["noise"],
            holes=kinds["hole"],
            gap_violations=self._short_gaps.count if self._gaps_judged else None,
            gap_violation_frames=self._short_gaps.frames,
            gaps_undecided=self._gaps_undecided,
        )

    def _load(self, error: float) -> float | None:
        duration = self.duration
        if not self._load_known or not duration or duration < _SPAN_OVER_ERROR * error:
            return None
        # More bytes than the line could carry: these are not the times, or not the settings, of a wire.
        return None if self._busy_s > 1.01 * duration + error else round(min(1.0, self._busy_s / duration), 4)

    def _measure(self, frames: list[Frame]) -> LineSettings | None:
        """A stand-in with the pace of the line, where each character has its own time, as from a logic analyser."""
        for frame in frames:
            if frame.body and frame.t_error is not None and frame.t is not None and frame.end is not None:
                char_time = (frame.end - frame.t) / len(frame.data)
                # A sender may pause between characters, so the quickest frame counts.
                if frame.t_error < EXACT_WITHIN_CHARS * char_time and char_time < self._quickest_char_s:
                    self._quickest_char_s = char_time
        if self._quickest_char_s > _SLOWEST_CHAR_S:
            return None
        return LineSettings(round(_FEWEST_CHAR_BITS / self._quickest_char_s))

    def _count_bad(self, frames: list[Frame]) -> None:
        for frame in frames:
            if frame.kind in ("damaged", "noise"):
                self._bad_bytes[frame.kind] += len(frame.data)
                if frame.kind == "damaged":
                    self._causes[frame.cause or "unknown"] += 1

    def _extend_span(self, frames: list[Frame]) -> None:
        times = [frame.t for frame in frames if frame.t is not None]
        if len(times) < len(frames) and any(frame.t is None and frame.data for frame in frames):
            self._load_known = False
        if times:
            self.start = min(min(times), math.inf if self.start is None else self.start)
            self.end = max(max(times), frames[-1].end or -math.inf, -math.inf if self.end is None else self.end)

    def _judge_gaps(self, frames: list[Frame], frame_gap: float) -> None:
        """A gap between good RTU frames is too short only if it stays so when both times err in its favour."""
        end, end_error = self._previous_end, self._previous_error
        judged = undecided = 0
        for frame in frames:
            error = frame.t_error
            if error is None or not frame.body:
                end = None
                continue
            if end is not None and frame.t is not None:
                gap, both = frame.t - end, error + end_error
                if both >= frame_gap:
                    undecided += 1
                else:
                    judged += 1
                    if gap - both < frame_gap and frame.framing == "rtu":
                        # Frames cannot overlap on a wire: below zero it is the clock that has jumped.
                        if 0 <= gap + both < frame_gap:
                            self._short_gaps.add(frame.n)
                        else:
                            undecided += 1
            end, end_error = frame.end, error
        self._previous_end, self._previous_error = end, end_error
        self._gaps_judged += judged
        self._gaps_undecided += undecided
