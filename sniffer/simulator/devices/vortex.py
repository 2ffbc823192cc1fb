"""A Vortex with a methane detector at the leak, and one for hydrogen sulphide."""

from collections.abc import Mapping

from sniffer.simulator.devices.base import Alarms, Drift, VirtualDevice
from sniffer.simulator.protocol import Requests
from sniffer.simulator.story import Errand, Scene

_DETECTORS = {
    1: ("CH4-HALL", "percent_lel", 100, (20, 40, 60)),
    2: ("H2S-SUMP", "ppm", 50, (5, 10, 15)),
}
"""Tag, unit, full scale and alarm levels."""
_CONFIGURATION = (("enabled", "type"), ("units", "range"), ("alarm1_level", "alarm3_rising"), ("identity", "identity"))


class Vortex(VirtualDevice):
    ANSWERS_AFTER_S = (0.055, 0.080)

    def power_up(self) -> None:
        self._sulphide = Drift(self.random, 0.4, 0.1)
        self._alarms: dict[int, Alarms] = {}
        self.registers.set(
            {
                "system.unit_type": "Vortex",
                "system.serial_number": f"SIM-VX-{self.unit:03}",
                "system.name": "Compressor hall",
                "system.detector_count": len(_DETECTORS),
                "system.output_count": 8,
            }
        )
        for number, (tag, units, full_scale, levels) in _DETECTORS.items():
            self._alarms[number] = Alarms(alarm1=levels[0], alarm2=levels[1], alarm3=levels[2])
            settings: dict[str, str | float] = {"enabled": True, "type": "gas", "units": units, "range": full_scale}
            settings["identity"] = tag
            for alarm, level in self._alarms[number].thresholds.items():
                settings |= {f"{alarm}_level": level, f"{alarm}_rising": True}
            self.registers.set({f"detector.{number}.{name}": setting for name, setting in settings.items()})

    def sense(self, scene: Scene) -> None:
        for number, level in ((1, scene.methane), (2, self._sulphide.read())):
            alarms = self._alarms[number]
            alarms.sense(level)
            self.registers.set({f"detector.{number}.level": level, f"detector.{number}.status": alarms.latched})

    def obey(self, scene: Scene) -> None:
        for alarms in self._alarms.values():
            alarms.reset()

    def plan_polls(self, ask: Requests) -> list[bytes]:
        detectors = [ask.read(f"detector.{number}.level", f"detector.{number}.status") for number in _DETECTORS]
        return [*detectors, ask.read("system.status", "system.power_status")]

    def plan_errands(self, ask: Requests) -> Mapping[Errand, list[bytes]]:
        accept = [ask.write({"system.accept_reset": 1})]
        return {
            "configure": [
                ask.read("system.unit_type"),
                ask.read("system.serial_number", "system.name"),
                *(
                    ask.read(f"detector.{number}.{first}", f"detector.{number}.{last}")
                    for number in _DETECTORS
                    for first, last in _CONFIGURATION
                ),
            ],
            "acknowledge": accept,
            "reset_gas": accept,
        }
