"""What the readers of all formats share."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from sniffer.errors import InputError, Warn
from sniffer.framing.context import MAX_STRAYS
from sniffer.framing.layouts import MAX_FRAME
from sniffer.line import LineSettings
from sniffer.records import Item, Read
from sniffer.sources.evidence import is_message, rtu_length
from sniffer.sources.log_clock import LogClock
from sniffer.sources.sides import Side, Sides
from sniffer.sources.spelling import leading_hex

if TYPE_CHECKING:
    from sniffer.sources.network.connections import Network

MAX_CHUNK_BYTES = 64 * 1024
_RECENT_READS = 32
_EMPTY_ROW = ' \t\f,;"'
"""A spreadsheet saves a blank line as its separators."""
MAX_TIME = 2**33
"""Unix seconds, in the year 2242. Later times come from a misread field."""


@dataclass
class Recording:
    """What the user said of the files, and what carries over from one file to the next."""

    warn: Warn
    line: LineSettings | None = None
    samplerate: float | None = None
    network: "Network | None" = None
    clock: LogClock = field(init=False)

    def __post_init__(self) -> None:
        self.clock = LogClock(self.warn)


class Remarks:
    """Counts what a reader leaves out or doubts, to say each thing once, at the end of the file."""

    def __init__(self, name: str, unit: str, warn: Warn) -> None:
        self._name, self._unit, self._warn = name, unit, warn
        self._seen: dict[str, list[int]] = {}

    def add(self, remark: str, place: int) -> None:
        """The remark has `{}` where "3 lines" belongs."""
        self._seen.setdefault(remark, [0, place])[0] += 1

    def say(self) -> None:
        for remark, (count, first) in self._seen.items():
            amount, where = (f"1 {self._unit}", "") if count == 1 else (f"{count} {self._unit}s", "the first is ")
            self._warn(f"{self._name}: {remark.replace('{}', amount)} ({where}{self._unit} {first})")


class LogReader:
    """A text format. A subclass gives a signature and `parse`, which calls `add` and `extend`."""

    signature: ClassVar[re.Pattern[str]]
    """Found in some line of every such log. Of the formats that match, the one that takes most lines wins."""
    ends_its_lines: ClassVar[bool] = False
    """A last line without a line end is a sign that the file was cut off."""

    def __init__(self, name: str, recording: Recording) -> None:
        self.name = name
        self.recording = recording
        self.clock = recording.clock
        self.line = recording.line
        self.number = 0
        """Of the line being read."""
        self.at_cut = False
        """That line is the last, and has no line end."""
        self.cut_in_two = False
        """It ends within a byte or a field, so it was cut for certain."""
        self.understood = False
        self.skipped = 0
        """The number of the first line that was skipped."""
        self.remarks = Remarks(name, "line", recording.warn)
        self.items: list[Item] = []
        self._size = 0
        self._sides = Sides()
        self._sided: list[tuple[Read, Side]] = []
        self._block: tuple[float | None, Side | None, bool] = (None, None, False)
        self._block_data = bytearray()
        self._block_size = 0
        self._recent = b""

    def parse(self, text: str) -> bool:
        """Read a line that is not blank. False if it is none of this format's."""
        raise NotImplementedError

    @classmethod
    def score(cls, lines: Sequence[str], recording: Recording) -> int:
        """How many of the lines this format can read."""
        if not any(map(cls.signature.search, lines)):
            return 0
        trial = cls("", Recording(lambda text: None, samplerate=recording.samplerate or 1))
        trial.preview(lines)
        taken = 0
        for text in lines:
            try:
                taken += bool(text.strip()) and trial.parse(text)
            except InputError:
                taken += 1
            if trial._size > MAX_CHUNK_BYTES:
                trial._take()
        return taken

    def preview(self, lines: Sequence[str]) -> None:
        """A look at the lines that `parse` is about to get."""

    def read(self, lines: Sequence[str]) -> Iterator[list[Item]]:
        self.clock.name, self.clock.nearby = self.name, lines
        self.preview(lines)
        for text in lines:
            self.number += 1
            try:
                if not text.strip(_EMPTY_ROW):
                    continue
                if self.parse(text):
                    self.understood = True
                else:
                    self.skipped = self.skipped or self.number
                    self.remarks.add("skipped {} of other text", self.number)
            except InputError:
                yield self._take()
                raise
            if self._size > MAX_CHUNK_BYTES:
                yield self._take()
        yield self._take()

    def finish(self) -> list[Item]:
        """What is still held at the end of the file."""
        return self._take()

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.name}: line {self.number}: {cause}")

    def hex(self, text: str, *, padded: bool = True) -> bytes:
        """The bytes that the text starts with. Anything after them is remarked on."""
        data, rest = leading_hex(text, padded=padded)
        if data and self.at_cut and len(rest) == 1:
            self.cut_in_two = True
        elif data and rest:
            self.remarks.add("left out what follows the last whole byte in {}", self.number)
        return data

    def cut_short(self) -> bool:
        """For `parse` to return when the last line ends before its bytes begin, or within one."""
        self.cut_in_two = True
        return True

    def without_doubtful_end(self, data: bytes, longest_stub: int) -> bytes:
        """Where numbers vary in width, a small one at the very end of the file may be the start of a larger one."""
        if not (self.at_cut and data and data[-1] <= longest_stub):
            return data
        recent = (self._recent + data)[-MAX_FRAME:]
        if any(is_message(recent[start:]) for start in range(len(recent))):
            return data
        self.cut_in_two = True
        return data[:-1]

    def add(self, data: bytes, t: float | None = None, side: Side | None = None, *, starts: bool = False) -> bool:
        """Begin a read, at time `t`: that of its end, or if `starts`, of its start. False if there are no bytes."""
        self._close_block()
        self._block, self._block_size = (t, side, starts), 0
        return self.extend(data)

    def extend(self, data: bytes) -> bool:
        """More bytes of the same read."""
        self._block_data += data
        self._block_size += len(data)
        self._size += len(data)
        return bool(data)

    def emit(self, item: Item) -> None:
        self._close_block()
        self.items.append(item)

    def set_line(self, text: str) -> None:
        """Take the line settings that the log states, unless they are nonsense."""
        try:
            line = LineSettings.parse(text)
        except InputError:
            return
        self.emit(line)
        self.line = self.recording.line or line

    def _close_block(self) -> None:
        if not self._block_data:
            return
        t, side, starts = self._block
        data = bytes(self._block_data)
        self._block_data.clear()
        if starts and t is not None:
            # A block may last for any time, and its stamp holds only for the frame that it starts with.
            first = _first_frame_end(data) if self._block_size == len(data) else 0
            size = self._block_size - len(data) + (first or len(data))
            self._append(data[: first or None], t + size * (self.line.char_time if self.line else 0), side)
            if not first:
                return
            data, t, self._block = data[first:], None, (None, side, False)
        if data:
            self._append(data, t, side)

    def _append(self, data: bytes, t: float | None, side: Side | None) -> None:
        read = Read(data, t)
        self.items.append(read)
        if side:
            self._sides.hear(side, read.data)
            self._sided.append((read, side))

    def _take(self) -> list[Item]:
        self._close_block()
        last_reads = (item.data[-MAX_FRAME:] for item in self.items[-_RECENT_READS:] if isinstance(item, Read))
        self._recent = b"".join((self._recent, *last_reads))[-MAX_FRAME:]
        directions = self._sides.directions()
        for read, side in self._sided:
            read.direction = directions.get(side)
        items, self.items, self._sided, self._size = self.items, [], [], 0
        return items


def _first_frame_end(data: bytes) -> int:
    """With the stray bytes before it; 0 if the bytes start with no frame."""
    return next((at + length for at in range(MAX_STRAYS + 1) if (length := rtu_length(data, at))), 0)


def side_of(mark: str) -> Side:
    """From `Tx` or `Rx`, in any case."""
    return "sent" if mark[0] in "Tt" else "received"
