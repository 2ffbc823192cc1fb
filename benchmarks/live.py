"""`rtutap live` on a pty that is fed in real time, printing text and recording both formats. Linux only.

Bytes come without any gap, a packet each millisecond, as from a USB adapter at its lowest latency. Like a UART, the
feeder never waits: what the pty does not take is lost. CPU time and memory are those of both of the tap's processes.
"""

import math
import os
import re
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import rtutap
from benchmarks.processes import RTUTAP
from benchmarks.workloads import plain_frames
from sniffer.line import LineSettings
from sniffer.simulator.bus import CLEAN, Simulation

PACKET_S = 0.001
SECONDS = 10
RUNS = 5
SETTLING_S = 1.0
FAST, USUAL = LineSettings(921_600), LineSettings(115_200)


class Run(NamedTuple):
    sent: int
    lost: int
    """Frames that are not in the capture as they were sent, plus one if the .rtulog differs at all."""
    share: float
    """Of one core, while it listens."""
    seconds: float
    """CPU time, with the start."""
    megabytes: float


def _take(frames: Iterator[bytes], line: LineSettings, seconds: float) -> list[bytes]:
    taken, size = [], 0
    while size * line.char_time < seconds:
        taken.append(next(frames))
        size += len(taken[-1])
    return taken


def _feed(port: int, data: bytes, line: LineSettings) -> None:
    began, done = time.perf_counter(), 0
    while done < len(data):
        time.sleep(PACKET_S - (time.perf_counter() - began) % PACKET_S)
        due = int((time.perf_counter() - began) / line.char_time)
        with suppress(BlockingIOError):
            os.write(port, data[done:due])
        done = due


def _processes(pid: int) -> list[Path]:
    return [Path("/proc", each) for each in (str(pid), *Path(f"/proc/{pid}/task/{pid}/children").read_text().split())]


def _cpu_seconds(pid: int) -> float:
    stats = [stat for process in _processes(pid) for stat in process.glob("task/*/schedstat")]
    return sum(int(stat.read_text().split()[0]) for stat in stats) / 1e9


def _peak_megabytes(pid: int) -> float:
    statuses = "".join((process / "status").read_text() for process in _processes(pid))
    return sum(map(int, re.findall(r"VmHWM:\s*(\d+)", statuses))) * 1024 / 1e6


def tap(frames: list[bytes], line: LineSettings, seconds: float, *flags: str) -> Run:
    data = b"".join(frames)
    far_end, near_end = os.openpty()
    os.set_blocking(far_end, False)
    with tempfile.TemporaryDirectory() as folder:
        log, capture = Path(folder, "bus.rtulog"), Path(folder, "bus.pcapng")
        command = [RTUTAP, "live", os.ttyname(near_end), f"--line={line}", f"--raw={log}", f"--write={capture}", *flags]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
            assert process.stderr
            assert b"listening" in process.stderr.readline()
            time.sleep(SETTLING_S)
            at_start, began = _cpu_seconds(process.pid), time.monotonic()
            _feed(far_end, data, line)
            time.sleep(max(began + seconds - time.monotonic(), 0))
            listened = time.monotonic() - began
            size = 0
            while data and size < (size := capture.stat().st_size):  # The tap may be behind, and that work counts too.
                time.sleep(SETTLING_S)
            total, megabytes = _cpu_seconds(process.pid), _peak_megabytes(process.pid)
            process.send_signal(signal.SIGINT)
            process.communicate()
        kept = sum(frame.data == sent for frame, sent in zip(rtutap.frames(capture), frames, strict=False))
        logged = bytes.fromhex("".join(row.split()[1] for row in log.read_text().splitlines() if row[0] != "#"))
    os.close(far_end)
    os.close(near_end)
    return Run(len(frames), len(frames) - kept + (logged != data), (total - at_start) / listened, total, megabytes)


def _row(work: str, result: str, bar: str, met: bool) -> None:
    print(f"| {work} | {result} | {bar} | {'yes' if met else 'NO'} |", flush=True)


def _describe(run: Run) -> str:
    return f"{run.lost:,} of {run.sent:,} frames lost, {run.share:.1%} of one core"


def _saturated(name: str, frames: list[bytes], *flags: str) -> None:
    runs = sorted((tap(frames, USUAL, SECONDS, *flags) for _ in range(RUNS)), key=lambda run: run.share)
    middle = runs[RUNS // 2]._replace(lost=max(run.lost for run in runs))
    result = f"{_describe(middle)} ({runs[0].share:.1%} to {runs[-1].share:.1%})"
    _row(f"Saturated 115200 baud, {name}", result, "under 15%", not middle.lost and middle.share < 0.15)


def main() -> None:
    print("| `rtutap live` | Result | Bar | Met |\n|---|---|---|---|")
    idle = tap([], USUAL, SECONDS)
    _row("Idle bus", f"{idle.share:.2%} of one core", "under 1%", idle.share < 0.01)

    plain = _take(plain_frames("varied"), USUAL, SECONDS)
    simulation = Simulation(duration=math.inf, without=CLEAN)
    devices = _take((burst.data for burst in simulation.bursts()), USUAL, SECONDS)
    _saturated("ten registers a poll", plain)
    _saturated("five devices", devices, *(f"--device={each}" for each in simulation.capture().devices))

    short, long = (tap(_take(plain_frames("varied"), FAST, each), FAST, each) for each in (3, 30))
    _row("Saturated 921600 baud, ten registers a poll", _describe(long), "no loss", not (short.lost or long.lost))
    ratio = long.seconds / short.seconds
    _row(
        "The same for 3 s, then for 30 s",
        f"{short.seconds:.2f} s and {short.megabytes:.0f} MB, then {long.seconds:.2f} s and {long.megabytes:.0f} MB: "
        f"{ratio:.1f} times the CPU time",
        "11 times; flat memory, under 100 MB",
        ratio <= 11 and long.megabytes < min(100, 1.2 * short.megabytes),
    )


if __name__ == "__main__":
    main()
