"""Seeded input for the benchmarks: `python -m benchmarks.workloads BUS TRAFFIC FRAMES FILE`."""

import math
import struct
import sys
from collections.abc import Iterator
from itertools import count, islice
from random import Random

from sniffer.framing.crc import CRC_SIZE, seal
from sniffer.line import LineSettings
from sniffer.records import Item, Read
from sniffer.settings import Settings
from sniffer.simulator.bus import CLEAN, Simulation
from sniffer.simulator.saving import format_of, write_capture
from sniffer.simulator.wire import START
from sniffer.sources.capture import Capture

LINE = LineSettings(19200, parity="E")
REGISTERS = 10
CHANCE_OF_CHANGE = {"steady": 0.1, "varied": 1.0}
_POLLS = [(unit, address) for unit in range(1, 9) for address in (0, 100)]
_PAUSE_S = 0.005


def plain_frames(traffic: str) -> Iterator[bytes]:
    """A master reads ten registers at a time, from two places in each of eight units."""
    random, chance = Random(1), CHANCE_OF_CHANGE[traffic]
    registers = {poll: [random.randrange(65536) for _ in range(REGISTERS)] for poll in _POLLS}
    for _ in count():
        for (unit, address), words in registers.items():
            words[:] = [random.randrange(65536) if random.random() < chance else word for word in words]
            yield seal(struct.pack(">BBHH", unit, 3, address, REGISTERS))
            yield seal(struct.pack(f">BBB{REGISTERS}H", unit, 3, 2 * REGISTERS, *words))


def _plain_bus(traffic: str, frames: int) -> Capture:
    def reads() -> Iterator[Read]:
        now = START
        for frame in islice(plain_frames(traffic), frames):
            now += _PAUSE_S + len(frame) * LINE.char_time
            yield Read(frame, round(now, 6))

    return Capture("plain", "rtulog", _chunks(reads()), LINE)


def _device_bus(traffic: str, frames: int) -> Capture:
    """The virtual bus and its story. In varied traffic, a random byte of every answer to a read is changed."""
    random, simulation = Random(1), Simulation(duration=math.inf, without=CLEAN)

    def reads() -> Iterator[Read]:
        for burst in islice(simulation.bursts(), frames):
            body = bytearray(burst.data[:-CRC_SIZE])
            if traffic == "varied" and burst.direction == "<" and body[1] in (1, 2, 3, 4):
                body[random.randrange(3, len(body))] ^= random.randrange(1, 256)
            yield Read(seal(bytes(body)), round(burst.end, 6))

    capture = simulation.capture()
    return Capture("devices", "rtulog", _chunks(reads()), capture.line, capture.devices)


def _chunks(reads: Iterator[Read]) -> Iterator[list[Item]]:
    while chunk := list(islice(reads, 2000)):
        yield list(chunk)


if __name__ == "__main__":
    bus, traffic, frames, path = sys.argv[1:]
    with open(path, "wb") as stream:
        make = {"plain": _plain_bus, "devices": _device_bus}[bus]
        write_capture(make(traffic, int(frames)), stream, format_of(path), Settings())
