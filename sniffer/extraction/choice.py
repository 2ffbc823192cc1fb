"""Which exchanges a cut keeps."""

import re
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from math import inf

from sniffer.errors import InputError
from sniffer.outputs.clock import is_calendar_time
from sniffer.records import Entry, Exchange, Frame

_JUST_BEFORE_S = 3600
"""`--from 14:00` on a recording that began at 14:05 means that day, not the next."""

_SECONDS = re.compile(r"\d{1,11}(?:\.\d*)?|\.\d+", re.ASCII)
_CLOCK = re.compile(r"\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?", re.ASCII)
_FRAMES = re.compile(r"(\d{0,18})(-?)(\d{0,18})", re.ASCII)


@dataclass(frozen=True)
class Moment:
    value: float | time | datetime

    @classmethod
    def parse(cls, text: str, flag: str) -> "Moment":
        text = text.strip()
        try:
            if _SECONDS.fullmatch(text):
                return cls(float(text))
            if _CLOCK.fullmatch(text):
                return cls(time.fromisoformat(text if text[2] == ":" else f"0{text}"))
            return cls(datetime.fromisoformat(text).astimezone())
        except (ValueError, OverflowError, OSError):
            raise InputError(
                f"{flag} {text[:40]}: expected seconds from the start, a time such as 14:30:05, or 2026-01-31T14:30:05"
            ) from None

    def unix(self, start: float, after: float) -> float:
        """Seconds count from `start`, unless they are a Unix time. A time of day is the first from about `after` on."""
        if isinstance(self.value, float):
            return self.value if is_calendar_time(self.value) else start + self.value
        if not is_calendar_time(start):
            raise InputError("the capture has no calendar; give --from and --to in seconds from its start")
        if isinstance(self.value, datetime):
            return self.value.timestamp()
        earliest = datetime.fromtimestamp((after if is_calendar_time(after) else start) - _JUST_BEFORE_S)
        moment = datetime.combine(earliest.date(), self.value)
        return (moment if moment >= earliest else moment + timedelta(days=1)).timestamp()


def parse_frames(text: str) -> range:
    match = _FRAMES.fullmatch(text.replace(" ", ""))
    if match and (match[1] or match[3]) and (match[2] or not match[3]):
        first = int(match[1] or 1)
        last = int(match[3]) if match[3] else 2**62 if match[2] else first
        if 1 <= first <= last:
            return range(first, last + 1)
    raise InputError(f"--frames {text[:40]}: expected frame numbers from 1, such as 100-200, 100- or -200")


class Choice:
    def __init__(
        self,
        start: str | None = None,
        end: str | None = None,
        frames: str | None = None,
        units: tuple[int, ...] = (),
        functions: tuple[int, ...] = (),
    ) -> None:
        self._from = None if start is None else Moment.parse(start, "--from")
        self._to = None if end is None else Moment.parse(end, "--to")
        self._frames = None if frames is None else parse_frames(frames)
        self._units = units
        self._functions = functions
        self._window: tuple[float, float] | None = None

    def keeps(self, entry: Entry) -> bool:
        """An exchange is kept whole or not at all. It lies at the time of its first frame."""
        frames = frames_of(entry)
        in_time = self._is_in_time(frames[0])
        if not in_time or (self._frames is not None and not any(frame.n in self._frames for frame in frames)):
            return False
        if isinstance(entry, Exchange):
            return (not self._units or entry.unit in self._units) and (
                not self._functions or entry.function in self._functions
            )
        return entry.kind == "hole" or not (self._units or self._functions)

    def _is_in_time(self, frame: Frame) -> bool:
        if self._from is None and self._to is None:
            return True
        if frame.t is None:
            if frame.kind == "hole":
                return True
            raise InputError(f"frame {frame.n} has no time, so --from and --to cannot place it; use --frames")
        if self._window is None:
            start = self._from.unix(frame.t, frame.t) if self._from else -inf
            self._window = (start, self._to.unix(frame.t, start) if self._to else inf)
            if self._window[0] >= self._window[1]:
                raise InputError("--from must be before --to")
        return self._window[0] <= frame.t < self._window[1]


def frames_of(entry: Entry) -> list[Frame]:
    if isinstance(entry, Exchange):
        return [frame for frame in (entry.request, entry.response) if frame is not None]
    return [entry]
