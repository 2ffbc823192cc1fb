"""A Gasmaster that measures methane near the leak, oxygen and carbon monoxide, and logs its alarms."""

from collections import deque
from collections.abc import Mapping

from sniffer.simulator.devices.base import Alarms, Drift, VirtualDevice
from sniffer.simulator.encoding import Setting
from sniffer.simulator.protocol import Requests
from sniffer.simulator.story import Errand, Scene

_SHARE_OF_LEAK = 0.8
_UPTIME_AT_START_S = 41 * 86400
_EVENTS_A_BLOCK = 10
_ALARM_EVENTS = {"alarm1": "alarm_low", "alarm2": "alarm_high"}


class Gasmaster(VirtualDevice):
    ANSWERS_AFTER_S = (0.055, 0.070)

    def power_up(self) -> None:
        self._alarms = Alarms(alarm1=20, alarm2=40)
        self._peak = 0.0
        self._oxygen, self._monoxide = Drift(self.random, 20.9, 0.1, 1), Drift(self.random, 3, 1)
        # One block holds the whole log, with its end mark.
        self._log: deque[dict[str, Setting]] = deque(maxlen=_EVENTS_A_BLOCK - 1)
        self.registers.set(
            {
                "system.identification": "Gasmaster",
                "system.manufacturer": "Crowcon",
                "system.software_version": "V1 i1.01",
                "system.serial_number": f"SIM-GM-{self.unit:03}",
                "system.name": "Boiler house",
            }
        )

    def sense(self, scene: Scene) -> None:
        methane, before = round(scene.methane * _SHARE_OF_LEAK, 1), self._alarms.latched
        self._alarms.sense(methane)
        self._peak = max(self._peak, methane) if before else methane
        for alarm in self._alarms.latched[len(before) :]:
            self._note(scene, f"{_ALARM_EVENTS[alarm]}_entered", channel=1)
        self.registers.set(
            {
                "system.uptime": _uptime(scene),
                "channel.1.level": methane,
                "channel.1.status": self._alarms.latched,
                "channel.2.level": self._oxygen.read(),
                "channel.3.level": self._monoxide.read(),
            }
        )

    def obey(self, scene: Scene) -> None:
        if self.registers.holds("system.accept_reset", "accept_reset"):
            before = self._alarms.latched
            self._alarms.reset()
            self._note(scene, "accept_reset")
            for alarm in reversed(before[len(self._alarms.latched) :]):
                self._note(scene, f"{_ALARM_EVENTS[alarm]}_exited", channel=1, peak=self._peak)
        elif self.registers.holds("log.control", "reset"):
            self._present_log()
        self.registers.set({"system.accept_reset": "idle", "log.control": "abort"})

    def plan_polls(self, ask: Requests) -> list[bytes]:
        return [ask.read("system.status", "channel.4.status")]

    def plan_errands(self, ask: Requests) -> Mapping[Errand, list[bytes]]:
        accept, uptime = ask.write({"system.accept_reset": "accept_reset"}), ask.read("system.uptime")
        read_log = [
            ask.write({"log.control": "reset"}),
            ask.read("event.1.time", f"event.{_EVENTS_A_BLOCK}.data"),
            ask.write({"log.control": "abort"}),
        ]
        return {
            "configure": [ask.read("system.identification", "system.name"), uptime],
            "acknowledge": [accept],
            "reset_gas": [accept, *read_log],
        }

    def _note(self, scene: Scene, kind: str, **details: Setting) -> None:
        self._log.append({"time": _uptime(scene), "type": kind, **details})

    def _present_log(self) -> None:
        first = self.registers.point("event.1.time")
        words = self.registers.count(first, self.registers.point(f"event.{_EVENTS_A_BLOCK}.data"))
        self.registers.write(first.table, first.address, bytes(2 * words))
        for number in range(1, _EVENTS_A_BLOCK + 1):
            event = self._log[number - 1] if number <= len(self._log) else {"type": "end_of_list"}
            self.registers.set({f"event.{number}.{name}": setting for name, setting in event.items()})


def _uptime(scene: Scene) -> int:
    return _UPTIME_AT_START_S + int(scene.elapsed)
