"""Models of what stands between the wire and a program: each turns Bursts into Reads, lazily.

Every model keeps all bytes in order, and no read returns before its last byte has ended.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from random import Random

from sniffer.records import Read
from sniffer.simulator.wire import Burst

Packet = tuple[bytes, float]
"""Bytes, and when they were passed on."""
Model = Callable[[Iterable[Burst], Random], Iterator[Packet]]

USB_FRAME_S = 0.001
FTDI_LATENCY_S = 0.016
FTDI_PACKET_BYTES = 62
CH340_PACKET_BYTES = 32
FIFO_TRIGGER_BYTES = 8
FIFO_TIMEOUT_CHARS = 4
GATEWAY_PACKET_BYTES = 1024
FILE_BLOCK_BYTES = 4096


def _exact(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    """A logic analyser: each byte as it ends."""
    for burst in bursts:
        step = _step(burst)
        for index in range(len(burst.data)):
            yield burst.data[index : index + 1], burst.start + (index + 1) * step


def _whole(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    """A hardware tap: all that came without a pause, stamped as it ends."""
    return _packed(bursts, FILE_BLOCK_BYTES, idle_chars=1.5, backdate=True)


def _fifo(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    """A 16550: it interrupts at its trigger level, or when four characters fail to come."""
    return _delayed(_packed(bursts, FIFO_TRIGGER_BYTES, FIFO_TIMEOUT_CHARS), lambda: random.uniform(20e-6, 200e-6))


def _ftdi(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    return _over_usb(_on_timer(bursts, FTDI_LATENCY_S, random), random)


def _ftdi_low_latency(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    return _over_usb(_on_timer(bursts, USB_FRAME_S, random), random)


def _ch340(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    return _over_usb(_packed(bursts, CH340_PACKET_BYTES, idle_chars=3), random)


def _stalling(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    """An FTDI on a busy host, which now and then fetches nothing for up to a quarter of a second."""
    return _delayed(_ftdi(bursts, random), lambda: random.uniform(0.02, 0.25) if random.random() < 0.05 else 0.0)


def _gateway(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    """A serial server on a network with jitter."""
    return _delayed(_packed(bursts, GATEWAY_PACKET_BYTES, idle_chars=4), lambda: 0.001 + random.expovariate(1 / 0.006))


def _blocks(bursts: Iterable[Burst], random: Random) -> Iterator[Packet]:
    return _packed(bursts, FILE_BLOCK_BYTES, idle_chars=math.inf, backdate=True)


ADAPTERS: dict[str, Model] = {
    "exact": _exact,
    "whole": _whole,
    "fifo": _fifo,
    "ftdi": _ftdi,
    "ftdi-1ms": _ftdi_low_latency,
    "ch340": _ch340,
    "stalling": _stalling,
    "gateway": _gateway,
    "untimed": _blocks,
}


def deliver(bursts: Iterable[Burst], adapter: str = "exact", seed: int = 0) -> Iterator[Read]:
    """The reads of a program that listens to `bursts` through `adapter`, with times to the microsecond."""
    packets = ADAPTERS[adapter](bursts, Random(f"adapter {seed}"))
    if adapter == "untimed":
        return (Read(data) for data, _ in packets)
    return (Read(data, round(t, 6)) for data, t in packets)


def _step(burst: Burst) -> float:
    return (burst.end - burst.start) / len(burst.data)


def _packed(bursts: Iterable[Burst], size: int, idle_chars: float, backdate: bool = False) -> Iterator[Packet]:
    """A buffer that is passed on when it is full, or when the line has been idle."""
    held = b""
    deadline = stamp = 0.0
    for burst in bursts:
        if held and burst.start > deadline:
            yield held, stamp
            held = b""
        held += burst.data
        while len(held) >= size:
            packet, held = held[:size], held[size:]
            yield packet, burst.end - len(held) * _step(burst)
        deadline = burst.end + idle_chars * burst.line.char_time
        stamp = burst.end if backdate else deadline
    if held:
        yield held, stamp


def _on_timer(bursts: Iterable[Burst], period: float, random: Random) -> Iterator[Packet]:
    """A buffer that is passed on when it is full, or when a timer runs out. Either restarts the timer."""
    held = b""
    tick: float | None = None
    for byte, end in _exact(bursts, random):
        if tick is None:
            tick = end + random.uniform(0, period)
        if end > tick:
            if held:
                yield held, tick
                held = b""
            tick += math.ceil((end - tick) / period) * period
        held += byte
        if len(held) == FTDI_PACKET_BYTES:
            yield held, end
            held, tick = b"", end + period
    if held and tick is not None:
        yield held, tick


def _over_usb(packets: Iterator[Packet], random: Random) -> Iterator[Packet]:
    return _delayed(packets, lambda: random.uniform(0.1, 1) * USB_FRAME_S)


def _delayed(packets: Iterator[Packet], delay: Callable[[], float]) -> Iterator[Packet]:
    """The reader wakes late, and gets whatever else has come by then."""
    held = b""
    wake = 0.0
    for data, t in packets:
        if held and t > wake:
            yield held, wake
            held = b""
        if not held:
            wake = t + delay()
        held += data
    if held:
        yield held, wake
