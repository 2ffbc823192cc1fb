"""A DETnet methane detector. Its alarms follow the gas, and it remembers them until it is reset."""

from collections.abc import Mapping

from sniffer.simulator.devices.base import Alarms, VirtualDevice
from sniffer.simulator.protocol import Requests
from sniffer.simulator.story import Errand, Scene

_SHARES_OF_LEAK = (0.35, 0.5)


class Detnet(VirtualDevice):
    def power_up(self) -> None:
        self._share = self.random.uniform(*_SHARES_OF_LEAK)
        self._alarms = Alarms(a1=10, a2=30, a3=100)
        self.registers.set(
            {
                "detector.status": ["measuring", "on"],
                "module.modes": ["auto_reset"],
                "measurement.resolution": 0.1,
                "measurement.unit": "percent_lel",
                **{f"threshold.{alarm}": level for alarm, level in self._alarms.thresholds.items()},
            }
        )

    def sense(self, scene: Scene) -> None:
        level, alarms = scene.methane * self._share, self._alarms
        alarms.sense(level)
        self.registers.set(
            {
                "concentration": level,
                "module.outputs": alarms.exceeded,
                "detector.alarms": [*alarms.exceeded, *(f"was_{alarm}" for alarm in alarms.latched)],
            }
        )

    def obey(self, scene: Scene) -> None:
        self._alarms.reset()

    def plan_polls(self, ask: Requests) -> list[bytes]:
        return [ask.read("concentration", "detector.alarms")]

    def plan_errands(self, ask: Requests) -> Mapping[Errand, list[bytes]]:
        return {"reset_gas": [ask.write({"command.reset": "reset"})]}
