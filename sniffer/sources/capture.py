"""What every source looks like to the pipeline."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from sniffer.line import LineSettings
from sniffer.records import Item


@dataclass
class Capture:
    """An open source. What its header holds is known at once; the rest comes as it is read."""

    name: str
    format: str
    chunks: Iterator[list[Item]]
    """Items in order, a list at a time. Closing the generator releases the source."""
    line: LineSettings | None = None
    devices: tuple[str, ...] = ()
    """The bindings that it was recorded with, each as `--device` takes it."""
    progress: Callable[[], float | None] = lambda: None
    """The share read so far, if the size is known."""
