"""Modbus TCP, and serial framings in a tunnel, in captures of a network."""

import random
import struct
import subprocess
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sniffer.records import Link, Read
from sniffer.sources.files import open_bytes
from sniffer.sources.network.connections import MAX_CONNECTIONS
from tests.readers.packets import (
    ACK,
    CLIENT,
    FIN,
    RST,
    SERVER,
    SYN,
    Talk,
    ethernet,
    ethertype,
    ip,
    on_ethernet,
    pcap,
    tcp,
    udp,
)
from tests.readers.reading import read
from tests.readers.samples import ASCII_TRAFFIC, FRAMES, KINDS, TCP_TRAFFIC, TRAFFIC, tcp_message
from tests.support import EPOCH, require_tool, seal

MESSAGES = [message for _, _, message in TCP_TRAFFIC]
LINK = Link("192.0.2.9:502", "192.0.2.1:50000")
LINK_LAYERS = {
    "ethernet": (1, ethernet),
    "vlan": (1, lambda packet: ethernet(packet, vlan=True)),
    "loopback": (0, lambda packet: b"\2\0\0\0" + packet),
    "raw": (101, lambda packet: packet),
    "cooked": (113, lambda packet: struct.pack(">HHH8x", 0, 1, 6) + ethertype(packet) + packet),
    "cooked 2": (276, lambda packet: ethertype(packet) + struct.pack(">HIHBB8x", 0, 2, 1, 0, 6) + packet),
}


def asking(transaction, address=0):
    return tcp_message(transaction, f"01 03 {address:04x} 0001")


def answering(transaction, value=0):
    return tcp_message(transaction, f"01 03 02 {value:04x}")


def polls(talk, count):
    return [packet for n in range(count) for packet in (talk.ask(asking(n, n)), talk.answer(answering(n, n)))]


def test_messages_are_whole_timed_and_paired():
    talk = Talk()
    result = read(on_ethernet([*talk.handshake(), *talk.all(TCP_TRAFFIC), talk.ask(b"", FIN | ACK)]))
    assert (result.data, result.kinds, result.warnings) == (MESSAGES, KINDS, [])
    assert {(frame.framing, frame.link) for frame in result.frames} == {("tcp", LINK)}
    assert result.frames[0].body == bytes.fromhex("01 03 0000 000c")
    assert result.times[0] == pytest.approx(EPOCH + 0.03, abs=1e-6, rel=0)
    assert [(each.status, each.server) for each in result.exchanges] == [
        (status, LINK.server) for status in ("ok", "ok", "exception")
    ]
    assert result.exchanges[0].response_ms == pytest.approx(10, abs=0.01)


@pytest.mark.parametrize("layer", LINK_LAYERS)
@pytest.mark.parametrize(("host", "shown"), [("192.0.2.", "192.0.2.9:502"), ("2001:db8::", "[2001:db8::9]:502")])
def test_link_layers(layer, host, shown):
    linktype, wrap = LINK_LAYERS[layer]
    packets = Talk((host + "1", 50000), (host + "9", 502)).all(TCP_TRAFFIC)
    result = read(pcap(linktype, [(n, wrap(packet)) for n, packet in enumerate(packets)]))
    assert (result.data, result.frames[0].link.server) == (MESSAGES, shown)


def test_answers_pair_by_transaction_whatever_their_order():
    talk = Talk()
    packets = [talk.ask(asking(1, 10) + asking(2, 20)), talk.answer(answering(2, 222) + answering(1, 111))]
    assert [each.readings for each in read(on_ethernet(packets)).exchanges] == [
        {"holding.10": 111},
        {"holding.20": 222},
    ]


def test_connections_are_kept_apart():
    one, two = Talk(), Talk(server=("192.0.2.10", 502))
    packets = [one.ask(asking(1)), two.ask(asking(1)), two.answer(answering(1, 2)), one.answer(answering(1, 1))]
    assert [(each.server, each.readings) for each in read(on_ethernet(packets)).exchanges] == [
        ("192.0.2.9:502", {"holding.0": 1}),
        ("192.0.2.10:502", {"holding.0": 2}),
    ]


@given(st.randoms(use_true_random=False), st.sampled_from([1000, 2**32 - 20]))
def test_cutting_repeating_and_swapping_segments_changes_nothing(rng, first_seq):
    talk = Talk(first_seq=first_seq)
    packets = talk.handshake()
    for _, side, message in TCP_TRAFFIC:
        cuts = sorted({0, len(message), *(rng.randrange(len(message)) for _ in range(3))})
        send = talk.ask if side == ">" else talk.answer
        pieces = [send(message[start:end]) for start, end in pairwise(cuts)]
        pieces += rng.choices(pieces, k=rng.randrange(3))
        rng.shuffle(pieces)
        packets += pieces
    result = read(on_ethernet(packets))
    assert (result.data, result.kinds) == (MESSAGES, KINDS)


def test_a_retransmission_is_counted_and_left_out():
    packets = polls(Talk(), 2)
    result = read(on_ethernet([packets[0], *packets, packets[1]]))
    assert (result.statuses, result.warnings) == (["ok", "ok"], ["capture: left out 2 repeated TCP segments"])


def test_a_retransmission_that_carries_more():
    first, second = asking(1), asking(2)
    packets = [tcp(CLIENT, SERVER, 0, 0, first), tcp(CLIENT, SERVER, 0, 0, first + second)]
    assert read(on_ethernet(packets)).data == [first, second]


def test_a_keep_alive_byte_is_no_traffic():
    talk = Talk()
    packets = polls(talk, 1)
    packets += [tcp(CLIENT, SERVER, talk.sent - 1, talk.received, b"\0")] * 2
    assert read(on_ethernet([*packets, *polls(talk, 1)])).kinds == ["request", "response"] * 2


@pytest.mark.parametrize(
    ("lost", "statuses", "reason"),
    [
        (2, ["ok", "no-request", "ok", "ok"], "the capture lacks 12 bytes from 192.0.2.1:50000"),
        (3, ["ok", "no-response", "ok", "ok"], "the capture lacks 11 bytes from 192.0.2.9:502"),
        (6, ["ok", "ok", "ok", "no-request"], "the capture lacks bytes from 192.0.2.1:50000"),
    ],
)
def test_a_lost_packet_is_a_hole(lost, statuses, reason):
    packets = polls(Talk(), 4)
    del packets[lost]
    result = read(on_ethernet(packets))
    assert result.statuses == statuses
    assert [frame.note for frame in result.frames if not frame.body] == [reason]


def test_a_loss_where_only_one_direction_was_captured():
    packets = polls(Talk(), 100)[::2]
    result = read(on_ethernet(packets[:3] + packets[4:]))
    assert result.kinds == ["request"] * 3 + ["hole"] + ["request"] * 96


def test_a_packet_captured_after_its_place_was_given_up_is_noise():
    packets = polls(Talk(), 4)
    packets.append(packets.pop(2))
    result = read(on_ethernet(packets))
    assert (result.kinds[-1], result.data[-1]) == ("noise", asking(1, 1))


def test_a_loss_within_a_message():
    talk, long = Talk(), MESSAGES[1]
    packets = [talk.ask(MESSAGES[0]), talk.answer(long[:12]), talk.answer(long[12:20]), talk.answer(long[20:])]
    del packets[2]
    result = read(on_ethernet([*packets, *polls(talk, 1)]))
    assert sorted(result.kinds) == ["damaged", "hole", "noise", "request", "request", "response"]
    assert {long[:12], long[20:]} <= set(result.data)


def test_a_capture_that_starts_within_a_message():
    talk = Talk()
    result = read(on_ethernet([talk.answer(MESSAGES[1][15:] + answering(9)), *polls(talk, 1)]))
    assert result.kinds == ["noise", "response", "request", "response"]


def test_a_snap_length_is_remarked_on():
    result = read(on_ethernet(Talk().all(TCP_TRAFFIC), snap=70))
    assert result.kinds == ["request", "request", "damaged", "hole", "response", "request", "exception"]
    assert result.warnings == ["capture: the capture holds only the start of 1 packet (packet 2)"]


def test_a_port_that_is_used_again():
    one, two = Talk(), Talk(first_seq=500)
    packets = [*one.handshake(), *polls(one, 1), one.ask(b"", RST), *two.handshake(), *polls(two, 1)]
    assert read(on_ethernet(packets)).kinds == ["request", "response"] * 2


def test_sequence_numbers_that_a_packet_builder_left_alone():
    packets = [tcp(CLIENT, SERVER, 0, 0, asking(n)) for n in range(3)]
    assert read(on_ethernet(packets)).data == [asking(n) for n in range(3)]


def test_a_vendors_function_on_the_modbus_port():
    talk = Talk()
    result = read(on_ethernet([talk.ask(tcp_message(1, "01 5a 00 02")), talk.answer(tcp_message(1, "01 5a 00 fe 10"))]))
    assert result.statuses == ["ok"]


def test_anything_else_on_the_modbus_port_is_noise():
    result = read(on_ethernet([Talk().ask(b"GET / HTTP/1.0\r\n\r\n")]))
    assert (result.kinds, result.stream) == (["noise"], b"GET / HTTP/1.0\r\n\r\n")


@pytest.mark.parametrize("port", [5020, 60000])
def test_modbus_tcp_is_found_on_any_port(port):
    result = read(on_ethernet(Talk(server=("192.0.2.9", port)).all(TCP_TRAFFIC)))
    assert (result.kinds, result.frames[0].link.server) == (KINDS, f"192.0.2.9:{port}")


def test_modbus_over_udp():
    packets = [udp(*((CLIENT, SERVER) if side == ">" else (SERVER, CLIENT)), data) for _, side, data in TCP_TRAFFIC]
    assert read(on_ethernet(packets)).statuses == ["ok", "ok", "exception"]


@pytest.mark.parametrize("port", [502, 4001])
def test_rtu_over_tcp(port):
    capture = on_ethernet(Talk(server=("192.0.2.9", port)).all(TRAFFIC))
    link = Link(f"192.0.2.9:{port}", LINK.client)
    items = [item for chunk in open_bytes(capture, warn=pytest.fail).chunks for item in chunk]
    assert items == [Read(data, EPOCH + n / 100, side, link) for n, (_, side, data) in enumerate(TRAFFIC)]
    assert read(capture).statuses == ["ok", "ok", "exception"]


def test_a_tap_that_sends_both_directions_one_way_in_pieces():
    talk, stream = Talk(server=("192.0.2.9", 4001)), b"".join(FRAMES)
    result = read(on_ethernet([talk.answer(stream[at : at + 3]) for at in range(0, len(stream), 3)]))
    assert (result.data, result.kinds) == (FRAMES, KINDS)


def test_ascii_over_tcp():
    result = read(on_ethernet(Talk(server=("192.0.2.9", 4001)).all(ASCII_TRAFFIC)))
    assert (result.kinds, result.frames[0].framing) == (KINDS, "ascii")


def test_other_traffic_is_skipped_and_counted():
    rng, web = random.Random(1), Talk(server=("192.0.2.9", 443))
    others = [web.ask(rng.randbytes(rng.randrange(1, 1400))) for _ in range(50)]
    quoted = ip(SERVER, CLIENT, 1, b"\3\3" + bytes(6) + Talk().ask(asking(7)))
    others += [udp(CLIENT, ("192.0.2.9", 53), bytes(30)), quoted, b"\x45 not even IP"]
    result = read(on_ethernet([*others, *Talk().all(TCP_TRAFFIC)]))
    assert (result.data, result.warnings) == (MESSAGES, ["capture: skipped 53 packets of other traffic"])
    assert read(on_ethernet(others)).warnings == [
        "capture: found no Modbus connection; skipped 53 packets of other traffic"
    ]


def test_many_other_connections_do_not_cut_a_message():
    talk = Talk()
    before = [*polls(talk, 1), talk.ask(asking(5)[:9])]
    others = [tcp(("192.0.2.7", 1024 + n), ("192.0.2.9", 80), 0, 0, flags=SYN) for n in range(2 * MAX_CONNECTIONS)]
    assert read(on_ethernet([*before, *others, talk.ask(asking(5)[9:])])).data[-1] == asking(5)


def test_a_connection_goes_on_in_the_next_file(tmp_path):
    talk = Talk()
    packets = [talk.ask(MESSAGES[0]), talk.answer(MESSAGES[1][:10]), talk.answer(MESSAGES[1][10:])]
    (tmp_path / "1.pcap").write_bytes(on_ethernet(packets[:2]))
    (tmp_path / "2.pcap").write_bytes(on_ethernet(packets[2:]))
    assert read([tmp_path / "1.pcap", tmp_path / "2.pcap"]).data == MESSAGES[:2]


@given(st.lists(st.one_of(st.binary(min_size=1, max_size=30), st.sampled_from([*MESSAGES, seal("01 03 0000 0001")]))))
def test_no_byte_on_the_modbus_port_is_lost(pieces):
    talk = Talk()
    assert read(on_ethernet([talk.ask(piece) for piece in pieces])).stream == b"".join(pieces)


@pytest.mark.parametrize("export", [[], ["-U", "OSI layer 4"]])
def test_the_same_messages_as_tshark_finds_in_what_it_writes(tmp_path, export):
    tshark, talk = require_tool("tshark"), Talk()
    packets = [*talk.handshake(), talk.ask(asking(1) + asking(2)), talk.answer(answering(1) + answering(2))]
    (tmp_path / "in.pcap").write_bytes(on_ethernet([*packets, packets[-1], *polls(talk, 3)]))
    run = {"cwd": tmp_path, "check": True, "capture_output": True, "text": True}
    subprocess.run([tshark, "-r", "in.pcap", *export, "-w", "out.pcapng"], **run)
    fields = subprocess.run([tshark, "-r", "in.pcap", "-Y", "mbtcp", "-Tfields", "-embtcp.trans_id"], **run).stdout
    ours = [int.from_bytes(data[:2]) for data in read([tmp_path / "out.pcapng"]).data]
    assert ours == [int(number) for number in fields.replace(",", " ").split()] == [1, 2, 1, 2, 0, 0, 1, 1, 2, 2]


@pytest.mark.parametrize("parts", [[(5, 99), (0, 5)], [(0, 6), (3, 99)]], ids=["swapped", "overlapping"])
def test_disorder_in_the_first_messages_of_a_capture_without_a_handshake(parts):
    asked, answer = asking(1), answering(1)
    packets = [tcp(CLIENT, SERVER, 1000 + start, 7000, asked[start:end]) for start, end in parts]
    packets += [tcp(SERVER, CLIENT, 7000 + start, 1000 + len(asked), answer[start:end]) for start, end in parts]
    result = read(on_ethernet(packets))
    assert (result.data, result.warnings) == ([asked, answer], [])


def test_a_segment_from_before_the_first_is_no_repeat():
    talk = Talk()
    first, second = talk.ask(asking(1)), talk.ask(asking(2))
    result = read(on_ethernet([second, first]))
    assert (result.data, result.kinds, result.warnings) == ([asking(2), asking(1)], ["request", "noise"], [])
