"""Reads the small text files that people write, however their editor or spreadsheet saved them."""

import codecs
import os
import re
import tomllib
from collections.abc import Collection, Mapping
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
_LINE_END = re.compile(r"\r+\n|\r")
_DOS_END_OF_FILE = "\x1a"

StrPath = str | os.PathLike[str]


def read_text(path: StrPath, limit: int = DEFAULT_LIMIT) -> str:
    """The text of a file of at most `limit` bytes, with `\\n` line ends. What is not Unicode is Windows-1252."""
    try:
        with open(path, "rb") as stream:
            data = stream.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', None) or error}") from None
    if len(data) > limit:
        raise InputError(f"{path}: larger than the limit of {limit:,} bytes")
    text = _decode(data, path)
    if "\0" in text:
        raise InputError(f"{path}: not a text file")
    return _LINE_END.sub("\n", text.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE))


def read_toml(path: StrPath, limit: int = DEFAULT_LIMIT) -> dict[str, Any]:
    return parse_toml(read_text(path, limit), path)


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


def _decode(data: bytes, path: StrPath) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{path}: byte {error.start}: not valid {encoding.upper()}") from None
    try:
        return data.decode(CODE_PAGE)
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: byte {error.start}: not text in a known encoding; save it as UTF-8") from None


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
    if re.search(r'"[^"]*\\', line):
        return "; put a Windows path in 'single quotes'"
    if re.search(r"=\s*-?\d+,\d+\s*$", line):
        return "; write a decimal point, not a comma"
    return ""
