"""Alarms, writes and silences, in order."""

import struct

from sniffer.analysis.events import MAX_EVENTS_A_SHELF
from sniffer.settings import load_settings
from sniffer.simulator.bus import Simulation
from sniffer.simulator.wire import START
from tests.analysis.buses import detnet_poll, read, registers, survey, timed
from tests.support import seal

DETNET = load_settings(devices=["4=detnet"])


def write(value, address=10):
    return [seal(struct.pack(">BBHH", 1, 6, address, value))] * 2


def told(summary):
    return [(event.frame, event.kind, event.text) for event in summary.events]


def test_an_alarm_goes_on_and_off():
    summary = survey(
        timed([detnet_poll(0), detnet_poll(150, 1), detnet_poll(160, 1), detnet_poll(0)], 1), settings=DETNET
    )
    assert told(summary) == [(4, "alarm", "detector.alarms: a1 on"), (8, "alarm", "detector.alarms: a1 off")]
    assert (summary.active, summary.units[0].alarms) == ([], 1)


def test_an_alarm_at_the_first_reading_is_not_said_to_begin_there():
    summary = survey(timed([detnet_poll(150, 1)] * 4, 1), settings=DETNET)
    assert told(summary) == [(2, "alarm", "detector.alarms: a1 already on when first read")]
    assert [(one.level, one.label, one.frame) for one in summary.active] == [("alarm", "a1", 2)]
    assert "Still on when last read: 1 alarm (unit 4)" in summary.verdict.remarks[0]


def test_the_simulators_story():
    simulation = Simulation(seed=3)
    capture = simulation.capture()
    summary = survey(simulation.reads(), capture.line, load_settings(devices=capture.devices))
    times = [event.t - START for event in summary.events]
    assert times == sorted(times)
    alarms = [(event.unit, event.t - START) for event in summary.events if event.kind == "alarm" and event.active]
    assert {unit for unit, t in alarms if 7 < t < 27} == {1, 2, 4, 5}  # the leak
    assert {unit for unit, t in alarms if t > 27} == {3}  # the fire
    assert [event.kind for event in summary.events if event.unit == 4 and event.t > START + 40] == ["silent", "back"]
    # The Touchpoint's queries are writes that only ask.
    assert {event.kind for event in summary.events if event.unit == 5} == {"alarm", "command"}
    assert summary.active == []


def test_a_unit_falls_silent_at_its_first_miss_and_comes_back():
    ask, good = [read(1, 0, 1)], [read(1, 0, 1), registers(1, 5)]
    summary = survey(timed([good, ask, ask, good, ask, ask, ask, ask, good], 1))
    assert told(summary) == [(7, "silent", "fell silent"), (12, "back", "answers after 4 unanswered requests")]


def test_writes_tell_what_came_of_them():
    steps = [write(1), [write(2)[0], seal("018603")], [seal("0006000a0003")], write(4)[:1], [seal("010800010000")] * 2]
    events = survey(timed(steps, 1)).events
    assert [(event.kind, event.outcome) for event in events] == [
        ("write", "ok"),
        ("write", "exception"),
        ("write", "broadcast"),
        ("write", "no-response"),
        ("command", "ok"),
    ]
    assert events[1].text == "holding.10: 2 (refused: illegal_data_value)"


def test_a_heartbeat_is_one_event_but_a_second_reset_is_another():
    assert [event.repeats for event in survey(timed([write(1)] * 50, 1)).events] == [49]
    assert [event.repeats for event in survey(timed([write(1)] * 2, 20)).events] == [0, 0]
    assert [event.repeats for event in survey(timed([write(1)] * 50, 20)).events] == [0, 0, 47]


def test_a_flood_of_writes_keeps_its_ends_and_does_not_push_out_an_alarm():
    flood = [write(value) for value in range(5000)]
    steps = [detnet_poll(0), *flood[:2500], detnet_poll(150, 1), *flood[2500:]]
    summary = survey(timed(steps, 0.1), settings=DETNET)
    half = MAX_EVENTS_A_SHELF // 2
    texts = [f"holding.10: {value}" for value in range(5000)]
    assert [event.text for event in summary.events] == [*texts[:half], "detector.alarms: a1 on", *texts[-half:]]
    assert summary.left_out.events == 5000 - MAX_EVENTS_A_SHELF
