"""pcap files of a serial line, from other sniffers."""

import struct

import pytest

from sniffer.errors import InputError
from tests.readers.packets import Talk, ethernet, pcap, pcapng, tags
from tests.readers.reading import Result, read
from tests.readers.samples import ASCII_TRAFFIC, FRAMES, KINDS, STREAM, TCP_TRAFFIC, TRAFFIC, rows
from tests.support import EPOCH

PACKETS = [(t, frame) for t, _, frame in TRAFFIC]
TIMES = pytest.approx([EPOCH + t for t, _ in PACKETS], abs=1e-6, rel=0)


def rtac(event, data=b""):
    return struct.pack(">IIBBH", 0, 0, event, 0, 0) + data


def ports(side):
    pair = (49152, 502) if side == ">" else (502, 49152)
    return [(tag, port.to_bytes(4)) for tag, port in zip((25, 26), pair, strict=True)]


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("linktype", [147, 150, 162])
def test_user_link_types_in_every_container(order, linktype):
    files = [pcap(linktype, PACKETS, order), pcap(linktype, PACKETS, order, nanoseconds=True)]
    for file in (*files, pcapng([linktype], [(0, *packet) for packet in PACKETS], order)):
        result = read(file)
        assert (result.data, result.kinds, result.times, result.warnings) == (FRAMES, KINDS, TIMES, [])


def test_frames_that_the_sniffer_cut_or_glued_come_out_whole():
    assert read(pcap(147, [(at / 1000, row) for at, row in rows(STREAM, 11)])).data == FRAMES


def test_a_stamp_is_the_end_of_its_packet():
    first = read(pcap(147, PACKETS), line="9600-8N1").frames[0]
    assert (first.t, first.end) == pytest.approx((EPOCH + 0.125 - 8 / 960, EPOCH + 0.125), abs=2e-6, rel=0)


def test_modbus_ascii_in_packets():
    assert read(pcap(147, [(t, message) for t, _, message in ASCII_TRAFFIC])).kinds == KINDS


def test_rtac():
    packets = [(t, rtac(1 if side == ">" else 2, frame)) for t, side, frame in TRAFFIC]
    result = read(pcap(250, [(0, rtac(0)), *packets, (3, rtac(8)), (4, rtac(5)), (5, b"\0")]))
    assert (result.data, result.kinds) == ([*FRAMES, b""], [*KINDS, "hole"])
    assert result.warnings == [
        "capture: the recorder marked a break, or a parity or framing error, in 1 packet (packet 8)",
        "capture: skipped 1 packet shorter than the RTAC prefix (packet 10)",
    ]


def test_exported_rtu_frames():
    result = read(pcap(252, [(t, tags((12, b"mbrtu")) + frame) for t, frame in PACKETS]))
    assert (result.data, result.times) == (FRAMES, TIMES)


def test_exported_rtu_frames_behind_an_mbap_prefix():
    packets = [
        (t, tags((12, b"mbudp"), *ports(side)) + struct.pack(">HHH", 1, 0, len(frame) - 2) + frame)
        for t, side, frame in TRAFFIC
    ]
    result = read(pcap(252, [*packets, (3, tags((12, b"data")) + b"\xff"), (4, tags((12, b"dns")) + b"x")]))
    assert (result.data, result.kinds) == ([*FRAMES, b"\xff"], [*KINDS, "noise"])
    assert result.warnings == ["capture: skipped 1 packet of other protocols (packet 8)"]


def test_exported_modbus_tcp():
    result = read(pcap(252, [(t, tags((12, b"mbtcp"), *ports(side)) + data) for t, side, data in TCP_TRAFFIC]))
    assert (result.data, result.kinds) == ([data for _, _, data in TCP_TRAFFIC], KINDS)


def test_exported_ip_packets():
    result = read(pcap(252, [(n, tags((12, b"ip")) + packet) for n, packet in enumerate(Talk().all(TCP_TRAFFIC))]))
    assert result.kinds == KINDS


def test_interfaces_of_several_kinds():
    network = [(1, 3 + n, ethernet(packet)) for n, packet in enumerate(Talk().all(TCP_TRAFFIC))]
    result = read(pcapng([147, 1, 220], [*((0, *packet) for packet in PACKETS), *network, (2, 9, b"usb")]))
    assert [frame.framing for frame in result.frames] == ["rtu"] * 6 + ["tcp"] * 6
    assert result.warnings == ["capture: skipped 1 packet of link type 220 (packet 13)"]


def test_a_link_type_that_is_not_read_is_named():
    with pytest.raises(InputError, match=r"^capture: packet 1: link type 249 is a capture of USB"):
        read(pcap(249, PACKETS))


def test_a_snap_length_leaves_a_hole():
    result = read(pcap(147, PACKETS, snap=20))
    assert result.kinds == ["request", "damaged", "hole", *KINDS[2:]]
    assert result.frames[2].note == "the capture holds 20 of a packet's 29 bytes"


@pytest.mark.parametrize("file", [pcap(147, PACKETS), pcapng([147], [(0, *packet) for packet in PACKETS])])
def test_a_file_cut_off_yields_all_that_it_holds(file):
    last_frame = file.rindex(FRAMES[-1])
    for end in range(last_frame - 10, last_frame + 5):
        result = read(file[:end])
        assert result.stream == b"".join(FRAMES[:-1]) + file[last_frame:end]
        assert result.kinds.count("hole") == 1
        assert f"cut off at byte {end}" in result.warnings[0]


def test_a_corrupt_length_is_refused_after_what_came_before():
    file, result = pcap(147, PACKETS), Result()
    with pytest.raises(InputError, match=f"^capture: byte {len(file)}: corrupt: a packet claims 4294967295 bytes"):
        read(file + b"\xff" * 20, into=result)
    assert result.data == FRAMES


def test_a_file_without_packets_says_so():
    assert read(pcap(147, [])).warnings == ["capture: holds no packets"]
