from typing import Any

import click

from sniffer.cli.options import BusOptions, bus_options, seconds, view_options, write_options
from sniffer.outputs.options import ViewOptions, WriteOptions


def _size(text: str) -> float:
    from sniffer.live.options import parse_size

    return parse_size(text)


@click.command("live")
@click.argument("ports", nargs=-1, required=True, metavar="PORT [PORT]")
@bus_options
@view_options
@click.option("-q", "--quiet", is_flag=True, help="Print no exchanges; only record.")
@click.option("--tui", is_flag=True, help="Show units, values and exchanges on a full screen.")
@click.option("--duration", type=seconds, metavar="SECONDS", help="End after this long; 15m, 8h and 7d also work.")
@write_options
@click.option("--raw", metavar="FILE.rtulog", help="Also keep the reads, as the port delivered them.")
@click.option("--overwrite", is_flag=True, help="Replace a recording that exists.")
@click.option("--rotate-size", type=_size, metavar="100MB", help="Record to numbered files of about this size.")
@click.option("--rotate-time", type=seconds, metavar="1h", help="Record to numbered files of this period.")
@click.option("--keep", type=click.IntRange(min=1), metavar="N", help="Keep only the newest N numbered files.")
def command(ports: tuple[str, ...], bus: BusOptions, view: ViewOptions, recording: WriteOptions, **tap: Any) -> None:
    """Tap a bus: decode and record, without ever transmitting.

    PORT is a serial port (see `rtutap ports`), or socket://HOST:PORT for a serial server. Two ports are the two
    directions of a four-wire or RS232 link, in either order. Without --line, the settings are found by listening.
    """
    from sniffer.live.options import TapOptions
    from sniffer.live.tap import tap_ports

    tap_ports(ports, bus.settings(), view, TapOptions(write=recording.write, linktype=recording.linktype, **tap))
