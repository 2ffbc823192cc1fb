"""Finds the TCP or UDP payload in a captured packet."""

from collections.abc import Callable
from ipaddress import ip_address
from typing import Any, NamedTuple

_LOOPBACK_HEADER_SIZE = 4
NULL, ETHERNET, RAW_IP, LOOP, LINUX_COOKED, IPV4, IPV6, LINUX_COOKED_2 = 0, 1, 101, 108, 113, 228, 229, 276
_RAW_IP_ON_BSD = (12, 14)
LINKTYPES = frozenset((NULL, ETHERNET, RAW_IP, LOOP, LINUX_COOKED, IPV4, IPV6, LINUX_COOKED_2, *_RAW_IP_ON_BSD))
_MOST_LAYERS = 8


class End(NamedTuple):
    address: bytes
    port: int

    def __str__(self) -> str:
        host = ip_address(self.address)
        return f"[{host}]:{self.port}" if host.version == 6 else f"{host}:{self.port}"


class Segment(NamedTuple):
    source: End
    target: End
    data: bytes
    t: float | None
    seq: int | None = None
    """None where packets have no order to restore, as with UDP."""
    ack: int | None = None
    opens: bool = False
    closes: bool = False


class SegmentFinder:
    def __init__(self) -> None:
        import dpkt  # It takes longer to import than most serial captures take to read.

        self._dpkt = dpkt
        self._outermost: dict[int, Callable[[bytes], Any]] = {
            ETHERNET: dpkt.ethernet.Ethernet,
            LINUX_COOKED: dpkt.sll.SLL,
            LINUX_COOKED_2: dpkt.sll2.SLL2,
            NULL: lambda data: self._ip(data[_LOOPBACK_HEADER_SIZE:]),
            LOOP: lambda data: self._ip(data[_LOOPBACK_HEADER_SIZE:]),
        }

    def find(self, linktype: int, data: bytes, t: float | None) -> Segment | None:
        dpkt = self._dpkt
        try:
            layer = self._outermost.get(linktype, self._ip)(data)
        except Exception:  # On a malformed packet, dpkt raises whatever it runs into.
            return None
        for _ in range(_MOST_LAYERS):
            inner = getattr(layer, "data", None)
            if isinstance(layer, dpkt.ip.IP | dpkt.ip6.IP6) and isinstance(inner, dpkt.tcp.TCP | dpkt.udp.UDP):
                ends = End(layer.src, inner.sport), End(layer.dst, inner.dport)
                if isinstance(inner, dpkt.udp.UDP):
                    return Segment(*ends, bytes(inner.data), t)
                flags, tcp = inner.flags, dpkt.tcp
                payload = b"" if flags & tcp.TH_RST else bytes(inner.data)
                ack = inner.ack if flags & tcp.TH_ACK else None
                closes = bool(flags & (tcp.TH_FIN | tcp.TH_RST))
                return Segment(*ends, payload, t, inner.seq, ack, bool(flags & tcp.TH_SYN), closes)
            if isinstance(layer, dpkt.icmp.ICMP | dpkt.icmp6.ICMP6):
                break  # An error message quotes a packet that is in the capture already.
            layer = inner
        return None

    def _ip(self, data: bytes) -> Any:
        return self._dpkt.ip6.IP6(data) if data[0] >> 4 == 6 else self._dpkt.ip.IP(data)
