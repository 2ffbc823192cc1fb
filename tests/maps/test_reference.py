"""`rtutap devices`, and the pages in docs/devices."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from dissectors.registry import BUILT_IN, find_device
from sniffer.cli.main import main
from sniffer.reference.__main__ import renew
from tests.support import ROOT

PAGES = ROOT / "docs" / "devices"


def devices(*arguments, status=0):
    result = CliRunner().invoke(main, ["devices", *arguments])
    assert result.exit_code == status, result.output
    return result


def row(page, name):
    return next(line for line in page.splitlines() if re.match(rf"\| \d.*?\| `{re.escape(name)}` \|", line))


def contents(folder):
    return {path.name: path.read_text("utf-8") for path in folder.iterdir()}


def test_the_pages_are_current():
    assert CliRunner().invoke(renew, ["pages"]).exit_code == 0
    assert contents(PAGES) == contents(Path("pages")), "renew them: python -m sniffer.reference docs/devices"


def test_the_list():
    assert [line.split()[0] for line in devices().stdout.splitlines()[1:6]] == sorted(BUILT_IN)


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_page_has_every_name_and_option(name):
    page = devices(name).stdout
    device = find_device(name)
    assert {point.pattern for point in device.all_points()} <= set(page.split())
    assert all(f"{option.name}={option.choices[0]}" in page for option in device.options)
    assert "confirmed on hardware" in " ".join(page.split())
    assert max(map(len, page.splitlines())) <= 120


@pytest.mark.parametrize(
    ("device", "name", "start", "end"),
    [
        ("vortex", "detector.N.level", "| 3000 | 0BB8 |", "N is 1 to 12, 10 apart; the last is at 3110 |"),
        ("vortex,offset=-1", "detector.N.level", "| 2999 | 0BB7 |", "the last is at 3109 |"),
        ("ksua", "damper.N.position", "| 256 | 0100 |", "8 a register from its low end; the last is at 263 |"),
        ("touchpoint", "channel.N.sensor.S.level", "| 5016 | 1398 | 35017 |", "2 apart; the last is at 7094 |"),
    ],
)
def test_a_repeated_block_is_one_row(device, name, start, end):
    line = row(devices(device, "--format", "markdown").stdout, name)
    assert line.startswith(start)
    assert line.endswith(end)


def test_flags_are_numbered_as_bits_of_their_register():
    assert "15=`warming_up`" in row(devices("detnet", "--format", "markdown").stdout, "module.status")


def test_a_map_is_shown_as_it_was_understood():
    Path("m.csv").write_text("Name;Address;Type;Unit;Firmware\npower;30013;S32 CDAB;0,1 kW;2\n")
    result = devices("m.csv")
    assert result.stdout.splitlines()[-2:] == [
        "Address  Hex   Ref    Name   Type        R/W  Value",
        "12       000C  30013  power  int32 cdab  r    Times 0.1, in kW",
    ]
    assert "columns not used: 'Firmware'" in result.stderr


def test_a_maps_text_stays_text():
    Path("m.csv").write_text("name,address,description\nx\x1b[2J,40001,<b>a|b</b>\n")
    assert "\x1b" not in devices("m.csv").stdout
    assert r"\<b\>a\|b\</b\>" in devices("m.csv", "--format", "markdown").stdout


@pytest.mark.parametrize(
    ("name", "cause"), [("vortx", "did you mean vortex?"), ("absent.csv", "absent.csv: No such"), ("ksua,a=1", "'a'")]
)
def test_a_bad_name(name, cause):
    (line,) = devices(name, status=2).stderr.splitlines()
    assert cause in line


def test_a_meaning_that_another_value_changes_keeps_its_scale_on_the_page():
    line = row(devices("touchpoint", "--format", "markdown").stdout, "channel.N.sensor.S.percent")
    assert "Times 0.1, in `%FS`" in line
    assert "If `channel.N.status` has `enabled` and lacks `online`: offline" in line
