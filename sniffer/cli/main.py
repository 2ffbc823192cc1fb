"""The `rtutap` command: finds the subcommands, and turns every expected failure into one line and an exit status."""

import gc
import importlib
import io
import os
import pkgutil
import sys
from typing import Any

import click

from sniffer.cli import commands
from sniffer.errors import EXIT_BAD_INPUT, InputError
from sniffer.outputs.escape import printable

EXIT_INTERRUPTED = 130
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000
"""Records hold no cycles, so looking for some at Python's usual pace only costs time."""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [module.name for module in pkgutil.iter_modules(commands.__path__)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = importlib.import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
        for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
            if getattr(sys, name) is None:  # Closed, as a service manager may leave it.
                setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: SIM115
        if isinstance(sys.stdout, io.TextIOWrapper):  # A Windows log may lack the letters of a name.
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            result = super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            discard_standard_output()
            ctx.exit(0)
        except KeyboardInterrupt:
            click.echo("rtutap: interrupted", err=True)
            ctx.exit(EXIT_INTERRUPTED)
        except (InputError, OSError) as error:
            click.echo(f"rtutap: {printable(_describe(error))}", err=True)
            ctx.exit(EXIT_BAD_INPUT)
        return result


def discard_standard_output() -> None:
    """Its reader has seen enough. Without this, Python's last flush would complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _describe(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return str(error)


@click.group("rtutap", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="rtutap")
def main() -> None:
    """A passive analyser for Modbus RTU on RS485. Start with `rtutap demo`."""
