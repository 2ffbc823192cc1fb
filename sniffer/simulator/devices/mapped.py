"""Any other device, such as one from a user's map: every readable point is polled, and holds a plausible value."""

from datetime import UTC, datetime

from dissectors.modbus.access import BIT_TABLES
from dissectors.model import Clock, Labels, Lookup, Number, Point, Text, Timestamp
from sniffer.errors import InputError
from sniffer.simulator.devices.base import Drift, VirtualDevice
from sniffer.simulator.encoding import meaning_of
from sniffer.simulator.protocol import Requests
from sniffer.simulator.story import Scene

_MOST_WORDS, _MOST_BITS = 125, 2000
_USUAL_RAW = (100, 1000)
_DRIFT_STEPS = 2


class Mapped(VirtualDevice):
    def power_up(self) -> None:
        device = self.registers.device
        self._readable = sorted(
            (point for point in device.points if "r" in point.access), key=lambda point: (point.table, point.address)
        )
        if not self._readable:
            raise InputError(f"--device {self.registers.binding.spec}: it has nothing that a master could read")
        self._drifts: dict[Point, Drift] = {}

    def sense(self, scene: Scene) -> None:
        # What others depend on goes first, and stays as it is.
        needed = self.registers.device.remembered
        for point in sorted(self._readable, key=lambda point: point.pattern not in needed):
            if self.registers.in_force(point):
                self._fill(point, scene, steady=point.pattern in needed)

    def plan_polls(self, ask: Requests) -> list[bytes]:
        runs: list[tuple[Point, Point]] = []
        for point in self._readable:
            if not runs or not self._extends(*runs[-1], point):
                runs.append((point, point))
            elif self.registers.following(point) > self.registers.following(runs[-1][1]):
                runs[-1] = (runs[-1][0], point)
        return [ask.read_points(first, last) for first, last in runs]

    def answer_time(self) -> float:
        return (self.registers.device.answer_times.earliest_start or 0) + super().answer_time()

    def _extends(self, first: Point, last: Point, point: Point) -> bool:
        if point.table != first.table or point.address > self.registers.following(last):
            return False
        limits = [limit.most for limit in self.registers.device.limits if limit.table == first.table and limit.most]
        most = min([_MOST_BITS if first.table in BIT_TABLES else _MOST_WORDS, *limits])
        return self.registers.count(first, point) <= most

    def _fill(self, point: Point, scene: Scene, steady: bool) -> None:
        """Flags and booleans stay clear."""
        registers = self.registers
        match meaning_of(point, registers.fact):
            case Number() as number if point.type.kind in ("uint", "int", "float"):
                if point not in self._drifts:
                    self._drifts[point] = self._drift(point, number, steady)
                raw = self._drifts[point].read()
                registers.put_raw(point, raw if point.type.kind == "float" else int(raw))
            case Labels(labels=labels, alerts=alerts) if labels:
                registers.put_raw(point, min(labels, key=lambda raw: labels[raw] in alerts))
            case Lookup(numbers=numbers) if numbers:
                registers.put_raw(point, next(iter(numbers)))
            case Text() if point.type.is_text:
                registers.put(point, "SIMULATED"[: point.type.length * (2 if point.type.kind == "text" else 1)])
            case Clock():
                registers.put(point, datetime.fromtimestamp(int(scene.t), UTC))
            case Timestamp():
                registers.put(point, int(scene.t))

    def _drift(self, point: Point, number: Number, steady: bool) -> Drift:
        top = (1 << (point.width or point.type.bit_count) - (point.type.kind == "int")) - 1
        low, high = number.limits[0] if number.limits else _USUAL_RAW if top >= _USUAL_RAW[1] else (0, top)
        bottom = -top - 1 if point.type.kind != "uint" else 0
        low, high = max(low, bottom), min(high, top)
        usual = low + (high - low) * self.random.uniform(0.25, 0.75)
        moves = not steady and high - low >= 8 * _DRIFT_STEPS
        return Drift(self.random, round(usual) if high - low > 1 else usual, 1 if moves else 0, _DRIFT_STEPS)
