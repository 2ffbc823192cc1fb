"""The .rtulog format, as docs/formats.md specifies it."""

import io
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.outputs.rtulog import RtulogWriter
from sniffer.records import Hole, Quiet, Read
from sniffer.sources.files import open_bytes
from tests.readers.reading import Result, read
from tests.readers.samples import FRAMES, SAMPLES, STREAM

LOG = SAMPLES["rtulog"].text
LINE = LineSettings(9600, 8, "N", 2)


def items_of(content):
    capture = open_bytes(content, warn=pytest.fail)
    return capture.line, [item for chunk in capture.chunks for item in chunk]


def written(items):
    stream = io.BytesIO()
    RtulogWriter(stream, LINE).write(items)
    return stream.getvalue()


def test_version_1_opens_for_ever():
    write = bytes.fromhex("1106000100039a9b")
    assert items_of(Path(__file__).with_name("version-1.rtulog").read_bytes()) == (
        LINE,
        [
            Read(bytes.fromhex("010302000008"), 1767225601.009167),
            Read(b"\x45\xb4", 1767225601.011458),
            Hole(1767225602.0, "adapter unplugged"),
            LineSettings(19200, 8, "E", 1),
            Read(write, 1767225603.5, ">"),
            Read(write, None, "<"),
        ],
    )


def test_what_the_writer_writes():
    items = [Read(b"\1\xab", 1.5), Quiet(2), LINE, Read(b"\2", None, ">"), Hole(None, "two\nlines"), LineSettings(1200)]
    assert written(items).decode().splitlines() == [
        "# rtulog 1",
        "# line: 9600-8N2",
        "1.500000 01ab",
        "- > 02",
        "# hole: - two\\nlines",
        "# line: 1200-8N1",
    ]


times = st.none() | st.integers(-(10**9), 2 * 10**15).map(lambda micro: micro / 1e6)
reads = st.builds(Read, st.binary(min_size=1, max_size=8), times, st.sampled_from([None, ">", "<"]), st.none())


@given(st.lists(reads | st.builds(Hole, times, st.just("overrun"), st.none())))
def test_what_is_written_is_read_back(items):
    assert items_of(written(items)) == (LINE, items)


def test_a_long_log_reads_the_same_on_the_fast_path():
    items = [Read(bytes([n % 256]) * (1 + n % 3), 1767225600 + n / 64) for n in range(20000)]
    items[15000].direction = "<"
    assert items_of(written(items)) == (LINE, items)


def test_a_huge_read_stays_within_the_limit_on_lines():
    data = b"\xaa" * 3_000_000
    assert b"".join(item.data for item in items_of(written([Read(data, 1.0)]))[1]) == data


def test_a_newer_version_is_refused():
    with pytest.raises(InputError, match=r"^capture: line 1: rtulog version 2 needs a newer rtutap; this one reads 1$"):
        read("# rtulog 2\n1.0 01\n")


@pytest.mark.parametrize("lines_before", [0, 9000])
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("1767225601.5 01zz", "expected bytes in hex, two digits each, not '01zz'"),
        ("1767225601.5 010", "expected bytes in hex, two digits each, not '010'"),
        ("1767225601.5", "the time has no bytes after it"),
        ("soon 0103", "expected Unix time in seconds or `-`, not 'soon'"),
        ("nan 0103", "expected Unix time in seconds or `-`, not 'nan'"),
        ("99999999999.0 0103", "expected Unix time in seconds or `-`, not '99999999999.0'"),
        ("# line: fast", "line settings 'fast': expected"),
    ],
)
def test_a_bad_line_is_named_after_what_came_before(line, cause, lines_before):
    result = Result()
    with pytest.raises(InputError) as refusal:
        read(LOG + "1773756320.500000 ff\n" * lines_before + f"{line}\n1.0 00\n", into=result)
    assert str(refusal.value).startswith(f"capture: line {8 + lines_before}: {cause}")
    assert result.stream == STREAM + b"\xff" * lines_before


def test_a_log_cut_within_a_byte_ends_in_a_hole():
    result = read(LOG[:-2])
    assert (result.stream, result.kinds[-1]) == (STREAM[:-1], "hole")
    assert result.warnings == ["capture: line 7: the file is cut off here; all before was read"]


def test_a_log_without_its_last_line_end_is_doubted():
    result = read(LOG[:-1])
    assert (result.data, result.warnings) == (FRAMES, ["capture: line 7 has no line end, so the file may be cut off"])
