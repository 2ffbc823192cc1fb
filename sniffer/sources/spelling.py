"""The ways in which logs spell bytes."""

import re

_SEPARATORS = " \t:.,;-_|[]{}<>\"'"
_TO_SPACES = str.maketrans(_SEPARATORS, " " * len(_SEPARATORS))
_NOT_HEX = re.compile(r"[^0-9A-Fa-f ]")
_MARKED = re.compile(r"(?:\b0[xX]|\\x|\$|(?<=0[xX]..)0[xX])(?=[0-9A-Fa-f])|(?<=[0-9A-Fa-f]{2})[hH]\b")
_MARKED_DIGIT = re.compile(r"\b0[xX](?=[0-9A-Fa-f]\b)")
_LONE_DIGIT = re.compile(r"\b(?=\w\b)")
_WORD = re.compile(r"[^ ]+")
_DECIMALS = re.compile(r"[\d ]{1,4096}", re.ASCII)
_COLUMN_GAP = re.compile(r"\s*[|\t]\s*|\s{2,}")
_FOUR_BYTES = re.compile(r"(?:[0-9A-Fa-f]{2}[ :.-]?){4}")
_ESCAPE = re.compile(r"\\(?:x([0-9A-Fa-f]{2})|(.))")
_ESCAPED = dict(zip("0abtnvfre", "\0\a\b\t\n\v\f\r\x1b", strict=True))
_AS_TEXT = bytes(byte if 0x20 <= byte < 0x7F else ord(".") for byte in range(256))
_LONGEST_ROW = 2048


def from_hex(text: str, *, padded: bool = True) -> bytes | None:
    """The bytes, if the text is nothing but hex and separators. Unless `padded`, one digit is a byte too."""
    try:
        return bytes.fromhex(text)
    except ValueError:
        pass
    try:
        return bytes.fromhex(_plain(text, padded))
    except ValueError:
        return None


def leading_hex(text: str, *, padded: bool = True) -> tuple[bytes, str]:
    """The bytes that the text starts with, and what follows them."""
    if (whole := from_hex(text, padded=padded)) is not None:
        return whole, ""
    plain = _plain(text, padded)
    for word in _WORD.finditer(plain):
        if len(word[0]) % 2 or _NOT_HEX.search(word[0]):
            # A long run that ends on half a byte was cut off.
            cut = len(word[0]) > 8 and word.end() == len(plain.rstrip()) and not _NOT_HEX.search(word[0])
            end = word.end() - 1 if cut else word.start()
            return bytes.fromhex(plain[:end]), plain[end:].strip()
    return b"", text


def hex_before_text(row: str) -> bytes | None:
    """The bytes of a row that may end in a text column, even one that looks like hex."""
    row = row.strip()
    data, start = b"", 0
    if len(row) <= _LONGEST_ROW:
        for gap in _COLUMN_GAP.finditer(row):
            cell = from_hex(row[start : gap.start()])
            if cell is None:
                return _unless_more_follow(data, row[start:])
            data, start = data + cell, gap.end()
            rest, shown = row[start:], as_text(data)
            wide = gap[0] != "  " and len(rest) <= len(data) + 2 and len(cell) > 1
            if wide or rest in (shown.strip(), f">{shown}<", f"{shown.lstrip()}|", f"'{shown}'", f'"{shown}"'):
                return data
    cell = from_hex(row[start:])
    return _unless_more_follow(data, row[start:]) if cell is None else data + cell


def _unless_more_follow(data: bytes, rest: str) -> bytes | None:
    """A text column is no longer than its bytes. A longer rest that holds hex is more columns, of which this is one."""
    return None if not data or (len(rest) > len(data) + 2 and _FOUR_BYTES.search(rest)) else data


def as_text(data: bytes) -> str:
    """As the text column of a dump shows them."""
    return data.translate(_AS_TEXT).decode()


def from_decimal(text: str) -> bytes | None:
    plain = text.translate(_TO_SPACES)
    try:
        return bytes(map(int, plain.split())) if _DECIMALS.fullmatch(plain) else None
    except ValueError:
        return None


def from_escaped(text: str) -> bytes | None:
    """The inside of a C or Python string: `\\x01\\x03AB\\r`."""
    plain = _ESCAPE.sub(lambda match: chr(int(match[1], 16)) if match[1] else _ESCAPED.get(match[2], match[2]), text)
    return plain.encode("latin-1") if text.isascii() else None


def _plain(text: str, padded: bool) -> str:
    """With spaces for separators, and without 0x and its kin."""
    plain = text.translate(_TO_SPACES)
    if _NOT_HEX.search(plain):
        plain = _MARKED.sub(" ", _MARKED_DIGIT.sub("0", plain))
    return plain if padded else _LONE_DIGIT.sub("0", plain)
