"""The page behind the ? key. It fits 80 by 24."""

from rich.text import Text

from sniffer.tui.lines import ACCENT

_ROWS = (
    ("space", "Pause the screen, or go on. Recording never pauses"),
    ("/", "Filter by unit numbers and words, such as: 3 4 level"),
    ("e", "Only the exchanges that went wrong"),
    ("tab", "The next pane. Arrows, page keys, home and end move within it"),
    ("enter", "On a unit, show only that. On an exchange, open its bytes"),
    ("d", "Open or close the detail. Each field lights up its bytes"),
    ("escape", "Close, then clear the filter, then go on"),
    ("q", "Quit"),
    ("", ""),
    ("· x ! e ?", "A poll: answered, unanswered, damaged, refused, request not seen"),
    ("errors", "One of the unit's last polls went wrong"),
    ("silent", "It has stopped answering"),
    ("absent", "It has never answered"),
    ("not heard", "Nobody has polled it for longer than usual"),
    ("stale", "The value is old: its unit is silent, or its poll is overdue"),
    ("set", "The master wrote this value"),
    ("*", "The device was recognised from its traffic"),
)


def help_text() -> Text:
    return Text("\n").join(Text.assemble((f"{word:>10}", f"bold {ACCENT}"), f"  {meaning}") for word, meaning in _ROWS)
