"""The story, as the real pipeline reads it from the virtual bus."""

import gc
import hashlib
import math
import struct
import sys
from collections import deque
from itertools import groupby, islice, pairwise

import pytest
from pymodbus.framer import FramerRTU
from pymodbus.pdu import DecodePDU

from dissectors.registry import device_names
from sniffer.line import LineSettings
from sniffer.records import Quiet, Read
from sniffer.session import Analysis
from sniffer.settings import Settings, load_settings
from sniffer.simulator.adapters import ADAPTERS
from sniffer.simulator.bus import CLEAN, Simulation
from sniffer.simulator.wire import Faults
from tests.support import EPOCH, seal

VORTEX, GASMASTER, KSUA, DETNET, TOUCHPOINT = 1, 2, 3, 4, 5


def decode(simulation):
    return list(Analysis(simulation.capture(), Settings()).exchanges())


def bus_of(*devices, **options):
    return Simulation(bindings=load_settings(devices=devices).bindings, **options)


def series(exchanges, unit, name):
    """(seconds into the story, value) for each answer that holds the name."""
    good = (each for each in exchanges if each.unit == unit and each.status == "ok")
    return [(each.t - EPOCH, value) for each in good for value in each.values if value.name == name]


def states(exchanges, unit, name):
    return [reading for reading, _ in groupby(value.value for _, value in series(exchanges, unit, name))]


def first_time(exchanges, unit, name, reading):
    return next(t for t, value in series(exchanges, unit, name) if value.value == reading)


@pytest.fixture(scope="module")
def story():
    return decode(Simulation())


def test_configuration_gives_the_levels_their_units(story):
    assert states(story, VORTEX, "system.name") == ["Compressor hall"]
    assert states(story, GASMASTER, "system.identification") == ["Gasmaster"]
    assert states(story, TOUCHPOINT, "channel.1.tag_name") == ["CH4-YARD"]
    assert states(story, TOUCHPOINT, "channel.1.alarm1_level") == [20]
    assert states(story, KSUA, "system.clock") == ["2026-01-01T00:00:01"]
    assert states(story, KSUA, "system.weekday") == ["thursday"]
    for unit, name, expected in [
        (VORTEX, "detector.1.level", "%LEL"),
        (VORTEX, "detector.2.level", "ppm"),
        (DETNET, "concentration", "%LEL"),
        (TOUCHPOINT, "channel.1.level", "%LEL"),
        (TOUCHPOINT, "channel.9.sensor.1.level", "ppm"),
    ]:
        assert {value.unit for _, value in series(story, unit, name)} == {expected}


@pytest.mark.parametrize(("unit", "subject", "peak"), [(VORTEX, "detector.1", 55), (GASMASTER, "channel.1", 44)])
def test_a_panel_alarms_at_its_thresholds_and_holds_until_reset(story, unit, subject, peak):
    levels = series(story, unit, f"{subject}.level")
    assert max(value.value for _, value in levels) == peak
    assert states(story, unit, f"{subject}.status") == [[], ["alarm1"], ["alarm1", "alarm2"], []]
    for flags, threshold in ((["alarm1"], 20), (["alarm1", "alarm2"], 40)):
        crossed = next(t for t, value in levels if value.value >= threshold)
        assert first_time(story, unit, f"{subject}.status", flags) == crossed
    cleared = next(t for t, value in series(story, unit, f"{subject}.status") if t > 20 and not value.value)
    acknowledged, reset = (t for t, _ in series(story, unit, "system.accept_reset"))
    assert acknowledged < 21 < 28 < reset < cleared < reset + 2


def test_the_other_two_see_the_leak(story):
    assert states(story, DETNET, "detector.alarms") == [[], ["a1", "was_a1"], ["was_a1"], []]
    usual = {"analogue", "enabled", "online"}
    flags = [set(each) - usual for each in states(story, TOUCHPOINT, "channel.1.status")]
    assert flags == [set(), {"alarm1"}, {"alarm1", "acknowledged"}, set()]


def test_the_event_log_tells_of_the_leak(story):
    kinds = [states(story, GASMASTER, f"event.{number}.type")[0] for number in range(1, 8)]
    entered, exited = ["alarm_low_entered", "alarm_high_entered"], ["alarm_high_exited", "alarm_low_exited"]
    assert kinds == [*entered, "accept_reset", "accept_reset", *exited, "end_of_list"]
    assert states(story, GASMASTER, "event.5.peak") == [44]


def test_the_damper_closes_after_the_fire(story):
    assert states(story, KSUA, "damper.3.position") == [["on"], [], ["off"], [], ["on"]]
    assert states(story, KSUA, "damper.4.position") == [["on"]]
    assert states(story, KSUA, "group.3.fire") == [False, True, False]
    fire = first_time(story, KSUA, "detector.3.status", ["fire"])
    assert 32 < fire < first_time(story, KSUA, "damper.3.position", ["off"]) < fire + 5


def test_one_unit_drops_out_and_only_the_noise_spoils_others(story):
    failed = [(each.t - EPOCH, each.unit, each.status) for each in story if each.status != "ok"]
    early = [(unit, status) for t, unit, status in failed if t < 54]
    assert len(early) >= 4
    assert set(early) == {(DETNET, "no-response")}
    assert failed[0][0] >= 46
    assert any(51 <= t < 54 for t, _ in series(story, DETNET, "concentration"))
    assert any(status == "damaged-response" for _, _, status in failed)


def test_an_independent_stack_finds_the_documented_registers():
    """Addresses and encodings here are from the vendors' documents, and no part of the device model is asked."""
    sent = [burst for burst in Simulation(duration=38, without=CLEAN).bursts() if burst.sent]
    seen = {}
    for asked, answered in zip(sent[::2], sent[1::2], strict=True):
        _, request = FramerRTU(DecodePDU(True)).handleFrame(asked.sent, 0, 0)
        _, response = FramerRTU(DecodePDU(False)).handleFrame(answered.sent, 0, 0)
        assert (response.dev_id, response.function_code) == (request.dev_id, request.function_code)
        key = request.dev_id, request.function_code, request.address
        seen.setdefault(key, []).append(response.registers or response.bits)
    assert [550, 0b11] in seen[VORTEX, 3, 3000]  # Thousandths of 100 %LEL; alarms 1 and 2.
    assert seen[VORTEX, 3, 122] == [[0, 17]]
    assert (44.0, 0b11) in [struct.unpack(">fH", struct.pack(">3H", *words[9:12])) for words in seen[GASMASTER, 3, 501]]
    assert seen[KSUA, 4, 0x000][-1] == [0x0100, 0]
    assert seen[KSUA, 4, 0x100][-1] == [0b1010_1010_1001_1010]
    assert seen[DETNET, 3, 0x200][0][:5] == [0, 100, 300, 1000, 0x0101]
    assert any(bits[5] and bits[14] for bits in seen[TOUCHPOINT, 2, 1072])  # 11078 and 11087.


def test_the_story_repeats():
    exchanges = decode(bus_of("1=vortex", "3=ksua", duration=180))
    assert states(exchanges, VORTEX, "detector.1.status") == [[], *[["alarm1"], ["alarm1", "alarm2"], []] * 3]
    assert states(exchanges, KSUA, "group.3.fire") == [False, *[True, False] * 3]
    assert len(series(exchanges, VORTEX, "system.name")) == 3


def test_a_seed_gives_the_same_reads_everywhere():
    def digest(**options):
        text = "".join(f"{read.t:.6f} {read.data.hex()}\n" for read in Simulation(**options).reads())
        return hashlib.sha256(text.encode()).hexdigest()[:16]

    assert digest() == "8f56ff913a1350d0"
    assert digest(seed=1, duration=5) != digest(seed=2, duration=5)


def test_a_shorter_run_is_the_start_of_a_longer_one():
    short = list(Simulation(duration=4).bursts())
    assert short == list(islice(Simulation(duration=math.inf).bursts(), len(short)))
    assert short[-2].start < EPOCH + 4


@pytest.mark.parametrize("adapter", ADAPTERS)
def test_a_clean_bus_has_no_fault_and_no_finding_through_any_adapter(adapter):
    simulation = Simulation(seed=len(adapter), adapter=adapter, without=CLEAN, duration=45)
    batches = list(Analysis(simulation.capture(), Settings()))
    assert [frame.data for batch in batches for frame in batch.frames] == [each.sent for each in simulation.bursts()]
    assert {(each.status, *each.findings) for batch in batches for each in batch.entries} == {("ok",)}


def test_frames_never_overlap_and_keep_the_gap():
    for line in (LineSettings(1200), LineSettings(115200)):
        bursts = list(Simulation(line=line, interval=0, without=CLEAN, duration=8).bursts())
        assert all(seal(burst.data[:-2]) == burst.data for burst in bursts)
        assert min(after.start - before.end for before, after in pairwise(bursts)) > line.frame_gap - 1e-6


def test_episodes_can_be_left_out():
    exchanges = decode(Simulation(without=("leak", "fire", *CLEAN)))
    assert not [value for each in exchanges for value in each.values if value.alerts]


def test_fault_rates_are_met_and_the_master_retries():
    options = {"without": CLEAN, "interval": 0, "duration": 120}
    bursts = list(bus_of("1=detnet", faults=Faults(damage=0.1), **options).bursts())
    assert sum(burst.fault is not None for burst in bursts) / len(bursts) == pytest.approx(0.1, abs=0.03)
    exchanges = decode(bus_of("1=detnet", unanswered=0.2, **options))
    missed = [index for index, each in enumerate(exchanges[:-1]) if each.status == "no-response" and not each.retry]
    assert len(missed) > 50
    assert all(exchanges[index + 1].retry for index in missed)


def test_a_busy_unit_answers_with_exception_6_and_is_asked_again():
    exchanges = decode(bus_of("1=vortex", busy=0.2, without=CLEAN, duration=50))
    refused = [each for each in exchanges if each.status != "ok"]
    assert len(refused) / len(exchanges) == pytest.approx(0.2, abs=0.1)
    assert all(each.response.data == seal(bytes([1, each.function + 0x80, 6])) for each in refused)
    assert states(exchanges, VORTEX, "detector.2.identity") == ["H2S-SUMP"]


def test_errands_that_fail_are_taken_up_again():
    exchanges = decode(bus_of("1=vortex", unanswered=0.4, without=CLEAN, duration=50))
    assert states(exchanges, VORTEX, "detector.2.identity") == ["H2S-SUMP"]


@pytest.mark.parametrize(
    "spec", ["vortex,offset=-1", "gasmaster,words=swapped", "gasmaster,event_byte=low", "touchpoint,words=swapped"]
)
def test_options_change_the_bytes_and_not_the_readings(spec):
    plain, varied = (decode(bus_of(f"9={each}", duration=31)) for each in (spec.partition(",")[0], spec))
    assert [each.readings for each in varied] == [each.readings for each in plain]
    assert [each.request.data + each.response.data for each in varied] != [
        each.request.data + each.response.data for each in plain
    ]


@pytest.mark.parametrize("name", device_names())
def test_each_device_works_alone_and_drops_out(name):
    exchanges = decode(bus_of(f"247={name}", without=("noise",), duration=54))
    assert [status for status, _ in groupby(each.status for each in exchanges)] == ["ok", "no-response", "ok"]


def test_an_endless_run_keeps_its_memory():
    bursts = bus_of("2=gasmaster", "3=ksua", unanswered=0.5, duration=math.inf).bursts()
    blocks = []
    for _ in range(2):
        deque(islice(bursts, 10_000), maxlen=0)
        gc.collect()
        blocks.append(sys.getallocatedblocks())
    assert blocks[1] - blocks[0] < 200


def test_in_real_time_nothing_comes_early_and_silence_is_reported(monkeypatch):
    class Clock:
        t = EPOCH

        def now(self):
            return self.t

    clock = Clock()
    monkeypatch.setattr("time.sleep", lambda seconds: setattr(clock, "t", clock.t + seconds))
    simulation, items, times = Simulation(duration=6), [], []
    for chunk in simulation.live_capture(clock).chunks:
        assert all(item.t <= clock.t for item in chunk)
        items += chunk
        times.append(clock.t)
    assert [item for item in items if isinstance(item, Read)] == list(simulation.reads())
    assert any(isinstance(item, Quiet) for item in items)
    assert [item.t for item in items] == sorted(item.t for item in items)
    assert max(after - before for before, after in pairwise(times)) < 0.2
