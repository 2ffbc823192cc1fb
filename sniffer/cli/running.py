"""What every command that reads captures does around its own work: warnings, progress and the closing summary."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from typing import TYPE_CHECKING

from sniffer.cli.options import BusOptions, InputOptions
from sniffer.errors import InputError
from sniffer.outputs.escape import printable
from sniffer.outputs.messages import say, warn
from sniffer.records import Batch
from sniffer.session import Analysis, analyse
from sniffer.sources.capture import Capture
from sniffer.tally import Tally
from sniffer.writing import refuse_overwriting

if TYPE_CHECKING:
    from rich.progress import Progress

PROGRESS_AFTER_S = 0.7


@contextmanager
def open_analysis(
    captures: Sequence[str] | Capture,
    bus: BusOptions,
    source: InputOptions,
    *,
    summary: bool = True,
    streams: bool = False,
    output: str | None = None,
) -> Iterator[Analysis]:
    """`streams` says that results are printed as they come; `output` is a file that the command will write."""
    settings = bus.settings()
    if settings.auto_line and bus.line:  # A bus.toml may say `auto` for the tap that made this capture.
        raise InputError("--line auto listens to a live port; for a capture, give the settings, such as 9600-8E1")
    inputs = [*settings.files, *(() if isinstance(captures, Capture) else captures)]
    for target in filter(None, (output, "-")):
        refuse_overwriting(target, inputs)
    analysis = analyse(captures, settings, source.input_format, source.samplerate, warn)
    tally = Tally()
    with ExitStack() as stack:
        stack.callback(analysis.close)
        if summary:
            analysis.observers.append(tally.add)
        if sys.stderr.isatty() and not (streams and sys.stdout.isatty()):
            analysis.observers.append(stack.enter_context(closing(_ProgressBar(analysis.capture))).update)
        try:
            yield analysis
        except KeyboardInterrupt:
            stack.close()
            _summarise(tally, analysis, summary)
            raise
    _summarise(tally, analysis, summary)


def _summarise(tally: Tally, analysis: Analysis, wanted: bool) -> None:
    for line in tally.describe(analysis.pipeline) if wanted else ():
        say(line)


class _ProgressBar:
    """It appears only once a file has proved to be long, and is gone when the file has been read."""

    def __init__(self, capture: Capture) -> None:
        self._capture = capture
        self._due = time.monotonic() + PROGRESS_AFTER_S
        self._progress: Progress | None = None

    def update(self, batch: Batch) -> None:
        if time.monotonic() < self._due or (share := self._capture.progress()) is None:
            return
        if share >= 1:
            self.close()
            return
        if self._progress is None:
            self._progress = self._start()
        self._progress.update(self._progress.task_ids[0], completed=share)

    def close(self) -> None:
        if self._progress:
            self._progress.stop()
            self._progress = None

    def _start(self) -> "Progress":
        from rich.console import Console
        from rich.markup import escape
        from rich.progress import Progress

        progress = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
        progress.add_task(escape(printable(self._capture.name)), total=1)
        progress.start()
        return progress
