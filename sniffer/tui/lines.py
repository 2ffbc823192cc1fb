"""Draws each kind of row. All of it is built as Text, never as markup, so the bus cannot style the screen."""

from collections.abc import Sequence

from rich.text import Text

from dissectors.annotation import AlertLevel
from sniffer.outputs.clock import milliseconds, time_of_day
from sniffer.outputs.escape import printable
from sniffer.outputs.listing import DETECTED_MARK
from sniffer.outputs.text import short_function_name
from sniffer.records import Exchange, Status
from sniffer.tui.state import HISTORY_POINTS, RECENT_POLLS, Logged, Unit
from sniffer.tui.view import LEVELS, UnitRow, ValueRow, alert_of, entry_text, reading_text, went_wrong

GOOD = "#7ec98f"
WARNING = "#e5c07b"
MUTED = "#8b93a1"
ACCENT = "#61afef"
STALE = "italic #767e8c"
ALERT_TEXT: dict[AlertLevel | None, str] = {"alarm": "bold #ff7b7b", "fault": WARNING, "inhibit": "#c792ea", None: ""}
ALERT_BADGE: dict[AlertLevel, str] = {
    "alarm": "bold #ffffff on #c62828",
    "fault": "bold #000000 on #e5c07b",
    "inhibit": "bold #000000 on #c792ea",
}
_LINK_STYLES = {"ok": GOOD, "errors": WARNING, "silent": ALERT_TEXT["alarm"], "absent": WARNING}
_POLL_MARKS: dict[Status, tuple[str, str]] = {
    "ok": ("·", GOOD),
    "broadcast": ("·", MUTED),
    "exception": ("e", WARNING),
    "no-response": ("x", ALERT_TEXT["alarm"]),
    "damaged-response": ("!", WARNING),
    "no-request": ("?", WARNING),
}
_BARS = "▁▂▃▄▅▆▇"  # Without the full block, which would touch the row above.
_UNIT_FIXED_WIDTH = 66
_VALUE_FIXED_WIDTH = 18
_ROOMY_LOG_WIDTH = 100
_LEAST_SPAN = 0.05
"""Of a sparkline, as a share of the reading, so that a last digit's flicker does not fill it."""


def unit_heading(width: int) -> Text:
    name = cell("", _name_width(width))
    return Text(f" Units{name.plain} Link      State   {'Last polls':{RECENT_POLLS}}  Polls Errors   Answer")


def unit_line(row: UnitRow, width: int) -> Text:
    unit = row.unit
    errors = unit.unanswered + unit.damaged + unit.exceptions
    marks = Text.assemble(*(_POLL_MARKS[status] for status in unit.recent))
    return Text.assemble(
        f"{unit.key[1]:>4}  ",
        cell(_unit_label(unit), _name_width(width)),
        " ",
        cell(row.link, 10, _LINK_STYLES.get(row.link, STALE)),
        _badge(row.alert),
        " ",
        marks,
        " " * (RECENT_POLLS - len(marks)),
        f"{_count(unit.polls):>7}",
        (f"{_count(errors):>7}", WARNING if errors else MUTED),
        (f"{_answer_time(unit):>9}", "" if row.link in ("ok", "errors") else STALE),
    )


def value_heading(width: int) -> Text:
    name, reading, _ = _value_widths(width)
    return Text(f" {'Values':{name + 4}} {'':{reading}} Trend")


def value_line(row: ValueRow, width: int) -> Text:
    track = row.track
    name, reading, trend = _value_widths(width)
    style = STALE if row.stale else ALERT_TEXT[row.alert]
    if track.value.written:
        state = Text(f"set {age_text(row.age)}", STALE if row.stale else MUTED)
    elif row.stale:
        state = Text(f"stale {age_text(row.age)}", f"italic {ALERT_TEXT[row.alert]}" if row.alert else STALE)
    else:
        state = _badge(row.alert)
    return Text.assemble(
        (f"{track.unit[1]:>4} ", STALE if row.stale else MUTED),
        cell(track.value.name, name, style),
        " ",
        cell(reading_text(track.value), reading, style),
        " ",
        cell("" if track.changed is None else sparkline(track.history[-trend:]), trend, STALE if row.stale else ACCENT),
        " ",
        state,
    )


def log_heading(width: int) -> Text:
    return Text(" Exchanges")


def log_line(row: Logged, width: int) -> Text:
    entry = row.entry
    style = WARNING if went_wrong(entry) else ""
    if isinstance(entry, Exchange) and not style:
        levels = {alert_of(value) for value in entry.values}
        style = ALERT_TEXT[next((level for level in LEVELS if level in levels), None)]
    if not isinstance(entry, Exchange):
        unit, what = "", str(entry.kind)
    else:
        unit, what = str(entry.unit), short_function_name(entry.function)
    what = f"{what:13}" if width >= _ROOMY_LOG_WIDTH else f"{what.split()[0][:7]:7}"
    return Text.assemble(
        (f" {clock_text(entry.t)}", MUTED), f"{unit:>4} ", (f"{what} ", MUTED), (entry_text(entry), style)
    )


def cell(text: str, width: int, style: str = "") -> Text:
    result = Text(printable(text), style)
    result.truncate(width, overflow="ellipsis", pad=True)
    return result


def sparkline(points: Sequence[float]) -> str:
    if len(points) < 2:
        return ""
    low, high = min(points) / 2, max(points) / 2  # Halved, as the span of two huge floats overflows.
    span = max(high - low, _LEAST_SPAN * abs(high)) or 1
    return "".join(_BARS[round((point / 2 - low) / span * (len(_BARS) - 1))] for point in points)


def age_text(seconds: float) -> str:
    for size, unit in ((86400, "d"), (3600, "h"), (60, "m")):
        if seconds >= 2 * size:
            return f"{seconds // size:.0f}{unit}"
    return f"{max(seconds, 0):.0f}s"


def clock_text(t: float | None) -> str:
    return "-" if t is None else time_of_day(t)


def _unit_label(unit: Unit) -> str:
    device = unit.device and unit.device + DETECTED_MARK * unit.detected
    return " ".join(filter(None, (unit.name, device, unit.key[0])))


def _badge(level: AlertLevel | None) -> Text:
    return Text.assemble((f"{level.upper():^7}", ALERT_BADGE[level])) if level else Text(" " * 7)


def _answer_time(unit: Unit) -> str:
    return milliseconds(unit.response_ms, unit.response_error_ms)


def _count(number: int) -> str:
    return str(number) if number < 1_000_000 else f"{number / 1e6:.1f}M"


def _name_width(width: int) -> int:
    return max(8, min(width - _UNIT_FIXED_WIDTH, 30))


def _value_widths(width: int) -> tuple[int, int, int]:
    room = max(width - _VALUE_FIXED_WIDTH, 30)
    name = min(room * 9 // 20, 36)
    trend = min(room // 5, HISTORY_POINTS)
    return name, min(room - name - trend, 48), trend
