"""Runs `decode` and `frames`."""

from collections.abc import Callable
from contextlib import ExitStack

import click

from sniffer.cli.main import discard_standard_output
from sniffer.cli.options import BusOptions, InputOptions, ListedInput
from sniffer.cli.running import open_analysis
from sniffer.outputs.messages import warn
from sniffer.outputs.options import WriteOptions
from sniffer.outputs.printing import Printer
from sniffer.pipeline import Pipeline
from sniffer.sources.files import open_hex


def list_captures(
    listed: ListedInput,
    bus: BusOptions,
    source: InputOptions,
    recording: WriteOptions,
    make_printer: Callable[[Pipeline], Printer],
) -> None:
    captures, hex_text = listed.captures, listed.hex_text
    if bool(captures) == (hex_text is not None):
        raise click.UsageError("give a capture (`-` is standard input), or --hex, but not both")
    opened = captures if hex_text is None else open_hex(hex_text, warn)
    with open_analysis(opened, bus, source, streams=True, output=recording.write) as analysis, ExitStack() as stack:
        if recording.write is not None:
            from sniffer.outputs.pcap import open_pcap

            pcap = stack.enter_context(open_pcap(recording.write, analysis.pipeline, recording.linktype))
            analysis.observers.append(pcap.write)
        printer = None if recording.write == "-" else make_printer(analysis.pipeline)
        for batch in analysis:
            try:
                if printer:
                    printer.write(batch)
            except BrokenPipeError:
                if recording.write is None:
                    raise
                # `| head` has seen enough, but the recording must be whole.
                discard_standard_output()
                printer = None
