"""Modbus TCP captures, whose units are behind servers."""

import socket
from pathlib import Path

import dpkt

from tests.checks.traffic import problems, rtutap
from tests.support import EPOCH


def save_polls(name, server):
    """Units 1 and 2 are each read once."""
    ends = (socket.inet_aton("192.0.2.1"), 50000), (socket.inet_aton(server), 502)
    sent = [1, 1]
    with Path(name).open("wb") as stream:
        writer = dpkt.pcap.Writer(stream)
        for at, pdu in enumerate(["010300000001", "0103020007", "020300000001", "0203020008"]):
            side = at % 2
            (source, source_port), (target, target_port) = ends[side], ends[1 - side]
            data = bytes((0, at // 2, 0, 0, 0, len(pdu) // 2)) + bytes.fromhex(pdu)
            segment = dpkt.tcp.TCP(sport=source_port, dport=target_port, seq=sent[side], ack=sent[1 - side], data=data)
            segment.flags = dpkt.tcp.TH_ACK
            sent[side] += len(data)
            packet = dpkt.ip.IP(src=source, dst=target, p=dpkt.ip.IP_PROTO_TCP, data=segment)
            writer.writepkt(bytes(dpkt.ethernet.Ethernet(data=packet)), EPOCH + at / 100)
    return name


def test_another_server_is_a_difference_unless_it_is_ignored():
    rtutap("check", save_polls("lab.pcap", "192.0.2.7"), "--baseline", "b", "--update")
    rtutap("check", "lab.pcap", "--baseline", "b")
    told = problems(rtutap("check", save_polls("site.pcap", "192.0.2.8"), "--baseline", "b", status=1))
    assert told[0].startswith("missing before exchange 1: unit 1 at 192.0.2.7:502, function 3")
    rtutap("check", "site.pcap", "--baseline", "b", "--ignore", "bus:server")


def test_a_cut_keeps_the_server_so_it_cannot_be_an_rtulog():
    source = save_polls("lab.pcap", "192.0.2.7")
    assert "write a .pcapng" in rtutap("extract", source, "-o", "cut.rtulog", status=2).stderr
    rtutap("extract", source, "-o", "cut.pcapng", "--unit", 2)
    rtutap("check", "cut.pcapng", "--baseline", "b", "--update")
    exchanges = Path("b").read_text().split("\n\n")[1]
    assert exchanges == "unit 2 at 192.0.2.7:502, function 3, address 0, count 1: ok\n  holding.0 = 8"
