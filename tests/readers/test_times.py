"""The times of logs: dates, zones, and what each tool's stamp means."""

import time
from datetime import datetime

import pytest

from sniffer.errors import InputError
from sniffer.sources.formats.sigrok import parse_samplerate
from sniffer.sources.log_clock import LogClock
from tests.readers.reading import read
from tests.readers.samples import CHAR_S, FRAMES, SAMPLES, START, spaced

Q, R = map(spaced, FRAMES[:2])


def unix(text):
    return datetime.fromisoformat(text).timestamp()


def times(*stamps):
    warnings = []
    clock = LogClock(warnings.append)
    clock.name, clock.nearby = "log", stamps
    return [clock.find(stamp) for stamp in stamps], warnings


@pytest.fixture
def berlin(monkeypatch):
    if not hasattr(time, "tzset"):
        pytest.skip("the time zone cannot be set")
    monkeypatch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
    time.tzset()
    yield
    monkeypatch.undo()
    time.tzset()


@pytest.mark.parametrize(
    "stamp",
    [
        "2026-03-17T14:05:09.5Z", "2026-03-17T15:35:09.500+01:30", "2026/03/17 14:05:09,500", "17.03.2026 14.05.09.500",
        "17-03-26 14:05:09:500", "3/17/2026 2:05:09.500 PM", "3/17/2026 2:05:09 PM.500", "Mar 17, 2026 2:05:09.5 pm",
        "17 March 2026 14:05:09.5", "2026. 03. 17. 14:05:09.5", "2026年3月17日 下午2:05:09.500",
    ],
)  # fmt: skip
def test_local_forms(stamp):
    assert times(stamp) == ([START + 0.5], [])


def test_twelve_at_night_and_at_noon():
    assert times("12:00:01 AM")[0] + times("12:00:01 PM")[0] == [1, 43201]


def test_a_time_without_a_date_counts_from_the_first_midnight():
    assert times("23:59:59", "00:00:01", "23:59:58", "00:00:02")[0] == [86399, 86401, 86398, 86402]


def test_a_date_that_reads_both_ways_is_remarked_on():
    assert times("03/04/2026 00:00:00") == (
        [unix("2026-03-04T00:00Z")],
        ["log: 03/04/2026 may have the day or the month first; read as month first"],
    )


def test_other_dates_settle_the_order():
    expected = [unix("2026-04-03T23:59:59Z"), unix("2026-04-04T00:00Z")]
    assert times("03/04/2026 23:59:59", "04/04/2026 00:00:00") == (expected, [])


def test_a_time_without_a_zone_is_local_and_goes_on_when_summer_time_ends(berlin):
    found, _ = times("2026-10-25 02:59:59", "2026-10-25 02:00:00", "2026-10-25 02:59:59", "2026-10-25 03:00:00Z")
    assert found == [unix(f"2026-10-25T{moment}Z") for moment in ("00:59:59", "01:00:00", "01:59:59", "03:00:00")]


@pytest.mark.parametrize("fraction", ["000293515", "293515", "293515000"])
def test_the_fractions_of_socats_versions(fraction):
    log = f"> 2026/03/17 14:05:09.{fraction}  length=8 from=0 to=7\n {Q}\n"
    assert read(log).times == [START + 0.293515]


def test_socat_bytes_that_are_missing_leave_a_hole():
    result = read(f"> 2026/03/17 14:05:09.000001  length=10 from=0 to=9\n {Q}\n")
    assert [(frame.kind, frame.note) for frame in result.frames][1:] == [("hole", "2 bytes are missing from the log")]


@pytest.mark.parametrize("line", [None, "9600-8N1"])
@pytest.mark.parametrize("heading", ["2026-03-17 14:05:09.000000:\n", "17.03.2026 14:05:09.000 [RX] - "])
def test_only_the_first_frame_of_a_block_has_its_time(heading, line):
    result = read(f"{heading}{Q} {R} {Q}\n", line=line)
    assert result.times == [pytest.approx(START, abs=2e-6, rel=0), None, None]
    assert result.exchanges[0].response_ms is None


@pytest.mark.parametrize("line", [None, "19200-8E1"])
@pytest.mark.parametrize("name", ["logic 1", "logic 2", "sigrok"])
def test_an_analysers_times_are_exact(name, line):
    exchange = read(SAMPLES[name].text, line=line).exchanges[0]
    assert exchange.response_ms == pytest.approx(125 - 8 * CHAR_S * 1000, abs=0.005)
    assert exchange.response_error_ms < 0.05


def test_sigrok_needs_the_sample_rate():
    with pytest.raises(InputError, match=r"^capture: line 1: .*add --samplerate"):
        read(SAMPLES["sigrok"].text, samplerate=None)


@pytest.mark.parametrize("text", ["1500000", "1.5M", "1,5 MHz", "1500k", "1,500,000", "1.5e6"])
def test_sample_rates(text):
    assert parse_samplerate(text) == 1_500_000


@pytest.mark.parametrize("text", ["", "fast", "0", "-1", "nan"])
def test_bad_sample_rates(text):
    with pytest.raises(InputError, match=r"^--samplerate"):
        parse_samplerate(text)
