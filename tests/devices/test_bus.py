"""What holds for every device: state, timing, line settings and bindings."""

import tracemalloc

import pytest

from dissectors.annotation import AnswerTiming
from dissectors.bus import MOST_UNITS, BusDissector
from tests.devices.support import Master, bind, words


def test_state_belongs_to_one_unit_of_one_server():
    bus = BusDissector(dict.fromkeys((1, 2), bind("detnet")))
    masters = [Master(unit=unit, server=server, bus=bus) for unit, server in [(1, "a"), (1, "b"), (2, "a"), (1, None)]]
    masters[0].read(0x204, 0x0302)
    masters[1].read(0x204, 0x0101)
    assert [master.read(0x200, 42)["concentration"] for master in masters] == [(420, "ppm"), (4.2, "%LEL"), 42, 42]


def test_units_of_one_device_keep_their_own_options():
    bus = BusDissector({1: bind("vortex"), 2: bind("vortex", offset="-1")})
    assert list(Master(unit=1, bus=bus).read(3000, 0).readings) == ["detector.1.level"]
    said = Master(unit=2, bus=bus).read(3000, 0)
    assert (list(said.readings), said.annotation.spec) == (["detector.1.status"], "vortex,offset=-1")


def test_the_same_bytes_read_differently_once_the_scale_changes():
    detector = Master("detnet")
    for parameters, expected in [(0x0101, (4.2, "%LEL")), (0x0302, (420, "ppm")), (0x0101, (4.2, "%LEL"))]:
        detector.read(0x204, parameters)
        assert detector.read(0x200, 42)["concentration"] == expected


def test_an_answer_of_the_wrong_size_is_raw_and_teaches_nothing():
    detector = Master("detnet")
    detector.read(0x204, 0x0101)
    said = detector.exchange(b"\x03" + words(0x204, 1), b"\x03\x04" + words(0x0302, 0))
    assert (said.readings, said.codes) == ({"response.data": "0403020000"}, ["nonstandard-response"])
    assert detector.read(0x200, 42)["concentration"] == (4.2, "%LEL")


def test_an_answer_without_its_request_is_not_named_but_its_exception_is():
    panel = Master("vortex")
    assert panel.exchange(None, b"\x03\x02\x01\xc2").readings == {"word.1": 450}
    assert "FRAM" in panel.exchange(None, b"\x90\x06").annotation.exception_meaning


@pytest.mark.parametrize(("outcome", "alerts"), [("ok", {"inhibit": "inhibit"}), (6, {}), ("silence", {})])
def test_a_write_is_shown_whatever_comes_of_it_but_alerts_only_if_it_took_effect(outcome, alerts):
    said = Master("gasmaster").write(540, 1, outcome=outcome)
    assert (said["channel.1.inhibit"], said.alerts("channel.1.inhibit")) == ("inhibit", alerts)
    assert said.values["channel.1.inhibit"].written


def test_floats_that_are_not_numbers_become_text():
    panel = Master("gasmaster")
    assert [panel.read(506, word, 0)["channel.1.level"] for word in (0x7FC0, 0x7F80, 0xFF80)] == ["nan", "inf", "-inf"]


@pytest.mark.parametrize(
    ("device", "address", "timing", "codes"),
    [
        ("vortex", 3000, (0.049, 0.06, 0.0005), ["early-response"]),
        ("vortex", 3000, (0.040, 0.05, 0.016), []),
        ("vortex", 3000, (0.399, 0.50, 0.0), []),
        ("vortex", 3000, (0.410, 0.42, 0.016), []),
        ("vortex", 3000, (0.420, 0.43, 0.016), ["slow-response"]),
        ("vortex", 3000, None, []),
        ("gasmaster", 501, (0.020, 0.03, 0.016), ["early-response"]),
        ("gasmaster", 501, (5.000, 5.01, 0.0), []),
        ("detnet", 0x200, (0.090, 0.114, 0.001), ["slow-response"]),
        ("detnet", 0x200, (0.001, 0.099, 0.0), []),
    ],
)
def test_a_timing_finding_needs_proof(device, address, timing, codes):
    timing = timing and AnswerTiming(*timing)
    assert Master(device).read(address, 0, timing=timing).codes == codes
    assert Master(device, server="gateway:502").read(address, 0, timing=timing).codes == []


@pytest.mark.parametrize(
    ("device", "line", "wrong"),
    [
        ("detnet", "9600-8E1", False),
        ("detnet", "9600-8N2", True),
        ("vortex", "9600-8N1", True),
        ("vortex", "19200-8N2", True),
        ("vortex", None, False),
        ("touchpoint", "4800-8O2", False),
        ("touchpoint", "38400-8N2", True),
        ("ksua", "1200-7E1", False),
    ],
)
def test_wrong_line_settings_are_reported_once(device, line, wrong):
    master = Master(bus=BusDissector({1: bind(device)}, line=line))
    assert ["wrong-line-settings" in master.read(0, 0).codes for _ in range(2)] == [wrong, False]


def test_a_bus_may_mix_parities_if_the_unit_answers():
    bus = BusDissector({1: bind("vortex"), 2: bind("detnet"), 3: bind("detnet")}, line="9600-8N2")
    assert Master(unit=2, bus=bus).read(0x200, 0).codes == []
    assert Master(unit=3, bus=bus).exchange(b"\x03" + words(0x200, 8), None).codes == ["wrong-line-settings"]


def test_the_number_of_units_remembered_is_bounded():
    bus = BusDissector({1: bind("detnet")})
    for server in range(MOST_UNITS + 1):
        Master(server=str(server), bus=bus).read(0x204, 0x0302)
    assert Master(server="1", bus=bus).read(0x200, 42)["concentration"] == (420, "ppm")
    assert Master(server="0", bus=bus).read(0x200, 42)["concentration"] == 42


def test_a_scan_does_not_grow_the_caches_for_ever(monkeypatch):
    monkeypatch.setattr("dissectors.decoding.decoder._STEPS_KEPT", 1000)
    detector = Master("detnet")
    detector.read(0x204, 0x0302)

    def held_after(addresses):
        for address in addresses:
            detector.read(address, bytes(40))
        kept = tracemalloc.take_snapshot().filter_traces([tracemalloc.Filter(True, "*decoding*")])
        return sum(trace.size for trace in kept.traces)

    tracemalloc.start()
    try:
        assert held_after(range(1000, 1250)) < 1_000_000
    finally:
        tracemalloc.stop()
    assert detector.read(0x200, 42)["concentration"] == (420, "ppm")


def test_one_early_answer_among_timely_ones_counts_only_if_the_timing_is_fine():
    for error, expected in [(0.017, [0, 0, 0, 0, 1, 1]), (0.001, [0, 1, 0, 1, 1, 1])]:
        panel = Master("vortex")
        timings = [AnswerTiming(start, start + 0.01, error) for start in (0.07, 0.02, 0.07, 0.02, 0.02, 0.02)]
        assert [len(panel.read(3000, 0, timing=timing).codes) for timing in timings] == expected
