"""What a tap says when it hears nothing, or nothing that makes sense."""

from random import Random

import pytest

from sniffer.live.options import TapOptions
from sniffer.live.tap import tap
from sniffer.outputs.options import ViewOptions
from sniffer.records import Quiet, Read
from sniffer.settings import load_settings
from sniffer.simulator.wire import START
from sniffer.sources.capture import Capture
from tests.live.rig import poll, wait_until

GOOD = b"".join(poll(1))


@pytest.fixture
def hints(capsys):
    def hints(seconds, data_at):
        def chunks():
            for tenth in range(10 * seconds):
                data, t = data_at(tenth), START + tenth / 10
                yield [Read(data, t) if data else Quiet(t)]

        tap(Capture("test", "live", chunks()), load_settings("9600-8E1"), ViewOptions(), TapOptions(quiet=True))
        return [
            line.removeprefix("rtutap: warning: ") for line in capsys.readouterr().err.splitlines() if "warn" in line
        ]

    return hints


def test_silence_from_the_start_is_told_once_after_ten_seconds(hints):
    assert hints(9, lambda tenth: b"") == []
    (hint,) = hints(60, lambda tenth: b"")
    assert hint.startswith("nothing heard for 10 s. Check that the master is polling")


def test_a_master_that_seldom_polls_is_told_of_once(hints):
    (hint,) = hints(200, lambda tenth: b"" if tenth % 300 else GOOD)
    assert hint.startswith("the bus has been silent for 10 s")


def test_garbage_is_told_once_after_ten_seconds(hints):
    random = Random(1)
    assert hints(9, lambda tenth: random.randbytes(20)) == []
    (hint,) = hints(30, lambda tenth: random.randbytes(20))
    assert "in 10 s, but no good frame. Check that the bus runs at 9600-8E1 (or try --line auto); swap A and B" in hint


def test_noise_between_good_frames_needs_no_hint(hints):
    random = Random(1)
    assert hints(40, lambda tenth: random.randbytes(5) if tenth % 50 else GOOD) == []


def test_both_on_real_ptys(start, new_wire):
    silent, garbled, random = new_wire(), new_wire(), Random(1)
    first, second = start(silent.name, "--line", "auto"), start(garbled.name, "--line", "9600")
    wait_until(lambda: garbled.send([random.randbytes(3)]) or "but no good frame" in second.said)
    first.wait_to_say("nothing heard for")
    first.end()
    second.end()
