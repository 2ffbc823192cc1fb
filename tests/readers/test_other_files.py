"""Files that are no capture are refused by name, however much they look like one."""

import gzip
import io
import tarfile

import pytest

from sniffer.errors import InputError
from tests.readers.reading import read
from tests.support import seal


def with_checksum(*bodies):
    """As both Intel HEX and Modbus ASCII spell a line."""
    records = (data + bytes([-sum(data) % 256]) for data in map(bytes.fromhex, bodies))
    return "".join(f":{record.hex().upper()}\r\n" for record in records).encode()


def tar():
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("bus.log"))
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (with_checksum("020000040800", "10000000" + "a5" * 16, "00000001"), "firmware in Intel HEX"),
        (tar(), "a tar archive"),
        (gzip.compress(gzip.compress(seal("01 03 0000 0001"))), "gzip twice"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF\0", "a picture"),
        ("没有数据。".encode(), "text in no known format"),
    ],
    ids=["Intel HEX", "tar.gz", "gzip twice", "JPEG", "one line without ASCII"],
)
def test_it_is_refused(content, words):
    with pytest.raises(InputError, match=words):
        read(content)


def test_ascii_requests_to_unit_2_are_not_intel_hex():
    assert read(with_checksum(*["020300000001"] * 5)).kinds == ["request"] * 5
