"""rtutap's own record of what a port delivered. docs/formats.md specifies it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import takewhile

import msgspec

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.records import Direction, Hole, Item, Read
from sniffer.sources.formats.base import MAX_TIME, LogReader, Recording

VERSION = 1

# # rtulog 1
_HEADER = re.compile(r'^[\s"]*#\s*rtulog\s+(?=[v\d])([^\s;,"]*)', re.IGNORECASE)
# # line: 9600-8N2
# # hole: 1767225601.5 adapter unplugged
_DIRECTIVE = re.compile(r"#\s*(line|hole)\s*:\s*(.*)", re.IGNORECASE)
# 1767225601.009167 > 010302000008
_READ = re.compile(r"(-|-?\d+(?:[.,]\d*)?)(?:[\s;,]+|(?=[<>])|$)([<>]?)[\s;,]*(.*)", re.ASCII)
# Any time at all, then bytes: a read that went wrong, and no foreign line.
_MEANT_AS_READ = re.compile(r"\S+\s+(?:[<>]\s*)?(?:[0-9a-fA-F]{2}){1,512}(?<!\s20\d\d)")
_UNIX_TIME_DIGITS = 9
_DIRECTIONS: dict[str, Direction] = {">": ">", "<": "<"}
_WRITTEN_CHARACTERS = b"0123456789abcdef.<> \n"
_decode_times = msgspec.json.Decoder(list[float]).decode
"""Several times as fast as `float` on numbers of 16 digits."""


class Rtulog(LogReader):
    signature = _HEADER
    ends_its_lines = True

    def __init__(self, name: str, recording: Recording) -> None:
        super().__init__(name, recording)
        self._begun = False

    @classmethod
    def score(cls, lines: Sequence[str], recording: Recording) -> int:
        """The header settles it."""
        return len(lines) + 1 if any(map(_HEADER.match, lines)) else 0

    def read(self, lines: Sequence[str]) -> Iterator[list[Item]]:
        header = list(takewhile(lambda text: text.startswith("#"), lines))
        reads = None if self.at_cut else _plain_reads(lines[len(header) :])
        if reads is None:
            yield from super().read(lines)
        else:
            yield from super().read(header)
            self.number += len(reads)
            yield reads

    def parse(self, text: str) -> bool:
        text = text.strip(' \t";,')
        if text.startswith("#"):
            try:
                self._comment(text)
            except InputError:
                if not self.at_cut:
                    raise
            return True
        match = _READ.fullmatch(text)
        if not match:
            if self._begun and _MEANT_AS_READ.fullmatch(text):
                raise self.error(f"expected Unix time in seconds or `-`, not {text.split()[0][:40]!r}")
            return False
        time, direction, digits = match.groups()
        digits = digits.partition("#")[0]
        if self.at_cut and len("".join(digits.split())) % 2:
            digits, self.cut_in_two = digits.rstrip()[:-1], True
        try:
            data = bytes.fromhex(digits)
        except ValueError:
            if not self._begun or (time.isdigit() and len(time) < _UNIX_TIME_DIGITS):
                return False
            raise self.error(f"expected bytes in hex, two digits each, not {digits[:40]!r}") from None
        if data:
            self.items.append(Read(data, self._time(time), _DIRECTIONS.get(direction)))
        elif self.at_cut:
            self.cut_in_two = True
        elif self._begun and "." in time:
            raise self.error("the time has no bytes after it")
        return bool(data) or self.at_cut

    def _comment(self, text: str) -> None:
        if header := _HEADER.match(text):
            self._begun = True
            if header[1] != str(VERSION):
                raise self.error(f"rtulog version {header[1][:20]} needs a newer rtutap; this one reads {VERSION}")
        elif directive := _DIRECTIVE.match(text):
            if directive[1].lower() == "hole":
                time, _, reason = directive[2].partition(" ")
                self.items.append(Hole(self._time(time), reason[:500] or "traffic is missing"))
                return
            try:
                self.items.append(LineSettings.parse(directive[2]))
            except InputError as error:
                raise self.error(str(error)) from None

    def _time(self, text: str) -> float | None:
        if text == "-":
            return None
        with suppress(ValueError):
            if abs(t := float(text.replace(",", "."))) < MAX_TIME:
                return t
        raise self.error(f"expected Unix time in seconds or `-`, not {text[:40]!r}")


def _plain_reads(lines: Sequence[str]) -> list[Item] | None:
    """The hot path: lines just as the writer leaves them, all with a time, and all or none with a direction."""
    text = "\n".join(lines)
    if not text or not text.isascii() or text.encode().translate(None, _WRITTEN_CHARACTERS):
        return None
    fields, width = text.split(), 3 if ">" in text or "<" in text else 2
    if len(fields) != width * len(lines) or text.count(" ") != (width - 1) * len(lines):
        return None
    try:
        times = _decode_times(f"[{','.join(fields[::width])}]")
        directions = [map(_DIRECTIONS.__getitem__, fields[1::width])] if width == 3 else []
        reads: list[Item] = list(map(Read, map(bytes.fromhex, fields[width - 1 :: width]), times, *directions))
    except (ValueError, KeyError, msgspec.DecodeError):
        return None
    return reads if max(times) < MAX_TIME else None
