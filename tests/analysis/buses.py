"""Small buses, sound or with one fault, as bursts on a wire; and what the analysis makes of them."""

import struct
from itertools import islice
from random import Random

from click.testing import CliRunner

from sniffer.analysis.survey import Survey
from sniffer.cli.main import main
from sniffer.line import LineSettings
from sniffer.records import Read
from sniffer.session import Analysis
from sniffer.settings import Settings
from sniffer.simulator.adapters import deliver
from sniffer.simulator.uart import Uart
from sniffer.simulator.wire import START, Burst, Faults, Wire
from sniffer.sources.capture import Capture
from tests.support import seal

LINE = LineSettings.parse("9600-8N1")
CYCLES = 30


def read(unit, address, count, function=3):
    return seal(struct.pack(">BBHH", unit, function, address, count))


def registers(unit, *words, function=3):
    return seal(struct.pack(f">BBB{len(words)}H", unit, function, 2 * len(words), *words))


def detnet_poll(concentration, alarms=0):
    """Unit 4, in steps of 0.1 %LEL. Bit 0 of `alarms` is the first threshold."""
    return [read(4, 0x200, 8), registers(4, concentration, 100, 300, 1000, 0x0101, 4, 0, 0x9000 | alarms)]


def timed(steps, every):
    """Reads of a step's frames, 30 ms apart; the steps come `every` seconds."""
    return [
        Read(data, START + at * every + 0.0301 * part)
        for at, step in enumerate(steps)
        for part, data in enumerate(step, 1)
    ]


def save(path, reads, line=LINE):
    lines = (f"{'-' if each.t is None else f'{each.t:.6f}'} {each.data.hex()}\n" for each in reads)
    path.write_text(f"# rtulog 1\n# line: {line}\n{''.join(lines)}")
    return path


def rtutap(*arguments, status=0, **options):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)
    assert result.exit_code == status, result.output
    return result


def answer(request, random):
    unit, function, _, count = struct.unpack(">BBHH", request[:6])
    if function in (5, 6, 8):
        return request
    if function == 16:
        return seal(request[:6])
    words = (random.choice((0, 0, 1, random.randrange(400), random.randrange(65536))) for _ in range(count))
    return registers(unit, *words, function=function)


def poll_list(random, units=(1, 2, 7, 33)):
    return [read(unit, random.randrange(3000), random.choice((1, 2, 4, 10)), random.choice((3, 4))) for unit in units]


def polling(seed, faults=None, line=LINE, polls=None, cycles=CYCLES, absent=(), loss=0.0, retries=2):
    """One master that waits half a second for each answer, then tries again."""
    random = Random(seed)
    wire = Wire(line, faults, seed)
    polls = polls or poll_list(random)
    for _ in range(cycles):
        for request in polls:
            for _ in range(1 + retries):
                yield from wire.send(request, ">", random.uniform(0.006, 0.012))
                if request[0] and request[0] not in absent and wire.delivered and random.random() >= loss:
                    yield from wire.send(answer(request, random), "<", random.uniform(0.008, 0.03))
                    if wire.delivered:
                        break
                wire.wait(0.5 if request[0] else 0.1)
                if not request[0]:
                    break
        wire.wait(0.3)


def busy_but_sound(seed):
    """Retries, an absent unit, broadcasts, and functions whose answer equals their request."""
    others = [seal("0106000100aa"), seal("02050003ff00"), seal("07080000a537"), seal("000600100001"), read(9, 0, 2)]
    polls = [*poll_list(Random(seed)), *others, seal("2110001000020400010002")]
    return polling(seed, polls=polls, absent={9}, loss=0.1, cycles=15)


def misheard(seed, bus, tap, inverted=False, **options):
    bursts = polling(seed, line=LineSettings.parse(bus), cycles=12, **options)
    return Uart(LineSettings.parse(tap), inverted).receive(bursts)


def overlay(sent, seed, line=LINE):
    """Bursts from (start, frame) pairs. Where two senders overlap, the characters come out at random."""
    random = Random(seed)
    start, heard = None, bytearray()
    for t, frame in [*sorted(sent), (float("inf"), b"")]:
        if start is not None and t >= start + len(heard) * line.char_time:
            yield Burst(bytes(heard), START + start, START + start + len(heard) * line.char_time, line)
            start, heard = None, bytearray()
        if frame:
            start = t if start is None else start
            at = int((t - start) / line.char_time)
            overlap = min(len(frame), len(heard) - at)
            heard[at : at + overlap] = random.randbytes(overlap)
            heard += frame[overlap:]


def _ends(t, frame):
    return t + len(frame) * LINE.char_time


def two_masters(seed, latency=(0.04, 0.09), polls_each=3, seconds=60):
    """Each polls at its own pace. A unit answers any request that nothing was sent over."""
    random = Random(seed)
    requests = []
    for units, period in (((1, 2, 3), 0.5), ((2, 3, 4), random.uniform(0.61, 0.79))):
        polls = poll_list(random, units[:polls_each])
        times = (0.1 + period * (step + 0.5) + random.uniform(0, 0.01) for step in range(int(seconds / period)))
        requests += [(t, polls[step % len(polls)]) for step, t in enumerate(times)]
    sent = list(requests)
    for t, request in sorted(requests):
        if sum(start < _ends(t, request) and t < _ends(start, frame) for start, frame in sent) == 1:
            sent.append((_ends(t, request) + random.uniform(*latency), answer(request, random)))
    return overlay(sent, seed)


def impatient(seed, latency, timeout=0.1, retry=False, slow_units=(2,)):
    """A master that gives up after `timeout`. A unit does not listen while it works on an answer."""
    random = Random(seed)
    polls, sent, busy_until, t = poll_list(random), [], {}, 0.0
    for request in polls * CYCLES:
        unit = request[0]
        for _ in range(1 + retry):
            clear = not any(start < _ends(t, request) and t < _ends(start, frame) for start, frame in sent[-4:])
            sent.append((t, request))
            asked = t = _ends(t, request)
            if clear and t > busy_until.get(unit, 0):
                start = t + (random.uniform(*latency) if unit in slow_units else random.uniform(0.06, 0.08))
                sent.append((start, reply := answer(request, random)))
                busy_until[unit] = _ends(start, reply)
            if any(asked < start < asked + timeout and frame[0] == unit for start, frame in sent[-4:]):
                t = busy_until[unit] + 0.01
                break
            t += timeout + random.uniform(0, 0.002)
        t += 0.4 * (request is polls[-1])
    return overlay(sent, seed)


def twins(seed, lag, units=(1, 2, 7)):
    """Two devices answer as the first of `units`, the second of them `lag` seconds later."""
    random = Random(seed)
    polls, sent, t = poll_list(random, units), [], 0.0
    for request in polls * CYCLES:
        start = _ends(t, request) + random.uniform(0.01, 0.02)
        sent += [(t, request), (start, answer(request, random))]
        if request[0] == units[0]:
            sent.append((start + random.uniform(*lag), answer(request, random)))
        t += 0.25
    return overlay(sent, seed)


def analysis_of(items, line=LINE, settings=None, batch=97):
    items = iter(items)
    chunks = iter(lambda: list(islice(items, batch)), [])
    return Analysis(Capture("test", "rtulog", chunks, line), settings or Settings())


def survey(items, line=LINE, settings=None, batch=97):
    """The summary of these reads, through the real pipeline."""
    gathered = Survey(analysis_of(items, line, settings, batch))
    gathered.read()
    return gathered.summary()


def listen(bursts, adapter, seed=1, line=LINE):
    return survey(deliver(bursts, adapter, seed=seed), None if adapter == "untimed" else line)


def faulty(seed, **faults):
    return polling(seed, Faults(**faults))
