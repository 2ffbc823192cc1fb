"""Missing bias: a line that floats when no driver holds it makes a false start bit as each driver comes or goes."""

from collections import Counter

from sniffer.analysis.results import BusFigures, Diagnosis, Doubt, Evidence
from sniffer.analysis.sightings import Sightings
from sniffer.phrases import percent, plural
from sniffer.records import Frame

MIN_STRAYS = 4
MIN_SHARE = 0.01
MANY_STRAYS = 30
MAX_RUN = 8

# One low pulse of any length: ones from the top, zeros from the bottom.
_PULSES = bytes(0xFF << low & 0xFF for low in range(9))


class Strays:
    def __init__(self) -> None:
        self.seen = Sightings()
        self._bytes: Counter[int] = Counter()
        self._other_short_noise = 0
        self._counted = 0

    def add(self, noise: Frame) -> None:
        """`noise` lies next to a good frame."""
        if noise.n == self._counted or len(noise.data) > MAX_RUN:
            return
        self._counted = noise.n
        if is_stray(noise.data):
            self.seen.add(noise.n)
            self._bytes.update(noise.data)
        else:
            self._other_short_noise += 1

    def conclude(self, bus: BusFigures) -> Diagnosis | Doubt | None:
        count = self.seen.count
        # Random noise makes such a byte now and then too.
        if count < 2 or count < self._other_short_noise / 4:
            return None
        common = " or ".join(f"{byte:02X}" for byte, _ in self._bytes.most_common(2))
        share = min(1.0, count / bus.frames)
        text = f"In {plural(count, 'place')} a stray byte, mostly {common}, stands right next to a good frame"
        advice = [
            "With the bus idle, measure between the data wires: under 200 mV, the line floats.",
            "Fit or switch on bias resistors (450 to 650 ohms, to 5 V and to ground) at one place, usually the master.",
            "Check that only the two ends are terminated, and that the tap shares the bus's ground.",
        ]
        if count < MIN_STRAYS or (share < MIN_SHARE and count < MANY_STRAYS):
            doubt = Doubt("missing-bias", f"{text}: too seldom to blame missing bias.", self.seen.frames, advice[:1])
            # Among much damage, a few are only the ends of damaged frames.
            return doubt if count >= bus.damaged / 4 else None
        evidence = Evidence(f"{text} ({percent(share)} of {plural(bus.frames, 'frame')}).", self.seen.frames)
        cause = "the idle line floats, for lack of bias"
        return Diagnosis("missing-bias", "likely" if share >= MIN_SHARE else "possible", cause, [evidence], advice)


def is_stray(data: bytes) -> bool:
    return len(data) <= MAX_RUN and not data.strip(_PULSES)
