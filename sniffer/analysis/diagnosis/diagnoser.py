"""Gathers the signs of each fault in one pass, then weighs them against each other."""

from sniffer.analysis.diagnosis.direction import judge_direction
from sniffer.analysis.diagnosis.echo import Echo
from sniffer.analysis.diagnosis.flow_control import FlowControl
from sniffer.analysis.diagnosis.garbage import Garbage
from sniffer.analysis.diagnosis.masters import judge_masters
from sniffer.analysis.diagnosis.strays import Strays, is_stray
from sniffer.analysis.diagnosis.turns import Turns
from sniffer.analysis.diagnosis.twins import judge_twins
from sniffer.analysis.diagnosis.waits import lengths
from sniffer.analysis.results import BusFigures, Diagnosis, Doubt, UnitFigures
from sniffer.analysis.sightings import EXAMPLES, Sightings
from sniffer.line import LineSettings
from sniffer.phrases import percent, plural
from sniffer.records import Frame

MIN_UNEXPLAINED = 3
MIN_SHARE_UNEXPLAINED = 0.001
_CAUSES_OF_DAMAGE = frozenset(
    ("wrong-line-settings", "swapped-wires", "xon-xoff", "two-masters", "duplicate-address", "short-timeout")
)


class Diagnoser:
    def __init__(self) -> None:
        self._garbage = Garbage()
        self._strays = Strays()
        self._flow_control = FlowControl()
        self._echo = Echo()
        self._turns = Turns()
        self._requests, self._answers, self._damage = Sightings(), Sightings(), Sightings()
        self._previous: Frame | None = None

    def add(self, frames: list[Frame], line: LineSettings | None) -> None:
        if not frames:
            return
        if self._requests.count + self._answers.count < 2 * EXAMPLES:
            for frame in frames[: 4 * EXAMPLES]:
                if frame.body:
                    (self._requests if frame.kind == "request" else self._answers).add(frame.n)
        previous = self._previous
        for frame in frames:
            if not frame.body:
                self._bad(frame, previous, line)
            elif previous is not None and previous.kind == "noise" and frame.framing != "tcp":
                self._strays.add(previous)
            previous = frame
        self._previous = previous
        self._flow_control.add(frames)
        self._echo.add(frames)
        self._turns.add(frames)

    def conclude(
        self, bus: BusFigures, units: list[UnitFigures], line: LineSettings | None
    ) -> tuple[list[Diagnosis], list[Doubt]]:
        garbage = self._garbage.conclude(bus, line)
        if isinstance(garbage, Diagnosis) and garbage.certainty == "likely":
            return [garbage], []
        results = [result for result in self._weigh(bus, units) if result is not None]
        if garbage is not None and _CAUSES_OF_DAMAGE.isdisjoint(_codes(results)):
            results = [garbage]
        elif _CAUSES_OF_DAMAGE.isdisjoint(_codes(results)) and (damage := self._unexplained_damage(bus)):
            results.append(damage)
        diagnoses = [result for result in results if isinstance(result, Diagnosis)]
        diagnoses.sort(key=lambda diagnosis: diagnosis.certainty != "likely")
        return diagnoses, [result for result in results if isinstance(result, Doubt)]

    def _bad(self, frame: Frame, previous: Frame | None, line: LineSettings | None) -> None:
        if not frame.data or frame.framing == "tcp":
            return
        self._garbage.add(frame, line)
        if frame.kind == "noise" and previous is not None and previous.body and previous.framing != "tcp":
            self._strays.add(frame)
        if frame.n > 1 and (frame.kind == "damaged" or not is_stray(frame.data)):
            self._damage.add(frame.n)

    def _weigh(self, bus: BusFigures, units: list[UnitFigures]) -> list[Diagnosis | Doubt | None]:
        """One fault can leave another's signs: report the one that explains them."""
        flow_control, strays, echo = self._flow_control.conclude(), self._strays.conclude(bus), self._echo.conclude()
        if direction := judge_direction(bus, units, self._turns, self._requests, self._answers):
            return [direction, flow_control, echo, strays]
        masters = judge_masters(self._turns)
        if echo and isinstance(masters, Diagnosis) and masters.code == "short-timeout":
            if masters.certainty != "likely":
                masters = None
            elif lengths(self._turns.overtaken):
                echo = None
            else:  # Without times, a retry whose both tries are answered looks like an echo of every frame.
                echo.certainty = masters.certainty = "possible"
        # Collisions and lost bytes garble answers too, and an echo may double them.
        answers_spoiled = isinstance(masters, Diagnosis) or isinstance(flow_control, Diagnosis)
        twins = judge_twins(self._turns, trust_garbled=not answers_spoiled, trust_equal=echo is None)
        return [flow_control, masters, twins, echo, strays]

    def _unexplained_damage(self, bus: BusFigures) -> Doubt | None:
        count = self._damage.count
        share = count / max(1, count + bus.frames)
        # A line that floats makes longer noise too, now and then.
        if count < max(MIN_UNEXPLAINED, self._strays.seen.count / 10) or share < MIN_SHARE_UNEXPLAINED:
            return None
        if bus.damage_causes.get("crc-swapped", 0) > count / 2:
            text = (
                "Most damaged frames have the two bytes of their CRC swapped. Whether by design, the wire cannot tell."
            )
            return Doubt(
                "damage", text, self._damage.frames, ["See the sender's manual for a setting of the CRC's order."]
            )
        text = f"{plural(count, 'record')} ({percent(share)}) are damaged or noise, in no pattern that names a cause."
        advice = [
            "Check termination at both ends, the shield and the common ground, and keep the cable away from drives.",
            "If the master itself counts no errors, the fault is in the tap: shorten its stub and connect its ground.",
        ]
        return Doubt("damage", text, self._damage.frames, advice)


def _codes(results: list[Diagnosis | Doubt]) -> list[str]:
    return [result.code for result in results if isinstance(result, Diagnosis)]
