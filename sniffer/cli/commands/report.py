import click

from sniffer.cli import options


@click.command("report")
@options.captures_argument
@click.option("-o", "--output", required=True, metavar="FILE", help="The page to write; `-` is standard output.")
@click.option("--title", metavar="TEXT", help="The page's heading, such as the name of the site.")
@options.unit_option
@options.bus_options
@options.input_options
def command(
    captures: tuple[str, ...],
    output: str,
    title: str | None,
    units: tuple[int, ...],
    bus: options.BusOptions,
    source: options.InputOptions,
) -> None:
    """What `stats` says, with plots, as one HTML page.

    The page needs no network and no other file, so it can be mailed.
    """
    from sniffer.cli.surveying import write_report

    write_report(captures, bus, source, units, output, title)
