"""Prints batches on standard output, in the format and with the filters that the user chose."""

import os
import sys
from collections.abc import Callable

from sniffer.filters import EntryFilter, FrameFilter, Selection
from sniffer.outputs import csv, jsonl
from sniffer.outputs.listing import ExchangeListing, FrameListing
from sniffer.outputs.options import ViewOptions
from sniffer.pipeline import Pipeline
from sniffer.records import Batch


class Printer:
    def __init__(self, render: Callable[[Batch], bytes], header: bytes = b"") -> None:
        self._render = render
        self._write(header)

    def write(self, batch: Batch) -> None:
        if batch.frames or batch.entries:
            self._write(self._render(batch))

    @staticmethod
    def _write(data: bytes) -> None:
        if data:
            sys.stdout.flush()
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()


def exchange_printer(view: ViewOptions, pipeline: Pipeline) -> Printer:
    chosen = EntryFilter(_selection(view), narrow=view.format == "text" and not view.verbose).apply
    if view.format == "jsonl":
        return Printer(lambda batch: jsonl.exchange_lines(chosen(batch.entries)))
    if view.format == "csv":
        return Printer(lambda batch: csv.exchange_lines(chosen(batch.entries)), csv.EXCHANGE_HEADER)
    listing = ExchangeListing(wants_colour(), sys.stdout.isatty(), view.verbose, pipeline.labels())
    return Printer(lambda batch: _encoded(listing.lines(chosen(batch.entries))))


def frame_printer(view: ViewOptions) -> Printer:
    chosen = FrameFilter(_selection(view)).apply
    if view.format == "jsonl":
        return Printer(lambda batch: jsonl.frame_lines(chosen(batch.frames)))
    if view.format == "csv":
        return Printer(lambda batch: csv.frame_lines(chosen(batch.frames)), csv.FRAME_HEADER)
    listing = FrameListing(wants_colour(), sys.stdout.isatty())
    return Printer(lambda batch: _encoded(listing.lines(batch.frames, chosen(batch.frames))))


def wants_colour() -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    if os.environ.get("FORCE_COLOR"):
        return True
    if not sys.stdout.isatty() or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        from rich.console import detect_legacy_windows

        return not detect_legacy_windows()
    return True


def _selection(view: ViewOptions) -> Selection:
    return Selection(view.units, view.functions, view.errors, view.changes)


def _encoded(text: str) -> bytes:
    return text.encode(sys.stdout.encoding or "utf-8", "backslashreplace")
