"""One or two live ports as a Capture."""

import os
import time
from collections.abc import Iterator, Sequence

from sniffer.errors import InputError, Warn
from sniffer.live.autoline.finder import FIRST_LINE, LineFinder
from sniffer.live.merge.merger import Merger
from sniffer.live.reader.messages import Back, Event, Heard, Lost, Miscounted, Silent
from sniffer.live.reader.process import ReaderProcess
from sniffer.records import Hole, Item, Quiet, Read
from sniffer.settings import Settings
from sniffer.sources.capture import Capture
from sniffer.sources.ports.listing import PTY_PATH

# A few come with any plugging in.
ERRORS_WORTH_TELLING = 20


class LiveSource:
    """The ports are open from the start, and until `close`."""

    def __init__(self, ports: Sequence[str], settings: Settings, warn: Warn, say: Warn) -> None:
        _check(ports, settings)
        self.framing_errors = self.parity_errors = 0
        self._ports = ports
        self._warn = warn
        self._say = say
        self._line = settings.line
        self._merger: Merger | None = None
        self._gone_since: dict[int, float] = {}
        self._reader = ReaderProcess(ports, settings.line or FIRST_LINE)
        opened = self._reader.opened
        self._finder = None
        if settings.line:
            self.greeting = f"at {settings.line}"
        elif settings.auto_line or not opened.virtual:
            self._finder = LineFinder(self._reader.tune, opened.counts_errors, opened.virtual, warn, say)
            self.greeting = "and finding the line settings" + ("" if settings.auto_line else ", as no --line was given")
        else:
            self.greeting = "without line settings, which a virtual port does not show; give --line for times of frames"
        self.capture = Capture(" + ".join(ports), "live", self._chunks(), settings.line)

    def stop(self) -> None:
        """The capture ends, after what has been read."""
        self._reader.stop()

    def close(self) -> None:
        self._reader.close()

    def describe_errors(self) -> str | None:
        if not (self.framing_errors or self.parity_errors):
            return None
        return f"the driver counted {self.framing_errors} framing and {self.parity_errors} parity errors"

    def _chunks(self) -> Iterator[list[Item]]:
        for events in self._reader.events():
            self._tell_of_ports(events)
            yield self._items(self._finder.feed(events) if self._finder else events)
        last = self._items(self._finder.finish()) if self._finder else []
        yield last + (self._merger.finish() if self._merger else [])
        if self._reader.failed():
            yield [Hole(time.time(), "the reader process was killed")]
            raise InputError(f"{self.capture.name}: the reader process was killed; all before that is recorded")

    def _items(self, events: list[Event]) -> list[Item]:
        head: list[Item] = []
        if self._line is None and self._finder and self._finder.line:
            self._line = self._finder.line
            head += [*(self._merger.finish() if self._merger else ()), self._line]
            self._merger = None
        items: list[tuple[int, Read | Quiet | Hole]] = []
        for event in events:
            if type(event) is Heard:
                items.append((event.lane, Read(event.data, event.t)))
            elif type(event) is Silent:
                items.append((event.lane, Quiet(event.t)))
            elif isinstance(event, Lost):
                named = event.port_gone or len(self._ports) > 1
                reason = f"{self._ports[event.lane]}: {event.reason}" if named else event.reason
                items.append((event.lane, Hole(event.t, reason)))
            elif type(event) is Miscounted:
                self._count_errors(event)
        if len(self._ports) == 1 or not (items or self._merger):
            return head + [item for _, item in items]
        self._merger = self._merger or Merger(self._line)
        return head + self._merger.feed(items)

    def _tell_of_ports(self, events: list[Event]) -> None:
        for event in events:
            name = self._ports[event.lane]
            if type(event) is Lost and event.port_gone:
                self._gone_since[event.lane] = event.t
                outlook = "this pty will not return" if PTY_PATH.fullmatch(name) else "waiting for it to return"
                self._warn(f"{name} is gone ({event.reason}); {outlook}")
            elif type(event) is Lost:
                self._warn(f"{name}: {event.reason}")
            elif type(event) is Back:
                self._say(f"{name} is back after {event.t - self._gone_since.pop(event.lane):.1f} s")

    def _count_errors(self, event: Miscounted) -> None:
        before = self.framing_errors + self.parity_errors
        self.framing_errors += event.framing
        self.parity_errors += event.parity
        if before < ERRORS_WORTH_TELLING <= self.framing_errors + self.parity_errors:
            self._warn(f"{self.describe_errors()}. Check the rate and the parity, then termination and bias")


def _check(ports: Sequence[str], settings: Settings) -> None:
    if not 1 <= len(ports) <= 2:
        raise InputError("give one port, or two for the two directions of one link")
    if len(ports) == 2 and os.path.realpath(ports[0]) == os.path.realpath(ports[1]):
        raise InputError(f"{ports[1]}: the same port is given twice")
    servers = [name for name in ports if name.lower().startswith("socket://")]
    if servers and settings.auto_line:
        raise InputError(
            f"{servers[0]}: --line auto cannot try rates on a serial server. Give the settings that it has"
        )
    if servers and len(servers) < len(ports) and settings.line is None:
        raise InputError(f"{servers[0]}: give --line, which cannot be found by listening to a serial server")
