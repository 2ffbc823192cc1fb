from typing import Any

import click

from sniffer.cli.options import seconds, view_options, write_options
from sniffer.outputs.options import ViewOptions, WriteOptions


@click.command("demo")
@click.option("--tui", is_flag=True, help="Watch the bus in real time, on a full screen; q ends it.")
@click.option("--duration", type=seconds, metavar="SECONDS", help="End --tui after this long.")
@click.option("--all", "everything", is_flag=True, help="Print every exchange, as `decode` does.")
@view_options
@write_options
@click.option("--overwrite", is_flag=True, help="Let -w replace a file that exists.")
def command(view: ViewOptions, recording: WriteOptions, **options: Any) -> None:
    """Five devices on a simulated bus, decoded. Start here.

    It needs no hardware and no files. It tells a minute of the bus by its highlights, and leaves the whole as
    rtutap-demo.pcapng, or where -w says. With --all, a format or a filter, it prints as `decode` does.
    """
    from sniffer.simulator.demo import DemoOptions, demo

    demo(view, recording, DemoOptions(**options))
