"""Runs a tap: feeds the pipeline, records, prints, and ends cleanly."""

import errno
import math
import signal
import sys
import threading
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager

from sniffer.errors import InputError
from sniffer.live.console import Console
from sniffer.live.options import TapOptions
from sniffer.live.outlet import PATIENCE_S
from sniffer.live.pcap_feed import PcapPipe
from sniffer.live.recording import Recording
from sniffer.live.source import LiveSource
from sniffer.live.targets import check_targets, is_pipe
from sniffer.live.watch import Watch
from sniffer.outputs.options import ViewOptions
from sniffer.outputs.printing import exchange_printer
from sniffer.pipeline import Pipeline
from sniffer.records import Batch, Item
from sniffer.settings import Settings
from sniffer.sources.capture import Capture
from sniffer.tally import Tally

ENDING_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")


def tap_ports(ports: Sequence[str], settings: Settings, view: ViewOptions, options: TapOptions) -> Pipeline:
    """Tap one port, or two that carry the two directions of one link."""
    check_targets(options, settings.files, ports)
    with Console(options) as console, closing(LiveSource(ports, settings, console.warn, console.say)) as source:
        return _Tap(source.capture, settings, view, options, console, source).run()


def tap(capture: Capture, settings: Settings, view: ViewOptions, options: TapOptions) -> Pipeline:
    """Treat any capture as a live one. It must yield a list, if only an empty one, about every 0.2 s."""
    check_targets(options, settings.files)
    with Console(options) as console:
        return _Tap(capture, settings, view, options, console).run()


class _Tap:
    def __init__(
        self,
        capture: Capture,
        settings: Settings,
        view: ViewOptions,
        options: TapOptions,
        console: Console,
        source: LiveSource | None = None,
    ) -> None:
        self._capture = capture
        self._view = view
        self._options = options
        self._console = console
        self._source = source
        self._pipeline = Pipeline(settings, capture.line, capture.devices, console.warn)
        self._tally = Tally()
        self._watch = Watch(console.warn)
        self._recording: Recording | None = None
        self._pipe: PcapPipe | None = None
        self._failure: InputError | None = None
        self._ending = False  # Not a threading.Event, whose lock a signal handler could wait on for ever.

    def run(self) -> Pipeline:
        # Signals are caught only until the files are closed. Waiting for a slow reader can then be interrupted.
        with ExitStack() as pipes, self._ending_on_signals(), ExitStack() as files:
            self._open_outputs(pipes, files)
            if self._source and not self._options.tui:
                self._console.say(f"listening on {self._capture.name} {self._source.greeting}; Ctrl-C ends it")
            self._show(files.enter_context(closing(self._batches())))
        # Like any command, a capture that has run to its end waits for a pager.
        patience = PATIENCE_S if self._source or self._ending else None
        self._note_failure("standard output", self._console.end_printing(patience))
        self._summarise()
        if self._failure:
            raise self._failure
        return self._pipeline

    @contextmanager
    def _ending_on_signals(self) -> Iterator[None]:
        with ExitStack() as handlers:
            for name in ENDING_SIGNALS if threading.current_thread() is threading.main_thread() else ():
                number = getattr(signal, name, None)
                # nohup asks for SIGHUP to stay ignored.
                if number and not (name == "SIGHUP" and signal.getsignal(number) is signal.SIG_IGN):
                    handlers.callback(signal.signal, number, signal.signal(number, self._end))
            yield

    def _end(self, *_: object) -> None:
        self._ending = True

    def _open_outputs(self, pipes: ExitStack, files: ExitStack) -> None:
        options, warn = self._options, self._console.warn
        pcap = options.write
        if pcap is not None and is_pipe(pcap):
            self._pipe = pipes.enter_context(closing(PcapPipe(pcap, self._pipeline, options.linktype, warn)))
            pcap = None
        if options.raw or pcap:
            self._recording = files.enter_context(closing(Recording(options.raw, pcap, self._pipeline, options, warn)))

    def _show(self, batches: Iterator[Batch]) -> None:
        if self._options.tui:
            from sniffer.tui.app import run_tui

            run_tui(batches, self._pipeline, self._capture.name, self._end, self._console.notices)
            return
        printer = exchange_printer(self._view, self._pipeline) if self._console.prints else None
        for batch in batches:
            if printer:
                printer.write(batch)

    def _batches(self) -> Generator[Batch, None, None]:
        """Each is recorded before anyone else sees it."""
        try:
            for items in self._until_the_end():
                yield self._record(items, self._pipeline.feed(items))
        finally:
            if isinstance(self._capture.chunks, Generator):
                self._capture.chunks.close()
        yield self._record([], self._pipeline.finish())

    def _until_the_end(self) -> Iterator[list[Item]]:
        deadline = time.monotonic() + (self._options.duration or math.inf)
        try:
            for items in self._capture.chunks:
                yield items
                self._note_failure("standard output", self._console.failure())
                if self._pipe:
                    self._note_failure(self._pipe.name, self._pipe.outlet.failure)
                if self._ending or time.monotonic() >= deadline:
                    self._end()
                    if self._source is None:
                        return
                    self._source.stop()
        except InputError as error:  # What the pipeline still holds is recorded first.
            self._failure = error

    def _record(self, items: list[Item], batch: Batch) -> Batch:
        if self._recording:
            self._recording.write(items, batch)
        if self._pipe:
            self._pipe.write(batch)
        self._tally.add(batch)
        self._watch.feed(items, batch, self._pipeline.line)
        return batch

    def _note_failure(self, output: str, failure: OSError | None) -> None:
        """A reader that has seen enough ends the tap too, but that is no error."""
        if failure is None:
            return
        self._end()
        closed = isinstance(failure, BrokenPipeError) or (sys.platform == "win32" and failure.errno == errno.EINVAL)
        if not closed:
            self._failure = InputError(f"{output}: {failure.strerror}")

    def _summarise(self) -> None:
        for line in self._tally.describe(self._pipeline):
            self._console.say(line)
        if self._source and (errors := self._source.describe_errors()):
            self._console.say(errors)
        if self._recording and (paths := [str(path) for path in self._recording.paths if path.is_file()]):
            self._console.say(f"{'last ' * self._options.rotates}recorded to {' and '.join(paths)}")
