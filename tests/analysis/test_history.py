"""What the plots are drawn from: thinning loses no peak, no period and no count."""

import math
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from sniffer.analysis.history import History, counts, readings
from sniffer.analysis.history.periods import Lanes
from sniffer.analysis.history.traces import GAP, Trace
from sniffer.analysis.survey import Survey
from sniffer.records import Hole, Read
from sniffer.settings import load_settings
from sniffer.simulator.wire import START
from tests.analysis.buses import analysis_of, detnet_poll, read, registers, timed


def history_of(items, **options):
    history, analysis = History(), analysis_of(items, settings=load_settings(devices=["4=detnet"]), **options)
    analysis.observers.append(history.add)
    Survey(analysis, history.note).read()
    history.finish(0)
    return history


def seconds(lane):
    return [(round(low / 1000 - START), round(high / 1000 - START)) for low, high in lane.periods]


points = st.tuples(st.integers(0, 10**6), st.one_of(st.floats(-1e9, 1e9), st.just(GAP)))


@given(st.lists(st.lists(points, min_size=30, max_size=80), min_size=1, max_size=4))
def test_thinning_keeps_the_extremes_of_every_stretch(loads):
    def extremes(pairs):
        stretches = {}
        for x, y in pairs:
            if not math.isnan(y):
                stretches.setdefault(x // trace.width, []).append(y)
        return {key: (min(ys), max(ys)) for key, ys in stretches.items()}

    trace = Trace()
    for load in loads:
        trace.xs.extend(x for x, _ in load)
        trace.ys.extend(y for _, y in load)
        trace.thin(24)
    assert len(trace.xs) <= 24
    assert list(trace.xs) == sorted(trace.xs)
    assert extremes(zip(trace.xs, trace.ys, strict=True)) == extremes(pair for load in loads for pair in load)


def test_a_clock_that_jumps_by_years_does_not_flatten_the_line():
    trace, random = Trace(), Random(1)
    trace.xs.extend([0, *range(10**12, 10**12 + 10_000)])
    trace.ys.extend(random.random() for _ in trace.xs)
    trace.thin(1000)
    assert 400 < len(trace.xs) <= 1000


def test_joined_periods_cover_every_true_one():
    lanes, random, true, x = Lanes(limit=50), Random(1), [], 0
    for _ in range(1000):
        start = x + random.randint(1, 100)
        true.append((start, x := start + random.randint(1, 9)))
        lanes.begin("a", start)
        lanes.end("a", x)
    lane = lanes.lanes["a"]
    assert lane.joined
    assert 20 < len(lane.periods) <= 50
    assert all(any(low <= start and end <= high for low, high in lane.periods) for start, end in true)


def test_counts_keep_their_sum_as_the_stretches_grow():
    buckets = counts.Counts(counts.TIME_WIDTHS)
    for step in range(86_400):
        buckets.add(step * 1000, counts.TIMEOUTS)
        buckets.make_room()
    assert buckets.widths[0] == 10_000
    assert {bucket[counts.TIMEOUTS] for bucket in buckets.buckets.values()} == {10}
    assert len(buckets.buckets) == 8640


def test_a_reading_that_is_no_number_breaks_the_line_and_an_open_alarm_ends_where_last_read():
    polls = [detnet_poll(10), detnet_poll(10), detnet_poll(0x1000, 1), detnet_poll(900, 1), detnet_poll(900, 1)]
    history = history_of(timed([*polls, *[[read(1, 0, 1), registers(1, 0)]] * 5], 1))
    (trace,) = history.readings.read[None, 4]["concentration"].traces.values()
    assert [round(x / 1000 - START) for x in trace.xs] == [0, 2, 3, 4]
    assert str(list(trace.ys)) == "[1.0, nan, 90.0, 90.0]"
    assert [seconds(lane) for lane in history.alerts["alarm"].lanes.values()] == [[(2, 4)]]


def test_silences_holes_and_pauses_are_marked_as_unheard():
    good, ask = [read(1, 0, 1), registers(1, 5)], [read(1, 0, 1)]
    items = timed([good, good, ask, ask, ask, good, good, [], good, *[[]] * 100, good], 1)
    items.insert(11, Hole(START + 7, "unplugged"))
    assert seconds(history_of(items).unheard.lanes[None, 1]) == [(1, 5), (6, 8), (8, 109)]


def test_a_scan_of_registers_leaves_room_for_the_devices():
    scan = [read(1, at, 100) + registers(1, *range(100)) for at in range(0, 5000, 100)]
    history = history_of([Read(b"".join([*scan, *detnet_poll(5)]))], line=None)
    assert history.readings.full
    assert len(history.readings.read[None, 1]) == readings.MAX_RAW
    assert "concentration" in history.readings.read[None, 4]
