"""The virtual bus as a source: what a tap would capture of the story, at once or in real time."""

import math
import time
from collections.abc import Collection, Generator, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice

from dissectors.registry import Binding
from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.live.reader.clock import Clock
from sniffer.records import Item, Quiet, Read
from sniffer.settings import load_settings
from sniffer.simulator.adapters import deliver
from sniffer.simulator.devices import make_device
from sniffer.simulator.master import Master, Schedule
from sniffer.simulator.story import LENGTH_S, Episode, Story
from sniffer.simulator.wire import START, Burst, Faults, Wire
from sniffer.sources.capture import Capture

NAME = "simulated bus"
LINE = LineSettings(9600, 8, "N", 2)
DEVICES = ("1=vortex", "2=gasmaster", "3=ksua", "4=detnet", "5=touchpoint")
CLEAN: tuple[Episode, ...] = ("dropout", "noise")
"""Without these episodes the bus itself has no fault."""
READS_A_CHUNK = 1024
QUIET_EVERY_S = 0.05


def five_devices() -> Mapping[int, Binding]:
    return load_settings(devices=DEVICES).bindings


@dataclass(frozen=True)
class Simulation:
    """Equal simulations give equal bytes and times."""

    seed: int = 0
    duration: float = LENGTH_S
    """Seconds of bus time; `math.inf` never ends."""
    bindings: Mapping[int, Binding] = field(default_factory=five_devices)
    line: LineSettings = LINE
    adapter: str = "ftdi-1ms"
    interval: float = 1.5
    """Seconds from one poll cycle to the next; 0 polls without a rest."""
    without: Collection[Episode] = ()
    faults: Faults = field(default_factory=Faults)
    """Throughout, on top of the story's own."""
    unanswered: float = 0.0
    """The chance that a unit ignores a request."""
    busy: float = 0.0
    """The chance that a unit answers with an exception."""
    start: float = START

    def bursts(self) -> Iterator[Burst]:
        """What is on the wire, with the true frames."""
        if 0 in self.bindings:
            raise InputError("--device: unit 0 is the broadcast address, and no device can answer as it")
        units = [make_device(unit, binding, self.seed) for unit, binding in sorted(self.bindings.items())]
        wire = Wire(self.line, self.faults, self.seed, self.start)
        schedule = Schedule(self.interval, self.start + self.duration, self.unanswered, self.busy)
        return Master(wire, units, Story(self.start, self.without), schedule, self.seed).run()

    def reads(self) -> Iterator[Read]:
        """What the adapter delivers."""
        return deliver(self.bursts(), self.adapter, self.seed)

    def capture(self) -> Capture:
        """As fast as it is read."""
        reads, reached = self.reads(), self.start

        def chunks() -> Generator[list[Item], None, None]:
            nonlocal reached
            while chunk := list(islice(reads, READS_A_CHUNK)):
                reached = chunk[-1].t or reached
                yield [*chunk]

        def progress() -> float | None:
            known = math.isfinite(self.duration) and reached > self.start
            return min((reached - self.start) / self.duration, 1.0) if known else None

        return Capture(NAME, "simulated", chunks(), self.line, self._specs(), progress)

    def live_capture(self, clock: Clock | None = None) -> Capture:
        """In real time, and dated now. A `Quiet` comes whenever the line has been silent for a moment."""
        if self.adapter == "untimed":
            raise InputError("the adapter model `untimed` has no times, so it cannot play in real time")
        clock = clock or Clock()
        reads = replace(self, start=clock.now()).reads()
        return Capture(NAME, "simulated", _paced(reads, clock), self.line, self._specs())

    def _specs(self) -> tuple[str, ...]:
        return tuple(f"{unit}={binding.spec}" for unit, binding in sorted(self.bindings.items()))


def _paced(reads: Iterator[Read], clock: Clock) -> Generator[list[Item], None, None]:
    due: list[Item] = []
    for read in reads:
        t = read.t or 0.0
        if due and (len(due) >= READS_A_CHUNK or t > clock.now()):
            yield due
            due = []
        while (early := t - clock.now()) > 0:
            time.sleep(min(early, QUIET_EVERY_S))
            if (now := clock.now()) < t:
                yield [Quiet(now)]
        due.append(read)
    yield due
