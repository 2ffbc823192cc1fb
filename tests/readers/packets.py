"""Builds packets and capture files byte by byte, from the specifications of the formats."""

import struct
from ipaddress import ip_address

from tests.support import EPOCH

FIN, SYN, RST, ACK = 1, 2, 4, 16
CLIENT, SERVER = ("192.0.2.1", 50000), ("192.0.2.9", 502)


def pcap(linktype, packets, order="<", nanoseconds=False, snap=None):
    """`packets` are (seconds from EPOCH, bytes)."""
    magic, ticks = (0xA1B23C4D, 10**9) if nanoseconds else (0xA1B2C3D4, 10**6)
    parts = [struct.pack(order + "IHHiIII", magic, 2, 4, 0, 0, snap or 65535, linktype)]
    for t, data in packets:
        kept = data[:snap]
        parts += [struct.pack(order + "4I", EPOCH + int(t), round(t % 1 * ticks), len(kept), len(data)), kept]
    return b"".join(parts)


def pcapng(linktypes, packets, order="<"):
    """`packets` are (interface, seconds from EPOCH, bytes)."""

    def block(kind, body):
        body += bytes(-len(body) % 4)
        return struct.pack(order + "II", kind, len(body) + 12) + body + struct.pack(order + "I", len(body) + 12)

    parts = [block(0x0A0D0D0A, struct.pack(order + "IHHq", 0x1A2B3C4D, 1, 0, -1))]
    parts += [block(1, struct.pack(order + "HHI", linktype, 0, 0)) for linktype in linktypes]
    for interface, t, data in packets:
        high, low = divmod(EPOCH * 10**6 + round(t * 1e6), 2**32)
        parts.append(block(6, struct.pack(order + "5I", interface, high, low, len(data), len(data)) + data))
    return b"".join(parts)


def ip(source, target, protocol, payload):
    addresses = ip_address(source[0]).packed + ip_address(target[0]).packed
    if len(addresses) == 32:
        return struct.pack(">IHBB", 6 << 28, len(payload), protocol, 64) + addresses + payload
    return struct.pack(">BBHHHBBH", 0x45, 0, 20 + len(payload), 0, 0x4000, 64, protocol, 0) + addresses + payload


def tcp(source, target, seq, ack, data=b"", flags=ACK):
    header = struct.pack(">HHIIBBHHH", source[1], target[1], seq % 2**32, ack % 2**32, 0x50, flags, 8192, 0, 0)
    return ip(source, target, 6, header + data)


def udp(source, target, data):
    return ip(source, target, 17, struct.pack(">4H", source[1], target[1], 8 + len(data), 0) + data)


def ethertype(packet):
    return b"\x86\xdd" if packet[0] >> 4 == 6 else b"\x08\x00"


def ethernet(packet, vlan=False):
    """Padded to the least size, as on the wire."""
    return (bytes(range(2, 14)) + b"\x81\x00\x00\x07" * vlan + ethertype(packet) + packet).ljust(60, b"\0")


def on_ethernet(packets, **options):
    """A capture of IP packets that are 10 ms apart."""
    return pcap(1, [(n / 100, ethernet(packet)) for n, packet in enumerate(packets)], **options)


def tags(*pairs):
    padded = [(tag, value + bytes(-len(value) % 4)) for tag, value in pairs]
    return b"".join(struct.pack(">HH", tag, len(value)) + value for tag, value in padded) + bytes(4)


class Talk:
    """One TCP connection. Each call gives the next packet."""

    def __init__(self, client=CLIENT, server=SERVER, first_seq=1000):
        self.client, self.server = client, server
        self.sent, self.received = first_seq, 7000

    def handshake(self):
        return [
            tcp(self.client, self.server, self.sent - 1, 0, flags=SYN),
            tcp(self.server, self.client, self.received - 1, self.sent, flags=SYN | ACK),
            self.ask(b""),
        ]

    def ask(self, data, flags=ACK):
        self.sent += len(data)
        return tcp(self.client, self.server, self.sent - len(data), self.received, data, flags)

    def answer(self, data, flags=ACK):
        self.received += len(data)
        return tcp(self.server, self.client, self.received - len(data), self.sent, data, flags)

    def all(self, traffic):
        return [self.ask(data) if side == ">" else self.answer(data) for _, side, data in traffic]
