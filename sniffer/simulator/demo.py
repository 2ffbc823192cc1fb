"""Runs `rtutap demo`."""

import io
import math
import shutil
import sys
import tempfile
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from sniffer.errors import InputError
from sniffer.live.options import TapOptions
from sniffer.live.targets import is_standard_output
from sniffer.outputs.messages import say, warn
from sniffer.outputs.options import ViewOptions, WriteOptions
from sniffer.outputs.pcap import PcapWriter, container_for
from sniffer.outputs.printing import exchange_printer, wants_colour
from sniffer.pipeline import Pipeline
from sniffer.records import Batch
from sniffer.session import Analysis
from sniffer.settings import Settings
from sniffer.simulator.bus import Simulation
from sniffer.simulator.hints import command_line, quoted
from sniffer.simulator.saving import open_output
from sniffer.simulator.tour import Tour
from sniffer.simulator.wire import START
from sniffer.tally import Tally

NAME = "rtutap-demo"
WIDEST = 120


@dataclass(frozen=True)
class DemoOptions:
    everything: bool
    tui: bool
    duration: float | None
    overwrite: bool


def demo(view: ViewOptions, recording: WriteOptions, options: DemoOptions) -> None:
    if options.tui:
        _watch(view, recording, options)
        return
    if options.duration:
        raise InputError("--duration goes with --tui; for a longer capture, use `rtutap simulate`")
    batches, pipeline, pcap = _analyse(recording)
    # The file comes first, so that it is there even if `| head` ends the rest.
    name = _leave(pcap) if recording.write is None else _write(pcap, recording.write, options.overwrite)
    say(f"A simulated bus at {pipeline.line}: a master polls five gas and fire devices")
    say("for a minute. No port is opened, and none of these readings is real.")
    if is_standard_output(recording.write):
        return
    tally = Tally()
    for batch in batches:
        tally.add(batch)
    if view == ViewOptions() and not options.everything:
        _tell(batches)
        summary = [*tally.describe(pipeline)[1:2], "Those were the highlights; --all prints every exchange."]
    else:
        printer = exchange_printer(view, pipeline)
        for batch in batches:
            printer.write(batch)
        summary = tally.describe(pipeline)
    for line in ("", *summary):
        say(line)
    _suggest(name, watched=False)


def _watch(view: ViewOptions, recording: WriteOptions, options: DemoOptions) -> None:
    from sniffer.live.tap import tap

    if view != ViewOptions() or options.everything:
        raise InputError("--tui has its own filter, on the / key; leave out the options that choose what is printed")
    wanted = TapOptions(options.duration, write=recording.write, linktype=recording.linktype, tui=True)
    tap(Simulation(duration=math.inf).live_capture(), Settings(), view, replace(wanted, overwrite=options.overwrite))
    say("That bus was simulated: none of its readings is real.")
    _suggest(recording.write or _leave(_analyse(recording)[2]), watched=True)


def _analyse(recording: WriteOptions) -> tuple[list[Batch], Pipeline, bytes]:
    analysis, stream = Analysis(Simulation().capture(), Settings()), io.BytesIO()
    container = container_for(recording.write or "")
    with closing(PcapWriter(stream, analysis.pipeline, container=container, linktype=recording.linktype)) as pcap:
        analysis.observers.append(pcap.write)
        batches = list(analysis)
    return batches, analysis.pipeline, stream.getvalue()


def _tell(batches: list[Batch]) -> None:
    # The last column stays free, as some terminals wrap on reaching it.
    tour = Tour(START, min(shutil.get_terminal_size((WIDEST, 24)).columns - 1, WIDEST), wants_colour())
    for batch in batches:
        sys.stdout.writelines(tour.lines(batch.entries))
    sys.stdout.flush()


def _write(pcap: bytes, name: str, overwrite: bool) -> str:
    if name == "-" or not _holds(Path(name), pcap):
        with open_output(name, binary=True, overwrite=overwrite) as stream:
            stream.write(pcap)
    return name


def _leave(pcap: bytes) -> str | None:
    """In this folder, or failing that with the temporary files. Nothing that exists is ever written to."""
    with suppress(OSError):
        return _leave_in(Path(), pcap)
    try:
        return _leave_in(Path(tempfile.gettempdir()), pcap)
    except OSError:
        warn("no capture was left: neither this folder nor the one for temporary files takes it")
        return None


def _leave_in(folder: Path, pcap: bytes) -> str:
    for number in count(1):
        path = folder / f"{NAME}{f'-{number}' if number > 1 else ''}.pcapng"
        if _holds(path, pcap):
            break
        with suppress(FileExistsError):
            _create(path, pcap)
            break
    return str(path)


def _create(path: Path, data: bytes) -> None:
    file = path.open("xb")
    try:
        with file:
            file.write(data)
    except OSError:
        path.unlink()
        raise


def _holds(path: Path, data: bytes) -> bool:
    try:
        return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def _suggest(name: str | None, watched: bool) -> None:
    steps = [] if watched else [(command_line("demo", "--tui"), "the same bus, live")]
    if name:
        steps += [
            (command_line("decode", name, "--errors"), "what went wrong"),
            (command_line("stats", name), "health and diagnosis"),
            (command_line("report", name, "-o", f"{NAME}.html"), "the same as a page"),
            (quoted("wireshark", name), "opens with no set-up"),
        ]
    steps += [(command_line("ports"), "find your adapter"), (command_line("live", "PORT"), "tap a real bus")]
    say("")
    say(f"The capture is in {name}. Try next:" if name else "Try next:")
    width = max(len(command) for command, _ in steps)
    narrow = width + max(len(purpose) for _, purpose in steps) + 6 > shutil.get_terminal_size((WIDEST, 24)).columns
    for command, purpose in steps:
        say(f"  {command}" if narrow else f"  {command:{width}}  # {purpose}")
