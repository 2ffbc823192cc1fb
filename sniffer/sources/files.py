"""Opens capture files."""

from collections.abc import Iterator, Sequence

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.records import Hole, Item, Read
from sniffer.sources.byte_input import file_size, open_input
from sniffer.sources.capture import Capture, Warn


def open_captures(
    paths: Sequence[str],
    *,
    input_format: str | None = None,
    samplerate: str | None = None,
    line: LineSettings | None = None,
    warn: Warn,
) -> Capture:
    for path in paths:
        file_size(path)
    capture = Capture(paths[0], "raw", iter(()))

    def chunks() -> Iterator[list[Item]]:
        for path in paths:
            source, file = open_input(path, warn)
            try:
                if source.head.startswith(b"# rtulog"):
                    capture.format = "rtulog"
                    stream = source.stream()
                    while lines := stream.readlines(65536):
                        yield [item for text in lines if (item := _parse(text.decode()))]
                elif source.head[:4] in (b"\n\r\r\n", b"\x4d\x3c\xb2\xa1", b"\xd4\xc3\xb2\xa1"):
                    from sniffer.sources import own_pcap

                    own = own_pcap.read(source.stream(), source.name, warn)
                    capture.format, capture.line, capture.devices = own.format, own.line, own.devices
                    yield from own.chunks
                else:
                    yield from ([Read(block)] for block in source.blocks())
            finally:
                if file:
                    file.close()

    def primed() -> Iterator[list[Item]]:
        yield first
        yield from rest

    rest = chunks()
    first = next(rest, [])
    if first and isinstance(first[0], LineSettings):
        capture.line = first[0]
        del first[0]
    capture.chunks = primed()
    return capture


def _parse(text: str) -> Item | None:
    if text.startswith("# line:"):
        return LineSettings.parse(text[7:])
    if text.startswith("# hole:"):
        t, _, reason = text[7:].strip().partition(" ")
        return Hole(None if t == "-" else float(t), reason)
    if text.startswith("#") or not text.strip():
        return None
    t, rest = text.split(None, 1)
    data = bytes.fromhex(rest.lstrip("<>"))
    return Read(data, None if t == "-" else float(t), ">" if rest[0] == ">" else "<" if rest[0] == "<" else None)


def open_hex(text: str) -> Capture:
    try:
        items: list[Item] = [Read(bytes.fromhex(text))]
    except ValueError:
        raise InputError("--hex: expected bytes in hex, such as 01 03 00 00 00 0A C5 CD") from None
    return Capture("--hex", "hex", (chunk for chunk in [items]))
