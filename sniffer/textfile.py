"""Reads the small text files that people write, however their editor or spreadsheet saved them."""

import codecs
import os
import re
import tomllib
from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches
from typing import Any

from sniffer.errors import InputError

DEFAULT_LIMIT = 16 * 1024 * 1024
CODE_PAGE = "cp1252"

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile(r"\r\r?\n|\r")
_DOS_END_OF_FILE = "\x1a"
_DECLARED_ENCODING = re.compile(rb'^"?# ?encoding ?[:=] ?([\w-]{1,30})', re.IGNORECASE | re.MULTILINE)
# The degree, plus-minus and micro signs and the no-break space are the same in the Windows code pages of Europe.
_DEPENDS_ON_CODE_PAGE = re.compile("[^\0-\x7f\xa0\xb0\xb1\xb5]")

StrPath = str | os.PathLike[str]


def read_text(
    path: StrPath,
    limit: int = DEFAULT_LIMIT,
    code_page: str | None = None,
    warn: Callable[[str], None] = lambda message: None,
) -> str:
    """The text of a file of at most `limit` bytes, with `\\n` line ends.

    What is not Unicode is in `code_page`, or in the one that a line `# encoding: NAME` gives, or else Windows-1252.
    """
    try:
        with open(path, "rb") as stream:
            data = stream.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', None) or error}") from None
    if len(data) > limit:
        raise InputError(f"{path}: larger than the limit of {limit:,} bytes")
    text = _unicode(data, path)
    if "\0" in text if text is not None else b"\0" in data:
        raise InputError(f"{path}: not a text file")
    if text is None:
        text = _from_code_page(data, path, code_page, warn)
    return _LINE_END.sub("\n", text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE))


def read_toml(
    path: StrPath, limit: int = DEFAULT_LIMIT, warn: Callable[[str], None] = lambda message: None
) -> dict[str, Any]:
    return parse_toml(read_text(path, limit, warn=warn), path)


def parse_toml(text: str, path: StrPath) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except ValueError as error:
        raise InputError(f"{path}: not valid TOML: {error}{_toml_hint(text, str(error))}") from None
    except RecursionError:
        raise InputError(f"{path}: not valid TOML: nested too deeply") from None


def check_version(document: Mapping[str, Any], newest: int, path: StrPath) -> None:
    """A document that names no `version` is of the first."""
    version = document.get("version", 1)
    if type(version) is not int or version < 1:
        raise InputError(f"{path}: version: expected a whole number, such as {newest}")
    if version > newest:
        raise InputError(f"{path}: version {version} needs a newer rtutap; this one reads up to version {newest}")


def check_keys(table: Mapping[str, Any], known: Collection[str], place: str) -> None:
    """A misspelt key would silently do nothing, so it is an error."""
    for key in table:
        if key not in known:
            raise InputError(f"{place}: unknown key {key[:60]!r}; {suggest(key, known)}")


def suggest(word: str, known: Collection[str]) -> str:
    close = get_close_matches(word[:60].lower(), known, n=1)
    return f"did you mean {close[0]}?" if close else f"expected one of {', '.join(known)}"


def _unicode(data: bytes, path: StrPath) -> str | None:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{path}: byte {error.start}: not valid {encoding.upper()}") from None
        if _mostly_utf8(data):
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"{path}: line {line}: a byte that is not UTF-8, in a file that otherwise is") from None
    return None


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return text.count("\ufffd") * 2 <= beyond_ascii and not _DECLARED_ENCODING.search(data)


def _from_code_page(data: bytes, path: StrPath, code_page: str | None, warn: Callable[[str], None]) -> str:
    if code_page is None and (declared := _DECLARED_ENCODING.search(data.replace(b"\r", b"\n"))):
        code_page = declared[1].decode()
    advice = "save it as UTF-8, or name its code page in a line such as # encoding: cp1250"
    try:
        text = data.decode(code_page or CODE_PAGE)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}: line {line}: not text in {code_page or 'a known encoding'}; {advice}") from None
    except (LookupError, ValueError):
        raise InputError(f"{path}: unknown encoding {code_page!r}; {advice}") from None
    if code_page is None and (doubtful := _DEPENDS_ON_CODE_PAGE.search(text)):
        line = text.count("\n", 0, doubtful.start()) + 1
        warn(f"{path}: line {line}: read as Windows-1252, which gives {doubtful[0]!r}; if that is wrong, {advice}")
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:512]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) * 4 <= len(head) or min(even, odd) * 8 > len(head):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _toml_hint(text: str, message: str) -> str:
    place = re.search(r"at line (\d+)", message)
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if re.search("[\u201c\u201d\u2018\u2019]", line):
        return "; use straight quotes"
    if "\xa0" in line:
        return "; the line has a no-break space: type it again"
    if re.search(r'"[^"]*\\', line):
        return "; put a Windows path in 'single quotes'"
    if re.search(r"=\s*-?\d+,\d+\s*$", line):
        return "; write a decimal point, not a comma"
    if re.search(r"=\s*(True|False|TRUE|FALSE|yes|no)\s*$", line):
        return "; write true or false"
    if "overwrite" not in message and re.fullmatch(r"[^=]+=\s*[^\s\"'\[{][^\"']*", line):
        return "; put text in quotes"
    return ""
