"""XON/XOFF: a port with software flow control on swallows every 11 and 13 byte."""

from sniffer.analysis.results import Diagnosis, Doubt, Evidence
from sniffer.analysis.sightings import Sightings
from sniffer.framing.crc import crc
from sniffer.phrases import plural
from sniffer.records import Frame

XON, XOFF = 0x11, 0x13
MIN_MENDED = 2
MIN_SHARE_MENDED = 0.2
MAX_FRAME = 256
MAX_TRIES = 2000


class FlowControl:
    """Looks for a stretch in which no answer holds either byte, while frames that lack just one of them pile up.

    Requests do not end a stretch: a master's own log shows them whole.
    """

    def __init__(self) -> None:
        self._mended = Sightings()
        self._broken = self._intact = 0
        self._best = (Sightings(), 0, 0)
        self._tries_left = MAX_TRIES
        self._ever_heard = False

    def add(self, frames: list[Frame]) -> None:
        for frame in frames:
            data = frame.data
            if XON in data or XOFF in data:
                self._ever_heard = True
                if frame.kind == "response" and (self._broken or self._intact):
                    self._end_stretch()
            elif frame.body:
                self._intact += 1
            elif len(data) > 3:
                self._broken += 1
                if frame.cause == "lost-xon-xoff" or (frame.cause is None and self._mends(data)):
                    self._mended.add(frame.n)

    def conclude(self) -> Diagnosis | Doubt | None:
        self._end_stretch()
        mended, broken, intact = self._best
        advice = [
            "Switch off software flow control on the port that made the capture: stty -F PORT raw -ixon -ixoff",
            "Look for the same setting in any terminal program, serial server or driver on the way.",
        ]
        text = f"{plural(mended.count, 'broken frame')} of {broken:,} would have a good CRC with an 11 or 13 put back."
        if mended.count < MIN_MENDED:
            if mended.count and not self._ever_heard:
                return Doubt("xon-xoff", f"{text} One is too few to blame flow control.", mended.frames, advice[:1])
            return None
        absence = (
            f"Neither byte is in any answer among the {plural(intact, 'good frame')} around them."
            if self._ever_heard
            else "Neither byte occurs anywhere in the capture."
        )
        evidence = [Evidence(text, mended.frames), Evidence(absence, [])]
        return Diagnosis("xon-xoff", "likely", "XON/XOFF flow control eats every 11 and 13 byte", evidence, advice)

    def _end_stretch(self) -> None:
        mended = self._mended
        if mended.count > self._best[0].count and mended.count >= MIN_SHARE_MENDED * self._broken:
            self._best = mended, self._broken, self._intact
        if mended.count:
            self._mended = Sightings()
        self._broken = self._intact = 0

    def _mends(self, data: bytes) -> bool:
        """A frame of unit 17 or 19 loses its address, and may then look like noise."""
        if len(data) >= MAX_FRAME or self._tries_left <= 0:
            return False
        self._tries_left -= 1
        return any(crc(bytes((lost,)) + data) == 0 for lost in (XON, XOFF))
