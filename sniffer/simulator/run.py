"""Runs `rtutap simulate`."""

import math
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from typing import Any, cast

from sniffer.errors import InputError
from sniffer.outputs.messages import say, warn
from sniffer.outputs.pcap import container_for
from sniffer.phrases import plural
from sniffer.pipeline import Pipeline
from sniffer.settings import Settings
from sniffer.simulator.bus import CLEAN, LINE, Simulation, five_devices
from sniffer.simulator.hints import command_line
from sniffer.simulator.port import VirtualPort
from sniffer.simulator.saving import format_of, open_output, write_capture
from sniffer.simulator.story import LENGTH_S, Episode
from sniffer.simulator.wire import Faults

UNIT_FAULTS = ("unanswered", "busy")
RATES = ("damage", "collision", "noise", "stray", *UNIT_FAULTS)
SWITCHES: dict[str, dict[str, Any]] = {
    "echo": {"echo": True},
    "xon-xoff": {"xon_xoff": True},
    "only-requests": {"only": ">"},
    "only-answers": {"only": "<"},
}


@dataclass(frozen=True)
class SimulateOptions:
    output: str | None
    output_format: str | None
    write: str | None
    linktype: str
    overwrite: bool
    realtime: bool
    duration: float | None
    seed: int
    adapter: str
    interval: float
    clean: bool
    without: tuple[str, ...]
    faults: tuple[str, ...]


def simulate(settings: Settings, options: SimulateOptions) -> None:
    settings = replace(settings, bindings=settings.bindings or five_devices())
    target = _target(options)
    simulation = _simulation(settings, options, in_real_time=options.realtime or target is None)
    if target is None:
        _play(simulation, settings)
        return
    name, format = target
    capture = simulation.live_capture() if options.realtime else simulation.capture()
    with open_output(name, binary=format != "rtulog", overwrite=options.overwrite, inputs=settings.files) as stream:
        write_capture(capture, stream, format, settings, options.linktype)
    if name != "-":
        say(f"simulated {simulation.duration:g} s of {plural(len(simulation.bindings), 'unit')} into {name}")


def parse_faults(texts: Sequence[str]) -> tuple[Faults, dict[str, Any]]:
    """The wire's faults, and the chances of the units' own."""
    fields: dict[str, Any] = {}
    for text in texts:
        kind, equals, rate = (part.strip() for part in text.lower().partition("="))
        if kind in SWITCHES and not equals:
            fields |= SWITCHES[kind]
        elif kind in RATES:
            fields[kind] = _chance(rate, text)
        else:
            known = ", ".join([*(f"{each}=RATE" for each in RATES), *SWITCHES])
            raise InputError(f"--fault {text[:40]}: expected one of {known}")
    of_units = {kind: fields.pop(kind, 0.0) for kind in UNIT_FAULTS}
    return Faults(**fields), of_units


def _chance(rate: str, text: str) -> float:
    with suppress(ValueError):
        if 0 <= (chance := float(rate[:-1]) / 100 if rate.endswith("%") else float(rate)) <= 1:
            return chance
    raise InputError(f"--fault {text[:40]}: expected a rate from 0 to 1, such as {text.partition('=')[0]}=0.02 or 2%")


def _target(options: SimulateOptions) -> tuple[str, str] | None:
    """The name and the format."""
    if options.output is not None and options.write is not None:
        raise InputError("give -o or -w, not both; two runs with the same options give the same traffic")
    if options.output is not None:
        return options.output, options.output_format or format_of(options.output)
    if options.output_format:
        raise InputError("--output-format needs -o FILE")
    if options.write is None:
        return None
    return options.write, container_for(options.write)


def _simulation(settings: Settings, options: SimulateOptions, in_real_time: bool) -> Simulation:
    if settings.line and settings.line.data_bits != 8:
        raise InputError(f"line settings {settings.line}: Modbus RTU needs 8 data bits")
    if not math.isfinite(options.interval):
        raise InputError(f"--interval {options.interval}: expected a number of seconds")
    faults, of_units = parse_faults(options.faults)
    return Simulation(
        seed=options.seed,
        duration=options.duration or (math.inf if in_real_time else LENGTH_S),
        bindings=settings.bindings,
        line=settings.line or LINE,
        adapter=options.adapter,
        interval=options.interval,
        without=(*cast("tuple[Episode, ...]", options.without), *(CLEAN if options.clean else ())),
        faults=faults,
        **of_units,
    )


def _play(simulation: Simulation, settings: Settings) -> None:
    capture = simulation.live_capture()
    with closing(VirtualPort()) as port:
        flags = [word for spec in Pipeline(settings).bindings() for word in ("--device", spec)]
        with suppress(KeyboardInterrupt):
            print(port.name, flush=True)
            say(f"a simulated bus plays on {port.name}; Ctrl-C ends it. In another terminal:")
            say(f"  {command_line('live', port.name, '--line', str(simulation.line), *flags)}")
            port.play(capture)
    unread = "; some were not read in time, and were dropped" if port.overruns else ""
    say(f"played {plural(port.sent, 'byte')}{unread}")
    if port.heard:
        warn(f"a listener wrote {plural(port.heard, 'byte')} to the port; a real bus would have carried them")
