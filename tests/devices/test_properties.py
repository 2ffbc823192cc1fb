"""No exchange makes a dissector raise, hide a byte, or depend on what its caches hold."""

import json
import re
from random import Random

import msgspec
import pytest

from dissectors.bus import BusDissector
from dissectors.decoding.findings import CODES
from dissectors.registry import BUILT_IN, find_device
from tests.devices.support import bind, words

TELLING_WORDS = (0, 0, 0, 1, 1, 2, 6, 8, 9, 20, 39, 104, 105, 121, 125, 0x0101, 0x0209, 0x7F80, 0x9000, 0xFFFF)
PROTOCOL_CODES = {"invalid-request", "nonstandard-request", "nonstandard-response", "echo-mismatch"}
READS = {"coil": 1, "discrete": 2, "holding": 3, "input": 4}


def exchanges(device, seed, count):
    """Mostly well-formed and near the device's points; some anywhere, refused, unanswered or garbled."""
    random = Random(seed)
    by_table = {table: [p.address for p in device.points if p.table == table] for table in READS}
    by_table["holding"] += [poll.addresses[step] for poll in device.polls[:1] for step in (0, 4)] * 100

    def data(size):
        telling = words(*random.choices(TELLING_WORDS, k=size))[:size]
        return telling if random.random() < 0.7 else random.randbytes(size)

    for _ in range(count):
        function = random.choice([1, 2, 3, 3, 3, 4, 4, 5, 6, 15, 16, 16, 23])
        table = "coil" if function in (1, 5, 15) else {2: "discrete", 4: "input"}.get(function, "holding")
        near = random.choice(by_table[table] or [0]) + random.choice([0, 0, 0, 0, -1, 1, -7])
        address = near if random.random() < 0.9 else random.choice([65535, 65530, random.randrange(65536)])
        n = random.choice([0, 1, 1, 2, 3, 4, 4, 5, 8, 16, 23, 36, random.randrange(122)])
        size = (n + 7) // 8 if table in ("coil", "discrete") else 2 * n
        request, counted = bytes([function]) + words(address, n), bytes([size]) + data(size)
        if function in (5, 6):
            request = response = request[:3] + (random.choice([b"\xff\0", b"\0\0"]) if function == 5 else data(2))
        elif function in (15, 16):
            request, response = request + counted, request
        else:
            request += words(address, n) + counted if function == 23 else b""
            response = bytes([function, size]) + data(size)
        mishaps = [(request, None), (None, response), (request, bytes([function | 0x80, random.randrange(12)]))]
        mishaps += [(request, response[:-1]), (request[:-1], response), (request[:3] + b"\xff\xff", None)]
        mishaps += [(random.randbytes(5), random.randbytes(5))]
        yield (request, response) if random.random() < 0.8 else random.choice(mishaps)


def bindings(name):
    other_choices = {option.name: option.choices[-1] for option in find_device(name).options}
    return {1: bind(name), 2: bind(name, offset="-1", **other_choices)}


@pytest.mark.parametrize("name", BUILT_IN)
def test_any_exchange_gives_valid_values_that_lie_in_their_frames(name):
    bus = BusDissector(bindings(name), line="9600-8N1")
    for step, (request, response) in enumerate(exchanges(find_device(name), 1, 2400)):
        said = bus.annotate(step // 100 % 3 + 1, request, response, t=1.7e9 + step)
        json.dumps([value.value for value in said.values], allow_nan=False, ensure_ascii=False).encode()
        assert {finding.code for finding in said.findings} <= CODES.keys() | PROTOCOL_CODES
        for value, (start, size) in zip(said.values, said.spans, strict=True):
            assert 0 < start <= start + size <= len(request if value.written else response)
            assert value.unit is None or type(value.value) in (int, float)


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_byte_of_data_that_is_not_zero_is_in_some_value(name):
    bus = BusDissector(bindings(name))
    for request, response in exchanges(find_device(name), 2, 800):
        said = bus.annotate(1, request, response)
        if request and response and request[0] == response[0] and request[0] in (3, 4) and not said.exception:
            shown = {at for start, size in said.spans for at in range(start, start + size)}
            assert all(at in shown or not response[at] for at in range(2, len(response)))


@pytest.mark.parametrize("name", BUILT_IN)
def test_caches_change_nothing(name, monkeypatch):
    traffic = Random(3).choices(list(exchanges(find_device(name), 3, 150)), k=600)

    def decoded():
        bus = BusDissector(bindings(name))
        return [msgspec.json.encode(bus.annotate(1, *each, t=1.7e9 + step)) for step, each in enumerate(traffic)]

    cached = decoded()
    monkeypatch.setattr("dissectors.decoding.decoder._STEPS_KEPT", -(10**9))
    assert decoded() == cached


@pytest.mark.parametrize("name", BUILT_IN)
def test_names_are_snake_case_and_every_rule_names_a_point(name):
    device = find_device(name)
    points = list(device.all_points())
    names = {point.pattern for point in points} | {point.name for point in points}
    assert all(re.fullmatch(r"[a-z][a-z0-9_]*(\.([a-z0-9_]+|N|S))*", each) for each in names)
    named = {*device.identities, *device.volatile, *(each for sign in device.signatures for each in sign.points)}
    named |= {each.removesuffix(".since") for each in device.remembered} | {device.moved_by} - {None}
    assert named <= names
