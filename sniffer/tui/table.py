"""A list under a heading, which draws only the rows that are in sight."""

from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, TypeVar

from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.widget import Widget

Row = TypeVar("Row")

HEADING = "bold #c8ccd4 on #2c313c"
FOCUSED_HEADING = "bold #ffffff on #24598f"
CURSOR = "on #30405a"
WHEEL_ROWS = 3


class Table(Widget, Generic[Row], can_focus=True):
    """With `follow`, the cursor stays on the last row until it is moved."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up,k", "move(-1)", show=False),
        Binding("down,j", "move(1)", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown", "page(1)", show=False),
        Binding("home", "jump(-1)", show=False),
        Binding("end", "jump(1)", show=False),
        Binding("enter", "choose", show=False),
    ]
    ALLOW_SELECT = False

    class Moved(Message):
        """The user moved the cursor."""

        def __init__(self, table: Widget) -> None:
            super().__init__()
            self.table = table

    class Chosen(Message):
        def __init__(self, table: Widget) -> None:
            super().__init__()
            self.table = table

    def __init__(
        self, id: str, heading: Callable[[int], Text], draw: Callable[[Row, int], Text], follow: bool = False
    ) -> None:
        super().__init__(id=id)
        self.rows: Sequence[Row] = ()
        self.cursor = 0
        self.follow = follow
        self.keeps_cursor = False
        """Show it without the focus too, since another pane is about that row."""
        self.when_empty = ""
        self._heading = heading
        self._draw = draw
        self._top = 0

    @property
    def current(self) -> Row | None:
        return self.rows[self.cursor] if self.rows else None

    def show(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self._place(len(rows) if self.follow else self.cursor)

    def render(self) -> Text:
        width, room = self.size.width, self._room
        self._top = max(0, min(self._top, self.cursor, len(self.rows) - room), self.cursor - room + 1)
        lines = [self._heading_line(width, room)]
        for index in range(self._top, min(self._top + room, len(self.rows))):
            line = self._draw(self.rows[index], width)
            line.truncate(width, overflow="ellipsis", pad=True)
            if index == self.cursor and (self.has_focus or self.keeps_cursor) and not self.follow:
                line.stylize_before(CURSOR)
            lines.append(line)
        if not self.rows:
            lines.append(Text(f" {self.when_empty}", "italic"))
        return Text("\n", no_wrap=True).join(lines)

    def action_move(self, rows: int) -> None:
        if self.rows and not (self.follow and rows > 0):
            self.follow = False
            self._place(self.cursor + rows)
            self.post_message(self.Moved(self))

    def action_page(self, pages: int) -> None:
        self.action_move(pages * self._room)

    def action_jump(self, direction: int) -> None:
        self.action_move(direction * len(self.rows))

    def action_choose(self) -> None:
        if self.rows:
            self.post_message(self.Chosen(self))

    def on_click(self, event: events.Click) -> None:
        index = self._top + event.y - 1
        if event.y > 0 and index < len(self.rows):
            self.action_move(index - self.cursor)

    def on_mouse_scroll_up(self) -> None:
        self.focus()
        self.action_move(-WHEEL_ROWS)

    def on_mouse_scroll_down(self) -> None:
        self.focus()
        self.action_move(WHEEL_ROWS)

    @property
    def _room(self) -> int:
        return max(self.size.height - 1, 1)

    def _place(self, cursor: int) -> None:
        self.cursor = max(0, min(cursor, len(self.rows) - 1))
        self.refresh()

    def _heading_line(self, width: int, room: int) -> Text:
        line = self._heading(width)
        above, below = self._top, len(self.rows) - self._top - room
        position = (f" ↑{above}" if above else "") + (f" ↓{below}" if below > 0 else "") + " "
        line.truncate(max(width - len(position), 0), overflow="crop", pad=True)
        line.append(position)
        line.stylize_before(FOCUSED_HEADING if self.has_focus else HEADING)
        return line
