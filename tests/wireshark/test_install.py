"""`rtutap wireshark install` and `uninstall`, in a temporary home folder."""

import csv
import subprocess
from pathlib import Path

import pytest

from sniffer.wireshark.install import launcher, profile_file
from sniffer.wireshark.programs import usual_folders
from tests.support import ROOT
from tests.wireshark.traffic import METER, fields, rtutap, tool

PROFILE = [f".config/wireshark/profiles/rtutap/{name}" for name in ("colorfilters", "dfilter_buttons", "preferences")]
INSTALL = ["wireshark", "install", "--wireshark-version", "4.4"]
PLUGIN = ".local/lib/wireshark/plugins/rtutap.lua"


def files_in(home):
    return sorted(path.relative_to(home).as_posix() for path in home.rglob("*") if path.is_file())


@pytest.mark.parametrize(
    ("version", "extcap"), [("4.0", ".config/wireshark/extcap/rtutap"), ("4.4.2", ".local/lib/wireshark/extcap/rtutap")]
)
def test_it_says_what_it_writes_and_removes_just_that(home, version, extcap):
    other = home / ".config/wireshark/preferences"
    other.parent.mkdir(parents=True)
    other.write_text("mine")
    told = rtutap("wireshark", "install", "--wireshark-version", version).stdout
    written = [*PROFILE, PLUGIN, extcap]
    assert files_in(home) == sorted([*written, ".config/wireshark/preferences"])
    assert all(f"wrote {home / name}\n" in told for name in written)
    told = rtutap("wireshark", "uninstall").stdout
    assert all(f"removed {home / name}\n" in told for name in written)
    assert (files_in(home), other.read_text()) == ([".config/wireshark/preferences"], "mine")
    assert rtutap("wireshark", "uninstall").stdout == "nothing of rtutap was installed\n"


def test_somebody_elses_plugin_is_neither_replaced_nor_removed(home):
    (home / PLUGIN).parent.mkdir(parents=True)
    (home / PLUGIN).write_text("-- mine")
    assert "--force" in rtutap(*INSTALL, status=2).stderr
    assert "kept" in rtutap("wireshark", "uninstall").stdout
    assert (files_in(home), (home / PLUGIN).read_text()) == ([PLUGIN], "-- mine")
    rtutap(*INSTALL, "--force")
    assert "Proto" in (home / PLUGIN).read_text()


def test_settings_that_wireshark_saved_in_the_profile_survive_another_install(home):
    rtutap(*INSTALL)
    (home / PROFILE[2]).write_text("# Configuration file for Wireshark\nrtutap.devices: 1=vortex\n")
    assert f"kept {home / PROFILE[2]}" in rtutap(*INSTALL).stdout
    rtutap("wireshark", "uninstall")
    assert files_in(home) == [PROFILE[2]]


def test_another_install_says_which_maps_it_leaves_out():
    rtutap(*INSTALL, "--map", METER)
    assert "no longer has" not in rtutap(*INSTALL, "--device", f"3={METER}").stdout
    assert "no longer has meter.csv" in rtutap(*INSTALL).stdout


def test_tshark_finds_the_plugin_and_takes_the_profile():
    rtutap("wireshark", "install")
    mixed = ROOT / "captures" / "mixed.pcapng"
    assert " vortex " in tool("tshark", "-C", "rtutap", "-r", mixed, "-c", 40)
    rules = {row[0] for row in fields(mixed, "frame.coloring_rule.name", options=["-C", "rtutap", "--color"])}
    assert rules >= {"Alarm", "Write", "Answer"}
    buttons = [row[2] for row in csv.reader(profile_file("dfilter_buttons").splitlines()[1:])]
    colours = [line.split("@")[2] for line in profile_file("colorfilters").splitlines()[1:]]
    every = " || ".join(f"({text})" for text in buttons + colours).replace("\\x22", '"')
    assert tool("tshark", "-r", mixed, "-c", 2, "-Y", every).count("\n") == 1


def test_the_folders_of_windows_and_of_a_chosen_configuration():
    windows = usual_folders((4, 4), "win32", {"APPDATA": "Roaming", "USERPROFILE": "me"})
    assert (windows.plugins, windows.extcap) == (Path("Roaming/Wireshark/plugins"), Path("Roaming/Wireshark/extcap"))
    assert usual_folders((4, 0), "linux", {"HOME": "me", "XDG_CONFIG_HOME": "x"}).extcap == Path("x/wireshark/extcap")


def test_the_launcher_quotes_the_path_of_python(tmp_path):
    python = tmp_path / "it's $a python"
    python.write_text('#!/bin/sh\nprintf "%s|" "$@"')
    python.chmod(0o755)
    done = subprocess.run(["sh", "-c", launcher(str(python)), "", "a b"], capture_output=True, text=True)
    assert done.stdout == "-P|-m|rtutap|wireshark|extcap|a b|"
    assert '"C:\\100%%\\python.exe" -P -m rtutap wireshark extcap %*' in launcher("C:\\100%\\python.exe", "win32")
