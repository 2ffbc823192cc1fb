"""A master that polls its units in turn, runs the story's errands, and retries once."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from sniffer.framing.crc import seal
from sniffer.framing.layouts import EXCEPTION_BIT
from sniffer.simulator.devices import VirtualDevice
from sniffer.simulator.story import Errand, Story
from sniffer.simulator.wire import Burst, Wire

TIMEOUT_S = 0.5
TRIES = 2
SERVER_BUSY = 6
PAUSE_S = (0.008, 0.014)
"""Before a request. The Gasmaster needs 5.7 ms."""
NOISY_DAMAGE, NOISY_BURSTS = 0.15, 0.1
"""Chances for each frame while the story's noise lasts."""


@dataclass(frozen=True)
class Schedule:
    interval: float
    """Seconds from the start of one poll cycle to the next, unless a cycle takes longer."""
    end: float
    """No request begins after this time."""
    unanswered: float = 0.0
    """The chance that a unit ignores a request."""
    busy: float = 0.0
    """The chance that a unit refuses a request, with the exception "server device busy"."""


class Master:
    def __init__(self, wire: Wire, units: Sequence[VirtualDevice], story: Story, schedule: Schedule, seed: int) -> None:
        self._wire = wire
        self._units = units
        self._story = story
        self._schedule = schedule
        self._random = Random(f"master {seed}")
        self._refusals = Random(f"refusals {seed}")
        self._usual_faults = faults = wire.faults
        self._noisy_faults = replace(
            faults, damage=max(faults.damage, NOISY_DAMAGE), noise=max(faults.noise, NOISY_BURSTS)
        )
        self._drops_out = next((unit for unit in units if unit.registers.device.name == "detnet"), units[-1])
        self._undone: dict[int, dict[Errand, list[bytes]]] = {unit.unit: {} for unit in units}

    def run(self) -> Iterator[Burst]:
        wire, schedule = self._wire, self._schedule
        previous = wire.now - 1
        while wire.now < schedule.end:
            began = wire.now
            errands, previous = self._story.errands(previous, began), began
            answering = []
            for unit in self._units:
                if (yield from self._run_errands(unit, errands)):
                    answering.append(unit)
            for unit in answering:
                yield from self._visit(unit, list(unit.polls))
            wire.wait(max(0.0, began + schedule.interval - wire.now))

    def _run_errands(self, unit: VirtualDevice, new: list[Errand]) -> Generator[Burst, None, bool]:
        """What a unit does not answer is taken up again in the next cycle."""
        undone = self._undone[unit.unit]
        undone.update({errand: list(unit.errands[errand]) for errand in new if errand in unit.errands})
        for errand, requests in list(undone.items()):
            if not (yield from self._visit(unit, requests)):
                return False
            del undone[errand]
        return True

    def _visit(self, unit: VirtualDevice, requests: list[bytes]) -> Generator[Burst, None, bool]:
        """Takes each request off the list once it is answered, and gives up at the first that is not."""
        unit.sense(self._story.scene(self._wire.now))
        while requests:
            for _ in range(TRIES):
                if (yield from self._ask(unit, requests[0])):
                    break
            else:
                return False
            del requests[0]
        return True

    def _ask(self, unit: VirtualDevice, request: bytes) -> Generator[Burst, None, bool]:
        wire, address = self._wire, bytes((unit.unit,))
        pause = max(self._random.uniform(*PAUSE_S), wire.line.frame_gap)
        if wire.now + pause >= self._schedule.end:
            wire.wait(pause)
            return False
        scene = self._story.scene(wire.now + pause)
        wire.faults = self._noisy_faults if scene.noise else self._usual_faults
        yield from wire.send(seal(address + request), ">", pause)
        absent = (scene.dropout and unit is self._drops_out) or self._random.random() < self._schedule.unanswered
        if absent or not wire.delivered:
            wire.wait(TIMEOUT_S)
            return False
        refuses = self._refusals.random() < self._schedule.busy
        answer = bytes((request[0] | EXCEPTION_BIT, SERVER_BUSY)) if refuses else unit.answer(request, scene)
        yield from wire.send(seal(address + answer), "<", max(unit.answer_time(), wire.line.frame_gap))
        return wire.delivered and not refuses
