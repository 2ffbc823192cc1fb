"""Opening: gzip, pipes, several files, limits, and what is refused."""

import gzip
import io
import os
import random
import sys
import threading
import tracemalloc
import zipfile

import pytest

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.records import Read
from sniffer.sources.files import open_bytes, open_captures, open_hex
from sniffer.sources.text import MAX_LINE_LENGTH
from tests.readers.packets import pcap
from tests.readers.reading import Result, read
from tests.readers.samples import FRAMES, KINDS, SAMPLES, STREAM, TRAFFIC, rtulog
from tests.support import run, run_jsonl, seal

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX pipes and terminals")


def write(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def log(traffic):
    return "\n".join([*rtulog(traffic), ""])


@pytest.mark.parametrize(
    "stream",
    [
        STREAM,
        random.Random(1).randbytes(5000),
        bytes(100),
        b"\xf8\x80\xfe\xe0" * 100,
        seal("01 03 0000 003c") + seal(b"\1\3\x78" + b"Line one of the text\r\nline two" * 4),
        seal(b"\1\3\xc8" + b"\0A" * 100),
        b"\1\3\xc8" + b"\0A" * 100,
        seal("1f 8b 08"),
        b"\1",
    ],
    ids=[
        "frames",
        "random",
        "zeros",
        "wrong rate",
        "text in registers",
        "like UTF-16",
        "the same, damaged",
        "like gzip",
        "one byte",
    ],
)
def test_raw_bytes_are_taken_as_they_are(stream):
    result = read(stream)
    assert (result.format, result.stream, result.warnings) == ("raw", stream, [])


@pytest.mark.parametrize(
    "text",
    [
        "Dear Sir,\nthe bus is down.\n",
        "a,b\n1,2\n3,4\n",
        "10,20,30\n40,50,60\n11,12,13\n",
        "1000\n2000\n3000\n",
        "2026-03-17 12:00:00 started\n" * 5,
        "Time [s],Channel 0\n0.000000000,1\n0.001042000,0\n",
        '{"unit": 1}',
        "Шина не отвечает, проверьте кабель\n".encode("cp1251"),
        "The bus is down.\n".encode("utf-16"),
    ],
)
def test_unknown_text_is_refused_unless_it_is_called_raw(text):
    with pytest.raises(InputError, match=r"^capture: line 1: text in no known format: .*--input-format"):
        read(text)
    assert read(text, input_format="raw").stream == (text.encode() if isinstance(text, str) else text)


def test_a_log_after_the_garbage_of_a_restart():
    garbage = random.Random(2).randbytes(300)
    assert read(garbage + b"\n" + SAMPLES["esphome"].text.encode()).data == FRAMES


def test_an_archive_is_named():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as folder:
        folder.writestr("capture.bin", STREAM)
    with pytest.raises(InputError, match=r"^capture: byte 0: this is a zip archive"):
        read(archive.getvalue())


def test_an_empty_file_says_so():
    result = read(b"")
    assert (result.frames, result.warnings) == ([], ["capture: is empty"])


def test_an_unknown_format_lists_the_known_ones():
    with pytest.raises(InputError, match=r"^--input-format 'excel': expected one of raw, pcap, rtulog, "):
        read(STREAM, input_format="excel")


def test_a_forced_pcap_that_is_none():
    with pytest.raises(InputError, match="neither pcap nor pcapng"):
        read(STREAM, input_format="pcapng")


def test_a_missing_file_is_refused_before_anything_is_read(tmp_path):
    with pytest.raises(InputError, match=r"gone\.bin: No such file"):
        open_captures([str(write(tmp_path / "a", STREAM)), str(tmp_path / "gone.bin")], warn=pytest.fail)


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        read([tmp_path])


@posix_only
def test_a_port_is_not_opened_as_a_file():
    master, slave = os.openpty()
    with open(master, "rb"), open(slave, "rb"), pytest.raises(InputError, match="is a device, not a capture"):
        read([os.ttyname(slave)])


def test_a_frame_goes_on_in_the_next_file(tmp_path):
    files = [
        write(tmp_path / "a", STREAM[:20]),
        write(tmp_path / "b", b""),
        write(tmp_path / "c.gz", gzip.compress(STREAM[20:])),
    ]
    assert read(files, input_format="raw").data == FRAMES


def test_files_of_different_formats_make_one_recording(tmp_path):
    files = [write(tmp_path / "a", log(TRAFFIC[:1])), write(tmp_path / "b", b"".join(FRAMES[1:]))]
    assert read(files).statuses == ["ok", "ok", "exception"]


def test_files_out_of_order_are_remarked_on(tmp_path):
    first, second = write(tmp_path / "1", log(TRAFFIC[:4])), write(tmp_path / "2", log(TRAFFIC[4:]))
    assert read([first, second]).warnings == []
    assert read([second, first]).warnings == [f"{first}: starts before the previous file ends; are they in order?"]


def test_the_header_is_known_on_opening_and_progress_ends_at_one(tmp_path):
    path = write(tmp_path / "a", "# rtulog 1\n# line: 19200-8E1\n" + "1.5 0103\n" * 30000)
    capture = open_captures([str(path)] * 2, warn=pytest.fail)
    assert (capture.name, capture.format, capture.line) == (str(path), "rtulog", LineSettings(19200, 8, "E", 1))
    shares = [capture.progress() for _ in capture.chunks]
    assert shares == sorted(shares)
    assert (shares[0] < 0.2, shares[-1]) == (True, 1)


def test_gzip_of_several_members_and_of_a_pcap():
    file = pcap(147, [(t, frame) for t, _, frame in TRAFFIC])
    assert read(gzip.compress(file[:50]) + gzip.compress(file[50:]) + bytes(10)).data == FRAMES


def test_gzip_that_is_cut_off_yields_all_that_it_holds():
    packed = gzip.compress(STREAM, compresslevel=0)
    result = read(packed[: packed.index(FRAMES[-1])])
    assert (result.data, result.kinds[-1]) == ([*FRAMES[:-1], b""], "hole")
    assert "the gzip data is cut off" in result.warnings[0]


def test_damaged_gzip_is_refused():
    with pytest.raises(InputError, match=r"^capture: before byte \d+: damaged gzip data"):
        read(gzip.compress(STREAM)[:-8] + bytes(8))


@pytest.mark.parametrize("unit", [STREAM, log([(1, ">", STREAM)] * 50).encode()], ids=["raw", "rtulog"])
def test_memory_does_not_grow_with_what_gzip_unpacks_to(unit):
    packed = gzip.compress(unit * (2_500_000 // len(unit)))
    list(open_bytes(unit, warn=pytest.fail).chunks)
    tracemalloc.start()
    try:
        size = sum(len(item.data) for chunk in open_bytes(packed, warn=pytest.fail).chunks for item in chunk)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert size > 600_000
    assert peak < 2_000_000


def test_a_line_past_the_limit_is_refused_after_what_came_before():
    result = Result()
    with pytest.raises(InputError, match=f"^capture: line 8: longer than the limit of {MAX_LINE_LENGTH} characters"):
        read(log(TRAFFIC) + "0" * (MAX_LINE_LENGTH + 1), into=result)
    assert result.data == FRAMES


def test_endless_text_is_refused_without_reading_it_all():
    with pytest.raises(InputError, match=r"no known format.* or the \d+ lines after it"):
        read(gzip.compress((b"nothing to report".ljust(999) + b"\n") * 1000) * 10_000)


@posix_only
@pytest.mark.parametrize(
    "content",
    [
        STREAM,
        pcap(147, [(t, frame) for t, _, frame in TRAFFIC]),
        *(SAMPLES[n].text.encode() for n in ("rtulog", "socat -x")),
    ],
    ids=["raw", "pcap", "rtulog", "socat"],
)
def test_a_pipe_that_stays_open_is_read_as_it_comes(content, monkeypatch):
    reading, writing = os.pipe()
    with open(reading) as stdin, open(writing, "wb", buffering=0) as pipe:
        monkeypatch.setattr(sys, "stdin", stdin)
        pipe.write(content)
        watchdog = threading.Timer(60, pipe.close)
        watchdog.start()
        capture, got = open_captures(["-"], warn=pytest.fail), b""
        while len(got) < len(STREAM):
            got += b"".join(item.data for item in next(capture.chunks) if isinstance(item, Read))
        watchdog.cancel()
        assert (got, pipe.closed) == (STREAM, False)


@pytest.mark.parametrize(
    "text",
    [
        "01 03 00 00 00 0A C5 CD",
        "01030000000ac5cd",
        "0x01,0x03,0x00,0x00,0x00,0x0A,0xC5,0xCD",
        "TX: 01:03:00:00:00:0a:c5:cd",
    ],
)
def test_hex_on_the_command_line(text):
    assert [item.data for chunk in open_hex(text).chunks for item in chunk] == [seal("01 03 0000 000a")]


@pytest.mark.parametrize("text", ["41", "4142", "12 34 56"])
def test_hex_on_the_command_line_need_not_be_a_frame(text):
    assert [item.data for chunk in open_hex(text).chunks for item in chunk] == [bytes.fromhex(text)]


@pytest.mark.parametrize("text", ["", "hello", "01 03 zz", "01 03 00 00 00 0A C5 C", "01 03 00 00 00 0A C5 CD 0"])
def test_bad_hex_on_the_command_line(text):
    with pytest.raises(InputError, match=r"^--hex .*expected bytes in hex"):
        open_hex(text)


def test_the_command_reads_a_pipe_and_refuses_in_one_line(tmp_path):
    assert [record["kind"] for record in run_jsonl("frames", "-", input=SAMPLES["socat -x -v"].text)] == KINDS
    done = run("frames", write(tmp_path / "letter.txt", "Dear Sir\n"), status=2)
    assert (done.stdout, done.stderr.count("\n")) == ("", 1)
    assert "letter.txt: line 1: text in no known format" in done.stderr
