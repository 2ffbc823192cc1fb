"""Finds Wireshark's programs, and the folders in which it looks for a user's own files."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

Version = tuple[int, int]

EXTCAP_MOVED_IN: Version = (4, 2)
_ANSWER_TIMEOUT_S = 60


@dataclass(frozen=True)
class Folders:
    configuration: Path
    plugins: Path
    extcap: Path


def find_program(name: str) -> str | None:
    """On the PATH, or where the installers for Windows and macOS put it."""
    places = [os.environ.get("PATH", os.defpath), "/Applications/Wireshark.app/Contents/MacOS"]
    if program_files := os.environ.get("PROGRAMFILES"):
        places.append(os.path.join(program_files, "Wireshark"))
    return shutil.which(name, path=os.pathsep.join(places))


def parse_version(text: str) -> Version:
    match = re.fullmatch(r"(\d{1,3})\.(\d{1,3})(\.\d+)?", text.strip(), re.ASCII)
    if not match:
        raise ValueError(f"{text[:40]!r} is not a version such as 4.0")
    return int(match[1]), int(match[2])


def version_of(program: str) -> Version | None:
    match = re.search(r"\b\d{1,3}\.\d{1,3}\.\d+", _ask(program, "--version"), re.ASCII)
    return parse_version(match[0]) if match else None


def installed_version() -> Version | None:
    program = find_program("tshark") or find_program("wireshark")
    return version_of(program) if program else None


def usual_folders(version: Version, platform: str = sys.platform, environ: Mapping[str, str] = os.environ) -> Folders:
    """Where Wireshark's manual says that they are."""
    chosen = environ.get("WIRESHARK_CONFIG_DIR")
    home = Path(environ.get("USERPROFILE" if platform == "win32" else "HOME") or Path.home())
    if platform == "win32":
        base = Path(chosen or Path(environ.get("APPDATA") or home / "AppData" / "Roaming") / "Wireshark")
        return Folders(base, base / "plugins", base / "extcap")
    configuration = Path(environ.get("XDG_CONFIG_HOME") or home / ".config") / "wireshark"
    if chosen:
        configuration = Path(chosen)
    elif not configuration.is_dir() and (home / ".wireshark").is_dir():
        configuration = home / ".wireshark"
    library = home / ".local" / "lib" / "wireshark"
    return Folders(
        configuration, library / "plugins", (library if version >= EXTCAP_MOVED_IN else configuration) / "extcap"
    )


def reported_folders(tshark: str, usual: Folders) -> Folders:
    """What tshark itself says, which also covers portable and sandboxed builds. 4.0 does not name its extcap folder."""
    rows = (line.partition(":") for line in _ask(tshark, "-G", "folders").splitlines())
    reported = {label.lower(): Path(path.strip()) for label, _, path in rows if path.strip()}
    return Folders(
        reported.get("personal configuration", usual.configuration),
        reported.get("personal lua plugins", usual.plugins),
        reported.get("personal extcap path", usual.extcap),
    )


def _ask(program: str, *arguments: str) -> str:
    try:
        done = subprocess.run([program, *arguments], capture_output=True, timeout=_ANSWER_TIMEOUT_S, check=False)
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return os.fsdecode(done.stdout)
