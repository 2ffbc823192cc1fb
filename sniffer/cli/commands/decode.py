import click

from sniffer.cli import options
from sniffer.outputs.options import ViewOptions, WriteOptions


@click.command("decode")
@options.listing_input
@options.bus_options
@options.input_options
@options.view_options
@options.write_options
def command(
    listed: options.ListedInput,
    bus: options.BusOptions,
    source: options.InputOptions,
    view: ViewOptions,
    recording: WriteOptions,
) -> None:
    """One line an exchange, with values.

    CAPTURE is a file in any supported format, or `-`. Several are read as one recording.
    """
    from sniffer.cli.listing import list_captures
    from sniffer.outputs.printing import exchange_printer

    list_captures(listed, bus, source, recording, lambda pipeline: exchange_printer(view, pipeline))
