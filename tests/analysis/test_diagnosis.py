"""Each simulated fault raises its own diagnosis and no other; a sound bus, or mere damage, raises none."""

from random import Random

import pytest

from sniffer.line import LineSettings
from sniffer.records import Frame, Read
from sniffer.simulator.bus import CLEAN, Simulation
from sniffer.simulator.wire import Faults, Wire
from tests.analysis.buses import (
    LINE,
    busy_but_sound,
    faulty,
    impatient,
    listen,
    misheard,
    overlay,
    polling,
    read,
    registers,
    survey,
    twins,
    two_masters,
)

TIMED = ("exact", "ftdi", "ch340")
EVERY = (*TIMED, "stalling", "untimed")
SEEDS = range(3)

# The fault, its code, and the adapters through which it must be called likely.
FAULTS = {
    "few strays": (lambda seed: faulty(seed, stray=0.05), "missing-bias", EVERY),
    "a stray at every frame": (lambda seed: faulty(seed, stray=1), "missing-bias", EVERY),
    "flow control": (lambda seed: faulty(seed, xon_xoff=True), "xon-xoff", EVERY),
    "echo": (lambda seed: faulty(seed, echo=True), "local-echo", EVERY),
    "only requests": (lambda seed: faulty(seed, only=">"), "one-direction", ("exact",)),
    "only answers": (lambda seed: faulty(seed, only="<"), "one-direction", EVERY),
    "two masters": (two_masters, "two-masters", TIMED),
    "always late": (lambda seed: impatient(seed, (0.115, 0.14)), "short-timeout", TIMED),
    "sometimes late": (lambda seed: impatient(seed, (0.05, 0.14)), "short-timeout", TIMED),
    "twins at once": (lambda seed: twins(seed + 6, (0, 0.003)), "duplicate-address", EVERY),
    "twins in turn": (lambda seed: twins(seed, (0.04, 0.06)), "duplicate-address", EVERY),
}
MISHEARD = {
    "swapped": (("9600-8N1", "9600-8N1", True), "swapped-wires", "likely", "A and B"),
    "swapped, with parity": (("19200-8E1", "19200-8E1", True), "swapped-wires", "likely", "A and B"),
    "tap twice too fast": (("4800-8N1", "9600-8N1"), "wrong-line-settings", "likely", "Try 4800 baud"),
    "tap four times too fast": (("9600-8E1", "38400-8N1"), "wrong-line-settings", "likely", "Try 9600 baud"),
    "tap too slow": (("19200-8N1", "9600-8N1"), "wrong-line-settings", "possible", "other common rates"),
    "parity where there is none": (("9600-8N1", "9600-8E1"), "wrong-line-settings", "likely", "8N1"),
}


def codes(summary):
    return [diagnosis.code for diagnosis in summary.diagnoses]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_raises_its_diagnosis_alone(fault, seed):
    make, code, sure_through = FAULTS[fault]
    bursts = list(make(seed))
    for adapter in EVERY:
        summary = listen(bursts, adapter, seed)
        assert codes(summary) == [code], adapter
        (diagnosis,) = summary.diagnoses
        assert diagnosis.certainty == "likely" or adapter not in sure_through, adapter
        assert summary.verdict.level == ("faulty" if diagnosis.certainty == "likely" else "attention")
        assert diagnosis.advice
        assert diagnosis.evidence[0].frames


@pytest.mark.parametrize("case", MISHEARD)
def test_a_tap_that_is_set_or_wired_wrongly(case):
    setting, code, certainty, words = MISHEARD[case]
    for seed, adapter in enumerate(("ftdi", "exact")):
        summary = listen(misheard(seed, *setting), adapter, seed, LineSettings.parse(setting[1]))
        (diagnosis,) = summary.diagnoses
        assert (diagnosis.code, diagnosis.certainty) == (code, certainty)
        assert words in " ".join([diagnosis.cause, *diagnosis.advice])


@pytest.mark.parametrize("line", ["2400-8N1", "19200-8E1", "115200-8N1"])
@pytest.mark.parametrize(
    ("faults", "expected"),
    [
        ({}, []),
        ({"stray": 0.1}, ["missing-bias"]),
        ({"echo": True}, ["local-echo"]),
        ({"xon_xoff": True, "stray": 0.5}, ["xon-xoff", "missing-bias"]),
    ],
)
def test_the_five_devices_at_other_rates(line, faults, expected):
    line = LineSettings.parse(line)
    bursts = Simulation(duration=30, line=line, without=CLEAN, faults=Faults(**faults)).bursts()
    summary = listen(bursts, "ftdi", line=line)
    assert codes(summary) == expected
    assert expected or (summary.verdict.level, summary.cannot_tell) == ("healthy", [])


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    "make",
    [polling, busy_but_sound, lambda seed: polling(seed, loss=0.9, retries=1, cycles=100)],
    ids=["clean", "retries, broadcasts and an absent unit", "most answers lost"],
)
def test_a_sound_wire_raises_nothing(make, seed):
    bursts = list(make(seed))
    for adapter in EVERY:
        summary = listen(bursts, adapter, seed)
        assert (summary.diagnoses, summary.cannot_tell) == ([], []), adapter


@pytest.mark.parametrize("faults", [{"damage": 0.05}, {"damage": 0.3}, {"noise": 0.3}, {"collision": 0.1}], ids=str)
def test_random_damage_is_not_given_a_cause(faults):
    for seed, adapter in enumerate(EVERY):
        bursts = Simulation(seed=seed, duration=40, line=LINE, without=CLEAN, faults=Faults(**faults)).bursts()
        summary = listen(bursts, adapter, seed)
        assert codes(summary) == [], adapter
        assert [doubt.code for doubt in summary.cannot_tell] == ["damage"], adapter
        assert "cannot tell" in summary.verdict.summary


def test_the_evidence_names_the_stray_bytes_own_records():
    request, answer = read(1, 0, 1), registers(1, 7)
    summary = survey([Read((request + b"\xff" + answer) * 10)], None)
    assert summary.diagnoses[0].evidence[0].frames == [2, 5, 8, 11, 14]


def test_two_strays_are_too_few():
    exchange = read(1, 0, 1) + registers(1, 7)
    summary = survey([Read((exchange * 20 + b"\xff") * 2 + exchange)], None)
    assert (codes(summary), [doubt.code for doubt in summary.cannot_tell]) == ([], ["missing-bias"])


def test_a_late_answer_that_passes_for_the_retrys_is_only_possible():
    (diagnosis,) = listen(impatient(0, (0.115, 0.14), retry=True), "exact").diagnoses
    assert (diagnosis.code, diagnosis.certainty) == ("short-timeout", "possible")


def test_a_quick_scan_of_an_empty_bus_does_not_blame_the_tap():
    script = [(read(unit, 0, 1), ">", 0.04) for unit in range(1, 100)]
    for adapter in EVERY:
        summary = listen(Wire(LINE).play(script), adapter)
        assert [(one.code, one.certainty) for one in summary.diagnoses] == [("one-direction", "possible")], adapter


def test_masters_in_step_are_not_taken_for_a_short_timeout():
    sent = []
    for t in range(20):
        sent += [
            (t, read(1, 0, 1)),
            (t + 0.015, read(2, 0, 2)),
            (t + 0.06, registers(1, t)),
            (t + 0.09, registers(2, t, 1)),
        ]
    summary = listen(overlay(sent, 0), "exact")
    assert (codes(summary), [doubt.code for doubt in summary.cannot_tell]) == ([], ["late-answers"])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (Random(1).randbytes(3000), "interference"),
        (b"$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n" * 30, "text"),
        (b"".join(bytes((0x55, 0xFF, 0, n % 5, (n + 1) % 5, 0, 0, 0x30 + n % 5)) for n in range(200)), "BACnet"),
    ],
    ids=["random", "NMEA", "MS/TP"],
)
def test_what_is_not_modbus_is_not_diagnosed(data, words):
    summary = survey([Read(data)], None)
    assert (summary.verdict.level, codes(summary)) == ("unknown", [])
    assert words in summary.cannot_tell[0].text


def spoiled_answers(spoil):
    """Unit 2 alone has its answers spoiled."""
    random, script = Random(1), []
    for unit in (1, 2, 3) * 20:
        answer = registers(unit, *(random.randrange(600) for _ in range(8)))
        script += [(read(unit, 0, 8), ">", 0.05), (spoil(answer, random) if unit == 2 else answer, "<", 0.02)]
    return list(Wire(LINE).play(script))


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (lambda answer, random: answer[:-1], []),
        (lambda answer, random: answer[:-1] + bytes([answer[-1] ^ 0x70]), []),
        (lambda answer, random: answer[1:], []),
        (lambda answer, random: b"\xc0" + answer[1:], []),
        (lambda answer, random: answer[:7] + answer[8:], []),
        (lambda answer, random: answer[:-2] + b"\x12\x34", [("duplicate-address", "possible")]),
        (lambda answer, random: random.randbytes(len(answer) - 5), [("duplicate-address", "likely")]),
        (lambda answer, random: answer[:3] + b"\x55\x66" + answer, [("duplicate-address", "likely")]),
    ],
    ids=[
        "driver off early",
        "last byte bad",
        "driver on late",
        "first byte bad",
        "lost byte",
        "wrong CRC",
        "collision",
        "the second wins",
    ],
)
def test_one_units_bad_answers_are_blamed_on_a_twin_only_if_they_look_like_collisions(spoil, expected):
    for adapter in ("exact", "ftdi", "untimed"):
        summary = listen(spoiled_answers(spoil), adapter)
        assert [(one.code, one.certainty) for one in summary.diagnoses] == expected, adapter


def test_noise_on_a_network_is_not_blamed_on_a_line():
    summary = survey([Frame("noise", Random(1).randbytes(200), framing="tcp")], None)
    assert (summary.verdict.level, summary.diagnoses, summary.cannot_tell) == ("unknown", [], [])


def asked_twice(pause, answers):
    script = []
    for value, unit in enumerate((1, 2, 3) * 20):
        script += [(read(unit, 0, 1), ">", 0.1), (read(unit, 0, 1), ">", pause)]
        script += [(registers(unit, value), "<", 0.02)] * answers
    return list(Wire(LINE).play(script))


def test_a_retry_after_50_ms_is_no_echo():
    assert "local-echo" not in codes(survey([Read(burst.data, burst.end) for burst in asked_twice(0.05, 1)]))


def test_without_times_two_answered_tries_may_be_an_echo_as_well():
    bursts = asked_twice(0.05, 2)
    assert codes(listen(bursts, "exact")) == ["short-timeout"]
    found = [(one.code, one.certainty) for one in listen(bursts, "untimed").diagnoses]
    assert found == [("short-timeout", "possible"), ("local-echo", "possible")]


def test_a_second_master_that_makes_the_unit_drop_its_answer():
    script = []
    for step in range(40):
        cut_in = [(read(7, 0, 1), ">", 0.005), (registers(7, step), "<", 0.02)]
        script += [(read(1, 0, 1), ">", 0.1), *(cut_in if step % 4 == 3 else [(registers(1, step), "<", 0.02)])]
    (diagnosis,) = listen(Wire(LINE).play(script), "exact").diagnoses
    assert (diagnosis.code, diagnosis.certainty) == ("two-masters", "possible")
