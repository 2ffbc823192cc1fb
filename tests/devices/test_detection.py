from random import Random

import pytest

from dissectors.bus import BusDissector
from tests.devices.support import Master, bind, long, padded, words
from tests.support import EPOCH

DETNET_BLOCK = (0x200, 125, 100, 300, 1000, 0x0101, 0, 0, 0x9000)


def poll_vortex(master, offset=0, level=12):
    for detector in range(12):
        master.read(3000 + offset + 10 * detector, level, 0)


def poll_gasmaster(master):
    master.read(500, long(int(master.t or 0) % 100_000), bytes(18), 20.9, 0, 0.0, 0, 0.0, 0, 0.0, 0)


def poll_ksua(master):
    for address, data in [(0, [0] * 16), (0x100, [0xAAAA] * 8), (0x200, [0] * 5), (0x300, [4])]:
        master.inputs(address, *data)


def poll_touchpoint(master):
    master.bits(1072, 32, [1081, 1082, 1083])
    master.write(0, 1, 105, 1, 39)
    master.read(4, 0, 20.0)


@pytest.mark.parametrize(
    ("address", "text", "spec"),
    [(1, "Vortex", "vortex"), (0, "Vortex", "vortex,offset=-1"), (1, "Gasmaster", "gasmaster")],
)
def test_an_identity_is_enough_and_is_itself_decoded(address, text, spec):
    master = Master()
    master.read(9000, 1)
    said = master.read(address, padded(text, 8))
    assert (said.annotation.detected, said.annotation.spec, list(said.readings.values())) == (True, spec, [text])
    assert (master.bus.bindings()[1].spec, master.bus.detected()) == (spec, {1: spec})


def test_a_touchpoint_names_itself_in_a_query():
    master = Master()
    master.write(0, 1, 105, 0, 3)
    assert master.read(4, 0, padded("Touchpoint Plus Mesh Wireless", 31, "utf-16-be")).annotation.device == "touchpoint"


@pytest.mark.parametrize(("address", "text"), [(1, "Vortex flowmeter"), (2, "Crowcon"), (7, "Gasmaster")])
def test_a_text_that_is_only_similar_is_not(address, text):
    assert Master().read(address, padded(text, 8)).annotation.device is None


@pytest.mark.parametrize(
    ("poll", "spec"),
    [
        (poll_vortex, "vortex"),
        (lambda master: poll_vortex(master, -1), "vortex,offset=-1"),
        (poll_gasmaster, "gasmaster"),
        (poll_ksua, "ksua"),
        (poll_touchpoint, "touchpoint"),
        (lambda master: master.read(*DETNET_BLOCK), "detnet"),
    ],
)
def test_a_pattern_is_first_suggested_and_then_recognised(poll, spec):
    master = Master(unit=5)
    master.t = EPOCH
    poll(master)
    assert master.bus.bindings() == {}
    (suggestion,) = master.bus.suggestions()
    assert suggestion.endswith(f"--device 5={spec}")
    master.t += 10
    poll(master)
    assert (master.bus.bindings()[5].spec, master.bus.suggestions()) == (spec, [])


def test_what_was_seen_before_recognition_is_not_lost():
    master = Master()
    master.read(122, 2, 20)
    master.read(1, padded("Vortex", 8))
    assert master.read(3000, 450)["detector.1.level"] == (225, "ppm")


@pytest.mark.parametrize(
    "poll",
    [
        poll_gasmaster,
        lambda master: poll_vortex(master, level=0),
        lambda master: master.read(0x200, 0, 0, 0, 0, 0, 0, 0, 0x8000),
    ],
)
def test_weak_evidence_stays_a_suggestion(poll):
    master = Master()
    for _ in range(20):
        poll(master)
    assert (master.bus.bindings(), len(master.bus.suggestions())) == ({}, 1)


@pytest.mark.parametrize(
    "foreign",
    [
        lambda master: master.inputs(0x200, 1),
        lambda master: master.read(0x208, 1),
        lambda master: master.exchange(b"\x11", b"\x11\x01\x00"),
    ],
)
def test_an_answer_that_the_device_would_refuse_rules_it_out(foreign):
    master = Master()
    foreign(master)
    for _ in range(5):
        master.read(*DETNET_BLOCK)
    assert (master.bus.bindings(), master.bus.suggestions()) == ({}, [])


def test_a_refusal_rules_nothing_out():
    master = Master()
    master.read(*DETNET_BLOCK)
    master.refused(4, 0, 1, code=1)
    assert master.read(*DETNET_BLOCK).annotation.device == "detnet"


@pytest.mark.parametrize("kind", ["random", "floats", "zeros", "counting"])
def test_other_devices_polled_at_the_same_addresses_are_not_bound(kind):
    random = Random(1)
    fill = {
        "random": lambda address, count: random.randbytes(2 * count),
        "floats": lambda address, count: words(*(random.uniform(1, 400) for _ in range(count)))[: 2 * count],
        "zeros": lambda address, count: bytes(2 * count),
        "counting": lambda address, count: words(*range(address, address + count)),
    }[kind]
    tables = [
        [(3, 3000 + 10 * n, 2) for n in range(12)],
        [(3, 2999 + 10 * n, 2) for n in range(12)],
        [(3, 500, 23), (3, 702, 50)],
        [(3, 0x200, 8)],
        [(4, 0, 16), (4, 0x100, 8), (4, 0x200, 5), (4, 0x300, 1), (4, 0x400, 4)],
        [(4, 1000, 24), (4, 3000, 24), (4, 5000, 48), (3, 0, 36)],
    ]
    bus = BusDissector({})
    for unit, reads in enumerate(tables, 1):
        for function, address, count in reads * 30:
            Master(unit=unit, bus=bus).read(address, fill(address, count), function=function)
    assert bus.bindings() == {}


def test_suggestions_are_grouped():
    bus = BusDissector({})
    for unit in (1, 2, 3, 7):
        Master(unit=unit, bus=bus).read(*DETNET_BLOCK)
    assert bus.suggestions() == ["units 1-3,7 may be DETnet; to decode as that, pass --device 1-3,7=detnet"]


@pytest.mark.parametrize("bus", [BusDissector({}, detect=False), BusDissector({1: bind("ksua")})])
def test_the_user_has_the_last_word(bus):
    assert not Master(bus=bus).read(1, padded("Vortex", 8)).annotation.detected
    assert (bus.detected(), bus.suggestions()) == ({}, [])


def test_a_device_on_one_server_says_nothing_of_another():
    bus = BusDissector({})
    Master(server="a", bus=bus).read(1, padded("Vortex", 8))
    assert Master(server="b", bus=bus).read(3000, 450).readings == {"holding.3000": 450}
    assert (Master(server="a", bus=bus).read(3000, 450).annotation.device, bus.bindings()) == ("vortex", {})
