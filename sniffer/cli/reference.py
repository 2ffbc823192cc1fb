"""Prints the list of devices, or the page of one."""

import shutil
import sys

import click

from sniffer.bindings import DeviceSpec
from sniffer.errors import InputError
from sniffer.outputs.messages import warn
from sniffer.reference.document import as_markdown, as_text
from sniffer.reference.pages import device_list, device_page

_WIDTH_IN_A_PIPE = 120


def show_devices(name: str | None, markdown: bool) -> None:
    try:
        blocks = device_list(warn) if name is None else device_page(DeviceSpec.parse(name).bind(warn))
    except ValueError as error:
        raise InputError(str(error)) from None
    if markdown:
        click.echo(as_markdown(blocks).encode(), nl=False)
    else:
        width = shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDTH_IN_A_PIPE
        click.echo(as_text(blocks, width), nl=False)
