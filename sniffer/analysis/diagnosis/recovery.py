"""Works out, bit by bit, which frames a wrongly wired or wrongly set receiver must have been listening to.

At the right rate such a receiver still sees most bits: it only starts its characters in the wrong places. So try every
way to fill in the bits that it skipped, and keep what makes an eight-byte frame with a good CRC. Requests of functions
1 to 6 have that size, so nearly every bus has some. Among thousands of guesses a CRC can match by chance; a frame
counts only if what follows it bears it out.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from sniffer.framing.crc import crc

FRAME_SIZE = 8
HEARD_SIZES = range(5, 11)
"""The characters that such a frame can turn into."""
MAX_PLACES = 400
MAX_GUESSES = 250_000
MAX_GUESSES_A_PLACE = 30_000
FEW_GUESSES = 300
ENOUGH_FRAMES = 3
HUNTING = -1

_MAX_COUNTS = {1: 2000, 2: 2000, 3: 125, 4: 125, 15: 1968, 16: 123}
_FUNCTIONS = frozenset((*_MAX_COUNTS, 5, 6))
_FUNCTION_STARTS = [{code & ((2 << bit) - 1) for code in _FUNCTIONS} for bit in range(8)]
"""For each bit of the function code, the values that the bits up to it can have."""
_DATA, _PARITY = -1, -2
_TAILS = {"8N1": (1,), "8N2": (1, 1), "8E1": (_PARITY, 1), "8O1": (_PARITY, 1)}


@dataclass(frozen=True)
class Mismatch:
    """How the receiver differs from the bus."""

    inverted: bool
    bus_format: str
    expects_parity: bool
    eager: bool
    """It takes a missing stop bit for the next start bit, as a 16550 does; others wait for a falling edge."""


@dataclass(frozen=True)
class Recovery:
    mismatch: Mismatch
    frames: dict[int, bytes]
    """By their place in what was heard."""


def recover(heard: bytes, expects_parity: bool | None) -> Recovery | None:
    """The mismatch that explains most of `heard`, for a receiver with a parity bit, without, or either."""
    answered: defaultdict[Mismatch, dict[int, bytes]] = defaultdict(dict)
    unanswered: defaultdict[Mismatch, dict[int, bytes]] = defaultdict(dict)
    budget = MAX_GUESSES
    for at in islice(_promising_places(heard), MAX_PLACES):
        for mismatch in _mismatches(expects_parity):
            guesses = list(islice(_guesses(heard, at, mismatch), MAX_GUESSES_A_PLACE if budget > 0 else FEW_GUESSES))
            budget -= len(guesses)
            for frame, end in guesses:
                if crc(frame):
                    continue
                if _answer_follows(frame, heard, end, mismatch):
                    answered[mismatch][at] = frame
                elif len(guesses) < FEW_GUESSES and _frame_follows(heard, end, mismatch):
                    unanswered[mismatch][at] = frame
        if any(len(frames) >= ENOUGH_FRAMES for frames in answered.values()):
            break
    found = answered or unanswered
    return Recovery(*max(found.items(), key=lambda item: len(item[1]))) if found else None


def _mismatches(expects_parity: bool | None) -> Iterator[Mismatch]:
    for eager in (False, True):
        for parity in (False, True) if expects_parity is None else (expects_parity,):
            yield from (Mismatch(True, bus_format, parity, eager) for bus_format in _TAILS)
            if parity:
                yield Mismatch(False, "8N1", parity, eager)
            elif eager:
                yield from (Mismatch(False, bus_format, parity, eager) for bus_format in ("8E1", "8O1"))


def _promising_places(heard: bytes) -> Iterator[int]:
    """An answer starts as its request does, and a request that gets none comes again."""
    windows = [heard[at : at + HEARD_SIZES[-1]] for at in range(len(heard) - HEARD_SIZES[-1])]
    counts = Counter(windows)
    like_answered = [
        at for at in range(len(windows)) if heard[at] in heard[at + HEARD_SIZES[0] : at + HEARD_SIZES.stop]
    ]
    for at in (*like_answered, *(at for at, window in enumerate(windows) if counts[window] > 1)):
        if counts.pop(windows[at], 0):
            yield at


def _answer_follows(request: bytes, heard: bytes, end: int, mismatch: Mismatch) -> bool:
    count = int.from_bytes(request[4:6], "big")
    if request[1] > 4:
        return False
    head = request[:2] + bytes((2 * count if request[1] > 2 else (count + 7) // 8,))
    # The idle line between frames may be heard as one more character.
    return any(any(_guesses(heard, at, mismatch, head)) for at in (end, end + 1))


def _frame_follows(heard: bytes, end: int, mismatch: Mismatch) -> bool:
    return any(
        crc(frame) == 0 for at in (end, end + 1) for frame, _ in islice(_guesses(heard, at, mismatch), FEW_GUESSES)
    )


def _guesses(heard: bytes, at: int, mismatch: Mismatch, known: bytes = b"") -> Iterator[tuple[bytes, int]]:
    """Each plausible frame, or else `known`, that would be heard as what starts at `at`; and where that ends."""
    layout = (0, *[_DATA] * 8, *_TAILS[mismatch.bus_format])
    flip, odd = int(mismatch.inverted), int(mismatch.bus_format == "8O1")
    stop_phase = 8 + mismatch.expects_parity
    # The sender's bytes, its place in the character and that character so far; then the receiver's place in its own
    # character, that character's index, and the last level that it saw.
    paths = [(b"", 0, 0, HUNTING, at, 1 ^ flip)]
    while paths:
        sent, place, byte, phase, index, level = paths.pop()
        if place == len(layout):
            sent, place, byte = sent + bytes((byte,)), 0, 0
            if not (known.startswith(sent) if known else _plausible(sent)):
                continue
            if len(sent) == (len(known) or FRAME_SIZE):
                yield sent, index + (phase != HUNTING)
                continue
        if index >= len(heard):
            continue
        role = layout[place]
        for bit in (0, 1) if role == _DATA else ((byte.bit_count() + odd) & 1,) if role == _PARITY else (role,):
            grown, seen = byte, bit ^ flip
            if role == _DATA:
                grown |= bit << (place - 1)
                if len(sent) == 1 and grown not in _FUNCTION_STARTS[place - 1]:
                    continue
            if phase == HUNTING:
                paths.append((sent, place + 1, grown, 0 if level > seen else HUNTING, index, seen))
            elif phase == stop_phase:
                paths.append((sent, place + 1, grown, 0 if mismatch.eager and not seen else HUNTING, index + 1, seen))
            elif phase == 8 or heard[index] >> phase & 1 == seen:
                paths.append((sent, place + 1, grown, phase + 1, index, seen))


def _plausible(sent: bytes) -> bool:
    if len(sent) == 1:
        return sent[0] != 0
    if len(sent) == 5 and sent[1] in _MAX_COUNTS:
        return sent[4] <= _MAX_COUNTS[sent[1]] >> 8
    if len(sent) == 6 and sent[1] in _MAX_COUNTS:
        return 1 <= int.from_bytes(sent[4:], "big") <= _MAX_COUNTS[sent[1]]
    if len(sent) == 6 and sent[1] == 5:
        return sent[4:] in (b"\xff\x00", b"\x00\x00")
    return True
