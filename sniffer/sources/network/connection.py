"""One connection that is known to carry Modbus."""

from sniffer.records import Direction, Frame, Framing, Hole, Item, Link, Read
from sniffer.sources.evidence import direction_of
from sniffer.sources.framings.ascii import AsciiMessages
from sniffer.sources.framings.dialogue import Dialogue
from sniffer.sources.framings.tcp import TcpMessages
from sniffer.sources.network.reassembly import Piece, Reassembly, first_seq
from sniffer.sources.network.segments import End, Segment
from sniffer.sources.sides import Side, Sides


class Connection:
    """With Modbus TCP the server is the side that answers. A serial line in a tunnel may have its master at either
    end, or be a tap that sends both directions one way, so there the traffic must show the directions."""

    def __init__(self, server: End, client: End, framing: Framing) -> None:
        self._client = client
        self._framing = framing
        self._link = Link(str(server), str(client))
        self._sides = Sides()
        self._order: dict[Side, Reassembly] = {"sent": Reassembly(), "received": Reassembly()}
        self._messages: dict[Side, TcpMessages | AsciiMessages] = {}
        self._last_ack: dict[Side, int] = {}
        dialogue = Dialogue()
        for side in self._order:
            if framing == "tcp":
                self._messages[side] = TcpMessages(dialogue, self._link)
            elif framing == "ascii":
                self._messages[side] = AsciiMessages(dialogue, link=self._link)

    @property
    def repeats(self) -> int:
        return sum(order.repeats for order in self._order.values())

    def begin(self, segments: list[Segment], out: list[Item]) -> None:
        """Take those that came before it was known what the connection carries."""
        for side, order in self._order.items():
            if (seq := first_seq([segment for segment in segments if self._side_of(segment) == side])) is not None:
                order.start_at(seq)
        for segment in segments:
            self.add(segment, out)

    def add(self, segment: Segment, out: list[Item]) -> None:
        side = self._side_of(segment)
        other: Side = "received" if side == "sent" else "sent"
        if segment.seq is None:
            self._take(side, [Piece(segment.data, segment.t)], out)
            return
        order, seq = self._order[side], segment.seq + segment.opens
        if segment.ack is not None:
            self._take(other, self._order[other].acknowledge(segment.ack), out)
            # Without the handshake, the other side's acknowledgement shows where this one starts. Tools that build
            # captures may leave it at any number, so it counts only beside one that is right.
            if other in self._last_ack and self._order[other].expects(segment.ack):
                order.start_at(self._last_ack[other])
            self._last_ack[side] = segment.ack
        if segment.opens:
            order.start_at(seq)
        if segment.data:
            self._take(side, order.add(seq, segment.data, segment.t), out)
        if segment.closes and not order.is_waiting(seq + len(segment.data)):
            self._end_messages(side, out)

    def finish(self, out: list[Item]) -> None:
        for side, order in self._order.items():
            self._take(side, order.flush(), out)
            self._end_messages(side, out)

    def _side_of(self, segment: Segment) -> Side:
        return "sent" if segment.source == self._client else "received"

    def _take(self, side: Side, pieces: list[Piece], out: list[Item]) -> None:
        for data, t, missing, belated in pieces:
            if missing != 0:
                self._end_messages(side, out)
                amount = "bytes" if missing is None else "1 byte" if missing == 1 else f"{missing} bytes"
                sender = self._link.client if side == "sent" else self._link.server
                out.append(Hole(t, f"the capture lacks {amount} from {sender}", self._link))
            if belated:
                note = "captured too late to be put in its place"
                out.append(Frame("noise", data, t=t, note=note, framing=self._framing, link=self._link))
            elif data:
                read = Read(data, t, self._direction(side, data), self._link)
                if self._messages:
                    self._messages[side].feed(read, out)
                else:
                    out.append(read)

    def _direction(self, side: Side, data: bytes) -> Direction | None:
        if self._framing == "tcp":
            return ">" if side == "sent" else "<"
        self._sides.hear(side, data)
        return self._sides.directions().get(side) or direction_of(data)

    def _end_messages(self, side: Side, out: list[Item]) -> None:
        if self._messages:
            self._messages[side].finish(out)
