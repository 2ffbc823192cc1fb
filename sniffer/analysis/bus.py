"""The wire as a whole: how busy it was, and how much of it was intact."""

import math
from collections import Counter
from operator import attrgetter

from sniffer.analysis.results import BusFigures
from sniffer.analysis.sightings import Sightings
from sniffer.line import LineSettings
from sniffer.records import GOOD_KINDS, Frame

_SPAN_OVER_ERROR = 10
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
        self._short_gaps = Sightings()
        self._gaps_judged = False
        self._previous: Frame | None = None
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
        if line is not None and frames[0].framing != "tcp":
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
        )

    def _load(self, error: float) -> float | None:
        duration = self.duration
        if not self._load_known or not duration or duration < _SPAN_OVER_ERROR * error:
            return None
        # More bytes than the line could carry: these are not the times, or not the settings, of a wire.
        return None if self._busy_s > 1.01 * duration + error else round(min(1.0, self._busy_s / duration), 4)

    def _count_bad(self, frames: list[Frame]) -> None:
        for frame in frames:
            if frame.kind in ("damaged", "noise"):
                self._bad_bytes[frame.kind] += len(frame.data)
                if frame.kind == "damaged":
                    self._causes[frame.cause or "unknown"] += 1

    def _extend_span(self, frames: list[Frame]) -> None:
        times = [frame.t for frame in frames if frame.t is not None]
        if times:
            self.start = min(min(times), math.inf if self.start is None else self.start)
            self.end = max(max(times), frames[-1].end or -math.inf, -math.inf if self.end is None else self.end)

    def _judge_gaps(self, frames: list[Frame], frame_gap: float) -> None:
        """Count the gaps between good RTU frames that are too short even if both times err in their favour."""
        previous, judged = self._previous, self._gaps_judged
        for frame in frames:
            error = frame.t_error
            if error is None or error >= frame_gap or not frame.body:
                previous = None
                continue
            if previous is not None and frame.t is not None and previous.end is not None:
                error += previous.t_error or 0.0
                if error < frame_gap and frame.framing == "rtu":
                    judged = True
                    # Frames cannot overlap on a wire: below zero it is the clock that has jumped.
                    if 0 <= frame.t - previous.end + error < frame_gap and frame.link == previous.link:
                        self._short_gaps.add(frame.n)
            previous = frame
        self._previous, self._gaps_judged = previous, judged
