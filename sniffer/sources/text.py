"""Text as people save it, turned into clean lines. This is the only place that knows about encodings."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from sniffer.errors import InputError

MAX_LINE_LENGTH = 4 * 1024 * 1024
MIN_PRINTABLE_SHARE = 0.85

_JUDGED_CHARACTERS = 16 * 1024
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Colour and cursor codes, window titles, and colour codes as the ESPHome dashboard spells them out.
_TERMINAL_CODES = re.compile(r"\x1b\[[0-?]{0,40}[@-~]|\x1b\][^\x07\x1b\n]{0,200}\x07|\x1b\(B|\\033\[[\d;]{0,20}m")
_INVISIBLE = re.compile("[\0\x1a\ufeff\u200b-\u200f\u2060]")
# U+DCA0 is the no-break space of the Windows code pages, after decoding as UTF-8.
_ODD_SPACES = re.compile("[\xa0\udca0\u2002-\u200a\u202f\u3000]")
_CONTROLS = re.compile("[\0-\x06\x0e-\x19\x1c-\x1f\x7f]")
_UNDECODED = re.compile("[\udc80-\udcff\ufffd]")
_PLAIN_ASCII = re.compile("[\t\n\r -~]")


def encoding_of(head: bytes) -> str:
    """Only the ASCII in a log matters, so every one-byte code page can be read as UTF-8."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:4096]
    even_zeros, odd_zeros = sample[::2].count(0), sample[1::2].count(0)
    if max(even_zeros, odd_zeros) > max(len(sample) / 4, 4 * min(even_zeros, odd_zeros)):
        encoding = "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
        # Registers with small values have the same zeros, but a unit and a function make no ASCII character.
        if sample[:2].decode(encoding, "replace").isascii():
            return encoding
    return "utf-8"


def is_mostly_text(head: bytes) -> bool:
    text = _decoder(head).decode(head).rstrip("\0")
    sample = text[:_JUDGED_CHARACTERS]
    controls, undecoded = len(_CONTROLS.findall(sample)), len(_UNDECODED.findall(sample))
    plain = len(_PLAIN_ASCII.findall(sample))
    has_lines = sample.endswith("\n") or sample.count("\n") > 2
    if sample and not controls and not undecoded and "\0" not in sample and encoding_of(head) == "utf-8":
        return True
    if not controls and has_lines and plain > len(sample) / 10:
        return True  # In any code page. Bus bytes never go long without a control character.
    return plain > len(sample) / 8 and 1 - (controls + undecoded) / len(sample) >= MIN_PRINTABLE_SHARE


def lines_among_garbage(head: bytes) -> list[str]:
    """The lines, if at least half of it is text."""
    text = head.decode(errors="replace")
    return clean(text).splitlines() if len(_PLAIN_ASCII.findall(text)) > len(head) / 2 else []


def has_control_bytes(head: bytes) -> bool:
    return bool(_CONTROLS.search(head.decode("latin-1")))


class Lines:
    """The lines of an input, a block at a time, without their ends."""

    def __init__(self, name: str, head: bytes, blocks: Iterable[bytes]) -> None:
        self.cut_off = False
        """The input has ended, and its last line had no line end."""
        self.blocks = self._split(name, _decoder(head), blocks)

    def _split(self, name: str, decoder: codecs.IncrementalDecoder, blocks: Iterable[bytes]) -> Iterator[list[str]]:
        universal = io.IncrementalNewlineDecoder(decoder, translate=True)
        count, unfinished = 0, ""
        for block in chain(blocks, [b""]):
            text = unfinished + universal.decode(block, final=not block)
            if len(text) > MAX_LINE_LENGTH and text.find("\n", 0, MAX_LINE_LENGTH + 1) < 0:
                raise InputError(f"{name}: line {count + 1}: longer than the limit of {MAX_LINE_LENGTH} characters")
            finished, line_end, unfinished = text.rpartition("\n")
            if line_end:
                lines = clean(finished).split("\n")
                count += len(lines)
                yield lines
        if (last := clean(unfinished)).strip():
            self.cut_off = True
            yield [last]


def clean(text: str) -> str:
    """Without what is invisible to the person who saved it."""
    if "\x1b" in text or "\\033" in text:
        text = _TERMINAL_CODES.sub("", text)
    if not text.isascii() or "\0" in text or "\x1a" in text:
        text = _ODD_SPACES.sub(" ", _INVISIBLE.sub("", text))
    return text


def _decoder(head: bytes) -> codecs.IncrementalDecoder:
    encoding = encoding_of(head)
    return codecs.getincrementaldecoder(encoding)("surrogateescape" if encoding == "utf-8" else "replace")
