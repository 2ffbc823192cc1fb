from typing import Any

import click

from sniffer.cli.options import BusOptions, bus_options, seconds, write_options
from sniffer.outputs.options import WriteOptions

ADAPTERS = ("exact", "whole", "fifo", "ftdi", "ftdi-1ms", "ch340", "stalling", "gateway", "untimed")
EPISODES = ("leak", "fire", "dropout", "noise")


@click.command("simulate")
@click.option("-o", "--output", metavar="FILE", help="Write a .rtulog, .pcapng, .pcap or .bin; `-` is standard output.")
@click.option(
    "--output-format",
    type=click.Choice(["rtulog", "pcapng", "pcap", "raw"]),
    help="The format of -o, whatever the file's ending.",
)
@write_options
@click.option("--overwrite", is_flag=True, help="Replace a file that exists.")
@click.option("--realtime", is_flag=True, help="Write at the pace of the bus, dated now.")
@click.option(
    "--duration", type=seconds, metavar="SECONDS", help="Bus time; 15m, 8h and 7d also work. [60; in real time, no end]"
)
@click.option("--seed", type=int, default=0, metavar="N", help="The same seed gives the same bytes. [0]")
@bus_options
@click.option(
    "--interval",
    type=click.FloatRange(min=0),
    default=1.5,
    metavar="SECONDS",
    help="From one poll cycle to the next; 0 polls without a rest. [1.5]",
)
@click.option(
    "--adapter", type=click.Choice(ADAPTERS), default="ftdi-1ms", help="What the tap listens through. [ftdi-1ms]"
)
@click.option("--clean", is_flag=True, help="No dropout and no noise: the bus itself is faultless.")
@click.option("--without", type=click.Choice(EPISODES), multiple=True, help="Leave this out of the story. Repeatable.")
@click.option(
    "--fault",
    "faults",
    multiple=True,
    metavar="KIND[=RATE]",
    help="Add a fault throughout: damage, collision, noise, stray, unanswered or busy, with a rate from 0 to 1; "
    "or echo, xon-xoff, only-requests or only-answers. Repeatable.",
)
def command(bus: BusOptions, recording: WriteOptions, **options: Any) -> None:
    """A virtual bus, on a pty or into a file.

    A master polls its units through a story of one minute, which repeats: configuration, a gas leak, a fire, a unit
    that drops out, and line noise. --device chooses the units; without it there is one of each built-in device.

    Without -o or -w, it makes a pty, prints its name, and plays on it in real time. It never opens a real port.
    """
    from sniffer.simulator.run import SimulateOptions, simulate

    if bus.line and bus.settings().auto_line:
        raise click.UsageError("--line auto listens to a live port; give the settings to simulate, such as 9600-8E1")
    simulate(bus.settings(), SimulateOptions(write=recording.write, linktype=recording.linktype, **options))
