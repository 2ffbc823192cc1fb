"""`--line auto`, with the real listener, on a model of a UART that samples the wire with the settings it is given."""

import re
from dataclasses import dataclass, field
from random import Random

import pytest

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.live.autoline.finder import FIRST_LINE, RATES, LineFinder
from sniffer.live.reader.listener import Listener
from sniffer.live.reader.messages import Heard, Lost, Silent
from sniffer.simulator.adapters import deliver
from sniffer.simulator.uart import Uart
from sniffer.simulator.wire import START, Faults, Wire
from sniffer.sources.ports.port import POLL_S, ErrorCounts
from tests.live.rig import polls, wait_until
from tests.support import run, seal


def traffic(line, seconds, period=0.1, faults=None, seed=0, answered=True):
    wire, random, bursts = Wire(LineSettings.parse(line), faults, seed), Random(seed), []
    while wire.now < START + seconds:
        unit, count = random.randint(1, 5), random.randint(1, 8)
        bursts += wire.send(seal(bytes([unit, 3, 0, random.randrange(100), 0, count])), ">", period)
        if answered:
            registers = b"".join(random.randrange(1000).to_bytes(2, "big") for _ in range(count))
            bursts += wire.send(seal(bytes([unit, 3, 2 * count]) + registers), "<", 0.01 + wire.line.frame_gap)
    return bursts


class ModelPort:
    """Its clock runs only while it is read."""

    virtual = False

    def __init__(self, bursts, adapter, counts, inverted=False, refuses=()):
        self.now = START
        self._bursts, self._adapter, self._counts, self._refuses = bursts, adapter, counts, refuses
        self._uart = Uart(FIRST_LINE, inverted)
        self.tune(FIRST_LINE)

    def tune(self, line):
        if line.baud in self._refuses:
            raise InputError("refused")
        self._uart.line = line
        ahead = (burst for burst in self._bursts if burst.end > self.now)
        self._reads = deliver((each for each in self._uart.receive(ahead) if each.start >= self.now), self._adapter)
        self._next = None

    def read(self):
        self._next = self._next or next(self._reads, None)
        if self._next is None or self._next.t > self.now + POLL_S:
            self.now += POLL_S
            return b""
        read, self._next = self._next, None
        self.now = max(self.now, read.t)
        return read.data

    def error_counts(self):
        return ErrorCounts(self._uart.framing_errors, self._uart.parity_errors) if self._counts else None

    def close(self):
        pass


@dataclass
class Search:
    line: str | None = None
    seconds: float = 0.0
    said: list = field(default_factory=list)
    events: list = field(default_factory=list)
    heard: int = 0
    passed_at: list = field(default_factory=list)


def search(bursts, adapter="ftdi", counts=True, until=None, **port_options):
    port, result, waiting = ModelPort(bursts, adapter, counts, **port_options), Search(), []

    def put(event):
        waiting.append(event)
        result.heard += len(event.data) if isinstance(event, Heard) else 0
        if isinstance(event, Silent) or event.t - waiting[0].t >= 0.05:
            passed = finder.feed(list(waiting))
            result.events += passed
            result.passed_at += [event.t for each in passed if isinstance(each, Heard)]
            waiting.clear()
        if finder.done or port.now > (until or bursts[-1].end):
            listener.stop()

    listener = Listener(0, port, FIRST_LINE, None, lambda: port.now, put)
    finder = LineFinder(listener.tune, counts, False, result.said.append, result.said.append)
    listener.run()
    result.events += finder.feed(waiting) + finder.finish()
    result.line, result.seconds = finder.line and str(finder.line), port.now - START
    return result


@pytest.mark.parametrize("baud", RATES)
@pytest.mark.parametrize("framing", ["8N1", "8E1", "8O1", "8N2"])
def test_with_the_drivers_counts_it_finds_every_usual_setting(baud, framing):
    found = search(traffic(f"{baud}-{framing}", 30))
    assert found.line == f"{baud}-{framing}"
    assert found.seconds < 20
    assert re.search(rf"chose {baud}-{framing}: \d+ good frames at {baud} baud", found.said[-1])


@pytest.mark.parametrize("framing", ["8E1", "8O1", "8N2"])
def test_without_counts_it_leaves_the_parity_open(framing):
    found = search(traffic(f"19200-{framing}", 30), "ch340", counts=False)
    assert found.line == "19200-8?1"
    assert "cannot tell 8E1, 8O1 and 8N2 apart, so the parity is unknown" in found.said[-1]


def test_an_unknown_parity_stays_unknown_in_each_recording_and_causes_no_finding(start, wire, tmp_path):
    files = ("--raw", "bus.rtulog", "-w", "bus.pcapng")
    options = ("--device", "1=vortex", "--format", "jsonl")
    tap = start(wire.name, "--line", "9600-8?1", *options, *files)
    wire.send(polls([1])[:1])
    tap.end()
    assert "wrong-line" not in tap.printed
    assert "wrong-line" in run("decode", tmp_path / "bus.rtulog", *options, "--line", "9600-8E1").stdout
    for name in files[1::2]:
        assert "line 9600-8?1" in run("decode", tmp_path / name).stderr


@pytest.mark.parametrize("line", ["9600-8E1", "19200-8N1", "1200-8N2"])
@pytest.mark.parametrize("period", [0.05, 0.2, 2])
def test_good_bytes_reach_the_recording_within_a_second_while_it_decides(line, period):
    found = search(traffic(line, 30 + 50 * period, period))
    heard_at = [event.t for event in found.events if isinstance(event, Heard)]
    assert found.line == line
    assert max(passed - heard for passed, heard in zip(found.passed_at, heard_at, strict=False)) < 0.8


def test_8n1_needs_no_counts():
    found = search(traffic("38400-8N1", 30), "ch340", counts=False)
    assert (found.line, "guess" in found.said[-1]) == ("38400-8N1", False)


def test_every_byte_is_passed_on_or_counted_in_a_hole_and_no_garbage_is_passed_on():
    bursts = traffic("115200-8N1", 30)
    found = search(bursts)
    passed = [event.data for event in found.events if isinstance(event, Heard)]
    counted = [int(re.search(r"(\d+) bytes", event.reason)[1]) for event in found.events if isinstance(event, Lost)]
    assert sum(map(len, passed)) + sum(counted) == found.heard
    truth = b"".join(burst.data for burst in bursts)
    assert sum(len(data) for data in passed if data in truth) >= 0.9 * sum(map(len, passed)) > 0


@pytest.mark.parametrize("options", [{"period": 7}, {"answered": False}, {"period": 0.002}], ids=str)
def test_slow_unanswered_and_saturated_polling(options):
    assert search(traffic("38400-8E1", 20 + 30 * options.get("period", 0), **options)).line == "38400-8E1"


@pytest.mark.parametrize("seed", range(5))
def test_on_a_noisy_bus(seed):
    faults = Faults(damage=0.15, noise=0.15, stray=0.3)
    assert search(traffic("19200-8E1", 60, faults=faults, seed=seed), "fifo").line == "19200-8E1"


def test_a_rate_that_the_driver_refuses_is_passed_over():
    assert search(traffic("2400-8N1", 30), refuses=(230400, 460800, 921600)).line == "2400-8N1"


@pytest.mark.parametrize(("line", "inverted"), [("9600-8N1", True), ("6000-8N1", False)])
def test_swapped_wires_or_an_odd_rate_get_advice_and_no_choice(line, inverted):
    found = search(traffic(line, 60), inverted=inverted)
    assert found.line is None
    assert any("no usual rate fits" in text and "swap A and B" in text for text in found.said)
    assert not [event for event in found.events if isinstance(event, Heard)]


def test_silence_is_passed_on_so_that_it_gets_advice():
    found = search([], until=START + 12)
    assert (found.line, len(found.events) > 100, {type(event) for event in found.events}) == (None, True, {Silent})


def test_a_single_exchange_is_passed_on_at_once_and_the_choice_admits_its_doubts():
    bursts = traffic("9600-8N1", 0.01)
    found = search(bursts, until=START + 100)
    assert found.passed_at[0] < bursts[-1].end + 0.5
    assert b"".join(event.data for event in found.events if isinstance(event, Heard)) == bursts[0].data + bursts[1].data
    assert found.line is None
    assert "no other rate was heard to fail; too little was heard to tell 8N1 from" in found.said[-1]


def test_on_a_pty_it_admits_that_it_cannot_tell_and_loses_nothing(start, wire):
    tap = start(wire.name, "--line", "auto", "--format", "jsonl")
    sent = 0

    def poll_once_more():
        nonlocal sent
        wire.send(polls([sent]))
        sent += 1
        return "this port ignores its settings" in tap.said

    wait_until(poll_once_more, lambda: tap.said)
    tap.end()
    assert [(each["address"], each["status"]) for each in tap.exchanges()] == [(number, "ok") for number in range(sent)]
