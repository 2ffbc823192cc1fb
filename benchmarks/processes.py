"""Times whole processes, in turn, and takes medians."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

RTUTAP = str(Path(sys.executable).with_name("rtutap"))
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run_once(command: Command) -> Cost:
    """A child's peak memory starts at its parent's, so the caller must stay small."""
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - started, usage.ru_maxrss * _RSS_UNIT / 1e6)


def in_turn(commands: Sequence[Command], runs: int) -> list[Cost]:
    """Taking turns spreads any drift of the machine over all of them."""
    rounds = [[run_once(command) for command in commands] for _ in range(runs)]
    return [
        Cost(median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*rounds, strict=True)
    ]
