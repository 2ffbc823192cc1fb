"""Writes what the pipeline makes as a capture for Wireshark: one packet a record, in the order of the byte stream."""

import contextlib
import functools
import sys
from collections import deque
from collections.abc import Iterator
from typing import TYPE_CHECKING, BinaryIO

from sniffer import pcap_format as fmt
from sniffer.errors import InputError
from sniffer.outputs import pcap_containers as containers
from sniffer.outputs import pcap_packets as packets
from sniffer.outputs.escape import printable
from sniffer.outputs.text import describe
from sniffer.pcap_format import ItemType
from sniffer.records import Batch, Exchange, Frame

if TYPE_CHECKING:
    from sniffer.pipeline import Pipeline

LINKTYPES = {"pdu": fmt.LINKTYPE_EXPORTED_PDU, "user0": fmt.LINKTYPE_USER0}
MAX_HELD_FRAMES = 10_000

_DIRECTIONS = {
    "request": containers.direction_option(containers.OUTBOUND),
    "response": containers.direction_option(containers.INBOUND),
    "exception": containers.direction_option(containers.INBOUND),
}


class PcapWriter:
    """A frame is held until its exchange is complete, since its packet names the device and carries the comment."""

    def __init__(
        self, stream: BinaryIO, pipeline: "Pipeline", *, container: str = "pcapng", linktype: str = "pdu"
    ) -> None:
        self._stream = stream
        self._pipeline = pipeline
        self._classic = {"pcapng": False, "pcap": True}[container]
        self._bare = linktype == "user0"
        self._held: deque[tuple[Frame, bytes]] = deque()
        self._settled: dict[int, Exchange | None] = {}
        self._stamp = 0

        header = fmt.header_text(pipeline.line, pipeline.bindings())
        # The first packet repeats the header, which a classic pcap has no other place for.
        self._header_item = packets.item(ItemType.HEADER, header)
        number = LINKTYPES[linktype]
        stream.write(containers.pcap_header(number) if self._classic else containers.pcapng_header(number, header))
        stream.flush()

    def write(self, batch: Batch) -> None:
        held, settled = self._held, self._settled
        line = fmt.pack_line(self._pipeline.line)
        held.extend([(frame, line) for frame in batch.frames])
        if not held:
            return
        oldest = held[0][0].n
        for entry in batch.entries:
            if isinstance(entry, Exchange):
                for frame in (entry.request, entry.response):
                    if frame is not None and frame.n >= oldest:
                        settled[frame.n] = entry
            elif entry.n >= oldest:
                settled[entry.n] = None
        self._release(keep=MAX_HELD_FRAMES)

    def flush(self) -> None:
        """Write the frames that still wait for their exchange. An answer that follows gets the comment."""
        self._release(keep=0)

    def close(self) -> None:
        """The stream stays open."""
        self.flush()

    def _release(self, keep: int) -> None:
        held, settled = self._held, self._settled
        parts = []
        while held and (held[0][0].n in settled or len(held) > keep):
            frame, line = held.popleft()
            parts.append(self._packet(frame, line, settled.pop(frame.n, None)))
        if parts:
            self._stream.write(b"".join(parts))
            self._stream.flush()

    def _packet(self, frame: Frame, line: bytes, exchange: Exchange | None) -> bytes:
        if frame.t is not None:
            self._stamp = fmt.stamp_of(frame.t)
        if self._bare and self._classic:
            return containers.pcap_packet(self._stamp, packets.bare_frame(frame))

        flags, items = self._about_unit(frame, exchange)
        if exchange and exchange.status == "no-response":
            flags |= fmt.FLAG_UNANSWERED
        elif exchange is None and frame.kind == "request":
            flags |= fmt.FLAG_OPEN
        if self._header_item:
            flags, items = flags | fmt.FLAG_DETAILS, items + self._header_item
            self._header_item = b""
        record = packets.record(frame, line, flags, items, bare=self._bare)
        if self._classic:
            return containers.pcap_packet(self._stamp, packets.exported_pdu(frame, record))

        comment = _comment(frame, exchange)
        options = containers.comment_option(printable(comment)) if comment else b""
        if self._bare:
            options = containers.record_option(record) + _DIRECTIONS.get(frame.kind, b"") + options
            return containers.pcapng_packet(self._stamp, packets.bare_frame(frame), options)
        return containers.pcapng_packet(self._stamp, packets.exported_pdu(frame, record), options)

    def _about_unit(self, frame: Frame, exchange: Exchange | None) -> tuple[int, bytes]:
        """Every packet names its own device, so that any selection of packets still decodes."""
        if exchange:
            return _unit_items(exchange.spec, exchange.detected, exchange.name)
        dissector = self._pipeline.dissector
        if frame.body and (binding := dissector.bindings().get(frame.body[0])):
            return _unit_items(binding.spec, frame.body[0] in dissector.detected(), None)
        return 0, b""


@functools.lru_cache(maxsize=1024)
def _unit_items(spec: str | None, detected: bool, name: str | None) -> tuple[int, bytes]:
    items = packets.item(ItemType.BINDING, fmt.binding_text(spec)) if spec else b""
    return fmt.FLAG_DETECTED if detected else 0, items + (packets.item(ItemType.NAME, name) if name else b"")


def _comment(frame: Frame, exchange: Exchange | None) -> str | None:
    """An exchange's annotation goes on its last packet."""
    if exchange:
        return describe(exchange) if frame is (exchange.response or exchange.request) else None
    if frame.body:
        return None
    detail = frame.note or frame.cause
    return f"{frame.kind}: {detail}" if detail else frame.kind


def container_for(name: str) -> str:
    """A name that ends in .pcap gets the classic format, any other pcapng."""
    return "pcap" if name.lower().endswith(".pcap") else "pcapng"


def refuse_terminal(target: str | None) -> None:
    if target == "-" and sys.stdout.isatty():
        raise InputError("-w -: a capture is not for a terminal; pipe it into `wireshark -k -i -`, or name a file")


@contextlib.contextmanager
def open_pcap(path: str, pipeline: "Pipeline", linktype: str = "pdu") -> Iterator[PcapWriter]:
    """`-` is standard output."""
    refuse_terminal(path)
    with contextlib.nullcontext(sys.stdout.buffer) if path == "-" else open(path, "wb") as stream:
        writer = PcapWriter(stream, pipeline, container=container_for(path), linktype=linktype)
        with contextlib.closing(writer):
            yield writer
