"""The one error that users see."""


class InputError(Exception):
    """Wrong usage or unreadable input. The message is one line that names the file, the place and the cause."""
