import pytest

from benchmarks.accuracy import ADAPTERS, ROUGH, score
from sniffer.framing.timing import TimingReport
from sniffer.line import LineSettings
from sniffer.records import Read
from sniffer.simulator.wire import Faults
from tests.framing.feeding import ANSWER, ASK, CHAR, LINE, on_the_wire, run_through, split, split_timed
from tests.support import EPOCH, seal


def quality(batch, line=LINE):
    return TimingReport.of(batch.frames[-1], line).quality


@pytest.mark.parametrize(
    ("settings", "gap"), [("9600-8E1", 3.5 * 11 / 9600), ("19200-8N1", 3.5 * 10 / 19200), ("38400-8N2", 0.00175)]
)
def test_the_gap_of_the_serial_line_specification(settings, gap):
    assert LineSettings.parse(settings).frame_gap == pytest.approx(gap)


def test_a_byte_at_a_time_is_exact():
    batch = split_timed(ASK, 0.0125, ANSWER)
    assert [frame.t - EPOCH for frame in batch.frames] == pytest.approx([0, 8 * CHAR + 0.0125], abs=2e-6)
    assert batch.exchanges[0].response_ms == pytest.approx(12.5, abs=0.003)
    assert quality(batch) == "exact"


def test_a_chunk_is_worked_back_from_its_last_byte_and_trusted_less():
    batch = run_through([[Read(ASK, EPOCH + 1.1), Read(ANSWER, EPOCH + 1.2)]], LINE)
    assert batch.frames[0].t - EPOCH == pytest.approx(1.1 - 8 * CHAR, abs=2e-6)
    assert batch.exchanges[0].response_error_ms >= 16
    assert quality(batch) == "chunked"


def test_without_times_none_is_made_up():
    batch = split(ASK + ANSWER)
    assert [frame.t for frame in batch.frames] == [None, None]
    assert (batch.exchanges[0].response_ms, quality(batch)) == (None, "none")


def test_without_line_settings_bytewise_reads_show_the_rate():
    batch = run_through([on_the_wire(ASK, 0.0125, ANSWER)])
    assert batch.exchanges[0].response_ms == pytest.approx(12.5, abs=0.05)


def test_without_line_settings_chunks_have_no_stated_accuracy():
    batch = run_through([[Read(ASK, EPOCH + 1.1), Read(ANSWER, EPOCH + 1.2)]])
    assert batch.exchanges[0].response_error_ms is None


def test_without_line_settings_one_read_gives_no_response_time():
    assert run_through([[Read(ASK + ANSWER, EPOCH + 1.1)]]).exchanges[0].response_ms is None


@pytest.mark.parametrize("tick", [0.01, 0.0156])
def test_a_coarse_clock_is_measured_and_its_ticks_are_no_gaps(tick):
    vendor = seal(bytes([0x11, 0x32, *range(100, 160)]))
    reads = on_the_wire(ASK, 0.02, ANSWER, 0.02, ASK, 0.02, ANSWER, 0.05, vendor)
    batch = run_through([[Read(read.data, read.t // tick * tick) for read in reads]], LINE)
    assert [frame.data for frame in batch.frames if frame.body] == [ASK, ANSWER, ASK, ANSWER, vendor]
    assert batch.frames[-1].t_error == pytest.approx(tick, abs=CHAR / 2)


def test_times_are_not_called_exact_when_the_stated_rate_is_too_high():
    line = LineSettings(115200)
    assert quality(run_through([on_the_wire(ASK, 0.02, ANSWER)], line), line) == "chunked"


@pytest.mark.parametrize("line", [LINE, None])
def test_a_log_in_whole_seconds_is_good_to_a_second(line):
    batch = run_through([[Read(ASK, float(EPOCH)), Read(ANSWER, float(EPOCH + 1))]], line)
    assert batch.exchanges[0].response_error_ms == 1000


@pytest.mark.parametrize("adapter", ADAPTERS)
def test_every_frame_is_recovered_through_every_adapter(adapter):
    got = score(adapter, Faults(), vendor_share=0.1, seed=2, exchanges=400)
    assert (got.found, got.paired, got.false) == (got.sent, got.sent, 0)


@pytest.mark.parametrize("adapter", ADAPTERS)
def test_good_frames_survive_a_rough_bus(adapter):
    got = score(adapter, ROUGH, vendor_share=0, seed=3, exchanges=400)
    assert (got.found, got.false) == (got.sent, 0)
    assert got.called_damaged >= 0.75 * got.damaged
