"""Opens the ports, and passes what they deliver to the main process."""

import os
import signal
import sys
import threading
import time
from contextlib import suppress
from typing import IO

from msgspec.msgpack import decode

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.live.reader.backlog import Backlog
from sniffer.live.reader.clock import Clock
from sniffer.live.reader.listener import Listener
from sniffer.live.reader.messages import Heard, Lost, Opened, Orders, receive, send
from sniffer.sources.ports.opening import open_port, reopener

GATHER_S = 0.08
"""While there is traffic, reads go on in batches: waking the main process for each would cost more than decoding."""
HEARTBEAT_S = 0.15
STOP_WAIT_S = 2.0


def serve(commands: IO[bytes], events: IO[bytes]) -> None:
    encoded = receive(commands)
    if encoded is None:
        return
    orders = decode(encoded, type=Orders)
    try:
        ports = [open_port(name, orders.line) for name in orders.ports]
    except InputError as error:
        send(events, Opened(failure=str(error)))
        return
    clock, backlog = Clock(), Backlog(orders.backlog_bytes)
    opened = Opened(
        virtual=all(port.virtual for port in ports),
        counts_errors=all(port.error_counts() is not None for port in ports),
    )
    listeners = [
        Listener(lane, port, orders.line, reopener(name), clock.now, backlog.put)
        for lane, (name, port) in enumerate(zip(orders.ports, ports, strict=True))
    ]
    threads = [threading.Thread(target=listener.run, daemon=True) for listener in listeners]
    obeying = threading.Thread(target=_obey, args=(commands, listeners, threads), daemon=True)
    for thread in (*threads, obeying):
        thread.start()
    send(events, opened)

    while obeying.is_alive() and any(thread.is_alive() for thread in threads):
        backlog.wait(HEARTBEAT_S)
        if jump := clock.catch_up():
            backlog.put(Lost(0, clock.now(), f"the computer slept, or its clock was set ahead, by {jump:.0f} s"))
        send(events, taken := backlog.take())
        if taken and type(taken[-1]) is Heard and not backlog.is_long():
            time.sleep(GATHER_S)
    while backlog:
        send(events, backlog.take())


def _obey(commands: IO[bytes], listeners: list[Listener], threads: list[threading.Thread]) -> None:
    while (encoded := receive(commands)) is not None:
        for listener in listeners:
            listener.tune(decode(encoded, type=LineSettings))
    for listener in listeners:
        listener.stop()
    for thread in threads:
        thread.join(STOP_WAIT_S)  # It may be waiting for a server that does not answer.


def _crash(failure: threading.ExceptHookArgs) -> None:
    """A port that nobody reads must not pass for a silent one."""
    threading.__excepthook__(failure)
    os._exit(1)


def main() -> None:
    # systemd signals every process of a service. This one must first hand over what it holds.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    threading.excepthook = _crash
    with suppress(BrokenPipeError):
        serve(sys.stdin.buffer, sys.stdout.buffer)
    os._exit(0)  # A thread may still be reading standard input, which an orderly exit would wait for.


if __name__ == "__main__":
    main()
