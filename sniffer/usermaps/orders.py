"""The order of a number's bytes on the wire, under the names that vendors give it."""

from typing import Literal

from sniffer.usermaps import cells
from sniffer.usermaps.source import quoted

Order = Literal["abcd", "cdab", "badc", "dcba"]
"""The bytes of a number as they pass on the wire; `a` is the most significant."""

LETTERS: dict[str, Order] = cells.spellings(
    {
        "abcd": "abcd ab abcdefgh",
        "cdab": "cdab ghefcdab wordswap wordswapped swapwords sw",
        "badc": "badc ba badcfehg byteswap byteswapped swapbytes sb",
        "dcba": "dcba hgfedcba",
    }
)
BIG = frozenset(("big", "bigendian", "be", "msbfirst", "highbytefirst"))
LITTLE = frozenset(("little", "littleendian", "le", "lsbfirst", "lowbytefirst"))

_WORD_ORDERS: dict[str, Order] = LETTERS | cells.spellings(
    {
        "abcd": "highfirst highwordfirst mswfirst msw high hilo highlow normal big bigendian be",
        "cdab": "lowfirst lowwordfirst lswfirst lsw low lohi lowhigh swapped swap little littleendian le",
    }
)
_WITH_BYTES_SWAPPED: dict[Order, Order] = {"abcd": "badc", "cdab": "dcba", "badc": "badc", "dcba": "dcba"}


def word_order(text: str) -> Order:
    return cells.choice(text, _WORD_ORDERS, ("high-first", "low-first", "abcd", "cdab", "badc", "dcba"))


def byte_order(text: str, of_words: Order | None, single_register: bool) -> Order | None:
    """Together with the order of the words, if the row gives that too."""
    word = cells.keyword(text)
    if word in BIG:
        return of_words or "abcd"
    if word in LITTLE:
        if of_words is None and not single_register:
            raise ValueError(f"{quoted(text)} is ambiguous, as vendors use it for three orders; say cdab, badc or dcba")
        return _WITH_BYTES_SWAPPED[of_words or "abcd"]
    order = cells.choice(text, LETTERS, ("abcd", "cdab", "badc", "dcba"))
    if of_words and word in ("ab", "ba"):
        return of_words if word == "ab" else _WITH_BYTES_SWAPPED[of_words]
    if of_words and swaps_words(of_words) != swaps_words(order):
        raise ValueError(f"{quoted(text)} contradicts the word order")
    return order


def swaps_words(order: Order) -> bool:
    return order in ("cdab", "dcba")


def swaps_bytes(order: Order) -> bool:
    return order in ("badc", "dcba")
