import click

from sniffer.cli import options


@click.command("stats")
@options.captures_argument
@click.option("--format", "output_format", type=click.Choice(["text", "json"]), default="text", help="How to print.")
@click.option("--all", "everything", is_flag=True, help="In text, do not cut long tables short.")
@options.unit_option
@options.bus_options
@options.input_options
def command(
    captures: tuple[str, ...],
    output_format: str,
    everything: bool,
    units: tuple[int, ...],
    bus: options.BusOptions,
    source: options.InputOptions,
) -> None:
    """Health of the bus and of each unit, events, diagnosis.

    CAPTURE is a file in any supported format, or `-`. Several are read as one recording.
    """
    from sniffer.cli.surveying import print_stats

    print_stats(captures, bus, source, units, output_format, everything)
