"""What the screen shows, read from the screen itself."""

import pytest

from sniffer.records import Hole
from sniffer.tui.detail import LIT
from tests.support import EPOCH
from tests.tui.conftest import Bench

SMALL, FULL = (80, 24), (200, 50)


def pane(lines, heading, until):
    start = next(at for at, line in enumerate(lines) if line.startswith(f" {heading}"))
    end = next(at for at, line in enumerate(lines) if at > start and until in line)
    return [" ".join(line.split()) for line in lines[start + 1 : end] if line.strip()]


def units(lines):
    return pane(lines, "Units", "Values")


def values(lines):
    return pane(lines, "Values", "Exchanges")


def log(lines):
    return pane(lines, "Exchanges", "tab Pane")


def test_before_any_traffic(bench):
    async def steps(pilot, look):
        await pilot.press("d", "enter", "up", "end", "tab", "enter", "down", "tab", "pagedown")
        lines = await look()
        assert (units(lines), values(lines), log(lines)) == (["No unit heard yet."], ["No value yet."], ["Listening."])

    bench.drive(steps)


def test_in_a_leak_the_alarms_come_first_and_then_their_levels(bench):
    bench.play_until(18.9)

    async def steps(pilot, look):
        lines = await look()
        assert "4 ALARM" in lines[0]
        assert [row.split()[1] for row in units(lines)] == ["vortex", "gasmaster", "detnet", "touchpoint", "ksua"]
        rows = values(lines)
        assert rows[0] == "1 detector.1.status alarm1, alarm2 ALARM"
        assert all(row.endswith("ALARM") for row in rows[:4])
        assert [row.split()[1] for row in rows[4:8]] == [
            "detector.1.level",
            "channel.1.level",
            "concentration",
            "channel.1.level",
        ]
        *words, trend = rows[4].split()
        assert (float(words[2]), words[3]) == (55, "%LEL")
        assert (trend[0], trend[-1], trend) == ("▁", "▇", "".join(sorted(trend)))

    bench.drive(steps)


def test_in_a_fire_the_damper_is_in_sight(bench):
    bench.play_until(38)

    async def steps(pilot, look):
        assert "3 damper.3.position off" in values(await look())

    bench.drive(steps)


def test_a_silent_units_values_look_stale_until_it_returns(bench):
    async def steps(pilot, look):
        await pilot.press("slash", *"concentration", "enter")
        for until, health, stale in ((45, "ok", False), (50, "silent", True), (53, "errors", False)):
            bench.play_until(until)
            lines = await look()
            assert f"4 detnet {health} " in "\n".join(units(lines))
            assert ("stale" in values(lines)[0]) == stale

    bench.drive(steps)


def test_when_the_bus_stops_everything_goes_stale_and_alarms_stay(bench):
    bench.play_until(18.9)
    bench.now += 300

    async def steps(pilot, look):
        lines = await look()
        assert all("not heard" in row for row in units(lines))
        assert all(row.endswith("stale 5m") for row in values(lines))
        assert "alarm2" in values(lines)[0]

    bench.drive(steps)


def test_pause_holds_the_panes_but_not_the_count_of_alarms(bench):
    bench.play_until(5)

    async def steps(pilot, look):
        await pilot.press("space")
        before = await look()
        bench.play_until(18.9)
        during = await look()
        assert during[1:] == before[1:]
        assert "PAUSED" in during[0]
        assert "4 ALARM" in during[0]
        await pilot.press("space")
        after = await look()
        assert "PAUSED" not in after[0]
        assert log(after)[-1].startswith("00:00:18")

    bench.drive(steps)


def test_scrolling_back_pauses_and_escape_goes_on(bench):
    bench.play_until(10)

    async def steps(pilot, look):
        await pilot.press("home")
        lines = await look()
        assert "PAUSED" in lines[0]
        assert "Vortex" in log(lines)[0]
        await pilot.press("escape")
        assert log(await look())[-1].startswith("00:00:09")

    bench.drive(steps)


def test_filters(bench):
    bench.play_until(53)

    async def steps(pilot, look):
        await pilot.press("slash", *"3 damper.3", "enter")
        lines = await look()
        assert "only: 3 damper.3" in lines[0]
        assert values(lines) == ["3 damper.3.position on"]
        assert {row.split()[1] for row in log(lines)} == {"3"}
        await pilot.press("escape", "e")
        assert all("no response" in row for row in log(await look()))
        await pilot.press("slash", *"q zebra")  # In the filter, q is a letter.
        assert log(await look())[0] == "Nothing fits the filter."
        await pilot.press("escape")
        assert "only:" not in (await look())[0]

    bench.drive(steps)


def test_choosing_a_unit_shows_only_that(bench):
    bench.play_until(6)

    async def steps(pilot, look):
        await pilot.press("tab", "down", "enter")
        assert {row.split()[0] for row in values(await look())} == {"2"}
        await pilot.press("enter")
        assert len({row.split()[0] for row in values(await look())}) > 1

    bench.drive(steps)


@pytest.mark.parametrize("size", [SMALL, FULL])
def test_the_detail_lights_up_the_bytes_of_each_field(size):
    bench = Bench(["1=detnet"])
    bench.exchange("01 03 0200 0005", "01 03 0a 007d 0064 012c 03e8 0101")

    async def steps(pilot, look):
        def lit():
            text = pilot.app.query_one("#bytes").content
            return [text.plain[span.start : span.end] for span in text.spans if span.style == LIT]

        await pilot.press("d")
        screen = " ".join(" ".join(await look()).split())
        assert "< 3 00 7d concentration 12.5 %LEL" in screen
        assert lit() == ["00 7d"]
        await pilot.press("down", "down")
        assert lit() == ["01 2c"]
        await pilot.press("home", "down", "down")
        assert lit() == ["02 00"]

    bench.drive(steps, size)


@pytest.mark.parametrize("size", [SMALL, FULL])
def test_text_from_the_bus_is_never_markup_or_a_control(size):
    bench = Bench(["1=vortex"])
    bench.exchange("01 03 0022 0008", "01 03 10" + b"[/b][red]\x1b[2J\n:x".hex())
    bench.notices.put("[/oops] \x07")

    async def steps(pilot, look):
        screen = "\n".join(await look())
        assert "[/i]port" in screen
        assert r"[/b][red]\x1b[2J" in screen
        assert r"[/oops] \x07" in screen
        await pilot.press("d")
        screen += "".join(await look())
        assert "\x1b" not in screen

    bench.drive(steps, size, title="[/i]port")


def test_a_hole_shows_under_any_filter(bench):
    bench.play_until(5)
    bench.state.add(bench.pipeline.feed([Hole(EPOCH + 5.1, "adapter unplugged")]))
    bench.state.add(bench.pipeline.finish())

    async def steps(pilot, look):
        await pilot.press("slash", *"3 damper", "enter")
        assert log(await look())[-1].endswith("hole adapter unplugged")

    bench.drive(steps)


def test_help_opens_and_closes(bench):
    async def steps(pilot, look):
        await pilot.press("question_mark")
        assert "recognised from its traffic" in "".join(await look())
        await pilot.press("escape")
        assert log(await look()) == ["Listening."]

    bench.drive(steps)


def test_any_size_can_be_drawn(bench):
    bench.play_until(60)

    async def steps(pilot, look):
        await pilot.press("d")
        for size in ((1, 1), (20, 5), (149, 10), (300, 80), SMALL):
            await pilot.resize_terminal(*size)
            assert len(await look()) == size[1]
        assert "Detail" in "".join(await look())

    bench.drive(steps)
