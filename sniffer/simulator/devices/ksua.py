"""A KSUA with eight dampers. A fire on one detector closes its damper, until the alarm is reset."""

import math
from collections.abc import Mapping
from datetime import UTC, datetime

from sniffer.simulator.devices.base import VirtualDevice
from sniffer.simulator.protocol import Requests
from sniffer.simulator.story import Errand, Scene

_INSTALLED = 8
_ON_FIRE = 3
_DAMPER_STARTS_S, _DAMPER_ARRIVES_S = 1.0, 3.0
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


class Ksua(VirtualDevice):
    ANSWERS_AFTER_S = (0.008, 0.018)

    def power_up(self) -> None:
        self._fire = False
        self._changed = -math.inf
        self.registers.set({f"damper.{number}.position": ["on"] for number in range(1, _INSTALLED + 1)})

    def sense(self, scene: Scene) -> None:
        if scene.smoke and not self._fire:
            self._fire, self._changed = True, scene.t
        now = datetime.fromtimestamp(int(scene.t), UTC)
        self.registers.set(
            {
                f"detector.{_ON_FIRE}.status": ["fire"] if self._fire else [],
                f"damper.{_ON_FIRE}.position": self._damper(scene.t - self._changed),
                f"group.{_ON_FIRE}.fire": self._fire,
                "system.flags": ["fire_alarm", "sum_alarm"] if self._fire else ["vent_fan"],
                "system.clock": now,
                "system.weekday": _WEEKDAYS[now.weekday()],
            }
        )

    def obey(self, scene: Scene) -> None:
        if self._fire and not scene.smoke:
            self._fire, self._changed = False, scene.t

    def plan_polls(self, ask: Requests) -> list[bytes]:
        return [
            ask.read("detector.1.status", f"detector.{_INSTALLED}.status"),
            ask.read("damper.1.position"),
            ask.read("group.1.fire"),
            ask.read("system.flags"),
        ]

    def plan_errands(self, ask: Requests) -> Mapping[Errand, list[bytes]]:
        return {
            "configure": [ask.read("system.clock"), ask.read("system.night_mode")],
            "reset_fire": [ask.write({"system.alarm_reset": "reset"})],
        }

    def _damper(self, since_change: float) -> list[str]:
        """On its way, it touches neither end switch."""
        origin, goal = ("on", "off") if self._fire else ("off", "on")
        return [origin] if since_change < _DAMPER_STARTS_S else [] if since_change < _DAMPER_ARRIVES_S else [goal]
