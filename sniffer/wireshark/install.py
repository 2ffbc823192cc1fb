"""Puts the plugin, the extcap and the profile where Wireshark looks, and takes them away again.

Each file that we write says so in its first lines. A file without that mark is somebody else's, and is left alone.
"""

import contextlib
import os
import shlex
import sys
from collections.abc import Iterator
from importlib import resources
from pathlib import Path

from sniffer.errors import InputError
from sniffer.wireshark import programs
from sniffer.wireshark.generator import MARK, devices_in
from sniffer.wireshark.programs import Folders, Version

NAME = "rtutap"
PROFILE_FILES = ("colorfilters", "dfilter_buttons", "preferences")

_OLDEST_VERSION: Version = (4, 0)
_MARK_WITHIN = 400


def profile_file(name: str) -> str:
    return resources.files(__package__).joinpath("profile", name).read_text(encoding="utf-8")


def launcher(python: str = sys.executable, platform: str = sys.platform) -> str:
    """Wireshark has its own PATH and working folder, so name this very Python, and keep that folder out of it (-P)."""
    arguments = "-P -m rtutap wireshark extcap"
    if platform == "win32":
        quoted = python.replace("%", "%%")
        return f'@echo off\r\nrem {MARK}.\r\nchcp 65001 >nul\r\n"{quoted}" {arguments} %*\r\n'
    return f'#!/bin/sh\n# {MARK}.\nexec {shlex.quote(python)} {arguments} "$@"\n'


def install(plugin: str, version: Version | None = None, force: bool = False) -> Iterator[str]:
    """Yields what it did, a line at a time."""
    found = version or programs.installed_version()
    if found is None:
        yield "Wireshark was not found, so these are the folders of 4.2 and later; --wireshark-version picks others"
    elif found < _OLDEST_VERSION:
        yield f"Wireshark {found[0]}.{found[1]} is older than any that rtutap was tried with (4.0 and later)"
    folders = _folders(found or programs.EXTCAP_MOVED_IN, ask=version is None)
    code = {_plugin_path(folders): plugin, _launcher_path(folders): launcher()}
    for path in code:
        if not force and _is_foreign(path):
            raise InputError(f"{path}: rtutap did not write this file; move it away, or replace it with --force")
    profile = {_profile_folder(folders) / name: profile_file(name) for name in PROFILE_FILES}
    former = _plugin_path(folders).read_text("utf-8", "replace") if _plugin_path(folders).is_file() else ""
    for path, text in (code | profile).items():
        if not force and _is_foreign(path):
            yield f"kept {path}: it holds your own settings (--force replaces it)"
        else:
            yield _write(path, text, executable=path == _launcher_path(folders))
    if left_out := [name for name in devices_in(former) if name not in devices_in(plugin)]:
        yield f"The plugin no longer has {', '.join(left_out)}. To keep a map, install again with --map."
    yield "Restart Wireshark. For columns, colours and filter buttons, pick Edit > Configuration Profiles > rtutap."


def uninstall(version: Version | None = None) -> Iterator[str]:
    """Wireshark may have been upgraded since, so the folders of every version are searched."""
    current = _folders(version or programs.installed_version() or programs.EXTCAP_MOVED_IN, ask=version is None)
    places = [current, programs.usual_folders(_OLDEST_VERSION), programs.usual_folders(programs.EXTCAP_MOVED_IN)]
    profiles = dict.fromkeys(map(_profile_folder, places))
    paths = [*map(_plugin_path, places), *map(_launcher_path, places)]
    paths += [profile / name for profile in profiles for name in PROFILE_FILES]
    present = [path for path in dict.fromkeys(paths) if os.path.lexists(path)]
    for path in present:
        if _is_foreign(path):
            yield f"kept {path}: rtutap did not write it as it is now"
        else:
            path.unlink()
            yield f"removed {path}"
    for profile in filter(Path.is_dir, profiles):
        with contextlib.suppress(OSError):
            profile.rmdir()
        yield f"kept {profile}: Wireshark saved your settings in it" if profile.exists() else f"removed {profile}"
    if not present:
        yield "nothing of rtutap was installed"


def installed_plugin(tshark: str) -> Path | None:
    path = _plugin_path(programs.reported_folders(tshark, programs.usual_folders(programs.EXTCAP_MOVED_IN)))
    return path if path.is_file() else None


def _folders(version: Version, ask: bool) -> Folders:
    usual = programs.usual_folders(version)
    tshark = programs.find_program("tshark") if ask else None
    return programs.reported_folders(tshark, usual) if tshark else usual


def _plugin_path(folders: Folders) -> Path:
    return folders.plugins / f"{NAME}.lua"


def _launcher_path(folders: Folders) -> Path:
    return folders.extcap / (f"{NAME}.bat" if sys.platform == "win32" else NAME)


def _profile_folder(folders: Folders) -> Path:
    return folders.configuration / "profiles" / NAME


def _is_foreign(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return os.path.lexists(path)
    with path.open("rb") as file:
        return MARK.encode() not in file.read(_MARK_WITHIN)


def _write(path: Path, text: str, executable: bool) -> str:
    existed = os.path.lexists(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.is_symlink():
        path.unlink()
    path.write_bytes(text.encode(errors="surrogateescape"))
    if executable:
        path.chmod(0o755)
    return f"{'replaced' if existed else 'wrote'} {path}"
