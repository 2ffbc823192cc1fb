"""The aligned text of `decode` and `frames`."""

from collections.abc import Iterable, Iterator

from sniffer.outputs import text
from sniffer.outputs.clock import date_of, milliseconds, time_of_day
from sniffer.outputs.escape import printable
from sniffer.records import Entry, Exchange, Frame

DETECTED_MARK = "*"
_LONGEST_LABEL = 24
_INDENT = " " * 8
_BOLD_RED, _RED, _GREEN, _YELLOW, _MAGENTA, _CYAN, _DIM = "1;31", "31", "32", "33", "35", "36", "2"
_ALERT_STYLES = {"alarm": _BOLD_RED, "fault": _YELLOW, "inhibit": _CYAN, None: ""}
_STYLES = {
    "request": _CYAN,
    "response": _GREEN,
    "exception": _MAGENTA,
    "damaged": _RED,
    "noise": _DIM,
    "hole": _BOLD_RED,
    "no-response": _RED,
    "damaged-response": _RED,
    "no-request": _YELLOW,
}


class _Listing:
    """`dated` opens with the date; a change of date is always told."""

    def __init__(self, colour: bool, dated: bool, digits: int) -> None:
        self._colour = colour
        self._digits = digits
        self._date: str | None = "" if dated else None

    def _paint(self, words: str, style: str) -> str:
        return f"\x1b[{style}m{words}\x1b[0m" if self._colour and style and words else words

    def _opening(self, n: int, t: float | None) -> str:
        if t is None:
            return self._paint(f"{n:6} ", _DIM)
        opening = f"{n:6} {time_of_day(t, self._digits):>{9 + self._digits}} "
        date = date_of(round(t, self._digits))
        if date != self._date:
            if date and self._date is not None:
                opening = f"------ {date}\n{opening}"
            self._date = date
        return self._paint(opening, _DIM)


class ExchangeListing(_Listing):
    def __init__(self, colour: bool, dated: bool, verbose: bool, labels: Iterable[str]) -> None:
        super().__init__(colour, dated, digits=3)
        self._verbose = verbose
        self._label_width = min(max((len(label) + 1 for label in labels), default=0), _LONGEST_LABEL + 1)

    def lines(self, entries: Iterable[Entry]) -> str:
        return "".join([self._exchange(each) if isinstance(each, Exchange) else self._other(each) for each in entries])

    def _exchange(self, each: Exchange) -> str:
        label = printable(each.name or each.device or "")[:_LONGEST_LABEL] + DETECTED_MARK * each.detected
        if each.server:
            label = f"{label}@{printable(each.server)}"
        if label and len(label) >= self._label_width:
            self._label_width = len(label) + 1
        place = "" if each.address is None else f"{each.address}+{each.count}" if each.count else str(each.address)
        took = "" if each.t is None else f"{milliseconds(each.response_ms, each.response_error_ms):>9} "
        outcome, findings = text.outcome(each), text.findings(each)
        if self._colour:
            style = _STYLES.get(each.status) or _ALERT_STYLES[text.worst_alert(each.values)]
            outcome, findings = self._paint(outcome, style), self._paint(findings, _YELLOW)
        line = (
            f"{self._opening(each.n, each.t)}{each.unit:3} {label:{self._label_width}}"
            f"{text.short_function_name(each.function):13} {place:9}{took} {outcome}{findings}\n"
        )
        return line + "".join(self._details(each)) if self._verbose else line

    def _details(self, each: Exchange) -> Iterator[str]:
        for mark, frame in ((">", each.request), ("<", each.response)):
            if frame:
                yield f"{_INDENT}{self._paint(mark + ' ' + frame.data.hex(' '), _DIM)}\n"
        width = max((len(value.name) for value in each.values), default=0)
        for value in each.values:
            reading = self._paint(text.describe_value(value), _ALERT_STYLES[text.worst_alert([value])])
            yield f"{_INDENT}{printable(value.name):{width}}  {reading}\n"

    def _other(self, frame: Frame) -> str:
        whole = self._verbose and frame.data
        words = frame.data.hex(" ") + text.likely_cause(frame) if whole else text.describe_leftover(frame)
        line = f"{'':{4 + self._label_width}}{frame.kind:13} {words}"
        return f"{self._opening(frame.n, frame.t)}{self._paint(line, _STYLES[frame.kind])}\n"


class FrameListing(_Listing):
    def __init__(self, colour: bool, dated: bool) -> None:
        super().__init__(colour, dated, digits=6)
        self._previous: Frame | None = None

    def lines(self, frames: Iterable[Frame], shown: Iterable[Frame]) -> str:
        """A gap reaches back to the record before, whether that is shown or not."""
        numbers = {frame.n for frame in shown}
        lines = []
        for frame in frames:
            if frame.n in numbers:
                lines.append(self._frame(frame))
            self._previous = frame
        return "".join(lines)

    def _frame(self, frame: Frame) -> str:
        gap = "" if frame.t is None else f"{self._gap(frame):>11} "
        style = _STYLES[frame.kind]
        if frame.body:
            answers = self._paint(f"  (answers {frame.request})", _DIM) if frame.request else ""
            words = frame.data.hex(" ") + answers + text.likely_cause(frame)
        elif frame.kind == "hole":
            words = self._paint(text.describe_leftover(frame), style)
        else:
            words = self._paint(frame.data.hex(" ") + text.likely_cause(frame), style)
        return f"{self._opening(frame.n, frame.t)}{gap} {self._paint(f'{frame.kind:9}', style)} {words}\n"

    def _gap(self, frame: Frame) -> str:
        previous = self._previous
        if previous is None or previous.end is None or frame.t is None or frame.t < previous.end:
            return ""
        return milliseconds((frame.t - previous.end) * 1000, None if frame.t_error is None else frame.t_error * 1000)
