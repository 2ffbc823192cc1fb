"""Words for people, on standard error."""

import sys

from sniffer.outputs.escape import printable


def say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def warn(text: str) -> None:
    say(f"rtutap: warning: {text}")
