"""Writes what the virtual bus gives as a capture."""

import os
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, closing, nullcontext
from pathlib import Path
from typing import BinaryIO, cast

from sniffer.errors import InputError
from sniffer.live.files import RecordFile
from sniffer.live.options import TapOptions
from sniffer.live.targets import check_targets, is_pipe
from sniffer.outputs.pcap import PcapWriter
from sniffer.outputs.rtulog import RtulogWriter
from sniffer.records import Read
from sniffer.session import Analysis
from sniffer.settings import Settings
from sniffer.sources.capture import Capture
from sniffer.writing import refuse_overwriting

_FORMATS = {".rtulog": "rtulog", ".pcapng": "pcapng", ".pcap": "pcap", ".bin": "raw", ".raw": "raw"}


def format_of(name: str) -> str:
    found = "rtulog" if name in ("-", os.devnull) else _FORMATS.get(Path(name).suffix.lower())
    if found is None:
        raise InputError(f"{name}: its ending names no format; use {', '.join(_FORMATS)}, or add --output-format")
    return found


def open_output(
    name: str, *, binary: bool, overwrite: bool, inputs: Sequence[str] = ()
) -> AbstractContextManager[BinaryIO]:
    """`name` is a file, a named pipe or `-`, and never a device."""
    if name == "-":
        if binary and sys.stdout.isatty():
            raise InputError("this capture is not for a terminal; pipe it into another program, or name a file")
        refuse_overwriting(name, inputs)
        return nullcontext(sys.stdout.buffer)
    check_targets(TapOptions(write=name, overwrite=overwrite), inputs)
    return open(name, "wb") if is_pipe(name) else cast("BinaryIO", RecordFile(Path(name), overwrite))


def write_capture(capture: Capture, stream: BinaryIO, format: str, settings: Settings, linktype: str = "pdu") -> None:
    if format in ("pcapng", "pcap"):
        analysis = Analysis(capture, settings)
        with closing(PcapWriter(stream, analysis.pipeline, container=format, linktype=linktype)) as pcap:
            for batch in analysis:
                pcap.write(batch)
        return
    log = None
    if format == "rtulog":
        log = RtulogWriter(stream, capture.line)
        stream.write(b"# Simulated by rtutap. No real device sent any of this.\n")
    for items in capture.chunks:
        if log:
            log.write(items)
        else:
            stream.write(b"".join([item.data for item in items if isinstance(item, Read)]))
        stream.flush()
