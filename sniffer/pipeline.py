"""Read -> Frame -> Exchange -> annotated Exchange. It does no I/O and reads no clock."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import attrgetter
from typing import cast

from dissectors.annotation import AnswerTiming
from dissectors.bus import BusDissector
from dissectors.registry import Binding
from sniffer.errors import Warn
from sniffer.framing.splitter import Splitter
from sniffer.framing.timing import TimingReport
from sniffer.line import UNKNOWN_PARITY, LineSettings
from sniffer.pairing import Pairer
from sniffer.records import Batch, Entry, Exchange, Frame, Hole, Item, Link, Quiet, Read
from sniffer.settings import Settings, stored_bindings

_MAX_LINKS = 256


class Pipeline:
    """`line` and `devices` are what a capture's header holds; the user's `settings` win over them."""

    def __init__(
        self,
        settings: Settings,
        line: LineSettings | None = None,
        devices: Sequence[str] = (),
        warn: Warn = lambda message: None,
    ) -> None:
        self._settings = settings
        self.line = settings.line or line
        self.timing = TimingReport()
        bindings = {**stored_bindings(devices, warn, settings.bindings), **settings.bindings}
        self.dissector = BusDissector(bindings, settings.detect, _if_certain(self.line))
        self._splitters: dict[Link | None, Splitter] = {}
        self._pairer = Pairer()
        self._seen_good_frame = False

    def feed(self, items: Iterable[Item]) -> Batch:
        frames: list[Frame] = []
        now = None
        for kind, run in groupby(items, type):
            now = None
            if kind is Frame:
                frames += self._drain_splitters()
                frames += cast("Iterable[Frame]", run)
            elif kind is Read:
                for link, reads in groupby(cast("Iterable[Read]", run), attrgetter("link")):
                    frames += self._splitter(link, frames).feed(list(reads))
            else:
                for item in run:
                    frames += self._take_event(cast("Quiet | Hole | LineSettings", item))
                    now = item.t if type(item) is Quiet else None
        if now is None or any(splitter.pending for splitter in self._splitters.values()):
            now = frames[-1].t if frames else None
        self._pairer.add(frames)
        return self._batch(frames, self._pairer.take(now))

    def finish(self) -> Batch:
        frames = self._drain_splitters()
        self._pairer.add(frames)
        return self._batch(frames, self._pairer.finish())

    def bindings(self) -> tuple[str, ...]:
        """The bindings now in force, detected ones too, as `--device` takes them."""
        ranges: list[tuple[int, int, Binding]] = []
        for unit, binding in sorted(self.dissector.bindings().items()):
            extends = ranges and ranges[-1][1] == unit - 1 and ranges[-1][2].spec == binding.spec
            ranges.append((ranges.pop()[0] if extends else unit, unit, binding))
        return tuple(f"{first}{f'-{last}' if last > first else ''}={binding.spec}" for first, last, binding in ranges)

    def labels(self) -> list[str]:
        """What the units known so far are called."""
        devices = {unit: binding.device.name for unit, binding in self.dissector.bindings().items()}
        return list({**devices, **self._settings.names}.values())

    def _splitter(self, link: Link | None, frames: list[Frame]) -> Splitter:
        if link not in self._splitters:
            if len(self._splitters) >= _MAX_LINKS:
                frames += self._splitters.pop(next(iter(self._splitters))).finish()
            self._splitters[link] = Splitter(self.line, link)
        return self._splitters[link]

    def _drain_splitters(self) -> list[Frame]:
        return [frame for splitter in self._splitters.values() for frame in splitter.finish()]

    def _take_event(self, event: Quiet | Hole | LineSettings) -> list[Frame]:
        if isinstance(event, Quiet):
            return [frame for splitter in self._splitters.values() for frame in splitter.quiet(event.t)]
        if isinstance(event, Hole):
            before = self._splitters[event.link].finish() if event.link in self._splitters else []
            return [*before, Frame("hole", b"", t=event.t, note=event.reason, link=event.link)]
        if self._settings.line or event == self.line:
            return []
        before = self._drain_splitters()
        self._splitters.clear()
        self.line, self.dissector.line = event, _if_certain(event)
        return before

    def _batch(self, frames: list[Frame], entries: list[Entry]) -> Batch:
        good = next((frame for frame in reversed(frames) if frame.body), None)
        self._seen_good_frame = self._seen_good_frame or good is not None
        if good or (frames and frames[-1].data and not self._seen_good_frame):
            self.timing = TimingReport.of(good or frames[-1], self.line)
        for entry in entries:
            if isinstance(entry, Exchange):
                self._annotate(entry)
            elif entry.kind == "hole":
                self.dissector.forget_open_queries()
        return Batch(frames, entries)

    def _annotate(self, exchange: Exchange) -> None:
        request, response = exchange.request, exchange.response
        timing = None
        took, error = exchange.response_ms, exchange.response_error_ms
        # No time at all means that both came in one read, which a stalled host may have held for any time.
        if took and error is not None and request and response and request.end and response.end:
            timing = AnswerTiming(took / 1000, response.end - request.end, error / 1000)
        link = request.link if request else response.link if response else None
        if link:
            exchange.server = link.server
        said = self.dissector.annotate(
            exchange.unit,
            request.body[1:] if request else None,
            response.body[1:] if response and response.body else None,
            timing,
            exchange.server,
            exchange.t,
        )
        exchange.address, exchange.count = said.address, said.count
        exchange.values, exchange.spans = said.values, said.spans
        if said.findings:
            exchange.findings = (*exchange.findings, *said.findings)
        if said.exception:
            exchange.exception, exchange.exception_meaning = said.exception, said.exception_meaning
        if said.device:
            exchange.device, exchange.spec, exchange.detected = said.device, said.spec, said.detected
        if self._settings.names:
            exchange.name = self._settings.names.get(exchange.unit)


def _if_certain(line: LineSettings | None) -> str | None:
    """No finding may rest on a parity that is not known."""
    return str(line) if line and line.parity != UNKNOWN_PARITY else None
