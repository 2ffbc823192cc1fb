"""A capture that is mostly not frames: wrong rate or parity, A and B swapped, or not Modbus at all."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable

from sniffer.analysis.diagnosis.recovery import FRAME_SIZE, Recovery, recover
from sniffer.analysis.results import BusFigures, Certainty, Diagnosis, Doubt, Evidence
from sniffer.analysis.sightings import EXAMPLES
from sniffer.framing.crc import crc
from sniffer.line import LineSettings
from sniffer.phrases import percent, plural
from sniffer.records import Frame

SAMPLE_BYTES = 8192
MIN_BYTES = 32
MIN_SHARE_TO_EXAMINE = 0.3
MIN_SHARE_UNREADABLE = 0.8
NEARLY_ALL = 0.95
MIN_KINDS_OF_BYTE = 12
MIN_BURST_ENDS = 8
RATIOS = (8, 6, 4, 3, 2)

_COMPLEMENT = bytes(range(255, -1, -1))
_TEXT = frozenset(b"\t\r\n" + bytes(range(32, 127)))
_BACNET_PREAMBLE = b"\x55\xff"
_TRY_AUTO = "Let rtutap find the settings on the port: rtutap live PORT --line auto"
_TRY_MASTER = "Compare the tap's rate, parity and stop bits with the master's."
_TRY_SWAP = "Swap the two data wires at the tap. Makers disagree on which is A and which is B, so labels prove nothing."


class Garbage:
    """Keeps a sample of the bytes that are in no good frame."""

    def __init__(self) -> None:
        self._sample = bytearray()
        self._starts: list[int] = []
        self._numbers: list[int] = []
        self._burst_ends: set[bytes] = set()
        self._previous: Frame | None = None

    def add(self, frame: Frame, line: LineSettings | None) -> None:
        if len(self._sample) >= SAMPLE_BYTES:
            return
        self._starts.append(len(self._sample))
        self._numbers.append(frame.n)
        self._sample += frame.data[: SAMPLE_BYTES - len(self._sample)]
        before, self._previous = self._previous, frame
        if line and before and None not in (before.t_error, frame.t_error) and before.n + 1 == frame.n:
            silence = (frame.t or 0) - (before.end or 0) - (frame.t_error or 0) - (before.t_error or 0)
            if silence > line.frame_gap and len(before.data) > 2:
                self._burst_ends.add(before.data[-3:])

    def conclude(self, bus: BusFigures, line: LineSettings | None) -> Diagnosis | Doubt | None:
        bad = bus.damaged_bytes + bus.noise_bytes
        # Noise in Modbus TCP is in no sample: it says nothing of a line.
        if len(self._sample) < MIN_BYTES or bad < MIN_SHARE_TO_EXAMINE * bus.bytes:
            return None
        sample = bytes(self._sample)
        extent = Evidence(
            f"{percent(bad / bus.bytes)} of {plural(bus.bytes, 'byte')} are in no good frame.", self._numbers[:EXAMPLES]
        )
        unreadable = is_unreadable(bus)
        found = self._complemented(sample) or (_too_fast(sample, line) if unreadable else None)
        if found is None and (recovery := recover(sample, None if line is None else line.parity != "N")):
            found = self._recovered(recovery)
        if found is None and unreadable:
            if other := _other_protocol(sample):
                return Doubt(
                    "unreadable", f"{extent.text} {other}", extent.frames, ["Check that this is the right wire."]
                )
            found = _bits_missing(sample) or self._idles_low() or _garbled_polling(sample)
        if found is not None:
            found.evidence.insert(0, extent)
            return found
        text = f"{extent.text} They fit wrong line settings, swapped wires, interference and another protocol alike."
        return Doubt("unreadable", text, extent.frames, [_TRY_MASTER, _TRY_AUTO, _TRY_SWAP]) if unreadable else None

    def _frames_at(self, places: Iterable[int]) -> list[int]:
        return sorted({self._numbers[bisect_right(self._starts, at) - 1] for at in places})[:EXAMPLES]

    def _complemented(self, sample: bytes) -> Diagnosis | None:
        """A logic analyser that finds the characters on an inverted line can give each byte's complement."""
        flipped = sample.translate(_COMPLEMENT)
        places = [
            at
            for at in range(len(flipped) - FRAME_SIZE + 1)
            if flipped[at + 1] in (1, 2, 3, 4, 5, 6, 15, 16) and crc(flipped[at : at + FRAME_SIZE]) == 0
        ]
        if len(places) < 2:
            return None
        example = flipped[places[0] : places[0] + FRAME_SIZE].hex(" ")
        text = f"With every bit inverted, the bytes hold frames with a good CRC, such as {example}."
        return _swapped("likely", Evidence(text, self._frames_at(places)))

    def _recovered(self, recovery: Recovery) -> Diagnosis:
        mismatch, frames = recovery.mismatch, self._frames_at(recovery.frames)
        example = next(iter(recovery.frames.values())).hex(" ")
        result = f"would hear just these bytes from requests with a good CRC, such as {example}."
        if mismatch.inverted:
            return _swapped("likely", Evidence(f"A receiver at the right rate on an inverted line {result}", frames))
        receiver = "expects a parity bit" if mismatch.expects_parity else "expects no parity bit"
        evidence = Evidence(f"A receiver that {receiver}, on a bus that uses {mismatch.bus_format}, {result}", frames)
        advice = f"Keep the rate, and set the tap to {mismatch.bus_format}."
        return _settings("likely", "the tap's parity differs from the bus's", evidence, advice)

    def _idles_low(self) -> Diagnosis | None:
        """A burst's last character runs on into the idle line, so its last bits show the idle level."""
        ends = self._burst_ends
        low = sum(end[-1] < 0x80 for end in ends)
        if len(ends) < MIN_BURST_ENDS or low < 0.85 * len(ends):
            return None
        text = f"{low} of {len(ends)} different bursts end in zero bits, as if the line idled low."
        return _swapped("possible", Evidence(text, []))


def is_unreadable(bus: BusFigures) -> bool:
    return bus.damaged_bytes + bus.noise_bytes >= MIN_SHARE_UNREADABLE * bus.bytes > 0


def _swapped(certainty: Certainty, evidence: Evidence) -> Diagnosis:
    advice = [_TRY_SWAP, "If the master gets no answers either, its own A and B may be the swapped pair."]
    return Diagnosis("swapped-wires", certainty, "A and B are swapped", [evidence], advice)


def _settings(certainty: Certainty, cause: str, evidence: Evidence, *advice: str) -> Diagnosis:
    return Diagnosis("wrong-line-settings", certainty, cause, [evidence], [*advice, _TRY_MASTER, _TRY_AUTO])


def _stretched_bytes(ratio: int) -> set[int]:
    """All that a receiver `ratio` times too fast can hear: it starts on a falling edge and samples each bit again."""
    sampled = [int((bit + 1.5) / ratio) for bit in range(8)]
    return {sum((levels >> at & 1) << bit for bit, at in enumerate(sampled)) for levels in range(0, 64, 2)}


def _too_fast(sample: bytes, line: LineSettings | None) -> Diagnosis | None:
    cause = "the tap's baud rate is higher than the bus's"
    counts = Counter(sample.replace(b"\x00", b""))
    if counts.total() < (1 - NEARLY_ALL) * len(sample):
        text = "Nearly every byte is 00, as when one bit on the bus outlasts a whole character at the tap."
        held_low = "If no rate helps, the line may be held low: check for a short, and swap A and B."
        return _settings("possible", cause, Evidence(text, []), "Try a rate about ten times lower.", held_low)
    for ratio in RATIOS:
        possible = _stretched_bytes(ratio)
        share = sum(counts[byte] for byte in possible) / counts.total()
        if share >= NEARLY_ALL:
            common = ", ".join(f"{byte:02X}" for byte, _ in Counter(sample).most_common(4))
            text = f"Nearly all are bytes such as {common}, in which each bit of the bus was sampled {ratio} times."
            advice = f"Try {line.baud // ratio} baud." if line else f"Divide the tap's rate by {ratio}."
            return _settings("likely", cause, Evidence(text, []), advice)
    if sum(count for byte, count in counts.items() if not _has_lone_bit(byte)) >= NEARLY_ALL * counts.total():
        text = "Hardly a byte has a lone 0 or 1 bit: each bit of the bus was sampled more than once."
        return _settings("possible", cause, Evidence(text, []), "Try lower rates.")
    return None


def _has_lone_bit(byte: int) -> bool:
    return "010" in f"{byte:08b}" or "101" in f"{byte:08b}"


def _other_protocol(sample: bytes) -> str | None:
    if sum(byte in _TEXT for byte in sample) >= NEARLY_ALL * len(sample) and len(set(sample)) >= MIN_KINDS_OF_BYTE:
        return f"They are text, so probably another protocol: {sample[:40].decode('ascii', 'replace')!r}."
    if sample.count(_BACNET_PREAMBLE) >= max(4, len(sample) // 100):
        return "55 FF keeps coming, as it does before each frame of BACnet MS/TP."
    return None


def _bits_missing(sample: bytes) -> Diagnosis | None:
    kinds = set(sample) - {0}
    if len(kinds) < MIN_KINDS_OF_BYTE:
        return None
    if len({byte.bit_count() & 1 for byte in kinds}) == 1:
        text = f"All {len(kinds)} different bytes have the same parity: the port drops or zeroes those with the other."
        return _settings("likely", "the tap's parity differs from the bus's", Evidence(text, []), "Try even, then odd.")
    if max(kinds) < 0x80:
        text = f"None of {len(kinds)} different bytes has its top bit set."
        return _settings("likely", "the tap is set to 7 data bits", Evidence(text, []), "Modbus RTU needs 8.")
    return None


def _garbled_polling(sample: bytes) -> Diagnosis | None:
    """Interference does not repeat itself, and uses every byte alike."""
    counts = Counter(sample)
    commonest = sum(count for _, count in counts.most_common(16)) / len(sample)
    runs = Counter(sample[at : at + 4] for at in range(len(sample) - 3))
    repeated = sum(count for count in runs.values() if count > 1) / runs.total()
    if repeated >= 0.1:
        text = f"{percent(repeated)} of them come again in the same order, as polling does and interference does not."
    elif len(sample) >= 1024 and commonest >= 0.2:
        text = f"16 values make up {percent(commonest)} of them: they are misread data, not random interference."
    else:
        return None
    unsure = "Swapped wires at the right rate would have shown. Another protocol cannot be ruled out."
    cause = "the tap's baud rate or parity differs from the bus's"
    return _settings("possible", cause, Evidence(f"{text} {unsure}", []), "Try the other common rates.")
