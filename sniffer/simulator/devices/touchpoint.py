"""A Touchpoint with a methane detector on its first mA input, and a wireless monitor for carbon monoxide."""

from collections.abc import Mapping

from msgspec.structs import replace

from dissectors.model import Point
from sniffer.simulator.devices.base import Alarms, Drift, VirtualDevice
from sniffer.simulator.encoding import Setting, encode
from sniffer.simulator.protocol import Requests
from sniffer.simulator.story import Errand, Scene

_SHARE_OF_LEAK = 0.6
_THRESHOLDS = {"alarm1": 20.0, "alarm2": 40.0}
_ENABLED = ("enabled", "online")
_QUERY, _COMMAND = "query.1", "command.1"
_ANSWERS: dict[tuple[str, int, int], Setting] = {
    ("product_name", 0, 0): "Touchpoint Plus Mesh Wireless",
    ("tag_name", 1, 0): "CH4-YARD",
    ("gas_unit", 1, 0): "%LEL",
    ("alarm1_level", 1, 0): _THRESHOLDS["alarm1"],
    ("protocol_version", 9, 0): 2,
    ("gas_unit", 9, 1): "ppm",
}
"""By query, channel and sensor."""


class Touchpoint(VirtualDevice):
    ANSWERS_AFTER_S = (0.015, 0.035)

    def power_up(self) -> None:
        self._alarms = Alarms(**_THRESHOLDS)
        self._acknowledged = False
        self._monoxide = Drift(self.random, 2, 1)
        self.registers.set({"channel.9.status": _ENABLED})

    def sense(self, scene: Scene) -> None:
        methane, alarms = round(scene.methane * _SHARE_OF_LEAK, 1), self._alarms
        alarms.sense(methane)
        acknowledged = ["acknowledged"] if self._acknowledged and alarms.latched else []
        self.registers.set(
            {
                "channel.1.status": [*alarms.latched, "analogue", *_ENABLED, *acknowledged],
                "channel.1.level": methane,
                "channel.9.sensor.1.level": self._monoxide.read(),
            }
        )

    def obey(self, scene: Scene) -> None:
        registers = self.registers
        if registers.fact(f"{_COMMAND}.active"):
            self._acknowledged = registers.holds(f"{_COMMAND}.code", "acknowledge_alarms")
            if registers.holds(f"{_COMMAND}.code", "reset_alarms"):
                self._alarms.reset()
        for asked, answer in _ANSWERS.items():
            if all(registers.holds(name, setting) for name, setting in _query(*asked).items()):
                registers.put(self._answer_point(*asked), answer)
        registers.set({f"{_QUERY}.active": False, f"{_COMMAND}.active": False})

    def plan_polls(self, ask: Requests) -> list[bytes]:
        return [ask.read(name) for name in ("channel.1.status", "channel.1.level", "channel.9.sensor.1.level")]

    def plan_errands(self, ask: Requests) -> Mapping[Errand, list[bytes]]:
        result = self.registers.point(f"{_QUERY}.result")
        queries = [
            request
            for asked in _ANSWERS
            for request in (ask.write(_query(*asked)), ask.read_points(result, self._answer_point(*asked)))
        ]

        def command(code: str) -> list[bytes]:
            return [ask.write(_block(_COMMAND, code, 1, 0)), ask.read(f"{_COMMAND}.result")]

        return {
            "configure": queries,
            "acknowledge": command("acknowledge_alarms"),
            "reset_gas": command("reset_alarms"),
        }

    def _answer_point(self, label: str, channel: int, sensor: int) -> Point:
        """Where the answer to this query lies in the block."""
        registers = self.registers
        code = encode(registers.point(f"{_QUERY}.code"), label, registers.fact)
        poll = next(poll for poll in registers.device.polls if poll.name == _QUERY)
        query = next(each for each in poll.queries if each.code == code and channel in (each.channels or (0,)))
        point = query.points[0]
        return replace(point, address=poll.data.start + point.address, index=(channel, sensor))


def _query(label: str, channel: int, sensor: int) -> dict[str, Setting]:
    return _block(_QUERY, label, channel, sensor)


def _block(block: str, code: str, channel: int, sensor: int) -> dict[str, Setting]:
    parts: dict[str, Setting] = {"active": True, "channel_type": "input", "channel": channel, "sensor": sensor}
    return {f"{block}.{part}": setting for part, setting in {**parts, "code": code}.items()}
