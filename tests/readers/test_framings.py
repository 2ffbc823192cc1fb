"""Modbus ASCII and Modbus TCP in a stream of bytes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.readers.reading import read
from tests.readers.samples import ASCII_TRAFFIC, FRAMES, KINDS, TCP_TRAFFIC, ascii_message, rows, rtulog, tcp_message
from tests.support import seal

ASCII = [message for _, _, message in ASCII_TRAFFIC]
TCP = [message for _, _, message in TCP_TRAFFIC]


def log(reads, line=""):
    return "# rtulog 1\n" + (line and f"# line: {line}\n") + "".join(f"{t} {data.hex()}\n" for t, data in reads)


def test_a_raw_ascii_capture():
    # The LRC of the first is worked out by hand: 11 + 03 + 6B + 03 = 82, and 100 - 82 = 7E.
    result = read(b":1103006B00037E\r\n:110306AE4156524340CC\r\n")
    assert (result.format, result.statuses) == ("raw", ["ok"])
    assert result.exchanges[0].readings == {"holding.107": 0xAE41, "holding.108": 0x5652, "holding.109": 0x4340}


def test_ascii_with_its_parity_in_the_top_bit():
    stream = bytes(byte | (byte.bit_count() % 2) << 7 for byte in b"".join(ASCII))
    result = read(stream)
    assert (result.kinds, result.stream) == (KINDS, stream)


@pytest.mark.parametrize(
    ("broken", "cause", "note"),
    [
        (b":1103006B00037F\r\n", None, "its LRC is 7F, and should be 7E"),
        (b":1103006B0", "cut-short", "it has no line end"),
        (b":1103006G00037E\r\n", None, "its characters are not pairs of hex digits"),
        (b":1\x0003006B00037E\r\n", None, "its characters are not pairs of hex digits"),
    ],
)
def test_a_damaged_ascii_message_spares_its_neighbours(broken, cause, note):
    result = read(b"".join([b"\0\xff", *ASCII[:2], broken, *ASCII[2:], b"\0"]))
    assert result.kinds == ["noise", *KINDS[:2], "damaged", *KINDS[2:], "noise"]
    assert (result.frames[3].data, result.frames[3].cause, result.frames[3].note) == (broken, cause, note)


def test_ascii_times_are_worked_back_from_the_reads():
    char = 10 / 9600
    reads = [(round(100 + t + (n + 1) * char, 6), bytes([b])) for t, _, m in ASCII_TRAFFIC for n, b in enumerate(m)]
    result = read(log(reads, "9600-7E1"))
    assert result.times == pytest.approx([100 + t for t, _, _ in ASCII_TRAFFIC], abs=2e-6)
    assert result.exchanges[0].response_ms == pytest.approx(125 - 17 * char * 1000, abs=0.01)


def test_ascii_times_use_the_line_of_the_header():
    assert read(log([(100.5, ASCII[0])], "9600-7E1")).times == [pytest.approx(100.5 - 17 / 960, abs=2e-6)]


def test_an_ascii_write_that_is_repeated_a_second_later_is_a_retry():
    write = ascii_message("11 06 0001 0003")
    assert read(log([(1.5, write), (2.5, write), (2.55, write)])).kinds == ["request", "request", "response"]


def test_rtu_frames_between_ascii_messages():
    stream = [*ASCII[:2], *FRAMES[2:4], *ASCII[4:]]
    result = read(b"".join(stream))
    assert (result.data, result.kinds) == (stream, KINDS)


def test_one_log_with_a_serial_port_and_a_network():
    stream = [*TCP[:2], *FRAMES[2:4], *TCP[4:]]
    result = read("\n".join(message.hex(" ") for message in stream))
    assert (result.data, result.kinds) == (stream, KINDS)


def test_a_raw_modbus_tcp_stream():
    result = read(b"".join(TCP))
    assert (result.data, result.kinds) == (TCP, KINDS)


@pytest.mark.parametrize("messages", [ASCII, TCP])
def test_a_hole_ends_a_message(messages):
    text = log([(1, b"".join(messages[:2]) + messages[2][:9])]) + f"# hole: 2 unplugged\n3 {messages[4].hex()}\n"
    assert read(text).kinds == ["request", "response", "damaged", "hole", "request"]


def test_a_damaged_rtu_request_is_not_taken_for_modbus_tcp():
    assert [frame.framing for frame in read("01 03 00 00 00 02 C4 0C\n").frames] == ["rtu"]


def test_registers_that_hold_a_modbus_tcp_message_stay_rtu():
    frames = [seal("01 03 0000 0006"), seal(b"\1\3\x0c" + tcp_message(1, "01 03 0000 0001"))]
    assert read(b"".join(frames)).data == frames


def test_files_of_different_framings(tmp_path):
    (tmp_path / "a").write_text("\n".join([*rtulog(TCP_TRAFFIC), ""]))
    (tmp_path / "b").write_bytes(b"".join(FRAMES))
    assert read([tmp_path / "a", tmp_path / "b"]).data == TCP + FRAMES


@pytest.mark.parametrize("messages", [ASCII, TCP])
@given(junk=st.lists(st.binary(max_size=12), min_size=6, max_size=6), size=st.integers(1, 40))
def test_no_byte_is_lost_and_noise_hides_no_message(messages, junk, size):
    stream = b"".join(message + noise for message, noise in zip(messages, junk, strict=True))
    result = read(log(("-", row) for _, row in rows(stream, size)))
    assert result.stream == stream
    assert [frame.data for frame in result.frames if frame.body] == messages
