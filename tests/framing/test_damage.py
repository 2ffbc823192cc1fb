import pytest

from tests.framing.feeding import ANSWER, ASK, flip, records, split, split_timed
from tests.support import seal

FLOW_ASK, FLOW_ANSWER = seal("010300000002"), seal("010304aa13bbcc")

DAMAGE = {
    "flipped-bit": (ASK, flip(ANSWER, 5, 3)),
    "crc-swapped": (ASK, ANSWER[:-2] + ANSWER[:-3:-1]),
    "cut-short": (ASK, ANSWER[:6]),
    "lost-byte": (ASK, ANSWER[:4] + ANSWER[5:]),
    "lost-xon-xoff": (FLOW_ASK, FLOW_ANSWER.replace(b"\x13", b"")),
    None: (ASK, ANSWER[:4] + b"\xde\xad" + ANSWER[6:]),
}


@pytest.mark.parametrize("timed", [False, True])
@pytest.mark.parametrize("cause", DAMAGE)
def test_damage_is_named_and_never_decoded(cause, timed):
    ask, broken = DAMAGE[cause]
    batch = split_timed(ask, 0.01, broken, 0.5, ask) if timed else split(ask + broken + ask)
    assert records(batch) == [("request", ask), ("damaged", broken), ("request", ask)]
    assert batch.frames[1].cause == cause
    first, second = batch.exchanges
    assert (first.status, list(first.values), second.retry) == ("damaged-response", [], True)


@pytest.mark.parametrize("at", range(len(ANSWER)))
@pytest.mark.parametrize("bit", [0, 7])
def test_a_flipped_bit_is_located_wherever_it_is(at, bit):
    damaged = split(ASK + flip(ANSWER, at, bit) + ASK).frames[1]
    assert (damaged.kind, damaged.note) == ("damaged", f"one flipped bit: bit {bit} of byte {at + 1}")


def test_two_damaged_frames_in_a_row_stay_two():
    ask, answer = flip(ASK, 3), flip(ANSWER, 4)
    kinds = records(split(ASK + ANSWER + ask + answer + ASK))
    assert kinds[2:] == [("damaged", ask), ("damaged", answer), ("request", ASK)]


def test_bytes_that_resemble_no_frame_are_noise():
    noise = bytes.fromhex("9c5ae7b1d2")
    assert records(split(ASK + ANSWER + noise + ASK))[2] == ("noise", noise)


@pytest.mark.parametrize("tail", ["0001", "ff03", "00ff11", "c0"])
def test_input_may_end_in_stray_bytes(tail):
    data = ASK + ANSWER + bytes.fromhex(tail)
    assert b"".join(frame.data for frame in split(data).frames) == data
