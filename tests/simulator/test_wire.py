from dataclasses import replace
from itertools import count, islice, pairwise

import pytest

from sniffer.line import LineSettings
from sniffer.simulator.adapters import ADAPTERS, deliver
from sniffer.simulator.uart import Uart
from sniffer.simulator.wire import Faults, Wire
from tests.support import EPOCH, seal

LINE = LineSettings.parse("9600-8E1")
CHAR = 11 / 9600
REQUEST = seal("11 03 0013 0028")
ANSWER = seal(bytes([0x11, 3, 80, *range(80)]))
ALL_FAULTS = Faults(damage=0.2, collision=0.1, noise=0.3, stray=0.3, xon_xoff=True, echo=True)


def polls(times=50, faults=None, seed=0, line=LINE):
    return list(Wire(line, faults, seed).play([(REQUEST, ">", 0.05), (ANSWER, "<", 0.02)] * times))


def joined(pieces):
    return b"".join(piece.data for piece in pieces)


def test_frames_take_their_time_on_the_wire():
    request, answer = polls(1)
    assert (request.data, answer.data) == (REQUEST, ANSWER)
    times = [t - EPOCH for t in (request.start, request.end, answer.start, answer.end)]
    assert times == pytest.approx([0.05, 0.05 + 8 * CHAR, 0.07 + 8 * CHAR, 0.07 + 93 * CHAR], abs=1e-6)


def test_the_default_pause_is_three_and_a_half_characters():
    (burst,) = Wire(LINE).send(REQUEST, ">")
    assert burst.start - EPOCH == pytest.approx(3.5 * CHAR, abs=1e-6)


def test_a_seed_fixes_the_faults():
    assert polls(faults=ALL_FAULTS, seed=1) == polls(faults=ALL_FAULTS, seed=1) != polls(faults=ALL_FAULTS, seed=2)


def test_the_true_frames_stay_known_and_bursts_never_overlap():
    bursts = polls(200, replace(ALL_FAULTS, xon_xoff=False))
    assert [burst.sent for burst in bursts if burst.sent] == [REQUEST, ANSWER] * 200
    assert all(later.start >= earlier.end - 1e-6 for earlier, later in pairwise(bursts))


@pytest.mark.parametrize(
    ("faults", "kinds"),
    [(Faults(damage=1), {"flipped-bit", "cut-short", "lost-byte"}), (Faults(collision=1), {"collision"})],
)
def test_a_spoilt_frame_differs_and_is_not_delivered(faults, kinds):
    wire = Wire(LINE, faults)
    bursts = list(wire.play([(REQUEST, ">", None)] * 200))
    assert {burst.fault for burst in bursts} == kinds
    assert not any(burst.data == REQUEST for burst in bursts)
    assert not wire.delivered


def test_two_equal_answers_at_once_spoil_each_other():
    (burst,) = Wire(LINE).send(ANSWER, "<", against=ANSWER)
    assert (burst.fault, len(burst.data)) == ("collision", len(ANSWER))
    assert burst.data != ANSWER


def test_noise_and_stray_bytes_leave_the_frames_whole():
    bursts = polls(faults=Faults(noise=1, stray=1))
    assert all(burst.data == burst.sent for burst in bursts if burst.sent)
    assert {burst.data for burst in bursts if burst.fault == "stray"} == {b"\x00", b"\xff"}
    assert sum(burst.fault == "noise" for burst in bursts) == 100


@pytest.mark.parametrize(
    ("faults", "heard"),
    [
        (Faults(echo=True), REQUEST * 2),
        (Faults(only="<"), b""),
        (Faults(only=">"), REQUEST),
        (Faults(xon_xoff=True), bytes.fromhex("03 00 0028") + REQUEST[-2:]),
    ],
)
def test_faults_of_the_tap_do_not_disturb_the_bus(faults, heard):
    wire = Wire(LINE, faults)
    assert joined(wire.send(REQUEST, ">")) == heard
    assert wire.delivered


@pytest.mark.parametrize("baud", [9600, 921600])
@pytest.mark.parametrize("adapter", sorted(set(ADAPTERS) - {"untimed"}))
def test_an_adapter_keeps_every_byte_and_is_never_early(adapter, baud):
    bursts = polls(faults=ALL_FAULTS, line=LineSettings(baud))
    ends = [b.start + (b.end - b.start) * (i + 1) / len(b.data) for b in bursts for i in range(len(b.data))]
    reads = list(deliver(bursts, adapter))
    assert joined(reads) == joined(bursts)
    assert [read.t for read in reads] == sorted(read.t for read in reads)
    received = 0
    for read in reads:
        received += len(read.data)
        assert -2e-6 <= read.t - ends[received - 1] < 0.3


def test_untimed_reads_have_no_time():
    reads = list(deliver(polls(), "untimed"))
    assert {read.t for read in reads} == {None}
    assert joined(reads) == (REQUEST + ANSWER) * 50


@pytest.mark.parametrize(
    ("adapter", "sizes"), [("whole", [8, 85]), ("ch340", [8, 32, 32, 21]), ("fifo", [8] * 11 + [5])]
)
def test_sizes_of_reads(adapter, sizes):
    assert [len(read.data) for read in deliver(polls(1), adapter)] == sizes


def test_ftdi_delivers_every_16_ms_or_62_bytes():
    slow = list(deliver(Wire(LINE).send(ANSWER, "<"), "ftdi"))
    assert [b.t - a.t for a, b in pairwise(slow)] == pytest.approx([0.016] * (len(slow) - 1), abs=0.001)
    assert max(len(read.data) for read in deliver(polls(line=LineSettings(115200)), "ftdi")) == 62


@pytest.mark.parametrize("adapter", ADAPTERS)
def test_an_endless_bus_can_be_read(adapter):
    bursts = Wire(LINE).play((REQUEST, ">", 0.05) for _ in count())
    assert joined(islice(deliver(bursts, adapter), 20)).startswith(REQUEST * 2)


def hear(data, sent_as, heard_as, inverted=False):
    uart = Uart(LineSettings.parse(heard_as), inverted)
    heard = joined(uart.receive(Wire(LineSettings.parse(sent_as)).send(data, ">")))
    return heard, uart.framing_errors, uart.parity_errors


@pytest.mark.parametrize(
    ("sent_as", "heard_as"),
    [
        ("9600-8E1", "9600-8E1"),
        ("921600-8N1", "921600-8N1"),
        ("9600-8N2", "9600-8N1"),
        ("9600-8N1", "9600-8N2"),
        ("9600-8O1", "9800-8O1"),
    ],
)
def test_a_uart_with_settings_that_fit_hears_every_byte(sent_as, heard_as):
    assert hear(bytes(range(256)), sent_as, heard_as) == (bytes(range(256)), 0, 0)


def test_wrong_parity_shows_only_in_the_counters():
    every = bytes(range(256))
    assert hear(every, "9600-8E1", "9600-8O1") == (every, 0, 256)
    assert hear(every, "9600-8E1", "9600-8N1") == (every, 128, 0)
    assert hear(every, "9600-8N2", "9600-8E1") == (every, 0, 128)


def test_a_uart_at_the_wrong_rate():
    # At twice the rate the start bit of FF lasts into the first data bit.
    assert hear(b"\xff", "9600-8N1", "19200-8N1") == (b"\xfe", 0, 0)
    # At a quarter of the rate it is too short for a start bit.
    assert hear(b"\xff", "9600-8N1", "2400-8N1") == (b"", 0, 0)
    assert hear(b"\x00", "9600-8N1", "19200-8N1") == (b"\x00", 1, 0)


def test_swapped_wires():
    # Inverted, 01 reads: start bit high, one low bit, seven high, then low for ever.
    assert hear(b"\x01", "9600-8N1", "9600-8N1", inverted=True) == (b"\x7f", 1, 0)
