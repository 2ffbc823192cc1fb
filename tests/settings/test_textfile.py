import codecs
from pathlib import Path

import pytest

from sniffer.errors import InputError
from sniffer.textfile import check_version, read_text, read_toml


def saved(content):
    Path("f").write_bytes(content.encode() if isinstance(content, str) else content)
    return "f"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "latin-1"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(encoding, line_end):
    assert read_text(saved(f"unit = '°C'{line_end}b{line_end}".encode(encoding))) == "unit = '°C'\nb\n"


def test_a_doubled_mark_and_a_dos_end_of_file():
    assert read_text(saved(codecs.BOM_UTF8 * 2 + b"a\n\x1a")) == "a\n"


def test_a_declared_code_page_yields_to_unicode():
    text = "# encoding: cp1251\nЩиджц\n"
    assert read_text(saved(text.encode("cp1251"))) == read_text(saved(text)) == text


@pytest.mark.parametrize(("text", "warned"), [("20 °C", 0), ("Küche", 1)])
def test_a_code_page_is_mentioned_only_where_it_matters(text, warned):
    warnings = []
    assert read_text(saved(text.encode("cp1252")), warn=warnings.append) == text
    assert len(warnings) == warned


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"x" * 101, "larger than the limit of 100 bytes"),
        (b"\x7fELF\x02\x01\x01\x00" + bytes(40), "not a text file"),
        (b"a\n\x81\x8d", "line 2: not text in a known encoding"),
        ("Küche\n°C ".encode() + b"\xe4", "line 2: a byte that is not UTF-8"),
        (b"# encoding: klingon\n\xe4", "unknown encoding 'klingon'"),
        (b"# encoding: hex\n\xe4", "unknown encoding 'hex'"),
        ("abc".encode("utf-16")[:-1], "not valid UTF-16"),
    ],
)
def test_what_is_no_text(content, cause):
    with pytest.raises(InputError, match=f"^f: .*{cause}"):
        read_text(saved(content), limit=100)


@pytest.mark.parametrize("path", ["absent", "."])
def test_what_is_no_file(path):
    with pytest.raises(InputError, match=f"^{path}: "):
        read_text(path)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("a = \u201cx\u201d", "use straight quotes"),
        (r'a = "C:\maps\meter.csv"', "single quotes"),
        ("a =\xa01", "no-break space"),
        ("a = 0,1", "decimal point"),
        ("a = True", "write true or false"),
        ("line = 9600-8E1", "put text in quotes"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda text: text[:20],
)
def test_usual_slips_in_toml_get_a_hint(line, hint):
    with pytest.raises(InputError, match=f"^f: not valid TOML: .*{hint}"):
        read_toml(saved(f"ok = 1\n{line}\n"))


@pytest.mark.parametrize(("version", "cause"), [(2, "needs a newer"), (0, "whole"), ("1", "whole"), (True, "whole")])
def test_versions(version, cause):
    with pytest.raises(InputError, match=cause):
        check_version({"version": version}, 1, "f")
