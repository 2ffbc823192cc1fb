"""`rtutap wireshark verify`, with the real tshark."""

import os
import struct
import sys

import pytest

from sniffer.outputs.pcap_containers import pcap_header, pcap_packet
from sniffer.wireshark.generator import generate
from tests.support import EPOCH, ROOT, require_tool, seal
from tests.wireshark.sweeps import every_point, random_traffic
from tests.wireshark.traffic import METER, capture, exchange, rtutap, saved, timed

DETNET = [
    ("01 03 0204 0001", "01 03 02 0101"),
    ("01 03 0200 0001", "01 03 02 007d"),
    ("01 03 0207 0001", "01 03 02 1001"),
]


@pytest.fixture(autouse=True)
def _tshark():
    require_tool("tshark")
    pytest.importorskip("pyshark")


@pytest.fixture
def small(tmp_path):
    return saved(tmp_path, capture(timed([frame for pair in DETNET for frame in exchange(*pair)]), ["1=detnet"]))


@pytest.mark.parametrize("device", ["vortex", "gasmaster", "ksua", "detnet", "touchpoint", METER], ids=os.path.basename)
def test_every_point_agrees(tmp_path, device):
    frames = timed(every_point(f"1={device}"))
    path = saved(tmp_path, capture(frames, [f"1={device}"]))
    result = rtutap("wireshark", "verify", path, "--device", f"1={device}")
    assert result.stdout.startswith(f"no difference in {len(frames):,} frames, {len(frames) // 2:,} pairs and ")


def test_random_traffic_agrees(tmp_path):
    bindings = ["1=touchpoint", f"2={METER}"]
    frames = timed([frame for binding in bindings for frame in random_traffic(binding, 3, 60)])
    options = [part for binding in bindings for part in ("--device", binding)]
    assert "no difference" in rtutap("wireshark", "verify", saved(tmp_path, capture(frames)), *options).stdout


def test_text_that_xml_cannot_hold_agrees(tmp_path):
    """An erased memory reads as FFFF; 009B is a control that terminals act on."""
    frames = timed(exchange("01 03 0191 0008", "01 03 10 0001 486c 0001 0000 14ab ffff 009b 0000"))
    result = rtutap("wireshark", "verify", saved(tmp_path, capture(frames)), "--device", "1=touchpoint")
    assert result.stdout.startswith("no difference")


def test_a_faulty_bus_with_recognised_devices_agrees():
    assert "no difference" in rtutap("wireshark", "verify", ROOT / "captures" / "faulty.rtulog").stdout


MISTAKES = {
    "values": {
        (
            "scale = 0.1,",
            "scale = 0.2,",
        ): "(rtutap.detnet.concentration): Python has 12.5, the plugin 25",
        ('"%LEL"', '"ppm"'): "packet 4: unit of concentration: Python has %LEL, the plugin ppm",
        ('a1 = "alarm"', 'a1 = "fault"'): "packet 6: alarms: Python has ['detector.alarms a1'], the plugin nothing",
        ("entry.request.packet)", "1)"): "packet 4: request in: Python has 3, the plugin 1",
        (
            "request.answer_packet, request",
            "request.other, request",
        ): "two passes: packet 2: its request's answer in",
        ('[1] = "response"', '[1] = "exception"'): "packet 2: kind: Python has response, the plugin exception",
        ("generated(root, fields.line,", "error("): "packet 1: Lua Error",
    },
    "silence": {("register_postdissector(rtutap)", ""): "record 1: the plugin does not show the request"},
}


@pytest.mark.parametrize("mistakes", MISTAKES.values(), ids=MISTAKES)
def test_a_wrong_plugin_fails(tmp_path, small, mistakes):
    plugin = generate()
    for right, wrong in mistakes:
        plugin = plugin.replace(right, wrong)
    path = saved(tmp_path, plugin.encode(), "wrong.lua")
    printed = rtutap("wireshark", "verify", small, "--plugin", path, status=1).stdout
    assert [told for told in mistakes.values() if told not in printed] == []


def test_another_sniffers_packets_agree_as_they_are(tmp_path):
    frames = [seal(body) for pair in DETNET * 2 for body in pair]
    pieces = [frames[0] + frames[1], frames[2][:3], frames[2][3:], b"\xff" + frames[3], *frames[4:]]
    packets = [pcap_packet((EPOCH * 20 + n) * 50_000, piece) for n, piece in enumerate(pieces)]
    path = saved(tmp_path, pcap_header(147) + b"".join(packets), "user0.pcap")
    assert rtutap("wireshark", "verify", path, "--as-is", "--device", "1=detnet").stdout.startswith(
        "no difference in 12 frames, 6 pairs"
    )


def test_modbus_tcp_agrees_as_it_is(tmp_path):
    def message(transaction, body):
        return struct.pack(">HHH", transaction, 0, len(bytes.fromhex(body))) + bytes.fromhex(body)

    asked, answered = ([message(n, pair[side]) for n, pair in enumerate(DETNET)] for side in (0, 1))
    # Two requests in one segment; their answers in the other order, one of them in two segments.
    segments = [(0, asked[0]), (1, answered[0]), (0, asked[1] + asked[2]), (1, answered[2] + answered[1][:4])]
    ends, sent, packets = [(bytes([192, 0, 2, 1]), 50000), (bytes([192, 0, 2, 7]), 502)], [1, 1], []
    for n, (side, data) in enumerate([*segments, (1, answered[1][4:])]):
        (source, port), (destination, to_port) = ends[side], ends[1 - side]
        tcp = struct.pack(">HHIIHHI", port, to_port, sent[side], sent[1 - side], 0x5018, 8192, 0) + data
        ip = struct.pack(">HHIBBH", 0x4500, 20 + len(tcp), 0, 64, 6, 0) + source + destination
        packets.append(pcap_packet((EPOCH * 20 + n) * 50_000, bytes(12) + b"\x08\0" + ip + tcp))
        sent[side] += len(data)
    path = saved(tmp_path, pcap_header(1) + b"".join(packets), "tcp.pcap")
    assert rtutap("wireshark", "verify", path, "--as-is", "--device", "1=detnet").stdout.startswith(
        "no difference in 6 frames, 3 pairs and 5 values"
    )


def test_an_installed_plugin_plays_no_part_but_is_named_if_it_differs(home, small):
    rtutap("wireshark", "install", "--wireshark-version", "4.4")
    (installed,) = home.rglob("rtutap.lua")
    installed.write_text(installed.read_text().replace("scale = 0.1,", "scale = 0.2,"))
    assert f"{installed}, is not the one that was checked" in rtutap("wireshark", "verify", small).stderr
    assert rtutap("wireshark", "verify", small, "--plugin", installed, status=1).stderr == ""


def test_a_tshark_that_loads_no_lua_is_named_as_the_cause(tmp_path, small):
    without_script = 'for a; do shift; case $a in -X|lua_script:*) ;; *) set -- "$@" "$a";; esac; done'
    deaf = saved(tmp_path, f'#!/bin/sh\n{without_script}\nexec {require_tool("tshark")} "$@"\n'.encode(), "tshark")
    deaf.chmod(0o755)
    told = rtutap("wireshark", "verify", small, "--tshark", deaf, status=2).stderr
    assert "did not load the plugin" in told
    assert ("ordinary user" in told) == (os.geteuid() == 0)


def test_a_plugin_that_does_not_compile_is_named_as_the_cause(tmp_path, small):
    plugin = saved(tmp_path, b"local = 1", "broken.lua")
    told = rtutap("wireshark", "verify", small, "--plugin", plugin, status=2).stderr
    assert told.startswith("rtutap: tshark could not load the plugin: ")
    assert told.count("\n") == 1


def test_without_tshark_or_pyshark_it_says_what_to_install(monkeypatch, small):
    monkeypatch.setitem(sys.modules, "pyshark", None)
    assert "pip install pyshark" in rtutap("wireshark", "verify", small, status=2).stderr
    assert "apt install tshark" in rtutap("wireshark", "verify", small, "--tshark", "absent", status=2).stderr


def test_too_long_a_capture_is_refused(monkeypatch, small):
    monkeypatch.setattr("sniffer.wireshark.verify.MAX_RECORDS", 5)
    assert "at most 5 records" in rtutap("wireshark", "verify", small, status=2).stderr


def test_a_capture_without_frames_proves_nothing(tmp_path):
    assert "no frame to compare" in rtutap("wireshark", "verify", saved(tmp_path, capture([])), status=2).stderr
