"""The application: a worker thread takes in batches, and the screen looks at the result a few times a second."""

import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from queue import SimpleQueue
from typing import ClassVar

from rich.text import Text
from textual.actions import SkipAction
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.widgets import Footer, Input, Static

from sniffer.outputs.escape import printable
from sniffer.pipeline import Pipeline
from sniffer.records import Batch
from sniffer.tui import lines, view
from sniffer.tui.detail import Detail
from sniffer.tui.help import help_text
from sniffer.tui.state import BusState, Logged, Snapshot
from sniffer.tui.table import Table
from sniffer.tui.terminal import outliving_the_terminal, require_terminal

REDRAW_S = 0.25
WIDE_COLUMNS = 150
NOTICE_SHOWN_S = 20


class BusApp(App[None]):
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    AUTO_FOCUS = "#log"
    HORIZONTAL_BREAKPOINTS = [(0, "narrow"), (WIDE_COLUMNS, "wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("q", "quit", "Quit"),
        Binding("ctrl+c", "quit", show=False, priority=True),
        Binding("space,p", "pause", "Pause"),
        Binding("slash", "filter", "Filter", priority=True),
        Binding("e", "errors", "Errors"),
        Binding("d", "detail", "Detail"),
        Binding("tab", "focus_next", "Pane", priority=True),
        Binding("escape", "step_back", "Back"),
        Binding("question_mark", "help", "Help"),
    ]

    def __init__(
        self,
        state: BusState,
        pipeline: Pipeline,
        title: str,
        notices: SimpleQueue[str] | None = None,
        ended: Callable[[], bool] = lambda: False,
    ) -> None:
        super().__init__()
        self.title = printable(title)
        self._notices = notices
        self._state = state
        self._pipeline = pipeline
        self._ended = ended
        self._shown = state.snapshot()
        self._drawn = (0, 0)
        self._paused = False
        self._wanted = view.Filter()
        self._status = Static(id="status", markup=False)
        self._units: Table[view.UnitRow] = Table("units", lines.unit_heading, lines.unit_line)
        self._values: Table[view.ValueRow] = Table("values", lines.value_heading, lines.value_line)
        self._entries: Table[Logged] = Table("log", lines.log_heading, lines.log_line, follow=True)
        self._entries.keeps_cursor = True
        self._detail = Detail()
        self._input = Input(placeholder="unit numbers and words, such as: 3 level", id="filter", compact=True)

    def compose(self) -> ComposeResult:
        yield self._status
        with Container(id="panes"):
            yield Container(self._units, self._values, id="present")
            yield Container(self._entries, self._detail, id="past")
        yield Static(help_text(), id="help", markup=False)
        yield self._input
        yield Footer()

    def on_mount(self) -> None:
        self.redraw()
        self.set_interval(REDRAW_S, self._tick)

    def _tick(self) -> None:
        """A quiet bus is redrawn only as often as the ages of its values change."""
        if self._ended():
            self.exit()
        due = self._state.entries_taken, int(time.monotonic())
        if due != self._drawn:
            self._drawn = due
            self.redraw()

    def redraw(self) -> None:
        while self._notices and not self._notices.empty():
            self.notify(printable(self._notices.get()), timeout=NOTICE_SHOWN_S, markup=False)
        latest = self._state.snapshot()
        if not self._paused:
            self._shown = latest
            self._fill_panes()
        self._status.update(self._status_line(latest), layout=False)

    def action_pause(self) -> None:
        self._paused = not self._paused
        self._entries.follow = not self._paused
        self._entries.refresh()
        self.redraw()

    def action_errors(self) -> None:
        self._set_filter(replace(self._wanted, errors=not self._wanted.errors))

    def action_filter(self) -> None:
        """At once, so that the keys that follow are text, however fast they come."""
        if self.focused is self._input:
            raise SkipAction
        self._input.display = True
        self.screen.set_focus(self._input)

    def action_detail(self) -> None:
        if self.screen.has_class("detailed"):
            self._close_detail()
        elif self._entries.rows:
            self.screen.add_class("detailed")
            self._detail.fields.focus()
            if not self._paused:
                self.action_pause()

    def action_help(self) -> None:
        self.screen.toggle_class("helping")

    def action_step_back(self) -> None:
        if self.screen.has_class("helping"):
            self.action_help()
        elif self.screen.has_class("detailed") and not self._input.has_focus:
            self._close_detail()
        elif self._input.has_focus or self._wanted != view.Filter():
            self._input.value = ""
            self._set_filter(view.Filter())
            self._entries.focus()
        elif self._paused:
            self.action_pause()

    def on_table_moved(self, message: Table.Moved) -> None:
        # An entry cannot be read while it scrolls away.
        if message.table in (self._entries, self._detail.fields):
            self._paused, self._entries.follow = True, False
            self._show_detail()
            self.redraw()

    def on_table_chosen(self, message: Table.Chosen) -> None:
        if message.table is self._units and (row := self._units.current):
            number = str(row.unit.key[1])
            self._input.value = "" if self._input.value == number else number
        elif message.table is not self._values:
            self.action_detail()

    def on_input_changed(self, message: Input.Changed) -> None:
        self._set_filter(replace(self._wanted, text=message.value))

    def on_input_submitted(self) -> None:
        self._entries.focus()

    def on_input_blurred(self) -> None:
        self._input.display = False

    def _close_detail(self) -> None:
        self.screen.remove_class("detailed")
        self._entries.focus()

    def _set_filter(self, wanted: view.Filter) -> None:
        self._wanted = wanted
        self._values.cursor, self._entries.cursor = 0, len(self._shown.log)
        self._fill_panes()
        self.redraw()

    def _fill_panes(self) -> None:
        shown, wanted = self._shown, self._wanted
        chosen = self._units.current
        units = view.unit_rows(shown)
        if chosen and self._units.has_focus:  # The cursor stays with its unit when the order changes.
            self._units.cursor = next((at for at, row in enumerate(units) if row.unit.key == chosen.unit.key), 0)
        self._units.when_empty = "No unit heard yet."
        self._units.show(units)
        self._units.styles.height = 1 + max(len(units), 1)
        self._values.when_empty = "No value fits the filter." if shown.tracks else "No value yet."
        self._values.show(view.value_rows(shown, wanted))
        self._entries.when_empty = "Nothing fits the filter." if shown.log else "Listening."
        self._entries.show(view.log_rows(shown, wanted))
        self._show_detail()

    def _show_detail(self) -> None:
        row = self._entries.current
        self._detail.show(row.entry if row else None)

    def _status_line(self, latest: Snapshot) -> Text:
        """Always of the present, even in a pause. What matters most comes first, as a narrow screen cuts the rest."""
        parts = []
        if self._paused:
            parts.append(Text(f" PAUSED, {latest.exchanges - self._shown.exchanges} new ", "bold reverse"))
        counts = view.count_alerts(latest)
        parts += [
            Text(f" {counts[level]} {level.upper()} ", lines.ALERT_BADGE[level])
            for level in view.LEVELS
            if counts[level]
        ]
        wanted = self._wanted
        if shown := " ".join(filter(None, ("errors" if wanted.errors else "", wanted.text.strip()))):
            parts.append(Text(f" only: {printable(shown)} ", f"reverse {lines.ACCENT}"))
        parts.append(Text(f" {self.title} {self._pipeline.line or ''}", "bold"))
        parts.append(Text(f" {latest.exchanges:,} exchanges"))
        parts.append(Text(f" {latest.errors:,} errors", lines.WARNING if latest.errors else ""))
        if latest.noise_bytes:
            parts.append(Text(f" {latest.noise_bytes:,} bytes of noise", lines.WARNING))
        if latest.forgotten_values:
            parts.append(Text(f" {latest.forgotten_values:,} old values forgotten", lines.MUTED))
        return Text(" ").join(parts)


def run_tui(
    batches: Iterator[Batch],
    pipeline: Pipeline,
    title: str,
    stop: Callable[[], None],
    notices: SimpleQueue[str] | None = None,
) -> None:
    """Show `batches` until they end or the user quits.

    `stop` must make them end. They are then read to their end, and an error of theirs is raised here.
    """
    require_terminal()
    state = BusState()
    failures: list[Exception] = []

    def take_in() -> None:
        try:
            for batch in batches:
                state.add(batch)
        except Exception as error:
            failures.append(error)

    worker = threading.Thread(target=take_in, name="analysis", daemon=True)
    app = BusApp(state, pipeline, title, notices, lambda: not worker.is_alive())
    worker.start()
    try:
        with outliving_the_terminal():
            app.run()
    finally:
        stop()
        worker.join()
    if failures:
        raise failures[0]
    if app.return_code:
        raise SystemExit(app.return_code)
