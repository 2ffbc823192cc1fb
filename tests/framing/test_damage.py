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


def between_exchanges(*broken, timed=True):
    """The records of `broken`, on a bus that is known by then."""
    parts = [ASK, ANSWER, *broken, ASK, ANSWER]
    batch = split_timed(*[each for part in parts for each in (part, 0.02)]) if timed else split(b"".join(parts))
    return [(frame.kind, frame.data, frame.cause) for frame in batch.frames[2:-2]]


@pytest.mark.parametrize("timed", [False, True])
@pytest.mark.parametrize("at", range(1, 8))
def test_a_request_that_lost_any_byte_is_one_damaged_frame(at, timed):
    ask = seal("1103c8640002")  # c8 would be the byte count of an answer
    broken = ask[:at] + ask[at + 1 :]
    assert between_exchanges(broken, timed=timed) == [("damaged", broken, "cut-short" if at == 7 else "lost-byte")]


@pytest.mark.parametrize("at", [0, 1])
def test_an_answer_that_lost_its_unit_or_function_is_still_the_answer(at):
    batch = split(FLOW_ASK + FLOW_ANSWER + FLOW_ASK + FLOW_ANSWER[:at] + FLOW_ANSWER[at + 1 :] + ASK)
    assert (batch.exchanges[1].status, batch.frames[3].cause) == ("damaged-response", "lost-byte")


@pytest.mark.parametrize("at", range(2, 7))
def test_an_extra_byte_stays_in_its_frame_and_is_not_called_a_cut(at):
    ask, answer = ASK[:at] + b"\x9a" + ASK[at:], ANSWER[:at] + b"\x9a" + ANSWER[at:]
    assert between_exchanges(ask) == [("damaged", ask, None)]
    assert between_exchanges(ASK, answer)[1:] == [("damaged", answer, None)]


def test_a_broken_write_is_not_cut_to_the_size_of_its_answer():
    write = bytes.fromhex("111000010002ee000a01021234")
    assert between_exchanges(write) == [("damaged", write, None)]


@pytest.mark.parametrize("rest", [(0.02, b"\x10\x99\x98"), (ASK[:6],)])
def test_a_stray_zero_is_not_a_damaged_broadcast(rest):
    frames = split_timed(seal("001000010001020005"), 0.2, ASK, 0.02, ANSWER, 0.02, b"\0", *rest, 0.02, ASK).frames
    assert (frames[3].kind, frames[3].data) == ("noise", b"\0")


def test_a_new_function_of_a_known_unit_cut_short():
    assert between_exchanges(bytes.fromhex("11040001")) == [("damaged", bytes.fromhex("11040001"), "cut-short")]


def test_many_lost_11s_are_put_down_to_flow_control_only_while_none_gets_through():
    ask, lossy = seal("010300000010"), seal("010320" + "aa11" * 3 + "00" * 26).replace(b"\x11", b"")
    mendable = FLOW_ASK + FLOW_ANSWER.replace(b"\x13", b"")
    assert split(mendable + ask + lossy + ask).frames[-2].cause == "lost-xon-xoff"
    assert split(mendable + FLOW_ASK + FLOW_ANSWER + ask + lossy + ask).frames[-2].cause == "cut-short"


def test_a_request_that_reads_like_the_answer_after_a_damaged_one():
    ask, alike = seal("010100000014"), seal("010103000001")
    batch = split(ask + flip(seal("0101038cef04"), 4) + alike)
    assert [frame.kind for frame in batch.frames] == ["request", "damaged", "request"]
