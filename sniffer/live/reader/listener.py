"""Reads one port and stamps the time. After an unplug it waits for the port to return."""

import threading
from collections import deque
from collections.abc import Callable

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.live.reader.messages import Back, Event, Heard, Lost, Miscounted, Silent, Tuned
from sniffer.sources.ports.port import POLL_S, Opener, Port

RECONNECT_S = 0.25
LINGER_S = 0.3
LAST_READS = 16
"""Enough to empty the system's buffer, however long this thread is held up."""


class Listener:
    def __init__(
        self,
        lane: int,
        port: Port,
        line: LineSettings | None,
        reopen: Opener | None,
        now: Callable[[], float],
        put: Callable[[Event], None],
    ) -> None:
        self._lane = lane
        self._port = port
        self._line = line
        self._reopen = reopen
        self._now = now
        self._put = put
        self._counts = port.error_counts()
        self._gone = False
        self._wanted: deque[LineSettings] = deque(maxlen=1)
        self._stopping = threading.Event()

    def tune(self, line: LineSettings) -> None:
        self._wanted.append(line)

    def stop(self) -> None:
        self._stopping.set()

    def run(self) -> None:
        while True:
            try:
                self._listen()
                return
            except OSError as error:
                if not self._gone:
                    self._put(Lost(self._lane, self._now(), error.strerror or str(error), port_gone=True))
                self._gone = True
            finally:
                self._port.close()
            if not self._reconnect():
                return

    def _listen(self) -> None:
        while not self._stopping.is_set():
            if self._wanted:
                self._retune(self._wanted.popleft())
            self._read()
        # Take in what has already arrived, and try to end in a pause, since a cut frame would pass for a damaged one.
        deadline, reads = self._now() + LINGER_S, 0
        while self._read() and (reads < LAST_READS or self._now() < deadline):
            reads += 1

    def _read(self) -> bytes:
        asked = self._now()
        data = self._port.read()
        t = self._now()
        if self._gone:  # Only now: a server that is full accepts a connection, and closes it at once.
            self._gone = False
            self._put(Back(self._lane, t))
        if data:
            if self._counts is not None:
                self._report_errors(t)
            self._put(Heard(self._lane, t, data))
        else:
            # Not `t`: this thread may have been held up since the look, and bytes may have come meanwhile.
            self._put(Silent(self._lane, min(t, asked + POLL_S)))
        return data

    def _report_errors(self, t: float) -> None:
        before, counts = self._counts, self._port.error_counts()
        if before is None or counts is None or counts == before:
            return
        self._counts = counts
        framing, parity, overruns = (max(0, new - old) for new, old in zip(counts, before, strict=True))
        if overruns:
            self._put(Lost(self._lane, t, f"the driver counted {overruns} overrun{'s' * (overruns > 1)} about here"))
        if framing or parity:
            self._put(Miscounted(self._lane, t, framing, parity))

    def _retune(self, line: LineSettings) -> None:
        try:
            self._port.tune(line)
            self._line = line
        except InputError:
            pass
        self._put(Tuned(self._lane, self._now(), line, accepted=self._line == line))

    def _reconnect(self) -> bool:
        while self._reopen and not self._stopping.wait(RECONNECT_S):
            try:
                self._port = self._reopen(self._line)
            except InputError:
                continue
            self._counts = self._port.error_counts()
            return True
        return False
