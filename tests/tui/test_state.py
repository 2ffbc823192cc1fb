import pytest

from sniffer.records import Exchange, Frame
from sniffer.session import Analysis
from sniffer.settings import Settings
from sniffer.simulator.bus import Simulation
from sniffer.tui import state, view
from sniffer.tui.fields import fields_of, frames_of
from sniffer.tui.lines import sparkline
from tests.tui.conftest import Bench


def rows(bench):
    return {row.track.value.name: row for row in view.value_rows(bench.state.snapshot(), view.Filter())}


def test_memory_is_bounded_and_an_alarm_is_the_last_to_be_forgotten():
    bench = Bench(["1=vortex"])
    bench.exchange("01 03 0bb9 0001", "01 03 02 0001")
    for block in range(1000):
        bench.exchange(f"02 03 {block * 60:04x} 0078", "02 03 f0" + "00" * 240)
    snapshot = bench.state.snapshot()
    assert len(snapshot.tracks) <= state.MAX_VALUES
    assert len(snapshot.tracks) + snapshot.forgotten_values >= 60_000
    assert sum(len(row.entry.values) for row in snapshot.log) <= state.MAX_LOG_WEIGHT
    assert snapshot.exchanges == 1001
    assert rows(bench)["detector.1.status"].alert == "alarm"


def test_history_is_bounded():
    bench = Bench([])
    for value in range(100):
        bench.exchange("01 03 0000 0001", f"01 03 02 {value:04x}")
    assert rows(bench)["holding.0"].track.history == tuple(range(100 - state.HISTORY_POINTS, 100))


def test_a_write_shows_only_once_it_is_confirmed_and_never_as_a_reading():
    bench = Bench([])
    bench.exchange("01 06 0005 0001")
    bench.exchange("01 06 0005 0002", "01 86 03")
    assert rows(bench) == {}
    bench.exchange("01 06 0005 0003", "01 06 0005 0003")
    value = rows(bench)["holding.5"].track.value
    assert (value.value, value.written) == (3, True)


def test_a_slow_poll_is_stale_only_when_it_is_overdue():
    bench = Bench([])
    for _ in range(3):
        bench.exchange("01 03 0000 0001", "01 03 02 0001")
        bench.now += 59
    assert not rows(bench)["holding.0"].stale
    bench.now += 150
    assert rows(bench)["holding.0"].stale


def test_a_unit_that_never_answered_is_absent_not_silent():
    bench = Bench([])
    bench.exchange("01 03 0000 0001", "01 03 02 0001")
    for unit in (1, 2, 1, 2):
        bench.exchange(f"{unit:02x} 03 0000 0001")
    assert [row.link for row in view.unit_rows(bench.state.snapshot())] == ["silent", "absent"]


def test_fields_cover_every_byte_and_hold_every_value():
    for batch in Analysis(Simulation().capture(), Settings()):
        for entry in batch.entries:
            fields = fields_of(entry)
            for frame in frames_of(entry):
                covered = {
                    at for each in fields if each.frame is frame for at in range(each.start, each.start + each.size)
                }
                assert covered == set(range(len(frame.data)))
            if isinstance(entry, Exchange):
                shown = [each.meaning for each in fields if not isinstance(each.meaning, str)]
                assert sorted(each.name for each in shown) == sorted(each.name for each in entry.values)


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ([1], ""),
        ([0, 0], "▁▁"),
        (range(7), "▁▂▃▄▅▆▇"),
        ([20.9, 21.0, 20.9], "▁▂▁"),
        ([-1.7e308, 1.7e308], "▁▇"),
    ],
)
def test_sparkline(points, expected):
    assert sparkline(points) == expected


@pytest.mark.parametrize(
    ("framing", "data", "first", "unit_at"),
    [
        ("tcp", bytes.fromhex("0103 0000 0006 0103 0000 0006"), "MBAP header", 6),
        ("ascii", b":010300000006F6\r\n", "unit", 0),
    ],
)
def test_fields_in_other_framings(framing, data, first, unit_at):
    fields = fields_of(Frame("request", data, bytes.fromhex("0103 0000 0006"), framing=framing))
    by_name = {field.name: field for field in fields}
    assert (fields[0].name, by_name["unit"].start, by_name["count"].data) == (first, unit_at, b"\0\6")
    assert "CRC" not in by_name
