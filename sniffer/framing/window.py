"""The undecided bytes. Looking past their end postpones a decision, so none depends on how the bytes arrived."""

from sniffer.framing.crc import crc
from sniffer.framing.layouts import MAX_FRAME, RULES, Layout
from sniffer.framing.timing import Timeline


class NeedMore(Exception):
    """No error: the decision waits for more bytes."""


class Window:
    def __init__(self, data: bytes, timeline: Timeline, final: bool) -> None:
        self.data = data
        self.timeline = timeline
        self.final = final
        """No frame goes on past the end: the input is over, or the line is quiet."""

    def reaches(self, end: int) -> bool:
        if end <= len(self.data):
            return True
        if self.final:
            return False
        raise NeedMore

    def checks(self, start: int, length: int) -> bool:
        """Whether these bytes end in their own CRC."""
        frame = self.data[start : start + length]
        return (len(frame) == length or self.reaches(start + length)) and not crc(frame)

    def ruled_frames(self, start: int) -> list[Layout]:
        """The frames at `start` that keep a length rule and have a good CRC."""
        if not self.reaches(start + 2):
            return []
        found = []
        head = self.data[start : start + MAX_FRAME]
        for kind, rule in RULES[head[1]]:
            try:
                length, plausible = rule(head)
            except IndexError:
                self.reaches(start + MAX_FRAME)
                continue
            if length <= MAX_FRAME and self.checks(start, length):
                found.append(Layout(kind, length, plausible))
        return found

    def starts_frame(self, start: int) -> bool:
        return any(layout.plausible for layout in self.ruled_frames(start))
