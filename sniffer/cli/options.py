"""Options that mean the same in every command. Each group reaches the command as one object."""

import dataclasses
import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import click

from sniffer.outputs.options import ViewOptions, WriteOptions

if TYPE_CHECKING:
    from sniffer.settings import Settings

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]


@dataclass(frozen=True)
class BusOptions:
    line: str | None = None
    devices: tuple[str, ...] = ()
    config: str | None = None
    no_detect: bool = False

    def settings(self) -> "Settings":
        return self._settings

    @functools.cached_property
    def _settings(self) -> "Settings":
        from sniffer.outputs.messages import warn
        from sniffer.settings import load_settings

        settings = load_settings(line=self.line, devices=self.devices, config=self.config, detect=not self.no_detect)
        for warning in settings.warnings:
            warn(warning)
        return settings


@dataclass(frozen=True)
class InputOptions:
    input_format: str | None = None
    samplerate: str | None = None


@dataclass(frozen=True)
class ListedInput:
    captures: tuple[str, ...] = ()
    hex_text: str | None = None


class Byte(click.ParamType):  # type: ignore[type-arg,unused-ignore]  # Generic only in newer releases.
    name = "n"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        text = str(value).lower()
        try:
            number = int(text, 16 if text.startswith("0x") else 10)
        except ValueError:
            number = -1
        if not 0 <= number <= 255:
            self.fail(f"{value!r} is not a number from 0 to 255", param, ctx)
        return number


def seconds(text: str) -> float:
    """The type of an option that takes 90, 15m, 8h or 7d."""
    from sniffer.live.options import parse_time

    return parse_time(text)


def option_group(name: str, holder: type, *options: Decorator) -> Decorator:
    """Add `options` to a command, and pass it their values as one `holder`, in the argument `name`."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def gather(**arguments: Any) -> Any:
            group = holder(**{field.name: arguments.pop(field.name) for field in dataclasses.fields(holder)})
            return command(**arguments, **{name: group})

        decorated: Command = gather
        for option in reversed(options):
            decorated = option(decorated)
        return decorated

    return decorate


bus_options = option_group(
    "bus",
    BusOptions,
    click.option("--line", metavar="9600-8E1", help="Line settings; `auto` on a live port."),
    click.option(
        "--device",
        "devices",
        multiple=True,
        metavar="UNIT=NAME[,OPTION=VALUE]",
        help="Decode a unit, or a range such as 1-224, as this device or map file. Repeatable.",
    ),
    click.option("--config", metavar="bus.toml", help="Line, devices and unit names from a file; flags win."),
    click.option("--no-detect", is_flag=True, help="Do not recognise devices from their traffic."),
)

input_options = option_group(
    "source",
    InputOptions,
    click.option("--input-format", metavar="NAME", help="Read the capture as this format, whatever it looks like."),
    click.option("--samplerate", metavar="HZ", help="Samples a second of a sigrok-cli log, such as 1M."),
)

unit_option = click.option("--unit", "units", type=Byte(), multiple=True, help="Print only this unit. Repeatable.")

view_options = option_group(
    "view",
    ViewOptions,
    click.option("--format", type=click.Choice(["text", "jsonl", "csv"]), default="text", help="How to print."),
    unit_option,
    click.option("--function", "functions", type=Byte(), multiple=True, help="Print only this function. Repeatable."),
    click.option("--errors", is_flag=True, help="Print only what went wrong."),
    click.option("--changes", is_flag=True, help="Print only what differs from the last poll of its kind."),
    click.option("-v", "--verbose", is_flag=True, help="In text, also list the bytes and every value."),
)

write_options = option_group(
    "recording",
    WriteOptions,
    click.option("-w", "--write", metavar="FILE", help="Also write a .pcapng or .pcap; `-` is standard output."),
    click.option(
        "--linktype",
        type=click.Choice(["pdu", "user0"]),
        default="pdu",
        help="pdu opens in Wireshark with no set-up; user0 is bare frames for a DLT_USER0 set-up.",
    ),
)

captures_argument = click.argument("captures", nargs=-1, required=True, metavar="CAPTURE...")

listing_input = option_group(
    "listed",
    ListedInput,
    click.argument("captures", nargs=-1, metavar="CAPTURE..."),
    click.option("--hex", "hex_text", metavar='"01 03 ..."', help="Read these bytes, and no file."),
)
