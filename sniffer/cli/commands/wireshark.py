from typing import TYPE_CHECKING

import click

from sniffer.cli import options

if TYPE_CHECKING:
    from sniffer.wireshark.generator import MapOptions
    from sniffer.wireshark.programs import Version


def _version(text: str) -> "Version":
    from sniffer.wireshark.programs import parse_version

    return parse_version(text)


def _maps(files: tuple[str, ...], devices: tuple[str, ...], config: str | None) -> "MapOptions":
    from sniffer.wireshark.generator import MapOptions

    return MapOptions(files, devices, config)


_map = click.option("--map", "files", multiple=True, metavar="FILE", help="Also put in this map. Repeatable.")
_device = click.option("--device", "devices", multiple=True, metavar="UNIT=NAME", help="Also put in this unit's map.")
_config = click.option("--config", metavar="bus.toml", help="Also put in the maps that this file names.")
_wireshark_version = click.option(
    "--wireshark-version", "version", type=_version, metavar="4.0", help="Use this version's folders, without asking."
)


@click.group("wireshark")
def command() -> None:
    """Device values and live capture in Wireshark."""


@command.command()
@click.option("-o", "--output", default="-", metavar="FILE", help="Where to write it; the default is standard output.")
@_map
@_device
@_config
def lua(output: str, files: tuple[str, ...], devices: tuple[str, ...], config: str | None) -> None:
    """Write the plugin: one Lua file that needs no Python."""
    from sniffer.outputs.messages import say
    from sniffer.wireshark.generator import write_plugin

    write_plugin(output, _maps(files, devices, config), say)


@command.command()
@_map
@_device
@_config
@_wireshark_version
@click.option("--force", is_flag=True, help="Also replace files that rtutap did not write, or that Wireshark changed.")
def install(
    files: tuple[str, ...], devices: tuple[str, ...], config: str | None, version: "Version | None", force: bool
) -> None:
    """Put the plugin, the extcap and a profile in your Wireshark folders."""
    from sniffer.outputs.messages import say
    from sniffer.wireshark import install as installer

    for line in installer.install(_maps(files, devices, config).plugin(say), version, force):
        click.echo(line)


@command.command()
@_wireshark_version
def uninstall(version: "Version | None") -> None:
    """Remove what `install` wrote, and nothing else."""
    from sniffer.wireshark import install as installer

    for line in installer.uninstall(version):
        click.echo(line)


@command.command()
@options.captures_argument
@options.bus_options
@options.input_options
@click.option("--plugin", metavar="FILE", help="Check this plugin, not a newly made one.")
@click.option("--as-is", is_flag=True, help="Give tshark another tool's pcap itself, not rtutap's copy of it.")
@click.option("--tshark", metavar="PROGRAM", help="The tshark to run, if it is not on the PATH.")
@click.pass_context
def verify(
    context: click.Context,
    captures: tuple[str, ...],
    bus: options.BusOptions,
    source: options.InputOptions,
    plugin: str | None,
    as_is: bool,
    tshark: str | None,
) -> None:
    """Check with tshark that the plugin and rtutap agree on a capture.

    Every direction, pair and value is compared, in one pass and with -2. Exit status 1 means that they differ.
    """
    from dataclasses import replace
    from functools import partial

    from sniffer.cli.running import open_analysis
    from sniffer.wireshark.verify import verify_captures

    # The plugin recognises no device, so without rtutap's packets it knows only those that are named.
    analysis = partial(open_analysis, captures, replace(bus, no_detect=bus.no_detect or as_is), source, summary=False)
    verdict = verify_captures(captures, analysis, plugin=plugin, as_is=as_is, tshark=tshark)
    context.exit(1 if verdict.differences else 0)


@command.command(hidden=True, add_help_option=False, context_settings={"ignore_unknown_options": True})
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def extcap(arguments: tuple[str, ...]) -> None:
    """What Wireshark runs to list the ports and to capture."""
    from sniffer.wireshark.extcap import run

    run(arguments)
