"""One capture run through one pipeline."""

from collections.abc import Callable, Generator, Iterator, Sequence

from sniffer.errors import Warn
from sniffer.pipeline import Pipeline
from sniffer.records import Batch, Exchange
from sniffer.settings import Settings
from sniffer.sources.capture import Capture
from sniffer.sources.files import open_captures


class Analysis:
    def __init__(self, capture: Capture, settings: Settings, warn: Warn = lambda message: None) -> None:
        self.capture = capture
        self.pipeline = Pipeline(settings, capture.line, capture.devices, warn)
        self.observers: list[Callable[[Batch], None]] = []
        """Each sees every batch before the consumer does."""

    def __iter__(self) -> Iterator[Batch]:
        try:
            for items in self.capture.chunks:
                yield self._observed(self.pipeline.feed(items))
        except (Exception, KeyboardInterrupt):
            # What was read before a bad line or Ctrl-C still comes out.
            yield self._observed(self.pipeline.finish())
            raise
        else:
            yield self._observed(self.pipeline.finish())
        finally:
            self.close()

    def exchanges(self) -> Iterator[Exchange]:
        for batch in self:
            yield from batch.exchanges

    def close(self) -> None:
        if isinstance(self.capture.chunks, Generator):
            self.capture.chunks.close()

    def _observed(self, batch: Batch) -> Batch:
        for observe in self.observers:
            observe(batch)
        return batch


def analyse(
    captures: Sequence[str] | Capture,
    settings: Settings,
    input_format: str | None,
    samplerate: str | None,
    warn: Warn,
) -> Analysis:
    if not isinstance(captures, Capture):
        captures = open_captures(
            captures, input_format=input_format, samplerate=samplerate, line=settings.line, warn=warn
        )
    return Analysis(captures, settings, warn)
