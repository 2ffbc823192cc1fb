"""Opens captures: one file or several in order, standard input, bytes, or hex from the command line."""

import io
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import AbstractContextManager, closing, nullcontext
from functools import partial
from itertools import chain

from sniffer.errors import InputError, Warn
from sniffer.line import LineSettings
from sniffer.records import Frame, Hole, Item, Read
from sniffer.sources.byte_input import ByteInput, file_size, open_input
from sniffer.sources.capture import Capture
from sniffer.sources.formats.base import Recording
from sniffer.sources.formats.table import detect_text, family_of, format_named
from sniffer.sources.framings.reframer import Reframer
from sniffer.sources.logs import Log
from sniffer.sources.spelling import from_hex
from sniffer.sources.text import clean

Opener = Callable[[], AbstractContextManager[ByteInput]]

_CLOCK_SLACK_S = 1.0


def open_captures(
    paths: Sequence[str],
    *,
    input_format: str | None = None,
    samplerate: str | None = None,
    line: LineSettings | None = None,
    warn: Warn,
) -> Capture:
    """The files as one recording. `line` is what the user said; the readers need it to work out times."""
    if paths.count("-") > 1:
        raise InputError("standard input is named twice, and can be read only once")
    sizes = [file_size(path) for path in paths]
    total = None if None in sizes else sum(filter(None, sizes))
    openers = [partial(open_input, path, warn) for path in paths]
    return _Files(openers, total, input_format, _recording(warn, line, samplerate)).open()


def open_bytes(
    data: bytes,
    *,
    name: str = "bytes",
    input_format: str | None = None,
    samplerate: str | None = None,
    line: LineSettings | None = None,
    warn: Warn,
) -> Capture:
    """As `open_captures` would read a file that holds these bytes."""
    source = ByteInput(io.BytesIO(data), name, warn)
    return _Files([lambda: nullcontext(source)], len(data), input_format, _recording(warn, line, samplerate)).open()


def open_hex(text: str, warn: Warn | None = None) -> Capture:
    """Hex as typed or pasted. In a single line, or without `warn`, a part that cannot be read is an error."""
    shown = text.strip()[:60].encode(errors="replace").decode()
    refusal = InputError(f"--hex {shown!r}: expected bytes in hex, two digits each, such as 01 03 00 00 00 0A C5 CD")

    def refuse(warning: str) -> None:
        raise refusal

    lines = clean(text).splitlines()
    if found := detect_text(lines, Recording(refuse)):
        content = "\n".join([*lines, ""]).encode(errors="replace")
    elif data := from_hex(" ".join(lines)):
        found, content = "raw", data
    else:
        raise refusal
    capture = open_bytes(content, name="--hex", input_format=found, warn=warn if warn and lines[1:] else refuse)
    capture.chunks = (chunk for chunk in list(capture.chunks))
    return capture


def _recording(warn: Warn, line: LineSettings | None, samplerate: str | None) -> Recording:
    if samplerate is None:
        return Recording(warn, line)
    from sniffer.sources.formats.sigrok import parse_samplerate

    return Recording(warn, line, parse_samplerate(samplerate))


class _Files:
    def __init__(self, openers: Sequence[Opener], size: int | None, forced: str | None, recording: Recording) -> None:
        self._openers = openers
        self._size = size
        self._forced = None if forced is None else format_named(forced)
        self._recording = recording
        self._reframer = Reframer(recording.line)
        self._capture = Capture("", "", iter(()), progress=self._progress)
        self._source: ByteInput | None = None
        self._taken_before = 0
        self._last_time: float | None = None

    def open(self) -> Capture:
        self._capture.chunks = self._primed()
        next(self._capture.chunks)
        return self._capture

    def _primed(self) -> Iterator[list[Item]]:
        """Its first step reads the header, so that the capture's fields are known and a wrong file is refused."""
        with closing(self._chunks()) as chunks:
            first = next(chunks, [])
            if first and isinstance(first[0], LineSettings):
                self._capture.line = first[0]
                del first[0]
            yield []
            yield first
            yield from chunks

    def _chunks(self) -> Generator[list[Item], None, None]:
        try:
            for opener in self._openers:
                with opener() as source:
                    self._source = source
                    yield from filter(None, map(self._reframer.feed, self._file(source)))
                    self._taken_before, self._source = self._taken_before + source.taken, None
        except InputError:
            yield from filter(None, [self._held()])
            raise
        yield from filter(None, [self._held()])
        if self._recording.network:
            self._recording.network.report(self._capture.name, self._recording.warn)

    def _held(self) -> list[Item]:
        network = self._recording.network
        return self._reframer.finish() + (network.finish() if network else [])

    def _file(self, source: ByteInput) -> Iterator[list[Item]]:
        self._reframer.next_file()
        name, chunks = self._read(source)
        if not self._capture.name:
            self._capture.name, self._capture.format = source.name, name
        time_before, ends_in_hole = self._last_time, False
        for items in filter(None, chunks):
            if time_before is not None and (t := _first_time(iter(items))) is not None:
                if t < time_before - _CLOCK_SLACK_S:
                    self._recording.warn(f"{source.name}: starts before the previous file ends; are they in order?")
                time_before = None
            if len(self._openers) > 1:
                self._last_time = _first_time(reversed(items))
            ends_in_hole = isinstance(items[-1], Hole)
            yield items
        if source.cut_off and not ends_in_hole:
            yield [Hole(None, "the file is cut off")]

    def _read(self, source: ByteInput) -> tuple[str, Iterator[list[Item]]]:
        """The file's format, and its items."""
        if not source.head:
            self._recording.warn(f"{source.name}: is empty")
            return self._forced or "raw", iter(())
        family = family_of(source, self._forced)
        if family == "raw":
            return "raw", ([Read(block)] for block in source.blocks())
        if family == "text":
            log = Log(source, self._recording, self._forced)
            return log.format, log.items()
        return self._read_pcap(source)

    def _read_pcap(self, source: ByteInput) -> tuple[str, Iterator[list[Item]]]:
        from sniffer.sources import own_pcap

        if not own_pcap.recognises(source.head):
            from sniffer.sources.formats.pcap import ForeignPcap

            return "pcapng" if source.head[0] == 0x0A else "pcap", ForeignPcap(source, self._recording).items()
        own = own_pcap.read(source.stream(), source.name, self._recording.warn)
        if not self._capture.name:
            self._capture.line, self._capture.devices = own.line, own.devices
        elif own.line:
            return own.format, chain([[own.line]], own.chunks)
        return own.format, own.chunks

    def _progress(self) -> float | None:
        taken = self._taken_before + (self._source.taken if self._source else 0)
        return min(taken / self._size, 1.0) if self._size else None


def _first_time(items: Iterator[Item]) -> float | None:
    return next((item.t for item in items if isinstance(item, Read | Frame) and item.t is not None), None)
