"""The detail pane: one entry's bytes above its fields. The chosen field's bytes light up."""

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Static

from dissectors.annotation import Value
from sniffer.outputs.escape import printable
from sniffer.records import Entry, Exchange, Frame
from sniffer.tui.fields import Field, fields_of, frames_of, shown_bytes
from sniffer.tui.lines import ALERT_TEXT, MUTED, WARNING, cell, clock_text
from sniffer.tui.table import HEADING, Table
from sniffer.tui.view import alert_of, reading_text

LIT = "bold #000000 on #61afef"
LABEL_WIDTH = 11
HEX_ROWS_A_FRAME = 3
MAX_FINDINGS = 2
FIELD_BYTES = 4


class Detail(Vertical):
    DEFAULT_CSS = """
    Detail > Static { height: auto; max-height: 70%; }
    Detail > Table { height: 1fr; }
    """

    def __init__(self) -> None:
        super().__init__(id="detail")
        self.entry: Entry | None = None
        self.fields: Table[Field] = Table("fields", _field_heading, _field_line)
        self.fields.keeps_cursor = True
        self._bytes = Static(id="bytes", markup=False)

    def compose(self) -> ComposeResult:
        yield self._bytes
        yield self.fields

    def show(self, entry: Entry | None) -> None:
        if entry is self.entry:
            return
        self.entry = entry
        fields = fields_of(entry) if entry else []
        self.fields.cursor = _most_telling(fields)
        self.fields.show(fields)
        self._draw_bytes()

    def on_table_moved(self) -> None:
        self._draw_bytes()

    def on_resize(self) -> None:
        self._draw_bytes()

    def _draw_bytes(self) -> None:
        entry, width = self.entry, self.size.width
        lines = [cell(f" Detail  {_summary(entry) if entry else ''}", width, HEADING)]
        if isinstance(entry, Exchange):
            lines += [Text(f" {printable(remark)}", WARNING) for remark in _remarks(entry)]
        for frame in frames_of(entry) if entry else ():
            lines += _hex_lines(frame, self.fields.current, width)
        self._bytes.update(Text("\n").join(lines))


def _most_telling(fields: list[Field]) -> int:
    values = [(index, field.meaning) for index, field in enumerate(fields) if isinstance(field.meaning, Value)]
    return min(values, key=lambda pair: not pair[1].alerts)[0] if values else 0


def _summary(entry: Entry) -> str:
    if isinstance(entry, Frame):
        return f"{clock_text(entry.t)}  {entry.kind}  {len(entry.data)} bytes"
    summary = f"{clock_text(entry.t)}  unit {entry.unit}  {entry.status}"
    if entry.response_ms is None:
        return summary
    if entry.response_error_ms is None:
        return f"{summary}  about {entry.response_ms:.0f} ms"
    return f"{summary}  {entry.response_ms:.1f} ± {entry.response_error_ms:.1f} ms"


def _remarks(exchange: Exchange) -> list[str]:
    remarks = [exchange.exception_meaning] if exchange.exception_meaning else []
    remarks += [f"{finding.code}: {finding.message}" for finding in exchange.findings[:MAX_FINDINGS]]
    if others := exchange.findings[MAX_FINDINGS:]:
        remarks.append("also " + ", ".join(dict.fromkeys(finding.code for finding in others)))
    return remarks


def _hex_lines(frame: Frame, chosen: Field | None, width: int) -> list[Text]:
    """Of a long frame, the rows about the chosen field."""
    data = shown_bytes(frame)
    lit = range(chosen.start, chosen.start + chosen.size) if chosen and chosen.frame is frame else range(0)
    per_row = max((width - LABEL_WIDTH - 1) // 3 // 4 * 4, 4)
    rows = range(0, len(data), per_row)
    first = max(0, min(lit.start // per_row - 1, len(rows) - HEX_ROWS_A_FRAME))
    lines = []
    for start in rows[first : first + HEX_ROWS_A_FRAME]:
        line = cell(f" {frame.kind}" if start == 0 else f" +{start}", LABEL_WIDTH)
        line.stylize(MUTED)
        line.append(data[start : start + per_row].hex(" "))
        low, high = max(lit.start - start, 0), min(lit.stop - start, per_row)
        if low < high:
            line.stylize(LIT, LABEL_WIDTH + 3 * low, LABEL_WIDTH + 3 * high - 1)
        lines.append(line)
    if first + HEX_ROWS_A_FRAME < len(rows):
        lines[-1].append(" …", MUTED)
    return lines


def _field_heading(width: int) -> Text:
    return Text(f"    At {'Bytes':{3 * FIELD_BYTES + 1}}Field")


def _field_line(field: Field, width: int) -> Text:
    meaning, data = field.meaning, field.data
    if isinstance(meaning, Value):
        text = Text(reading_text(meaning), ALERT_TEXT[alert_of(meaning)] or "bold")
    else:
        text = Text(printable(meaning))
    arrow = {"request": ">", "response": "<", "exception": "<"}.get(field.frame.kind, " ")
    return Text.assemble(
        (f" {arrow}{field.start:>4} ", MUTED),
        cell(data[:FIELD_BYTES].hex(" ") + ("…" if len(data) > FIELD_BYTES else ""), 3 * FIELD_BYTES + 1, MUTED),
        printable(field.name).ljust(20),
        " ",
        text,
    )
