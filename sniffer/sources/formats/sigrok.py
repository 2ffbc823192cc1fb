"""The output of sigrok-cli's UART decoder, best with `--protocol-decoder-samplenum`."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise

from sniffer.errors import InputError
from sniffer.sources.formats.analyser import AnalyserReader
from sniffer.sources.formats.base import Recording

# 31179-31597 uart-1: 01
# 31179-31597 uart-1: rx-data: "01"
# uart-1: Start bit
_ANNOTATION = re.compile(
    r'^\s*(?:(\d{1,18})-(\d{1,18})\s+)?uart(?:-\d{1,3})?: (?:[rt]x[-_ ]?data: )?"?(.{1,80}?)"?\s{0,200}$', re.IGNORECASE
)
_BYTE = re.compile(r"[0-9A-Fa-f]{2}")
# Decimal, octal, binary or ASCII. In these, 0 and 1 cannot be told from the single bits.
_OTHER_RADIX = re.compile(r"\d{3,8}|\[[0-9A-F]{2}\]|[^01]")
_RATE = re.compile(r"(\d{1,15}(?:\.\d{1,9})?(?:e\d{1,2})?) ?([kmg]?) ?(?:hz|sa?/s|sps)?", re.IGNORECASE | re.ASCII)
_MULTIPLES = {"": 1, "k": 1e3, "m": 1e6, "g": 1e9}
_STUDIED_STEPS = 2000
_DATA_BITS = 8


def parse_samplerate(text: str) -> float:
    plain = re.sub(r"[,_ ](?=\d{3}(?!\d))", "", text.strip()).replace(",", ".")
    match = _RATE.fullmatch(plain)
    rate = float(match[1]) * _MULTIPLES[match[2].lower()] if match else 0
    if not 1 <= rate <= 1e12:
        raise InputError(f"--samplerate {text[:40]!r}: expected samples a second, such as 1000000, 500k or 1M")
    return rate


class Sigrok(AnalyserReader):
    """A span covers the data bits only: a start bit comes before it, and parity and stop bits after it."""

    signature = _ANNOTATION

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._data_bits = self.line.data_bits if self.line else _DATA_BITS
        self._char_bits = self.line.char_bits if self.line else None
        self._bit = 0.0
        """Samples a bit. One span is rounded to whole samples, so this is the mean of many."""

    def preview(self, lines: Sequence[str]) -> None:
        if self._bit and self._char_bits:
            return
        matches = [match for text in lines[:_STUDIED_STEPS] if (match := _ANNOTATION.match(text)) and match[1]]
        spans = [(int(match[1]), int(match[2])) for match in matches if _BYTE.fullmatch(match[3])]
        if spans:
            self._bit = max(0.0, math.fsum(last - first for first, last in spans) / len(spans) / self._data_bits)
        if self._bit and not self._char_bits and len(spans) > 2:
            steps = sorted(later[0] - earlier[0] for earlier, later in pairwise(spans))
            steps = [step for step in steps if step > self._bit * self._data_bits] or steps
            self._char_bits = min(max(round(steps[len(steps) // 4] / self._bit), 10), 11)

    def parse(self, text: str) -> bool:
        match = _ANNOTATION.match(text)
        if not match:
            return False
        first, last, value = match.groups()
        if not _BYTE.fullmatch(value):
            return self._other_annotation(value)
        if first is None:
            return self.extend(bytes.fromhex(value))
        rate = self.recording.samplerate
        if rate is None:
            raise self.error(
                "a sigrok-cli log counts samples but does not state their rate; add --samplerate, as in 1M"
            )
        bits_after = (self._char_bits or 10) - 1 - self._data_bits
        start, end = int(first) - self._bit, int(last) + bits_after * self._bit
        self.character(int(value, 16), start / rate, end / rate, channel=None)
        return True

    def _other_annotation(self, value: str) -> bool:
        """Single bits and their names repeat what the data says."""
        if "error" in value.lower():
            self.remarks.add("the analyser marked a parity or framing error in {}", self.number)
        elif self.at_cut and len(value) == 1:
            self.cut_in_two = True
        elif _OTHER_RADIX.fullmatch(value):
            raise self.error(f"{value!r} is not a byte in hex; decode with uart:format=hex")
        return value in ("0", "1") or value.lower().endswith((" bit", " error"))
