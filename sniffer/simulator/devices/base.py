"""What all virtual devices share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from random import Random

from dissectors.modbus import WRITE_FUNCTIONS
from dissectors.registry import Binding
from sniffer.simulator.protocol import Requests, serve
from sniffer.simulator.registers import Registers
from sniffer.simulator.story import Errand, Scene

DRIFT_CHANCE = 0.25


class VirtualDevice(ABC):
    ANSWERS_AFTER_S = (0.010, 0.025)

    def __init__(self, unit: int, binding: Binding, random: Random) -> None:
        self.unit = unit
        self.random = random
        self.registers = Registers(binding)
        self.power_up()
        requests = Requests(self.registers)
        self.polls = self.plan_polls(requests)
        self.errands = self.plan_errands(requests)

    @abstractmethod
    def power_up(self) -> None:
        """Set what is configured."""

    @abstractmethod
    def sense(self, scene: Scene) -> None:
        """Bring the registers up to date."""

    @abstractmethod
    def plan_polls(self, ask: Requests) -> list[bytes]:
        """What the master asks in every cycle."""

    def plan_errands(self, ask: Requests) -> Mapping[Errand, list[bytes]]:
        return {}

    def obey(self, scene: Scene) -> None:  # noqa: B027
        """Act on what has just been written."""

    def answer(self, request: bytes, scene: Scene) -> bytes:
        response = serve(self.registers, request)
        if request[0] in WRITE_FUNCTIONS:
            self.obey(scene)
        return response

    def answer_time(self) -> float:
        return self.random.uniform(*self.ANSWERS_AFTER_S)


class Alarms:
    """Rising alarms that stay on until they are reset with the gas gone."""

    def __init__(self, **thresholds: float) -> None:
        self.thresholds = thresholds
        self.exceeded: list[str] = []
        self.latched: list[str] = []

    def sense(self, level: float) -> None:
        self.exceeded = [name for name, threshold in self.thresholds.items() if level >= threshold]
        self.latched = [name for name in self.thresholds if name in self.exceeded or name in self.latched]

    def reset(self) -> None:
        self.latched = self.exceeded


class Drift:
    """A background reading that now and then moves by a step."""

    def __init__(self, random: Random, usual: float, step: float, most_steps: int = 2) -> None:
        self._random = random
        self._usual, self._step, self._most_steps = usual, step, most_steps
        self._steps = 0

    def read(self) -> float:
        if self._random.random() < DRIFT_CHANCE:
            steps = self._steps + (1 if self._random.random() < 0.5 else -1)
            self._steps = max(-self._most_steps, min(steps, self._most_steps))
        return self._usual + self._steps * self._step
