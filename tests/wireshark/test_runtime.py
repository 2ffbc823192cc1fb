"""The whole plugin under each version of Lua, with host.lua in Wireshark's place, against Python."""

import os
import random
import subprocess
from collections import defaultdict, deque
from pathlib import Path

import pytest

from sniffer.pipeline import Pipeline
from sniffer.records import Frame
from sniffer.settings import load_settings
from sniffer.simulator.bus import Simulation
from sniffer.sources.pcap_container import Packet
from sniffer.wireshark.compare import Comparison
from sniffer.wireshark.generator import generate, preference_for
from sniffer.wireshark.origins import devices_for
from sniffer.wireshark.tshark import Occurrence, ShownFrame
from tests.support import require_tool
from tests.wireshark.sweeps import random_traffic
from tests.wireshark.traffic import LINE, METER, exchange, packets_of, record, rtu, timed

SEED = int(os.environ.get("RTUTAP_SEED", "1"))
HOST = Path(__file__).parent / "host.lua"
BINDINGS = [
    "1=vortex",
    "11=vortex,offset=-1,gaps=skip",
    "2=gasmaster",
    "12=gasmaster,words=swapped,event_byte=low,event_ids=raw",
    "3=ksua",
    "13=ksua,century=1900",
    "4=detnet",
    "14=detnet,concentration=raw",
    "5=touchpoint",
    "15=touchpoint,strings=utf16,offset=1",
    f"6={METER}",
    f"16={METER},word_order=low-first",
]


@pytest.fixture(scope="module")
def maps():
    return [binding for text in BINDINGS[-2:] for binding in load_settings(devices=[text]).bindings.values()]


@pytest.fixture(scope="module")
def plugin(tmp_path_factory, maps):
    path = tmp_path_factory.mktemp("plugin") / "rtutap.lua"
    path.write_text(generate(maps))
    return path


@pytest.fixture(params=["lua5.2", "lua5.4"])
def dissect(request, plugin):
    def run(packets, order="backwards", devices=""):
        lines = "".join(f"{packet.linktype} {packet.t:.6f} {packet.data.hex()}\n" for packet in packets)
        command = [require_tool(request.param), HOST, plugin, order, devices]
        done = subprocess.run(command, input=lines, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        frames = []
        for number, name, at, size, text in (line.split(" ") for line in done.stdout.splitlines()):
            if name == "rtutap":
                frames.append(ShownFrame(int(number), defaultdict(deque)))
            occurrence = Occurrence(bytes.fromhex(text).decode(), int(at), int(size))
            frames[-1].fields[name.removeprefix("rtutap.")].append(occurrence)
        return sorted(frames, key=lambda frame: frame.packet)

    return run


@pytest.fixture(scope="module")
def random_bus(maps):
    frames = timed([frame for binding in BINDINGS for frame in random_traffic(binding, SEED, 80)])
    data, entries = record(frames, Pipeline(load_settings(devices=BINDINGS), LINE))
    return packets_of(data), Comparison(entries, devices_for(maps))


def test_random_traffic_means_the_same_in_any_order(dissect, random_bus):
    packets, comparison = random_bus
    assert comparison.values > 5000
    assert list(comparison.differences(dissect(packets), two_passes=True))[:20] == []


def test_what_a_unit_taught_before_it_was_recognised_counts(dissect):
    pipeline = Pipeline(load_settings(), LINE)
    data, entries = record(Simulation(duration=20).reads(), pipeline)
    assert len(pipeline.dissector.detected()) >= 3
    shown = dissect(packets_of(data), "once")
    assert list(Comparison(entries, devices_for()).differences(shown, two_passes=False)) == []


@pytest.mark.parametrize("linktype", ["pdu", "user0"])
def test_a_device_takes_its_options_and_what_it_taught_to_a_new_address(dissect, linktype):
    def move(old, new):
        return exchange(f"{old:02x} 06 0101 {new:04x}", f"{old:02x} 06 0101 {new:04x}")

    def poll(unit):
        return exchange(f"{unit:02x} 03 0200 0002", f"{unit:02x} 03 04 007d 00c8")

    settings = load_settings(devices=["1=detnet,concentration=raw", "7=ksua"], detect=False)
    scale = exchange("01 03 0204 0001", "01 03 02 0101")
    frames = timed([*scale, *move(1, 5), *poll(5), *poll(1), *move(5, 9), *poll(9), *poll(5), *move(9, 7), *poll(7)])
    data, entries = record(frames, Pipeline(settings, LINE), linktype=linktype)
    shown = dissect(packets_of(data), devices=preference_for(settings.bindings) if linktype == "user0" else "")
    assert [frame.first("detnet.threshold.a1") for frame in shown[5::2]] == ["20", "200", None, "20", None, None, None]
    assert shown[5].first("detnet.concentration") == "125"
    assert list(Comparison(entries, devices_for(), linktype == "pdu").differences(shown, two_passes=True)) == []


@pytest.mark.parametrize("size", [1, 32])
def test_frames_that_another_sniffer_cut_into_pieces_are_joined(dissect, size):
    pairs = [
        ("01 03 0000 007d", "01 03 fa" + "1234" * 125),
        ("02 2b 0e 01 00", "02 2b 0e 01 01 00 00 01 00 28" + "41" * 40),
        ("03 06 0001 0003", "03 06 0001 0003"),
    ]
    frames = timed([frame for pair in pairs for frame in exchange(*pair)])
    entries = record(frames, Pipeline(load_settings(detect=False), LINE))[1]
    pieces = [(frame.t, frame.data[at : at + size]) for frame in frames for at in range(0, len(frame.data), size)]
    shown = dissect([Packet(147, data, t, len(data)) for t, data in pieces], devices="1=modbus")
    assert list(Comparison(entries, {}, recorded=False).differences(shown, two_passes=True)) == []
    assert {frame.first("kind") for frame in shown} == {"request", "response", "piece"}


@pytest.mark.parametrize("pause", [0.05, 1.0])
def test_another_sniffers_damaged_frame_is_neither_paired_across_nor_taken_for_silence(dissect, pause):
    request, answer = (frame.data for frame in exchange("01 03 0000 0001", "01 03 02 0007"))
    damaged = bytes.fromhex("010300090001a55a")
    packets = [Packet(147, data, n * pause, len(data)) for n, data in enumerate([request, damaged, answer, request])]
    shown = dissect(packets, devices="1=modbus")
    assert [frame.first("kind") for frame in shown] == ["request", "damaged", "response", "request"]
    assert [name for frame in shown for name in ("request_in", "no_response") if frame.fields[name]] == []


def test_a_vendors_function_with_the_exception_bit_keeps_its_number(dissect):
    frames = timed([rtu("request", "04 e4 01020304"), rtu("response", "04 e4 0506")])
    shown = dissect(packets_of(record(frames, Pipeline(load_settings(), LINE))[0]))
    assert [frame.first("function") for frame in shown] == ["228", "228"]


def test_no_packet_raises_an_error(dissect):
    chance, packets = random.Random(2), []
    for binding in BINDINGS[::2]:
        frames = [*random_traffic(binding, 2, 30), Frame("damaged", b"\1\3\2\0\0\0\0"), Frame("noise", b"\0")]
        for linktype in ("pdu", "user0"):
            pipeline = Pipeline(load_settings(devices=[binding]), LINE)
            packets += packets_of(record(timed(frames), pipeline, linktype=linktype)[0])
    spoilt = []
    for packet in packets * 2:
        data, at = packet.data, chance.randrange(len(packet.data) + 1)
        forms = [data, data[:at], data[:at] + chance.randbytes(1) + data[at + 1 :], data[:at] + chance.randbytes(at)]
        spoilt.append(packet._replace(data=chance.choice(forms)))
    kinds = {frame.first("kind") for frame in dissect(spoilt, devices="1=vortex 2=gasmaster; 3=ksua 5=touchpoint")}
    assert kinds >= {"request", "response", "exception", "damaged", "noise", "hole"}
