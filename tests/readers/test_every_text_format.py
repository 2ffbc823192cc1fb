"""What holds for every text format, in every form in which people save a file."""

import gzip
import io
import re
import sys

import pytest

from sniffer.errors import InputError
from sniffer.sources import byte_input
from sniffer.sources.formats.table import TEXT_FORMATS
from tests.readers.reading import read
from tests.readers.samples import KINDS, SAMPLES, TCP_TRAFFIC, Sample, ascii_message, joined

TITLES = ["Gas panel 3, Gebäude Süd: 17.03.2026", "Captured at 19200 baud, 8E1", "=========="]
OTHER_LINES = [
    "2026-03-17 14:05:10,001 INFO connection 12 is up",
    "[14:05:10][I][wifi:303]: BSSID: 12:34:56:78:9A:BC",
    "dead battery, added a fee",
    "3 devices found",
    "Tue Mar 17 14:05:10 CET 2026",
]
DATE = re.compile(r"2026[-/]03[-/]17[T ]|17\.03\.2026 ")


@pytest.fixture(params=SAMPLES)
def sample(request):
    return SAMPLES[request.param]


def each_line(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines())


def with_semicolons_and_decimal_commas(text):
    text = text.replace(",;,", ',";",').replace(",", ";") if re.match(r"Time|name|0\.125,", text) else text
    return re.sub(r"(:\d\d|^\d+|;\d+)\.(?=\d{3})", r"\1,", text, flags=re.MULTILINE)


def with_twelve_hours(text):
    return re.sub(r"(?<!T)14(:05:\d\d[.,]\d+)", r"2\1 PM", text)


FORMS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "CR CR LF": lambda text: text.replace("\n", "\r\r\n"),
    "colour": each_line(lambda line: f"\x1b[0;36m{line}\x1b[0m"),
    "blank lines": lambda text: "\n\n" + text.replace("\n", "\n \n"),
    "indented": each_line(lambda line: "    " + line),
    "spaces at the ends": each_line(lambda line: line + "  "),
    "spaces trimmed": each_line(str.rstrip),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "DOS end of file": lambda text: text + "\x1a",
    "zeros after a power cut": lambda text: text + "\0" * 4000,
    "semicolons and decimal commas": with_semicolons_and_decimal_commas,
    "day first": lambda text: DATE.sub("17/03/2026 ", text),
    "month first": lambda text: with_twelve_hours(DATE.sub("3/17/2026 ", text)),
    "dotted short date": lambda text: DATE.sub("17.03.26 ", text),
    "named month": lambda text: DATE.sub("17-Mar-2026 ", text),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip of UTF-16": lambda text: gzip.compress(text.encode("utf-16")),
}


def same(result, expected):
    return (result.format, result.frames) == (expected.format, expected.frames)


def test_every_format_has_a_sample():
    assert {sample.format for sample in SAMPLES.values()} == set(TEXT_FORMATS)


def test_a_clean_file(sample):
    result = read(sample.text)
    assert result.format == sample.format
    assert result.data == [frame for _, _, frame in sample.traffic]
    assert result.kinds == KINDS
    assert result.warnings == []
    if sample.origin is None:
        assert result.times == [None] * len(KINDS)
    else:
        assert result.times == pytest.approx([sample.origin + t for t, _, _ in sample.traffic], abs=1e-5, rel=0)


def test_forcing_the_format_changes_nothing(sample):
    assert same(read(sample.text, input_format=sample.format), read(sample.text))


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_file_reads_like_a_clean_one(sample, form):
    result = read(FORMS[form](sample.text))
    assert same(result, read(sample.text))
    assert result.warnings == []


def test_no_last_line_end(sample):
    assert same(read(sample.text.rstrip("\n")), read(sample.text))


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_titles_are_skipped_and_counted(sample, encoding):
    result = read("\n".join([*TITLES, sample.text]).encode(encoding))
    assert same(result, read(sample.text))
    assert result.warnings == ["capture: skipped 3 lines of other text (the first is line 1)"]


@pytest.mark.parametrize("other", OTHER_LINES)
def test_other_lines_in_between_are_skipped_and_counted(sample, other):
    result = read(sample.text.replace("\n", f"\n{other}\n"))
    assert same(result, read(sample.text))
    assert result.warnings == [
        f"capture: skipped {sample.text.count(chr(10))} lines of other text (the first is line 2)"
    ]


def test_traffic_after_a_long_start_up_log(sample):
    assert same(read(f"{OTHER_LINES[0]:200}\n" * 400 + sample.text), read(sample.text))


def test_standard_input(sample, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(sample.text.encode())))
    assert same(read(["-"]), read(sample.text))


def test_the_size_of_blocks_changes_no_frame(sample, monkeypatch):
    monkeypatch.setattr(byte_input, "BLOCK_SIZE", 257)
    result, expected = read(sample.text), read(sample.text.encode("utf-16"))
    assert result.data == expected.data == [frame for _, _, frame in sample.traffic]
    assert result.kinds == KINDS


def test_a_file_cut_anywhere_gives_the_bytes_before_the_cut(sample):
    text, stream = sample.text, joined(sample.traffic)
    last_line = text.rindex("\n", 0, len(text) - 1)
    before = read(text[:last_line]).stream
    for end in range(last_line + 1, len(text)):
        got = read(text[:end]).stream
        if sample.format == "modbus-ascii":
            got = got.removesuffix(b"\r\n")
        assert stream.startswith(got), text[last_line:end]
        assert len(got) >= len(before) - 2


@pytest.mark.parametrize("name", [name for name, sample in SAMPLES.items() if sample.format != "modbus-ascii"])
def test_any_format_carries_modbus_tcp_and_ascii(name):
    sample = SAMPLES[name]
    ascii_traffic = [(t, side, ascii_message(frame[:-2])) for t, side, frame in sample.traffic]
    for framing, traffic in (("tcp", TCP_TRAFFIC), ("ascii", ascii_traffic)):
        result = read(Sample(sample.format, sample.write, traffic=traffic).text)
        assert result.data == [message for _, _, message in traffic]
        assert {frame.framing for frame in result.frames} == {framing}
        assert result.statuses == ["ok", "ok", "exception"]


@pytest.mark.parametrize("name", TEXT_FORMATS)
def test_forcing_a_format_on_prose_is_refused(name):
    with pytest.raises(InputError, match=f"^capture: line 2: not in the format {name}"):
        read("\nDear Sir,\nthe bus is down.\n", input_format=name)
