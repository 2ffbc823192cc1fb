"""Keeps text from the bus or the user from acting as anything but text."""

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def printable(text: str) -> str:
    """For a terminal: control and direction characters become visible escapes."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)


def spreadsheet_text(text: str) -> str:
    """For a CSV cell: a leading quote stops a spreadsheet from running it as a formula."""
    return ("'" if text.lstrip(" ").startswith(_FORMULA_STARTS) else "") + printable(text)
