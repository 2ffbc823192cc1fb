"""The figures of the bus and of each unit, on scripts whose every time is known."""

import math
import struct
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sniffer.analysis import units
from sniffer.analysis.quantiles import Quantiles
from sniffer.records import Hole, Read
from sniffer.simulator.adapters import deliver
from sniffer.simulator.wire import START, Wire
from tests.analysis.buses import LINE, listen, polling, read, registers, survey
from tests.support import seal

CHAR_S = 10 / 9600
ASK, REFUSAL = read(1, 100, 1), seal("018302")


def scripted():
    """Unit 1 is polled each second and answers after 10, 11, ... 29 ms; unit 9 is absent."""
    wire = Wire(LINE)
    for second in range(20):
        wire.now = START + second
        yield from wire.send(ASK, ">", 0)
        yield from wire.send(REFUSAL if second == 7 else registers(1, second // 5), "<", (10 + second) / 1000)
        for _ in range(2):
            yield from wire.send(read(9, 0, 2), ">", 0.2)


def test_the_figures_of_a_unit():
    first, absent = listen(scripted(), "exact").units
    assert (first.requests, first.answers, first.exceptions, first.timeouts, first.retries) == (20, 19, 1, 0, 0)
    assert first.exception_counts == {"illegal_data_address": 1}
    times = first.response_ms
    assert (times.median, times.p95, times.max) == pytest.approx((19, 28, 29), abs=0.01)
    assert first.poll_period_s == pytest.approx(1, abs=1e-4)
    (span,) = first.ranges
    assert (span.function, span.address, span.count, span.requests, span.changes) == (3, 100, 1, 20, 3)
    assert (absent.absent, absent.requests, absent.timeouts, absent.retries) == (True, 40, 40, 20)
    assert absent.response_ms is None


def test_the_figures_of_the_bus():
    summary = listen(scripted(), "exact")
    size = 60 * 8 + 19 * 7 + 5
    assert (summary.bus.bytes, summary.bus.frames, summary.bus.requests) == (size, 80, 60)
    assert summary.bus.load == pytest.approx(size * CHAR_S / (19.429 + 31 * CHAR_S), abs=1e-4)
    assert (summary.verdict.level, summary.verdict.summary) == ("attention", "Absent, asked but never heard: unit 9.")


@pytest.mark.parametrize("adapter", ["fifo", "ftdi", "ftdi-1ms", "ch340", "whole"])
def test_response_times_lie_within_their_stated_error(adapter):
    times = listen(scripted(), adapter).units[0].response_ms
    assert abs(times.median - 19) <= times.error
    assert abs(times.max - 29) <= times.max_error


def test_no_timing_gives_no_times():
    summary = listen(scripted(), "untimed")
    assert (summary.capture.duration_s, summary.bus.load, summary.bus.gap_violations) == (None, None, None)
    assert (summary.units[0].response_ms, summary.units[0].poll_period_s) == (None, None)


@pytest.mark.parametrize("line", [LINE, None])
def test_stamps_in_whole_seconds_give_a_mean_period_and_no_response_time(line):
    reads = [Read(data, START + step // 4) for step in range(400) for data in (ASK, registers(1, step))]
    (unit,) = survey(reads, line).units
    assert unit.response_ms is None
    assert unit.poll_period_s == pytest.approx(0.25, abs=0.005)


def test_bytes_faster_than_the_line_give_no_load():
    reads = [Read(ASK + registers(1, step), START + step / 1000) for step in range(1000)]
    assert survey(reads).bus.load is None


def short_gaps():
    return Wire(LINE).play([(ASK, ">", 0.1), (registers(1, 5), "<", 2 * CHAR_S)] * 10)


def test_exact_times_give_load_and_gaps_without_line_settings():
    stated, measured = (survey(deliver(short_gaps(), "exact"), line).bus for line in (LINE, None))
    assert (measured.gap_violations, measured.load) == (10, pytest.approx(stated.load, rel=0.01))
    rough = survey(deliver(short_gaps(), "ftdi"), None).bus
    assert (rough.gap_violations, rough.load) == (None, None)


def test_short_gaps_are_counted_where_the_timing_proves_them():
    summary = listen(short_gaps(), "exact")
    assert (summary.bus.gap_violations, summary.bus.gap_violation_frames) == (10, [2, 4, 6, 8, 10])
    assert summary.verdict.level == "healthy"  # Every request was answered all the same.
    assert listen(polling(1), "exact").bus.gap_violations == 0


@pytest.mark.parametrize("adapter", ["ftdi", "ch340", "stalling", "gateway"])
def test_a_usb_adapter_cannot_tell_of_gaps(adapter):
    assert listen(short_gaps(), adapter).bus.gap_violations is None


def test_a_capture_that_ends_on_a_request_is_healthy():
    summary = survey([Read((ASK + registers(1, 5)) * 5 + read(2, 0, 1))], None)
    assert summary.verdict.level == "healthy"
    assert not summary.units[1].absent


@pytest.mark.parametrize(("items", "words"), [([], "empty"), ([Read(ASK + registers(1, 5))], "1 answered request")])
def test_too_little_for_a_verdict(items, words):
    verdict = survey(items, None).verdict
    assert verdict.level == "unknown"
    assert words in verdict.summary


def test_a_hole_is_an_event():
    summary = survey([Read(ASK + registers(1, 5)), Hole(None, "adapter unplugged"), Read(ASK + registers(1, 5))], None)
    assert [(event.kind, event.text) for event in summary.events] == [("hole", "traffic is missing: adapter unplugged")]


def test_the_size_of_batches_changes_nothing():
    reads = list(deliver(polling(2, loss=0.2, absent={7}), "ftdi"))
    assert survey(reads, batch=1) == survey(reads, batch=10_000)


def test_a_scanner_fills_no_more_than_the_limits_and_is_still_counted():
    scan = b"".join(read(unit, address, 1) + registers(unit, 0) for address in range(300) for unit in range(1, 21))
    summary = survey([Read(scan)], None)
    assert sum(len(unit.ranges) for unit in summary.units) == units.MAX_RANGES
    for unit in summary.units:
        assert sum(span.requests for span in unit.ranges) + unit.requests_in_other_ranges == unit.requests == 300


def test_figures_survive_compaction(monkeypatch):
    monkeypatch.setattr(units, "COMPACT_EVERY", 7)
    unit = listen(scripted(), "exact").units[0]
    assert (unit.response_ms.median, unit.response_ms.p95, unit.poll_period_s) == (19, 28, 1)


def test_a_range_that_is_written_counts_changes_of_what_is_sent():
    writes = [seal(struct.pack(">BBHHBH", 1, 16, 5, 1, 2, value)) + seal("011000050001") for value in (1, 1, 2, 2, 1)]
    assert survey([Read(b"".join(writes))], None).units[0].ranges[0].changes == 2


@given(st.lists(st.floats(0.001, 1e5), min_size=1, max_size=300), st.sampled_from([0.5, 0.95]))
def test_quantiles_are_exact_and_then_right_to_three_digits(samples, share):
    quantiles = Quantiles()
    for sample in samples:
        quantiles.add(sample)
    true = sorted(samples)[math.ceil(share * len(samples)) - 1]
    assert quantiles.at(share) == true
    quantiles.compact()
    assert quantiles.at(share) == pytest.approx(true, rel=0.0051)


def test_quantiles_of_widely_spread_samples():
    random, quantiles = Random(1), Quantiles()
    samples = [10 ** random.uniform(-1, 3) for _ in range(20_000)]
    for at, sample in enumerate(samples):
        quantiles.add(sample)
        if at % 3000 == 0:
            quantiles.compact()
    assert len(quantiles) == len(samples)
    assert quantiles.at(0.95) == pytest.approx(sorted(samples)[18_999], rel=0.05)


def test_a_capture_that_is_timed_only_in_part_gives_no_load():
    reads = list(deliver(scripted(), "whole"))
    assert survey([*reads[:40], *(Read(each.data) for each in reads[40:])]).bus.load is None
