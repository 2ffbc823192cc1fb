"""Reads a text file: finds its format, then feeds its lines to that format's reader."""

from collections.abc import Iterator
from itertools import chain

from sniffer.errors import InputError
from sniffer.records import Item
from sniffer.sources.byte_input import ByteInput
from sniffer.sources.formats.base import Recording
from sniffer.sources.formats.table import detect_text, text_reader
from sniffer.sources.text import Lines

MAX_PREAMBLE = 2 * 1024 * 1024
MAX_PREAMBLE_LINES = 50_000
"""The first traffic must come within so many characters, and lines."""
_CONTEXT_LINES = 2
"""Of the block before, since a header may have come alone."""


class Log:
    def __init__(self, source: ByteInput, recording: Recording, forced: str | None) -> None:
        self._source = source
        self._lines = Lines(source.name, source.head, source.blocks())
        self._seen: list[str] = []
        self.format = forced or self._detect(recording)
        self._reader = text_reader(self.format)(source.name, recording)

    def items(self) -> Iterator[list[Item]]:
        reader, name = self._reader, self._source.name
        seen, self._seen = self._seen, []
        last = [seen.pop()] if self._lines.cut_off else []
        any_items = False
        for lines in chain([seen], self._lines.blocks, [last]):
            reader.at_cut = self._lines.cut_off and lines is not seen
            for items in reader.read(lines) if lines else ():
                any_items = any_items or bool(items)
                yield items
        if items := reader.finish():
            yield items
        elif not any_items and reader.skipped and not reader.understood:
            raise InputError(f"{name}: line {reader.skipped}: not in the format {self.format}, nor is any other line")
        reader.remarks.say()
        if reader.cut_in_two:
            self._source.cut_off = True
            reader.recording.warn(f"{name}: line {reader.number}: the file is cut off here; all before was read")
        elif self._lines.cut_off and reader.ends_its_lines:
            reader.recording.warn(f"{name}: line {reader.number} has no line end, so the file may be cut off")

    def _detect(self, recording: Recording) -> str:
        size, gave_up = 0, False
        for lines in self._lines.blocks:
            self._seen += lines
            if found := detect_text(self._seen[-len(lines) - _CONTEXT_LINES :], recording):
                return found
            size += sum(map(len, lines)) + len(lines)
            if gave_up := size > MAX_PREAMBLE or len(self._seen) > MAX_PREAMBLE_LINES:
                break
        number, first = next(((n, text) for n, text in enumerate(self._seen, 1) if text.strip()), (1, ""))
        shown = first.strip()[:40].encode(errors="replace").decode()
        extent = f"the {len(self._seen) - 1} lines after it" if gave_up else "any other line"
        raise InputError(
            f"{self._source.name}: line {number}: text in no known format: no bus bytes in {shown!r} or {extent}; "
            "--input-format names a format, and `raw` takes the file's own bytes"
        )
