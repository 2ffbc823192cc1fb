"""How well the splitter and the pairing recover simulated traffic whose true frames are known."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from random import Random

from sniffer.framing.crc import seal
from sniffer.line import LineSettings
from sniffer.pipeline import Pipeline
from sniffer.settings import Settings
from sniffer.simulator.adapters import deliver
from sniffer.simulator.wire import Burst, Faults, Wire

LINE = LineSettings(9600, parity="E")
ADAPTERS = ("exact", "fifo", "ftdi", "ch340", "stalling", "gateway", "untimed")
ROUGH = Faults(damage=0.03, noise=0.05, stray=0.1)
TIMEOUT_S = 1.0


@dataclass
class Score:
    sent: int = 0
    found: int = 0
    false: int = 0
    paired: int = 0
    damaged: int = 0
    called_damaged: int = 0
    t99_ms: float | None = None


def _exchange(random: Random, unit: int, vendor_share: float) -> tuple[bytes, bytes]:
    function = 65 if random.random() < vendor_share else random.choice((1, 2, 3, 3, 3, 3, 4, 4, 5, 6, 8, 15, 16, 23))
    head, address = bytes((unit, function)), random.choice((0, 256, 512, 768, random.randrange(60000)))
    count = random.choice((1, 1, 2, 4, 10, 24, 60, 120))
    words = b"".join(random.choice((b"\0\0", b"\0\1", b"\xff\xff", random.randbytes(2))) for _ in range(count))
    data = random.randbytes((count + 7) // 8) if function in (1, 2, 15) else words
    span, counted = struct.pack(">HH", address, count), bytes((len(data),)) + data
    if function <= 4:
        return head + span, head + counted
    if function in (15, 16):
        return head + span + counted, head + span
    if function == 23:
        return head + span + b"\0\0\0\1\2" + words[:2], head + counted
    if function == 65:
        return head + random.randbytes(random.randrange(1, 9)), head + random.randbytes(random.randrange(9, 60))
    echo = head + {5: span[:2] + b"\xff\0", 6: span[:2] + words[:2], 8: b"\0\0" + words[:8]}[function]
    return echo, echo


def _bus(seed: int, exchanges: int, faults: Faults, vendor_share: float) -> Iterator[Burst]:
    random, wire = Random(seed), Wire(LINE, faults, seed)
    for _ in range(exchanges):
        request, answer = _exchange(random, random.choice((1, 2, 3, 4, 16, 17, 100, 247)), vendor_share)
        yield from wire.send(seal(request), ">", LINE.frame_gap + random.choice((0.0, 0.05)) * random.random())
        fate = random.random()
        if fate < 0.03 or not wire.delivered:
            wire.wait(TIMEOUT_S)
            continue
        if fate < 0.06:
            answer = bytes((request[0], request[1] | 0x80, 2))
        yield from wire.send(seal(answer), "<", LINE.frame_gap + random.choice((0.0, 0.03)) * random.random())


def score(adapter: str, faults: Faults, vendor_share: float, seed: int, exchanges: int) -> Score:
    bursts = list(_bus(seed, exchanges, faults, vendor_share))
    pipeline = Pipeline(Settings(detect=False), LINE)
    frames = pipeline.feed(deliver(bursts, adapter, seed)).frames + pipeline.finish().frames
    offsets = list(accumulate((len(frame.data) for frame in frames), initial=0))
    claimed = {(offset, frame.data): frame for offset, frame in zip(offsets, frames, strict=False) if frame.body}
    holder = [frame for frame in frames for _ in frame.data]

    result, errors, offset, asked_at = Score(), [], 0, None
    for burst in bursts:
        if burst.sent and burst.direction == ">":
            asked_at = offset
        if burst.sent and burst.fault:
            result.damaged += 1
            result.called_damaged += holder[offset + len(burst.data) // 2].kind == "damaged"
        elif burst.sent:
            result.sent += 1
            if frame := claimed.pop((offset, burst.data), None):
                result.found += 1
                answers = frame.request is not None and offsets[frame.request - 1] == asked_at
                result.paired += frame.kind == "request" if burst.direction == ">" else answers
                errors += [] if frame.t is None else [abs(frame.t - burst.start)]
        offset += len(burst.data)
    result.false = len(claimed)
    result.t99_ms = sorted(errors)[len(errors) * 99 // 100] * 1000 if errors else None
    return result


def main() -> None:
    print("| Adapter | Bus | Found | False | Paired | Damage seen | Time error, p99 |\n|---|---|---|---|---|---|---|")
    for adapter in ADAPTERS:
        for bus, faults in (("clean", Faults()), ("rough", ROUGH)):
            got = score(adapter, faults, vendor_share=0.1, seed=1, exchanges=10_000)
            damage = f"{got.called_damaged / got.damaged:.1%}" if got.damaged else ""
            error = "" if got.t99_ms is None else f"{got.t99_ms:.2f} ms"
            shares = f"{got.found / got.sent:.2%} | {got.false} | {got.paired / got.found:.2%}"
            print(f"| {adapter} | {bus} | {shares} | {damage} | {error} |", flush=True)
