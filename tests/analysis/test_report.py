"""`rtutap report`, in a real browser: no console error, no request, and what is drawn."""

import json
import math
import re
import struct
from contextlib import contextmanager
from random import Random

import pytest
from playwright.sync_api import expect, sync_playwright

from sniffer.records import Read
from tests.analysis.buses import detnet_poll, read, registers, rtutap, save, timed
from tests.support import ROOT, require_tool, seal

MIXED = ROOT / "captures" / "mixed.pcapng"
PATIENCE_MS = 120_000
COUNT_PIXELS = """(canvas, [red, green, blue]) => {
    const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    let count = 0;
    for (let at = 0; at < pixels.length; at += 4)
        count += pixels[at + 3] > 0 && Math.hypot(pixels[at] - red, pixels[at + 1] - green, pixels[at + 2] - blue) < 15;
    return count;
}"""
ALARM_RED, FIRST_LINE_BLUE = (198, 40, 40), (31, 95, 168)


@pytest.fixture(scope="module")
def browser():
    chromium = require_tool("chromium")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])
        yield launched
        launched.close()


@pytest.fixture
def opened(browser, tmp_path):
    @contextmanager
    def open_report(*arguments, **context):
        path = tmp_path / "report.html"
        rtutap("report", *arguments, "-o", path)
        page, trouble, requests = browser.new_page(offline=True, **context), [], []
        page.set_default_timeout(PATIENCE_MS)
        page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error.stack))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        yield page
        page.close()
        assert trouble == []
        assert requests == [path.as_uri()]

    return open_report


def pixels(page, section, colour):
    page.evaluate("new Promise(requestAnimationFrame)")
    return page.locator(f"#{section} canvas").first.evaluate(COUNT_PIXELS, list(colour))


def drag(page, plot, start, end):
    plot.scroll_into_view_if_needed()
    box = plot.bounding_box()
    page.mouse.move(box["x"] + start * box["width"], box["y"] + 30)
    page.mouse.down()
    page.mouse.move(box["x"] + end * box["width"], box["y"] + 30, steps=3)
    page.mouse.up()


def test_the_verdict_comes_first_then_the_plots_then_the_tables(opened):
    with opened(MIXED, "--title", "Boiler house") as page:
        assert page.locator("h1").inner_text() == "Boiler house"
        order = page.locator("main > *").evaluate_all("parts => parts.map(part => part.id)")
        assert order[:4] == ["verdict", "plots", "facts", "table-units"]
        assert "No bus fault found" in page.locator("#verdict h2").inner_text()
        assert page.locator("#values .title").first.inner_text() == "detector.1.level (%LEL)"
        assert pixels(page, "values", FIRST_LINE_BLUE) > 200
        assert pixels(page, "values", ALARM_RED) > 5000
        assert pixels(page, "lanes", ALARM_RED) > 5000
        assert pixels(page, "responses", FIRST_LINE_BLUE) > 50
        assert str(ROOT) not in page.content()


def test_a_drag_zooms_every_plot_and_the_cursor_reads_values(opened, tmp_path):
    polls = [detnet_poll(155, 1) if 60 <= second < 80 else detnet_poll(second % 2) for second in range(101)]
    with opened(save(tmp_path / "bus.rtulog", timed(polls, 1)), "--device", "4=detnet") as page:
        window, plot = page.locator("#window"), page.locator("#values .u-over").first
        expect(window).to_have_text("2026-01-01 00:00:00 to 00:01:40")
        assert pixels(page, "lanes", ALARM_RED) > 0
        drag(page, plot, 0.1, 0.5)
        expect(window).to_have_text(re.compile(r"00:00:09 to 00:00:(49|50)"))
        assert pixels(page, "lanes", ALARM_RED) == 0
        plot.dblclick()
        expect(window).to_have_text("2026-01-01 00:00:00 to 00:01:40")
        plot.hover(position={"x": 0.7 * plot.bounding_box()["width"], "y": 20})
        expect(page.locator("#values output").first).to_have_text("15.5")
        expect(page.locator("#lanes output").first).to_have_text("on")
        for button in ("#zoom-in",) * 16 + ("#later", "#earlier", "#zoom-out", "#zoom-reset"):
            page.locator(button).dispatch_event("click")
        expect(page.locator("#zoom-reset")).to_be_disabled()


def test_a_value_can_be_found(opened):
    with opened(MIXED) as page:
        page.fill("#find", "unit 4 conc")
        expect(page.locator("#values .title")).to_have_text(["concentration (%LEL)"])


def test_the_readers_time_zone_changes_nothing(opened):
    with opened(MIXED, timezone_id="Asia/Kolkata", locale="de-DE") as page:
        assert page.locator("#window").inner_text().startswith("2026-01-01 00:00:00")


def test_without_scripts_the_verdict_and_the_tables_remain(opened):
    with opened(MIXED, java_script_enabled=False) as page:
        assert page.locator("#table-units tbody tr").count() == 5


def test_a_diagnosis_on_a_capture_without_timing(opened, tmp_path):
    path = tmp_path / "bus.bin"
    path.write_bytes(b"".join(read(1, 0, 1) + b"\xff" + registers(1, step) for step in range(50)))
    with opened(path) as page:
        assert "missing-bias" in page.locator("#diagnosis").inner_text()
        assert page.locator("#window").inner_text() == "frames 1 to 150"
        assert pixels(page, "values", FIRST_LINE_BLUE) > 200
        assert page.locator("#responses").is_hidden()


@pytest.mark.parametrize(
    "data", [b"", read(1, 0, 1), read(1, 0, 1) + registers(1, 5), Random(1).randbytes(500)], ids=len
)
def test_next_to_nothing(opened, tmp_path, data):
    (path := tmp_path / "bus.bin").write_bytes(data)
    with opened(path) as page:
        assert page.locator("#verdict h2").inner_text().startswith("Cannot tell")


def test_text_from_the_bus_and_the_user_stays_text(opened, tmp_path):
    markup = "</script><img src=x onerror=f()><!--"
    (tmp_path / "map.csv").write_text(
        f"name,address,table,type,words,unit,alarms\ntag,0,holding,string,18,,\n{markup},18,holding,uint16,,<b>,\n"
        "<i>trip,19,holding,bool,,,yes\n"
    )
    (tmp_path / "bus.toml").write_text(f'[names]\n1 = "{markup}"\n[devices]\n1 = "map.csv"\n')
    steps = [[read(1, 0, 20), seal(b"\x01\x03\x28" + markup.encode() + bytes((0, n, 0, n % 2)))] for n in range(6)]
    steps.append([seal(b"\x01\x10\x00\x00\x00\x12\x24" + markup.encode()), seal("011000000012")])
    path = save(tmp_path / "a&amp;b.rtulog", timed(steps, 1))
    with opened(path, "--config", tmp_path / "bus.toml", "--title", markup) as page:
        assert page.locator("img, b, i").count() == 0
        assert page.locator("script").count() == 2
        for place in ("h1", "#values .title", "#values .owner", "#table-units", "#table-events", "#table-values"):
            assert markup in page.locator(place).first.inner_text(), place
        assert "<i>trip" in page.locator("#lanes").inner_text()
        assert page.locator("header p").inner_text() == "a&amp;b.rtulog"


def test_floats_of_any_size_are_drawn(opened, tmp_path):
    (tmp_path / "map.csv").write_text("name,address,table,type\nlevel,0,holding,float64\n")
    numbers = (1.7e308, -1.7e308, math.nan, 0, math.inf, 1e300) * 3
    steps = [[read(1, 0, 4), seal(b"\x01\x03\x08" + struct.pack(">d", number))] for number in numbers]
    with opened(save(tmp_path / "bus.rtulog", timed(steps, 1)), "--device", f"1={tmp_path / 'map.csv'}") as page:
        assert pixels(page, "values", FIRST_LINE_BLUE) > 200


def test_a_day_stays_small_and_keeps_its_peaks(opened, tmp_path):
    random, ask = Random(1), read(1, 0, 10)
    rows = [[random.randrange(1000, 2000) for _ in range(10)] for _ in range(43_200)]
    rows[12_345][0], rows[30_001][0] = 9999, 7
    path = save(tmp_path / "day.rtulog", timed([[ask, registers(1, *row)] for row in rows], 2))
    with opened(path) as page:
        plots = json.loads(page.locator("#data").text_content())["values"]
        assert "thinned" in page.locator("#plots").inner_text()
    assert (tmp_path / "report.html").stat().st_size < 3_000_000
    line = plots[0]["lines"][0]
    assert len(line["y"]) < len(rows) / 2
    assert [sum(line["dx"][: line["y"].index(peak) + 1]) // 2000 for peak in (9999, 7)] == [12_345, 30_001]


def test_the_page_never_replaces_its_capture(tmp_path):
    path = save(tmp_path / "bus.rtulog", [Read(read(1, 0, 1))])
    before = path.read_bytes()
    assert "also an input" in rtutap("report", path, "-o", path, status=2).stderr
    assert path.read_bytes() == before


def test_a_bad_capture_leaves_the_old_page(tmp_path):
    (capture := tmp_path / "bad.rtulog").write_text("# rtulog 1\n1.0 01\n2.0 zz\n3.0 01\n")
    (page := tmp_path / "report.html").write_text("old")
    rtutap("report", capture, "-o", page, status=2)
    assert (page.read_text(), sorted(tmp_path.iterdir())) == ("old", [capture, page])


def test_the_page_on_standard_output_carries_the_chart_librarys_licence():
    page = rtutap("report", MIXED, "-o", "-").stdout
    assert page.startswith("<!DOCTYPE html>")
    assert "Copyright (c) 2022 Leon Sorokin" in page
