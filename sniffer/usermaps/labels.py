"""The labels of an enumeration or of flags, as a table's cell lists them. Each function raises ValueError."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from sniffer.usermaps import cells
from sniffer.usermaps.source import quoted

LONGEST_CELL = 100_000

_KEY = rf"(?:b(?:it)? ?)?{cells.INTEGER}"
# "1=on", "1 => on", "1: on" or "1 - on". A dash before a digit makes a range, such as 0-100, and no label.
_SIGNS = ("=>(?! ?[0-9])", "=", ":", "->", r"[-\u2013)](?= *[^\W\d])")
_BEGINNINGS = {sign: re.compile(rf"{_KEY} *{sign}", re.IGNORECASE) for sign in _SIGNS}
_LABEL_FIRST = re.compile(rf"([^\W\d][^=:()]*?) ?(?:[=:] ?({_KEY})|\(({_KEY})\))", re.IGNORECASE)
# A list that has numbers of its own, in any form, must not be counted from 0.
_OWN_NUMBER = re.compile(r"[=:]|[(\[] ?[0-9]|^\W*[0-9]+\W+[^\W\d]|^-?[0-9]+ ?(?:[-\u2013~]|\.\.)")
_CELLS_KEPT = 256
_SYMBOLS = str.maketrans({"+": " plus ", "<": " below ", ">": " above ", "%": " percent "})


def is_numbered(text: str) -> bool:
    return _sign(text) is not None


def names_bits(text: str) -> bool:
    return text.startswith(("b", "B")) and is_numbered(text)


@lru_cache(maxsize=_CELLS_KEPT)
def numbered_labels(text: str, masks: bool = False) -> Mapping[int, str]:
    """`0=off; 1=on`, `off=0; on=1`, or `off|on` to count from 0.

    With `masks`, a number in hex stands for the one bit set in it.
    """
    if len(text) > LONGEST_CELL:
        raise ValueError(f"longer than the limit of {LONGEST_CELL:,} characters")
    text = re.sub(r"[^\S\n]+", " ", text.replace("\u2212", "-"))
    if text.startswith("{") and text.endswith("}"):
        text = re.sub("[\"']", "", text[1:-1]).strip()
    sign = _sign(text)
    labels: dict[int, str] = {}
    for written, words in _numbers_first(text, sign) if sign else _labels_first(text):
        key = _number(written, masks)
        if key in labels:
            raise ValueError(f"{written} is given twice")
        labels[key] = label(words)
    return labels


def label_list(text: str) -> list[str]:
    return [label(item) for item in re.split("\n" if "\n" in text else "[;,|]", text) if item.strip()]


def label(text: str) -> str:
    """In snake_case, like every label in the output. Signs become words, so that +5 and -5 stay apart."""
    words = re.findall(r"[^\W_]+", re.sub(r"(?<!\w)-(?=[0-9])", " minus ", text.casefold()).translate(_SYMBOLS))
    if not words:
        raise ValueError(f"a label needs a letter or a digit: {quoted(text.strip())}")
    return "_".join(words)


def _sign(text: str) -> str | None:
    return next((sign for sign, beginning in _BEGINNINGS.items() if beginning.match(text)), None)


def _numbers_first(text: str, sign: str) -> Iterator[tuple[str, str]]:
    # A space alone parts "0=off 1=on", but not "1: stage 2: high; 2: off".
    separators = "[;,|/]" if re.search(rf"[;,|/\n] ?{_KEY} ?{sign}", text, re.IGNORECASE) else "(?<!bit) "
    parts = re.split(rf"{separators}(?= ?{_KEY} ?{sign})|\n", text, flags=re.IGNORECASE)
    for item in filter(None, (part.strip(" ;,|") for part in parts)):
        match = re.fullmatch(rf"({_KEY}) ?{sign} ?(.*)", item, re.IGNORECASE)
        if not match or re.search(r"\b[0-9]+ ?=|[;|] ?[0-9]", match[2]):
            raise ValueError(f"expected one number and label, such as 1=on, not {quoted(item)}")
        yield match[1], match[2]


def _labels_first(text: str) -> list[tuple[str, str]]:
    items = [item.strip() for item in re.split(r"[;,|\n]", text)]
    matches = [_LABEL_FIRST.fullmatch(item) for item in items if item]
    if matches and all(matches):
        return [(match[2] or match[3], match[1]) for match in matches if match]
    if len(items) < 2 or any(map(_OWN_NUMBER.search, items)):
        raise ValueError(f"expected numbers and labels such as 0=off; 1=on, not {quoted(text)}")
    return [(str(index), item) for index, item in enumerate(items) if item]


def _number(written: str, masks: bool) -> int:
    digits = re.sub(r"^b(?:it)? ?", "", written, flags=re.IGNORECASE)
    if digits != written and not masks:
        raise ValueError(f"{quoted(written)} names a bit, and bits belong under flags")
    number = cells.integer(digits)
    if not (masks and cells.is_hex(written) and digits == written):
        return number
    if number.bit_count() != 1 or number < 0:
        raise ValueError(f"{written} is not the mask of one bit")
    return number.bit_length() - 1
