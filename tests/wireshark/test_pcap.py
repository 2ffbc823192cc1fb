"""Writing pcap and pcapng, what a stock Wireshark makes of them, and reading them back."""

import io
import random
import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.pipeline import Pipeline
from sniffer.records import Frame, Link
from sniffer.settings import Settings
from sniffer.sources import own_pcap
from tests.support import EPOCH, seal
from tests.wireshark.traffic import BATCH, LINE, SAMPLES, capture, exchange, fields, rtu, rtutap, saved, timed, tool

LOSSLESS = [("pcapng", "pdu"), ("pcap", "pdu"), ("pcapng", "user0")]
LINK = Link("192.0.2.7:502", "192.0.2.1:50123")


def every_kind():
    def tcp(kind, message, link=LINK):
        return Frame(kind, bytes.fromhex(message), bytes.fromhex(message)[6:], framing="tcp", link=link)

    return timed(
        [
            *exchange("01 03 0200 0001", "01 03 02 007d"),
            Frame("noise", b"\x00\xff"),
            *exchange("01 06 0103 0001", "01 06 0103 0001"),
            *exchange("02 03 0000 0001", "02 83 02"),
            *exchange("02 03 0000 0001"),
            Frame("damaged", bytes.fromhex("0203020007bd87"), cause="flipped-bit", note="bit 0 of byte 7"),
            Frame("hole", b"", note="adapter unplugged"),
            *exchange(None, "03 04 02 0001"),
            Frame("request", b":110300000001EB\r\n", bytes.fromhex("110300000001"), framing="ascii"),
            Frame("response", b":1103020005E5\r\n", bytes.fromhex("1103020005"), framing="ascii"),
            tcp("request", "0007 0000 0006 ff 04 0010 0001"),
            tcp("response", "0007 0000 0005 ff 04 02 1234"),
            tcp("request", "0008 0000 0006 01 04 0010 0001", Link("[2001:db8::1]:1502", "gateway:7")),
            *exchange("01 03 0200 0001", "01 03 02 007e"),
        ]
    )


def polls(count):
    return timed([frame for n in range(count) for frame in exchange("01 03 0000 0001", f"01 03 02 {n:04x}")])


def read_back(data):
    """The records as the pipeline numbers and pairs them, the capture, and the warnings."""
    warnings = []
    source = own_pcap.read(io.BytesIO(data), "bus.pcapng", warnings.append)
    pipeline = Pipeline(Settings(detect=False), source.line)
    frames = [frame for items in source.chunks for frame in pipeline.feed(items).frames]
    return frames + pipeline.finish().frames, source, warnings


@pytest.mark.parametrize(("container", "linktype"), LOSSLESS)
def test_every_kind_of_record_comes_back_the_same(container, linktype):
    frames = every_kind()
    data = capture(frames, ["1=detnet", "5-9=vortex,offset=-1"], container, linktype)
    found, source, warnings = read_back(data)
    assert own_pcap.recognises(data[:4096])
    assert (found, warnings) == (frames, [])
    assert (source.format, source.line, source.devices) == (container, LINE, ("1=detnet", "5-9=vortex,offset=-1"))


_TIMES = st.none() | st.floats(0, 5e9)


@given(
    st.lists(st.tuples(st.sampled_from(["request", "response", "noise"]), st.binary(min_size=2, max_size=254))),
    st.tuples(_TIMES, _TIMES, _TIMES),
    st.sampled_from(LOSSLESS),
)
def test_any_bytes_and_times_come_back_the_same(contents, times, form):
    frames = [Frame(kind, body) if kind == "noise" else rtu(kind, body) for kind, body in contents]
    for frame in frames:
        frame.t, frame.end, frame.t_error = times
    data = capture(frames, (), *form, line=None)
    assert own_pcap.recognises(data)
    assert read_back(data)[0] == frames


@pytest.mark.parametrize("container", ["pcap", "pcapng"])
def test_a_capture_longer_than_one_read_comes_back_the_same(container):
    frames = polls(1500)
    assert read_back(capture(frames, container=container))[0] == frames


def test_a_tcp_message_with_a_wrong_length_comes_back_the_same():
    frames = [Frame("request", bytes.fromhex("0008 0000 00e1 0111"), b"\x01\x11", framing="tcp")]
    assert read_back(capture(frames))[0] == frames


def test_a_change_of_line_settings_comes_back_in_its_place():
    first, second = polls(BATCH)[:BATCH], polls(BATCH)[BATCH:]
    source = own_pcap.read(io.BytesIO(capture([*first, LineSettings(19200), *second])), "bus", print)
    items = [item for chunk in source.chunks for item in chunk]
    assert source.line == LINE
    assert [item if isinstance(item, LineSettings) else item.data for item in items[BATCH - 1 : BATCH + 2]] == [
        first[-1].data,
        LineSettings(19200),
        second[0].data,
    ]


@pytest.mark.parametrize("name", ["version1.pcapng", "version1.pcap", "version1-user0.pcapng"])
def test_version_1_opens_for_ever(name):
    frames = every_kind()
    Pipeline(Settings(detect=False), LINE).feed(frames)
    found, source, warnings = read_back((SAMPLES / name).read_bytes())
    assert (found, source.line, source.devices, warnings) == (frames, LINE, ("1=detnet",), [])


@pytest.mark.parametrize(("old", "new"), [(b"rtutap capture 1", b"rtutap capture 2"), (b"rtutap\1", b"rtutap\2")])
def test_a_newer_version_is_refused(old, new):
    data = capture(polls(1)).replace(old, new)
    assert own_pcap.recognises(data)
    with pytest.raises(InputError, match=r"^bus.pcapng: capture format 2 needs a newer rtutap; this one reads 1$"):
        read_back(data)


@pytest.mark.parametrize(("container", "linktype"), LOSSLESS)
def test_a_file_cut_anywhere_yields_all_that_it_holds(container, linktype):
    frames = polls(3)
    data = capture(frames, (), container, linktype)
    ends = {len(capture(polls(3)[:count], (), container, linktype)) for count in (4, 6)}
    last = data.rindex(frames[-1].data)
    for size in range(data.rindex(frames[-2].data) + len(frames[-2].data) + 100, len(data) + 1):
        found, _, warnings = read_back(data[:size])
        held = frames[-1].data[: max(size - last, 0)]
        assert found[:5] == frames[:5]
        assert b"".join(frame.data for frame in found[5:]) == held
        assert [frame.body for frame in found[5:] if frame.body] == [frames[-1].body][: held == frames[-1].data]
        if size >= last:
            assert any("cut off at byte" in text for text in warnings) == (size not in ends)
            assert (found[-1].kind == "hole") == (size not in ends)


def test_zeros_left_by_a_power_cut_are_a_warning():
    frames = polls(3)
    found, _, warnings = read_back(capture(frames) + bytes(300_000))
    assert (found[:-1], found[-1].note) == (frames, "the file is cut off")
    assert "only zeros" in warnings[0]


def test_a_time_stamp_beyond_any_calendar_is_corruption():
    head = capture(polls(2))
    data = capture(polls(3))
    high_half = len(head) + 12
    with pytest.raises(InputError, match=f"byte {len(head)}: corrupt: a packet's time is out of range"):
        read_back(data[:high_half] + (2**27).to_bytes(4, "little") + data[high_half + 4 :])


def test_corruption_names_its_place_after_what_stands_before_it():
    head = capture(polls(2))
    source = own_pcap.read(io.BytesIO(head + struct.pack("<III", 6, 2**31, 0)), "bus.pcapng", print)
    assert len(next(iter(source.chunks))) == 4
    with pytest.raises(InputError, match=f"^bus.pcapng: byte {len(head)}: corrupt: a block claims 2147483648 bytes"):
        next(source.chunks)


@pytest.mark.parametrize(("container", "linktype"), LOSSLESS)
def test_no_corruption_raises_anything_else_or_passes_as_a_good_frame(container, linktype):
    frames, chance = polls(4), random.Random(1)
    data = capture(frames, (), container, linktype)
    for _ in range(400):
        changed = bytearray(data)
        changed[chance.randrange(len(data))] = chance.randrange(256)
        try:
            found = read_back(bytes(changed))[0]
        except InputError:
            continue
        assert {frame.body for frame in found} <= {b"", *(frame.body for frame in frames)}


def test_a_frame_that_a_snap_length_cut_is_damaged_even_if_its_crc_still_checks(tmp_path):
    body = next(body for n in range(65536) if seal(body := b"\1\3\0\0" + n.to_bytes(2)).endswith(b"\0"))
    path = saved(tmp_path, capture(timed([rtu("request", body) for _ in range(4)])))
    size = int(fields(path, "frame.len")[-1][0])
    tool("editcap", "-s", size - 1, path, tmp_path / "cut.pcapng")
    found, _, warnings = read_back((tmp_path / "cut.pcapng").read_bytes())
    assert [frame.kind for frame in found] == ["damaged"] * 3
    assert len(warnings) == 2


@pytest.mark.parametrize("container", ["pcap", "pcapng"])
def test_a_stock_wireshark_shows_direction_and_pairing(tmp_path, container):
    # Wireshark's own RTU dissector cannot tell the direction of any of these.
    pairs = [
        ("01 05 0001 ff00", "01 05 0001 ff00"),
        ("01 06 0001 0003", "01 06 0001 0003"),
        ("02 08 0000 a537", "02 08 0000 a537"),
        ("02 01 0300 0018", "02 01 03 cd6b05"),
        ("03 17 0003 0001 000e 0001 02 00ff", "03 17 02 00fe"),
    ]
    frames = timed([frame for pair in pairs for frame in exchange(*pair)])
    path = saved(tmp_path, capture(frames, container=container))
    rows = fields(path, "_ws.col.Info", "mbtcp.unit_id", "modbus.request_frame", "frame.time_epoch", "_ws.malformed")
    for number, (frame, (info, unit, request, t, malformed)) in enumerate(zip(frames, rows, strict=True), 1):
        assert info.split(":")[0].strip() == ("Query" if number % 2 else "Response")
        assert (int(unit), request, malformed) == (frame.body[0], "" if number % 2 else str(number - 1), "")
        assert float(t) == pytest.approx(frame.t, abs=1e-6)


def test_a_stock_wireshark_shows_damage_noise_and_the_comments(tmp_path):
    path = saved(tmp_path, capture(every_kind()))
    rows = fields(path, "_ws.col.Protocol", "data.data", "frame.comment", "modbus.regval_uint16", "_ws.malformed")
    assert rows[2][:3] == ["Noise", "00ff", "noise"]
    assert rows[8][:2] == ["Damaged", "0203020007bd87"]
    assert rows[9][:3] == ["Hole", "", "hole: adapter unplugged"]
    assert "125" in rows[1][2]
    assert [rows[index][3] for index in (1, 12, 14)] == ["125", "5", "4660"]
    assert not any(row[4] for row in rows)


@pytest.mark.parametrize("container", ["pcap", "pcapng"])
def test_user0_is_bare_frames_for_wiresharks_own_rtu_dissector(tmp_path, container):
    path = saved(tmp_path, capture(polls(2), container=container, linktype="user0"))
    set_up = ["-o", 'uat:user_dlts:"User 0 (DLT=147)","mbrtu","0","","0",""', "-o", "mbrtu.crc_verification:TRUE"]
    rows = fields(path, "frame.len", "modbus.func_code", "mbrtu.crc16.status", options=set_up)
    assert rows == [["8", "3", "1"], ["7", "3", "1"]] * 2


@pytest.mark.parametrize("form", ["pcapng", "pcap", "nsecpcap"])
def test_a_file_that_wireshark_saved_again_reads_the_same(tmp_path, form):
    frames = every_kind()
    tool("editcap", "-F", form, saved(tmp_path, capture(frames, ["1=detnet"])), tmp_path / "again")
    found, source, warnings = read_back((tmp_path / "again").read_bytes())
    assert (found, source.devices, warnings) == (frames, ("1=detnet",), [])


def test_a_filtered_file_keeps_its_bindings_and_pairs_nothing_wrongly(tmp_path):
    path = saved(tmp_path, capture(polls(4), ["1=detnet"], "pcap"))
    tool("editcap", "-F", "pcap", "-r", path, tmp_path / "part", "3", "6-8")
    found, source, warnings = read_back((tmp_path / "part").read_bytes())
    assert (source.line, source.devices) == (LINE, ("1=detnet",))
    assert [(frame.kind, frame.request) for frame in found] == [
        ("request", None),
        ("hole", None),
        ("response", None),
        ("request", None),
        ("response", 4),
    ]
    assert "packets were removed" in warnings[0]


def test_a_time_shift_moves_the_records(tmp_path):
    tool("editcap", "-t", "3600", saved(tmp_path, capture(polls(3))), tmp_path / "later")
    found = read_back((tmp_path / "later").read_bytes())[0]
    assert [frame.end for frame in found] == pytest.approx([frame.end + 3600 for frame in polls(3)], abs=1e-5)


def test_other_programs_files_are_not_ours():
    assert not own_pcap.recognises(capture(polls(2), container="pcap", linktype="user0"))
    assert not own_pcap.recognises(capture(polls(2), container="pcap").replace(b"rtutap", b"others"))
    assert not own_pcap.recognises(b"\n\r\r\n" + bytes(100))


@pytest.mark.parametrize("name", ["out.pcapng", "out.pcap"])
def test_decode_writes_a_capture_that_decodes_the_same(tmp_path, name):
    frames = [seal("01 03 0204 0001"), seal("01 03 02 0101"), b"\xff", seal("01 03 0200 0001"), seal("01 03 02 007d")]
    reads = (f"{EPOCH + n / 20:.6f} {data.hex()}\n" for n, data in enumerate(frames))
    log = saved(tmp_path, "".join(["# rtulog 1\n# line: 9600-8E1\n", *reads]).encode(), "bus.rtulog")

    def printed(*arguments):
        return rtutap(*arguments, "--format", "jsonl").stdout

    first = printed("decode", log, "--device", "1=detnet", "-w", tmp_path / name)
    assert '"value":12.5' in first.replace(" ", "")
    assert printed("decode", tmp_path / name) == first
    assert printed("frames", tmp_path / name) == printed("frames", log)
