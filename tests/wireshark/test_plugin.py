"""The plugin as its users meet it, in the real tshark."""

import io
import json
import random
import subprocess
from pathlib import Path

import pytest

from sniffer.outputs.pcap import PcapWriter
from sniffer.outputs.pcap_containers import pcap_header, pcap_packet
from sniffer.pipeline import Pipeline
from sniffer.records import Frame
from sniffer.settings import Settings
from sniffer.wireshark.generator import generate
from sniffer.wireshark.install import PROFILE_FILES, profile_file
from sniffer.wireshark.lua_literal import lua_literal
from tests.support import ROOT, require_tool, seal
from tests.wireshark.sweeps import random_traffic
from tests.wireshark.traffic import LINE, METER, capture, exchange, fields, packets_of, rtutap, saved, timed, tool

SHIPPED = ROOT / "wireshark" / "rtutap.lua"
WITH_PLUGIN = ["-X", f"lua_script:{SHIPPED}"]
HOSTILE = "a\"b'c]]d]=]\\n--e %s %d\nos.exit(3)\x1b°"


def story():
    return timed(
        [
            *exchange("01 03 0200 0001", "01 03 02 007d"),
            *exchange("01 03 0204 0001", "01 03 02 0101"),
            *exchange("01 03 0200 0001", "01 03 02 007d"),
            *exchange("01 03 0200 0008", "01 03 10 00fa 00c8 0190 03e8 0101 0000 0100 9001"),
            *exchange("01 03 0300 0001", "01 83 02"),
            *exchange("02 03 0bcc 0002", "02 03 04 01f4 0040"),
            *exchange("09 03 0000 0001"),
            *exchange("01 06 0103 0001"),
            Frame("damaged", bytes.fromhex("0106010300013836"), cause="flipped-bit"),
            Frame("noise", b"\0"),
        ]
    )


@pytest.fixture
def bus(tmp_path):
    return saved(tmp_path, capture(story(), ["1=detnet", "2=vortex"]))


def test_the_files_in_the_repository_are_current():
    assert SHIPPED.read_text() == generate(), "run: rtutap wireshark lua -o wireshark/rtutap.lua"
    profile = ROOT / "wireshark" / "profiles" / "rtutap"
    assert {path.name: path.read_text() for path in profile.iterdir()} == {n: profile_file(n) for n in PROFILE_FILES}


def test_luacheck_finds_nothing():
    sources = ROOT / "sniffer" / "wireshark" / "lua"
    command = [require_tool("luacheck"), "--config", sources / ".luacheckrc", "--quiet", SHIPPED, sources]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("wanted", "packets"),
    [
        ('rtutap.detnet.concentration > 20 && rtutap.value.unit == "%LEL"', [8]),
        ("rtutap.alarm && rtutap.detnet.detector.alarms.a1 == 1", [8]),
        ("rtutap.vortex.detector.level == 50 && rtutap.vortex.detector.index == 3 && rtutap.fault", [12]),
        ("rtutap.exception == 2 || rtutap.no_response || rtutap.crc.good == 0", [10, 13, 15]),
        ("rtutap.write && modbus.func_code == 6", [14]),
    ],
)
def test_filters(bus, wanted, packets):
    assert fields(bus, "frame.number", options=[*WITH_PLUGIN, "-Y", wanted]) == [[str(n)] for n in packets]


def test_the_info_column(bus):
    lines = tool("tshark", *WITH_PLUGIN, "-r", bus, "-o", 'gui.column.format:"Info","%i"').splitlines()
    assert [line.removeprefix("Modbus RTU ") for line in lines[:6] + lines[9:] if line.startswith("Modbus RTU")] == [
        "request to unit 1: read_holding_registers 512 x1",
        "answer from unit 1: concentration 125 (raw)",
        "request to unit 1: read_holding_registers 516 x1",
        "answer from unit 1: measurement.resolution 0.1; measurement.unit percent_lel",
        "request to unit 1: read_holding_registers 512 x1",
        "answer from unit 1: concentration 12.5 %LEL",
        "exception from unit 1: read_holding_registers 768 x1: illegal_data_address (the data address is not valid)",
        "request to unit 2: read_holding_registers 3020 x2",
        "answer from unit 2: FAULT detector.3.status low_end_fault; detector.3.level 50 %FS (relative)",
        "request to unit 9: read_holding_registers 0 x1 (no answer)",
        "request to unit 1: write_single_register 259 x1: command.reset reset",
        "damaged frame, 8 bytes: flipped-bit",
        "noise, 1 byte",
    ]
    assert lines[7].startswith("Modbus RTU answer from unit 1: ALARM detector.alarms a1; concentration 25 %LEL")


def test_expert_information(bus):
    report = tool("tshark", *WITH_PLUGIN, "-r", bus, "-q", "-z", "expert,warn")
    for text in ("alarm: detector.alarms a1", "fault: detector.3.status", "Damaged frame", "illegal_data", "No answer"):
        assert text in report


def test_values_work_in_io_graphs(bus):
    field = "rtutap.detnet.threshold.a1"
    report = tool("tshark", *WITH_PLUGIN, "-r", bus, "-q", "-z", f"io,stat,0,MAX({field}){field}")
    assert "20.000000" in report


def test_one_copy_of_a_block_can_be_picked_for_a_graph(tmp_path):
    path = saved(tmp_path, capture(timed(exchange("01 04 0200 0001", "01 04 02 0400")), ["1=ksua"]))
    options = [*WITH_PLUGIN, "-o", "rtutap.only:group.1, group.11"]
    assert fields(path, "rtutap.ksua.group.index", "rtutap.ksua.group.fire", options=options)[1] in (
        ["1,11", "0,1"],
        ["1,11", "False,True"],
    )


def test_the_preference_wins_over_the_file(bus):
    rows = fields(
        bus, "rtutap.device", "rtutap.holding", options=[*WITH_PLUGIN, "-o", "rtutap.devices:1=modbus; 9=ksua"]
    )
    assert [rows[index] for index in (1, 11, 12)] == [["", "125"], ["vortex", ""], ["ksua", ""]]


def test_a_wrong_preference_is_reported(bus):
    command = [
        require_tool("tshark"),
        *WITH_PLUGIN,
        "-r",
        bus,
        "-o",
        "rtutap.devices:1=vortx; 2=ksua,century=5; 300=ksua",
    ]
    told = subprocess.run(command, capture_output=True, text=True).stderr
    assert all(text in told for text in ("no device vortx", "does not take century=5", "300=ksua: expected UNIT=NAME"))


def test_a_selection_of_packets_still_names_its_devices(tmp_path, bus):
    tool("editcap", "-F", "pcap", "-r", bus, tmp_path / "part.pcap", "7-8")
    assert fields(tmp_path / "part.pcap", "rtutap.detnet.concentration", options=WITH_PLUGIN) == [[""], ["25"]]


def test_a_map_that_the_plugin_lacks_is_named_and_never_taken_for_a_known_device(tmp_path):
    own = saved(tmp_path, METER.read_bytes().replace(b"name: meter", b"name: detnet"), "detnet.csv")
    path = saved(tmp_path, capture(timed(exchange("01 03 0200 0001", "01 03 02 007d")), [f"1={own}"]))
    row = fields(path, "rtutap.holding", "_ws.expert.message", options=WITH_PLUGIN)[1]
    assert row[0] == "125"
    assert "This plugin has no device detnet.csv" in row[1]


def test_other_captures_are_left_alone_until_devices_are_set(tmp_path):
    path = saved(tmp_path, pcap_header(147) + pcap_packet(0, seal("01 03 0200 0001")), "user0.pcap")
    assert fields(path, "rtutap.unit", options=WITH_PLUGIN) == [[""]]
    assert fields(path, "rtutap.unit", options=[*WITH_PLUGIN, "-o", "rtutap.devices:1=detnet"]) == [["1"]]


def test_a_live_capture_shows_a_missing_answer_once_the_master_has_gone_on(tmp_path):
    pipeline, stream = Pipeline(Settings(), LINE), io.BytesIO()
    writer = PcapWriter(stream, pipeline)
    asked = "01 03 0000 0001"
    for frame in timed(
        [*exchange(asked), *exchange(asked, "01 03 02 0001"), *exchange("00 06 0000 0001"), *exchange(asked)]
    ):
        writer.write(pipeline.feed([frame]))
        writer.flush()
    path = saved(tmp_path, stream.getvalue())
    assert fields(path, "rtutap.no_response_to", options=WITH_PLUGIN) == [[""], ["1"], [""], [""], [""]]
    assert fields(path, "frame.number", options=[*WITH_PLUGIN, "-2", "-Y", "rtutap.no_response"]) == [["1"]]


def test_a_second_copy_steps_aside_and_says_so(tmp_path, bus):
    command = [
        require_tool("tshark"),
        *WITH_PLUGIN,
        "-X",
        f"lua_script:{saved(tmp_path, SHIPPED.read_bytes(), 'b.lua')}",
    ]
    done = subprocess.run([*command, "-r", bus], capture_output=True, text=True)
    assert "two copies of the plugin" in done.stderr
    assert "12.5 %LEL" in done.stdout


@pytest.mark.parametrize("linktype", ["pdu", "user0"])
def test_no_lua_error_on_damaged_cut_and_random_frames(tmp_path, linktype):
    chance, bindings = random.Random(4), ["1=vortex", "2=gasmaster", "3=ksua", "4=detnet", "5=touchpoint"]
    frames = [*story(), *(frame for binding in bindings for frame in random_traffic(binding, 4, 20))]
    for _ in range(150):
        body = bytes((chance.randint(1, 5), chance.randrange(25))) + chance.randbytes(chance.choice([0, 1, 4, 4, 9]))
        frames += exchange(body, chance.choice([body, body[:2] + chance.randbytes(chance.randrange(9))]))
    packets = packets_of(capture(timed(frames), bindings, linktype=linktype))
    parts = [pcap_header(packets[0].linktype)]
    for packet in packets * 2:
        data, at = packet.data, chance.randrange(len(packet.data) + 1)
        forms = [data, data, data[:at], data[:at] + chance.randbytes(1) + data[at + 1 :], chance.randbytes(at)]
        parts.append(pcap_packet(int(packet.t * 1e6), chance.choice(forms)))
    path = saved(tmp_path, b"".join(parts), "spoilt.pcap")
    tool("editcap", "-s", len(packets[1].data) - 2, "-r", path, tmp_path / "snapped.pcap", "1-100")
    for each in (path, tmp_path / "snapped.pcap"):
        report = tool("tshark", *WITH_PLUGIN, "-r", each, "-V", "-o", f"rtutap.devices:{'; '.join(bindings)}")
        assert "Lua Error" not in report
        assert "damaged frame" in report


@pytest.mark.parametrize("lua", ["lua5.2", "lua5.4"])
def test_any_text_stays_text_in_a_lua_literal(lua):
    data = bytes(range(256)) + b"\\0012]]" + HOSTILE.encode()
    script = f"local t = {lua_literal({'end': data, HOSTILE: [data]})} io.write(t['end'], t[{lua_literal(HOSTILE)}][1])"
    assert subprocess.run([require_tool(lua), "-"], input=script.encode(), capture_output=True).stdout == data * 2


def test_text_from_a_map_and_from_the_bus_stays_text(tmp_path):
    text = json.dumps(HOSTILE)
    point = '[[point]]\ntable = "holding"\n'
    source = (
        f"{point}name = {text}\naddress = 0\nunit = {text}\n"
        f"{point}name = 'mode'\naddress = 1\nlabels = {{ 1 = {text} }}\n"
        f"{point}name = 'tag'\naddress = 2\ntype = 'string'\nwords = 6\n"
    )
    odd = saved(tmp_path, source.encode(), "it's \"]].toml")
    answer = b"\1\3\x10\0\7\0\1" + b'"]]\n%s\\<\xff\x1b&x'
    path = saved(tmp_path, capture(timed(exchange("01 03 0000 0008", answer)), [f"1={odd}"]))
    rtutap("wireshark", "lua", "--map", odd, "-o", tmp_path / "odd.lua")
    result = rtutap("wireshark", "verify", path, "--device", f"1={odd}", "--plugin", tmp_path / "odd.lua")
    assert result.stdout.startswith("no difference in 2 frames, 1 pair and 3 values")
    summary = tool("tshark", "-X", f"lua_script:{tmp_path / 'odd.lua'}", "-r", path)
    assert summary.count("\n") == 2
    assert "\x1b" not in summary


def test_lua_refuses_to_overwrite_a_map_and_to_mix_up_two_of_one_name(tmp_path):
    own = saved(tmp_path, METER.read_bytes(), "meter.csv")
    assert "also an input" in rtutap("wireshark", "lua", "--map", own, "-o", own, status=2).stderr
    assert "same name" in rtutap("wireshark", "lua", "--map", own, "--map", METER, status=2).stderr
    assert Path(own).read_bytes() == METER.read_bytes()


def test_lua_gives_the_preference_for_the_bindings_that_it_is_given():
    result = rtutap("wireshark", "lua", "--device", "1-3,7=vortex,offset=-1", "--device", f"4={METER}")
    assert '"meter.voltage"' in result.stdout
    assert result.stderr.endswith("to: 1-3,7=vortex,offset=-1; 4=meter.csv\n")
