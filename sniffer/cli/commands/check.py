from typing import Literal

import click

from sniffer.cli.options import BusOptions, InputOptions, bus_options, captures_argument, input_options


@click.command("check")
@captures_argument
@click.option("--baseline", metavar="FILE", help="Compare with this baseline; in a folder, with NAME.baseline.")
@click.option("--update", is_flag=True, help="Write the baseline, with the --compare, --ignore and --tolerance given.")
@click.option(
    "--compare",
    type=click.Choice(["exact", "shape"]),
    help="exact: every exchange and value. shape: the kinds of exchange, and what is written. "
    "Default: as the baseline was written, else exact.",
)
@click.option("--ignore", "ignores", multiple=True, metavar="PATTERN", help="Leave these values out. Repeatable.")
@click.option(
    "--tolerance",
    "tolerances",
    multiple=True,
    metavar="PATTERN=AMOUNT",
    help="Let these numbers differ by 0.5, say, or by 2%. Repeatable.",
)
@click.option(
    "--rules", multiple=True, metavar="FILE", help="Apply these rules; in a folder, NAME.rules.toml. Repeatable."
)
@click.option("--join", is_flag=True, help="The files are one rotated recording, in order.")
@click.option("--all", "list_all", is_flag=True, help="List every difference and breach, not just the first.")
@click.option("--junit", metavar="FILE", help="Also write the verdicts as JUnit XML.")
@click.option("--format", "output_format", type=click.Choice(["text", "json"]), default="text", help="How to print.")
@bus_options
@input_options
def command(
    captures: tuple[str, ...],
    baseline: str | None,
    update: bool,
    compare: Literal["exact", "shape"] | None,
    ignores: tuple[str, ...],
    tolerances: tuple[str, ...],
    rules: tuple[str, ...],
    join: bool,
    list_all: bool,
    junit: str | None,
    output_format: str,
    bus: BusOptions,
    source: InputOptions,
) -> None:
    """Fail if captures differ from a baseline or break rules.

    Each capture is checked by itself. Exit status: 0 all passed, 1 a check failed, 2 wrong usage or unreadable input.
    """
    from sniffer.analysis.checks.baseline import BaselineOptions
    from sniffer.analysis.checks.run import Plan
    from sniffer.cli.checking import run_checks

    options = BaselineOptions.parse(compare, ignores, tolerances, update)
    plan = Plan(bus.settings(), baseline, options, rules, not list_all, source.input_format, source.samplerate)
    status = run_checks([captures] if join else [[each] for each in captures], plan, output_format, junit)
    click.get_current_context().exit(status)
