import json
from pathlib import Path
from random import Random

import pytest

from sniffer.framing.splitter import Splitter
from sniffer.line import LineSettings
from sniffer.records import Read
from tests.framing.feeding import ANSWER, ASK, LINE, PAIRS, on_the_wire, records, run_through, split, split_timed
from tests.support import EPOCH, seal

# Bytes that people posted in public bug reports, because other tools had split them wrongly.
FIELD_CASES = json.loads(Path(__file__).with_name("field_cases.json").read_text())
VENDOR = seal("0141050145"), seal("0141050a450000074ef6ffffffff")
BROADCAST = seal("001003e800020400030000")

whole_and_bytewise = pytest.mark.parametrize("size", [None, 1])


def ending_in_zero(head):
    return next(frame for n in range(65536) if not (frame := seal(head + n.to_bytes(2, "big")))[-1])


@whole_and_bytewise
@pytest.mark.parametrize("function", PAIRS)
@pytest.mark.parametrize("trailing", [b"", b"\x00", b"\xff\x12"])
def test_every_public_function(function, size, trailing):
    ask, answer = PAIRS[function]
    expected = [("request", ask), ("response", answer)] + [("noise", trailing)] * bool(trailing)
    assert records(split(ask + answer + trailing, size)) == expected


@whole_and_bytewise
@pytest.mark.parametrize("function", [*PAIRS, 65])
def test_exceptions(function, size):
    ask = PAIRS[function][0] if function in PAIRS else seal("1141aabb")
    refusal = seal([0x11, function | 0x80, 2])
    assert records(split(b"\x99" + ask + refusal, size)) == [
        ("noise", b"\x99"),
        ("request", ask),
        ("exception", refusal),
    ]


@pytest.mark.parametrize("case", FIELD_CASES, ids=lambda case: case["name"])
def test_cases_from_the_field(case):
    reads = [Read(bytes.fromhex(data), None if t == "-" else float(t)) for t, data in map(str.split, case["reads"])]
    frames = run_through(([read] for read in reads), LineSettings.parse(case["line"])).frames
    assert [[frame.kind, frame.data.hex()] for frame in frames if frame.body] == case["frames"]


@whole_and_bytewise
def test_a_stray_zero_does_not_turn_a_short_answer_into_a_request(size):
    ask, answer = seal("010400000001"), seal("0104020001")
    assert records(split(ask + answer + b"\x00", size)) == [("request", ask), ("response", answer), ("noise", b"\x00")]


@whole_and_bytewise
def test_a_crc_that_ends_in_zero_is_kept_whole(size):
    ask, answer = seal("010300100002"), ending_in_zero(bytes.fromhex("0103040000"))
    assert records(split(ask + answer + ask, size)) == [("request", ask), ("response", answer), ("request", ask)]


@whole_and_bytewise
def test_a_frame_inside_register_data_stays_data(size):
    ask, answer = seal("010300200006"), seal(bytes.fromhex("01030c0000") + seal("090300010002") + b"\0\0")
    assert records(split(ask + answer, size)) == [("request", ask), ("response", answer)]
    broken = b"\x00\x03" + answer[1:]
    assert [frame.kind for frame in split(ask + broken + ask, size).frames if frame.body] == ["request", "request"]


@whole_and_bytewise
def test_a_vendor_frame_leaves_a_broadcast_its_address(size):
    # "10 03" starts both the broadcast, less its 00, and every read of unit 16.
    frames = [seal("100300000001"), seal("1003020000"), *VENDOR, BROADCAST]
    assert [frame.data for frame in split(b"".join(frames), size).frames] == frames


@whole_and_bytewise
def test_a_layout_of_the_makers_own_under_a_public_code(size):
    ask, answer = seal("010400000015"), seal(bytes.fromhex("01040000") + bytes(range(40, 82)))
    batch = split(ask + answer + ask, size)
    assert records(batch) == [("request", ask), ("response", answer), ("request", ask)]
    assert batch.exchanges[0].status == "ok"


@whole_and_bytewise
@pytest.mark.parametrize("zeros", [5, 300])
def test_a_vendor_frame_does_not_swallow_a_run_of_zeros(size, zeros):
    batch = split(b"".join(VENDOR) * 2 + bytes(zeros) + ASK, size)
    assert [frame.data for frame in batch.frames if frame.body] == [*VENDOR, *VENDOR, ASK]


def test_a_pause_inside_a_frame_does_not_cut_it():
    batch = split_timed(ASK[:3], 0.02, ASK[3:], 0.001, ANSWER[:-1], 0.2, ANSWER[-1:])
    assert records(batch) == [("request", ASK), ("response", ANSWER)]


def test_gaps_delimit_a_lone_vendor_frame_among_noise():
    frame, noise = seal("2f3301020304"), bytes.fromhex("5aa5c3")
    assert records(split_timed(noise, 0.01, frame, 0.01, noise)) == [
        ("noise", noise),
        ("request", frame),
        ("noise", noise),
    ]


def test_direction_marks_decide_between_an_echo_and_a_retry():
    write = PAIRS[6][0]
    reads = [Read(write, None, ">"), Read(write, None, ">"), Read(write, None, "<")]
    assert [frame.kind for frame in run_through([reads]).frames] == ["request", "request", "response"]


def test_a_late_read_alone_never_cuts_a_frame():
    splitter = Splitter(LINE)
    assert splitter.feed([Read(ASK[:4], EPOCH)]) == []
    assert [frame.data for frame in splitter.feed([Read(ASK[4:], EPOCH + 5)]) + splitter.finish()] == [ASK]


def test_a_quiet_line_releases_what_is_pending_within_half_a_second():
    splitter = Splitter(LINE)
    splitter.feed([Read(ASK + ANSWER[:5], EPOCH)])
    assert splitter.quiet(EPOCH + 0.1) == []
    assert [(frame.kind, frame.data) for frame in splitter.quiet(EPOCH + 0.4)] == [("damaged", ANSWER[:5])]
    assert splitter.pending == 0


def test_a_false_start_does_not_hold_up_a_busy_line():
    # These bytes promise 255 more, which a slow poller takes many seconds to supply.
    reads = on_the_wire(bytes.fromhex("1103fa"), *[part for _ in range(4) for part in (0.1, ASK, 0.1, ANSWER)])
    splitter = Splitter(LINE)
    frames = [frame for read in reads for frame in splitter.feed([read])]
    assert [frame.data for frame in frames if frame.body][:6] == [ASK, ANSWER] * 3


def test_a_megabyte_of_random_bytes_holds_few_frames():
    frames = split(Random(1).randbytes(1_000_000), 50_000).frames
    assert sum(bool(frame.body) for frame in frames) <= 10


@pytest.mark.parametrize("garbage", [b"\x00", b"\xff", b"\x01\x03", b"$GPGGA,123519,4807.038,N\r\n"])
def test_endless_garbage_is_not_hoarded(garbage):
    splitter = Splitter()
    for _ in range(8):
        assert not any(frame.body for frame in splitter.feed([Read(garbage * (1000 // len(garbage)))]))
        assert splitter.pending < 2000


@whole_and_bytewise
@pytest.mark.parametrize("zeros", [2, 3, 4, 9])
def test_a_register_of_ffff_before_zeros_is_no_frame(size, zeros):
    # The CRC starts at FFFF, so these bytes pass it whatever their number.
    garbage = b"\xff\xff" + bytes(zeros)
    assert seal(garbage[:-2]) == garbage
    known = [("request", ASK), ("response", ANSWER)]
    batch = split(ASK + ANSWER + garbage + ASK + ANSWER, size)
    assert records(batch) == [*known, ("noise", garbage), *known]


@whole_and_bytewise
def test_a_loopback_holds_whole_words_even_among_stray_zeros(size):
    loopback = ending_in_zero(bytes.fromhex("110800001234"))
    frames = split((ASK + b"\0" + ANSWER + b"\0") * 10 + loopback + loopback + ASK + ANSWER, size).frames
    assert [frame.data for frame in frames[-4:]] == [loopback, loopback, ASK, ANSWER]
