"""Command lines for the user to copy."""

import os
import shlex
import shutil
import subprocess
import sys


def quoted(*words: str) -> str:
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)


def command_line(*arguments: str) -> str:
    """It begins as this run did if `rtutap` is not on the path, as after `make demo`."""
    if shutil.which("rtutap"):
        return quoted("rtutap", *arguments)
    if os.path.basename(sys.argv[0]) == "__main__.py":
        return quoted(sys.executable, "-m", "rtutap", *arguments)
    return quoted(sys.argv[0], *arguments)
