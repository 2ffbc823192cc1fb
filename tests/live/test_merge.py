"""Two adapters, each with its own delays, hear one direction each."""

from itertools import groupby

import pytest

from sniffer.line import LineSettings
from sniffer.live.merge.merger import Merger
from sniffer.pipeline import Pipeline
from sniffer.records import Hole, Quiet, Read
from sniffer.settings import Settings
from sniffer.simulator.adapters import deliver
from sniffer.simulator.wire import START, Faults, Wire
from tests.live.rig import poll
from tests.support import seal


def script(pause, count=60):
    """Reads, echoed writes, and polls of a dead unit that are tried twice."""
    for number in range(count):
        request, answer = poll(number, count=1 + number % 20)
        if number % 7 == 6:
            request = answer = seal(bytes([1, 6, 0, number, 0, 1]))
        if number % 11 == 10:
            yield poll(number, unit=9)[0], ">", pause
            yield poll(number, unit=9)[0], ">", 0.2
            yield request, ">", 0.2
        else:
            yield request, ">", pause
        yield answer, "<", None


def with_silences(lane, reads, end):
    last = START
    for read in [*reads, None]:
        while last + 0.1 < (read.t if read else end):
            last += 0.1
            yield lane, Quiet(last)
        if read:
            last = read.t
            yield lane, read


def merge(line, lanes, end):
    """The frames that a pipeline makes of the merged stream, each with the time at which it came out."""
    items = sorted(
        (item for lane, reads in enumerate(lanes) for item in with_silences(lane, reads, end)), key=lambda x: x[1].t
    )
    merger, pipeline, frames, times = Merger(line), Pipeline(Settings(detect=False), line), [], []
    for tick, batch in groupby(items, lambda item: item[1].t // 0.05):
        now = (tick + 1) * 0.05
        merged = merger.feed(list(batch))
        times += [item.t for item in merged if isinstance(item, Read)]
        frames += [(frame, now) for frame in pipeline.feed(merged).frames]
    assert (merger.finish(), times) == ([], sorted(times))
    return frames


def heard(bursts, adapters):
    return [
        list(deliver([burst for burst in bursts if burst.direction == direction], adapter, seed))
        for seed, (direction, adapter) in enumerate(adapters)
    ]


@pytest.mark.parametrize("pause", [None, 0.1])
@pytest.mark.parametrize("baud", [9600, 115200])
@pytest.mark.parametrize(
    "adapters",
    [
        ((">", "ftdi"), ("<", "ftdi")),
        (("<", "fifo"), (">", "ftdi")),
        ((">", "ch340"), ("<", "ftdi")),
        ((">", "gateway"), ("<", "ftdi-1ms")),
    ],
    ids=str,
)
def test_frames_come_out_whole_and_in_the_order_of_the_wire(adapters, baud, pause):
    wire = Wire(LineSettings(baud))
    bursts = list(wire.play(script(pause)))
    frames = merge(wire.line, heard(bursts, adapters), wire.now + 1)
    assert [(frame.data, frame.kind) for frame, _ in frames] == [
        (burst.data, "request" if burst.direction == ">" else "response") for burst in bursts
    ]
    assert max(out - burst.end for (_, out), burst in zip(frames, bursts, strict=True)) < 0.55


@pytest.mark.parametrize(("pause", "delay"), [(0.5, None), (None, 0.1)], ids=["quick-device", "eager-master"])
@pytest.mark.parametrize("function", [3, 65])
def test_the_same_poll_again_and_again_keeps_its_own_answer(pause, delay, function):
    wire, request = Wire(LineSettings(9600)), seal(bytes([1, function, 0, 0, 0, 1]))
    answers = [seal(bytes([1, function, 2, 0, number])) for number in range(60)]
    bursts = list(wire.play(step for answer in answers for step in ((request, ">", pause), (answer, "<", delay))))
    frames = merge(wire.line, heard(bursts, (("<", "ftdi"), (">", "ftdi"))), wire.now + 1)
    assert [frame.data for frame, _ in frames] == [burst.data for burst in bursts]


def test_damage_on_one_side_loses_no_byte_and_no_good_frame():
    wire = Wire(LineSettings(19200), Faults(damage=0.2, stray=0.2), seed=1)
    bursts = list(wire.play(script(0.05)))
    frames = [frame for frame, _ in merge(wire.line, heard(bursts, ((">", "ftdi"), ("<", "ch340"))), wire.now + 1)]
    assert sorted(b"".join(frame.data for frame in frames)) == sorted(b"".join(burst.data for burst in bursts))
    assert [frame.data for frame in frames if frame.body] == [burst.data for burst in bursts if not burst.fault]


def test_a_port_that_is_gone_does_not_hold_the_other_up():
    merger, (request, _) = Merger(LineSettings(9600)), poll(1)
    merged = merger.feed([(1, Hole(START, "gone")), (0, Read(request, START + 1))])
    merged += merger.feed([(0, Quiet(START + 1.4))])
    assert merged == [Hole(START, "gone"), Read(request, START + 1, ">"), Quiet(START + 1.4)]
