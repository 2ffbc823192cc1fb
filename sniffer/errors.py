"""How trouble reaches the user."""

from collections.abc import Callable

EXIT_BAD_INPUT = 2

Warn = Callable[[str], None]
"""Takes one line about something that did not stop the work."""


class InputError(Exception):
    """Wrong usage or unreadable input. The message is one line that names the file, the place and the cause."""
