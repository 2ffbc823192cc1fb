"""The reader's parts, and what the source makes of its events."""

import re
from contextlib import closing
from itertools import pairwise
from types import SimpleNamespace

import pytest

from sniffer.line import LineSettings
from sniffer.live import source
from sniffer.live.reader.backlog import Backlog
from sniffer.live.reader.clock import Clock
from sniffer.live.reader.listener import Listener
from sniffer.live.reader.messages import Heard, Lost, Miscounted, Opened, Silent
from sniffer.live.reader.process import ReaderProcess
from sniffer.live.source import LiveSource
from sniffer.records import Hole, Quiet, Read
from sniffer.settings import Settings
from sniffer.sources.ports.port import ErrorCounts

LINE = LineSettings(9600)


def test_an_overflow_is_one_hole_in_its_place_with_the_exact_amount():
    backlog, events = Backlog(10_000), []
    for t in range(100):
        backlog.put(Heard(0, t, bytes(1000)))
    while backlog:
        events += backlog.take()
    backlog.put(Heard(0, 100, b"after"))
    *kept, hole = events
    assert [event.t for event in kept] == list(range(len(kept)))
    assert hole == Lost(0, len(kept), f"queue overflow, {(100 - len(kept)) * 1000} bytes lost")
    assert backlog.take() == [Heard(0, 100, b"after")]


def test_a_real_reader_that_nobody_listens_to_accounts_for_every_byte(wire):
    with closing(ReaderProcess([wire.name], LINE, backlog_bytes=50_000)) as reader:
        wire.send([bytes(1_000_000)])
        reader.stop()
        events = [event for events in reader.events() for event in events]
    heard = sum(len(event.data) for event in events if isinstance(event, Heard))
    lost = sum(int(re.search(r"\d+", event.reason)[0]) for event in events if isinstance(event, Lost))
    assert (heard + lost, lost > 0) == (1_000_000, True)


def test_a_silent_port_says_so_again_and_again(wire):
    items = []
    with closing(LiveSource([wire.name], Settings(LINE), print, print)) as live:
        while len(items) < 4:
            items += next(live.capture.chunks)
    assert {type(item) for item in items} == {Quiet}
    assert all(earlier.t < later.t for earlier, later in pairwise(items))


def test_the_clock_never_runs_backwards_and_follows_a_jump_ahead():
    times = SimpleNamespace(wall=1000.0, steady=5.0)
    clock = Clock(lambda: times.wall, lambda: times.steady)
    times.wall, times.steady = 400.0, 6.0
    assert (clock.catch_up(), clock.now()) == (0, 1001)
    times.wall, times.steady = 5002.0, 7.0
    assert (clock.catch_up(), clock.now()) == (4000, 5002)


def test_the_clock_gives_only_times_that_an_rtulog_can_keep():
    t = Clock(lambda: 1767225601.0091674, lambda: 5.0).now()
    assert t == float(f"{t:.6f}") == 1767225601.009167


def test_the_drivers_overruns_are_holes_and_its_errors_are_counted():
    reads, events = [b"a", b"b", b""], []
    counts = [ErrorCounts(50, 50, 50), ErrorCounts(50, 50, 50), ErrorCounts(53, 51, 52)]
    port = SimpleNamespace(error_counts=lambda: counts.pop(0), close=lambda: None)

    def read():
        if len(reads) == 2:
            listener.stop()
        return reads.pop(0)

    port.read = read
    listener = Listener(0, port, LINE, None, lambda: 1.0, events.append)
    listener.run()
    assert events == [
        Heard(0, 1, b"a"),
        Lost(0, 1, "the driver counted 2 overruns about here"),
        Miscounted(0, 1, framing=3, parity=1),
        Heard(0, 1, b"b"),
        Silent(0, 1),
    ]


def source_of(monkeypatch, events, settings, warn):
    reader = SimpleNamespace(opened=Opened(), events=lambda: iter([events]), failed=lambda: False, tune=print)
    monkeypatch.setattr(source, "ReaderProcess", lambda *_: reader)
    return LiveSource(["port"], settings, warn, warn)


def test_losses_become_holes_and_many_errors_get_advice(monkeypatch):
    warnings = []
    events = [Heard(0, 1, b"a"), Lost(0, 2, "queue overflow"), *[Miscounted(0, 3, 10, 1)] * 3, Silent(0, 4)]
    live = source_of(monkeypatch, events, Settings(LINE), warnings.append)
    assert next(live.capture.chunks) == [Read(b"a", 1), Hole(2, "queue overflow"), Quiet(4)]
    assert warnings[0] == "port: queue overflow"
    assert [text.split(". ")[1][:14] for text in warnings[1:]] == ["Check the rate"]
    assert live.describe_errors() == "the driver counted 30 framing and 3 parity errors"


@pytest.mark.parametrize(("line", "greeting"), [(None, "finding the line settings"), (LINE, "at 9600-8N1")])
def test_an_adapter_without_settings_is_searched_and_no_rate_is_assumed(monkeypatch, line, greeting):
    live = source_of(monkeypatch, [], Settings(line), print)
    assert (greeting in live.greeting, live.capture.line) == (True, line)
