import click

from sniffer.cli.options import BusOptions, Byte, InputOptions, bus_options, captures_argument, input_options


@click.command("extract")
@captures_argument
@click.option("-o", "--output", required=True, metavar="FILE", help="The cut: a .rtulog, .pcapng or .pcap.")
@click.option("--from", "start", metavar="TIME", help="Seconds from the start, 14:30:05, or 2026-01-31T14:30:05.")
@click.option("--to", "end", metavar="TIME", help="The same for the end.")
@click.option("--frames", metavar="FIRST-LAST", help="Frames as `rtutap frames` numbers them; either end may be open.")
@click.option("--unit", "units", type=Byte(), multiple=True, help="Keep only this unit. Repeatable.")
@click.option("--function", "functions", type=Byte(), multiple=True, help="Keep only this function. Repeatable.")
@bus_options
@input_options
def command(
    captures: tuple[str, ...],
    output: str,
    start: str | None,
    end: str | None,
    frames: str | None,
    units: tuple[int, ...],
    functions: tuple[int, ...],
    bus: BusOptions,
    source: InputOptions,
) -> None:
    """Cut a long recording down to a test case.

    Exchanges are kept whole, with their times.
    """
    from sniffer.cli.running import open_analysis
    from sniffer.extraction.choice import Choice
    from sniffer.extraction.run import extract, losses
    from sniffer.outputs.messages import say, warn
    from sniffer.phrases import plural

    choice = Choice(start, end, frames, units, functions)
    settings = bus.settings()
    with open_analysis(captures, bus, source, summary=False, output=output) as analysis:
        kept = extract(analysis, settings, choice, output)
    for loss in losses(kept, settings, output):
        warn(loss)
    say(f"{output}: {plural(kept.exchanges, 'exchange')} in {plural(kept.frames, 'frame')}")
