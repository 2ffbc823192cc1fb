import asyncio
from itertools import islice
from queue import SimpleQueue

import pytest

from sniffer.pipeline import Pipeline
from sniffer.records import Frame, Quiet
from sniffer.settings import load_settings
from sniffer.simulator.bus import DEVICES, LINE, Simulation
from sniffer.tui.app import BusApp
from sniffer.tui.state import BusState
from tests.support import EPOCH, seal


class Bench:
    """The real pipeline and the screen's state, on a clock that the test moves."""

    def __init__(self, devices=DEVICES):
        self.now = 0.0
        self.pipeline = Pipeline(load_settings(devices=devices, detect=False), LINE)
        self.state = BusState(lambda: self.now)
        self.notices = SimpleQueue()
        self._reads = Simulation(duration=120).reads()

    def play_until(self, seconds):
        while self.now < seconds:
            reads = list(islice(self._reads, 16))
            self.now = reads[-1].t - EPOCH
            self.state.add(self.pipeline.feed(reads))

    def exchange(self, request, response=None):
        """Each is hex, without its CRC. It takes a second."""
        frames = [
            Frame(kind, seal(text), seal(text)[:-2], EPOCH + self.now)
            for kind, text in (("request", request), ("response", response))
            if text
        ]
        self.state.add(self.pipeline.feed([*frames, Quiet(EPOCH + self.now)]))
        self.state.add(self.pipeline.finish())
        self.now += 1

    def drive(self, steps, size=(80, 24), title="simulated bus"):
        """Run `async steps(pilot, look)`, where `await look()` gives the lines on the screen."""
        app = BusApp(self.state, self.pipeline, title, self.notices)

        async def run():
            async with app.run_test(size=size, notifications=True) as pilot:

                async def look():
                    await pilot.pause()
                    app.redraw()
                    await pilot.pause()
                    return [strip.text for strip in app.screen._compositor.render_strips()]

                await steps(pilot, look)

        asyncio.run(run())


@pytest.fixture
def bench():
    return Bench()
