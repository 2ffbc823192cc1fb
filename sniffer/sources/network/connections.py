"""Sorts the segments of a capture into connections, and finds those that carry Modbus, on any port."""

from dataclasses import dataclass, field

from sniffer.errors import Warn
from sniffer.records import Framing, Item
from sniffer.sources.evidence import ENOUGH_TO_JUDGE, direction_of, framing_of, is_one_tcp_message, is_rtu, tcp_length
from sniffer.sources.network.connection import Connection
from sniffer.sources.network.reassembly import joined
from sniffer.sources.network.segments import End, Segment

MODBUS_PORT = 502
MAX_CONNECTIONS = 1024
_LEAST_SHARE_ON_OTHER_PORTS = 0.4
_CAREFUL_LOOKS = 300
"""After so many segments without Modbus, only one that is a whole message gets a connection looked at again."""

_Key = tuple[End, End, bool]


@dataclass
class _Flow:
    opening: Segment | None = None
    """The client's SYN."""
    connection: Connection | None = None
    unjudged: list[Segment] = field(default_factory=list)
    looks: int = 0


class Network:
    """It outlives a file, as connections do in a rotated recording."""

    def __init__(self) -> None:
        self.other_packets = 0
        self._repeats = 0
        self._found = False
        self._flows: dict[_Key, _Flow] = {}

    def add(self, segment: Segment, out: list[Item]) -> None:
        key = (min(segment.source, segment.target), max(segment.source, segment.target), segment.seq is None)
        flow = self._flows.pop(key, None) or _Flow()
        if segment.opens and segment.ack is None and not (flow.opening and flow.opening.seq == segment.seq):
            self._close(flow, out)
            flow = _Flow(segment)
        self._flows[key] = flow
        if len(self._flows) > MAX_CONNECTIONS:
            self._close(self._flows.pop(self._least_needed()), out)
        if flow.connection:
            flow.connection.add(segment, out)
        elif segment.data or segment.opens:
            self._judge(flow, segment, out)
        elif not _has_modbus_port(segment):
            self.other_packets += 1

    def finish(self) -> list[Item]:
        out: list[Item] = []
        for flow in self._flows.values():
            self._close(flow, out)
        self._flows.clear()
        return out

    def report(self, name: str, warn: Warn) -> None:
        if self.other_packets:
            packets = "1 packet" if self.other_packets == 1 else f"{self.other_packets} packets"
            lead = "" if self._found else "found no Modbus connection; "
            warn(f"{name}: {lead}skipped {packets} of other traffic")
        if self._repeats:
            warn(f"{name}: left out {self._repeats} repeated TCP segment{'s' * (self._repeats > 1)}")

    def _least_needed(self) -> _Key:
        """The longest idle, but a scan of ports must not push out a connection that is being decoded."""
        keys = list(self._flows)[: MAX_CONNECTIONS // 2]
        return next((key for key in keys if not self._flows[key].connection), keys[0])

    def _judge(self, flow: _Flow, segment: Segment, out: list[Item]) -> None:
        flow.looks += 1
        if flow.looks > _CAREFUL_LOOKS and not (_has_modbus_port(segment) or direction_of(segment.data)):
            self.other_packets += 1
            return
        flow.unjudged.append(segment)
        stream = joined([each for each in flow.unjudged if each.source == segment.source])
        if framing := _framing(segment, stream):
            self._connect(flow, framing, out)
        elif max(len(stream), len(flow.unjudged)) > ENOUGH_TO_JUDGE:
            flow.looks += _CAREFUL_LOOKS // 3
            self._give_up_judging(flow, out)

    def _give_up_judging(self, flow: _Flow, out: list[Item]) -> None:
        if not flow.unjudged or not _has_modbus_port(flow.unjudged[0]):
            self.other_packets += len(flow.unjudged)
            flow.unjudged = []
        elif any(segment.data for segment in flow.unjudged):
            self._connect(flow, "tcp", out)

    def _connect(self, flow: _Flow, framing: Framing, out: list[Item]) -> None:
        last = flow.unjudged[-1]
        server = _server(flow, framing)
        flow.connection = Connection(server, last.source if server == last.target else last.target, framing)
        self._found = True
        flow.connection.begin(flow.unjudged, out)
        flow.unjudged = []

    def _close(self, flow: _Flow, out: list[Item]) -> None:
        self._give_up_judging(flow, out)
        if flow.connection:
            flow.connection.finish(out)
            self._repeats += flow.connection.repeats


def _has_modbus_port(segment: Segment) -> bool:
    return MODBUS_PORT in (segment.source.port, segment.target.port)


def _framing(segment: Segment, stream: bytes) -> Framing | None:
    if not _has_modbus_port(segment):
        return framing_of(stream[:ENOUGH_TO_JUDGE], _LEAST_SHARE_ON_OTHER_PORTS)
    data = segment.data
    if framing := framing_of(stream):
        return framing
    # A vendor's function has no layout to know it by.
    return "rtu" if is_rtu(data) else "tcp" if is_one_tcp_message(data) else None


def _server(flow: _Flow, framing: Framing) -> End:
    last = flow.unjudged[-1]
    source, target = last.source, last.target
    # A gateway behind a firewall dials out to its master.
    if framing == "tcp" and (direction := direction_of(last.data[: tcp_length(last.data)])):
        return target if direction == ">" else source
    if (source.port == MODBUS_PORT) != (target.port == MODBUS_PORT):
        return source if source.port == MODBUS_PORT else target
    if flow.opening:
        return flow.opening.target
    return source if source.port < target.port else target
