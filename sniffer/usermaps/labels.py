"""The labels of an enumeration or of flags, as a table's cell lists them. Each function raises ValueError."""

import re

from sniffer.usermaps import cells
from sniffer.usermaps.source import quoted

LONGEST_CELL = 100_000

_KEY = rf"(?:b(?:it)? ?)?{cells.INTEGER}"
# "1=on", "1: on" or "1 - on". A dash before a digit makes a range, such as 0-100, and no label.
_SIGNS = ("=", ":", r"[-\u2013)](?= *[^\W\d])")
_SYMBOLS = str.maketrans({"+": " plus ", "<": " below ", ">": " above ", "%": " percent "})


def is_numbered(text: str) -> bool:
    return _sign(text) is not None


def names_bits(text: str) -> bool:
    return is_numbered(text) and text[0] in "bB"


def numbered_labels(text: str, masks: bool = False) -> dict[int, str]:
    """`0=off; 1=on`, or `off|on` to count from 0. With `masks`, a number in hex stands for the one bit set in it."""
    if len(text) > LONGEST_CELL:
        raise ValueError(f"longer than the limit of {LONGEST_CELL:,} characters")
    text = re.sub(r"[^\S\n]+", " ", text.replace("\u2212", "-"))
    sign = _sign(text)
    if sign is None:
        return _counted_from_zero(text)
    labels: dict[int, str] = {}
    for item in _items(text, sign):
        match = re.fullmatch(rf"({_KEY}) ?{sign} ?(.*)", item, re.IGNORECASE)
        if not match or re.search(r"\b[0-9]+ ?=|[;|] ?[0-9]", match[2]):
            raise ValueError(f"expected one number and label, such as 1=on, not {quoted(item)}")
        key = _number(match[1], masks)
        if key in labels:
            raise ValueError(f"{match[1]} is given twice")
        labels[key] = label(match[2])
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
    return next((sign for sign in _SIGNS if re.match(rf"{_KEY} *{sign}", text, re.IGNORECASE)), None)


def _items(text: str, sign: str) -> list[str]:
    # A space alone parts "0=off 1=on", but not "1: stage 2: high; 2: off".
    separators = "[;,|/]" if re.search(rf"[;,|/\n] ?{_KEY} ?{sign}", text, re.IGNORECASE) else "(?<!bit) "
    before_item = re.compile(rf"{separators}(?= ?{_KEY} ?{sign})|\n", re.IGNORECASE)
    return [item for part in before_item.split(text) if (item := part.strip(" ;,|"))]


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


def _counted_from_zero(text: str) -> dict[int, str]:
    items = re.split(r"[;,|\n]", text)
    if len(items) < 2 or "=" in text or re.match(r"-?[0-9]+ ?(?:[-\u2013~:]|\.\.| [^\W\d])", text):
        raise ValueError(f"expected numbers and labels such as 0=off; 1=on, not {quoted(text)}")
    return {index: label(item) for index, item in enumerate(items) if item.strip()}
