"""rtutap on long captures, against tshark, pymodbus and itself."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

from benchmarks.processes import RTUTAP, Command, in_turn

RUNS = 5
FRAMES = 500_000
DEVICE_FRAMES = 50_000
GARBAGE_BYTES = 1_000_000
LINE_BYTES_PER_S = 921_600 / 10
TRAFFIC = ("steady", "varied")
_FIELDS = ("frame.time_epoch", "mbtcp.unit_id", "modbus.func_code", "modbus.regnum16", "modbus.regval_uint16")
_SPLIT = (sys.executable, "-m", "benchmarks.splitting")

Row = tuple[str, str, str, str, str, bool]


def _workload(folder: Path, bus: str, traffic: str, frames: int, suffix: str = "pcapng") -> Path:
    path = folder / f"{bus}-{traffic}-{frames}.{suffix}"
    if not path.exists():
        subprocess.run([sys.executable, "-m", "benchmarks.workloads", bus, traffic, str(frames), path], check=True)
    return path


def _race(work: str, ours: Command, peer_name: str, peer: Command, bar: float) -> Row:
    we, they = in_turn([ours, peer], RUNS)
    ratio = they.seconds / we.seconds
    costs = f"{we.seconds:.2f} s, {we.megabytes:.0f} MB", f"{peer_name}: {they.seconds:.2f} s, {they.megabytes:.0f} MB"
    return work, *costs, f"{ratio:.2f} times as fast", f"{bar:g}", ratio >= bar


def _against_tshark(folder: Path) -> Iterator[Row]:
    plugin = folder / "rtutap.lua"
    subprocess.run([RTUTAP, "wireshark", "lua", "-o", plugin], check=True, capture_output=True)
    fields = ["-T", "fields", *(word for field in _FIELDS for word in ("-e", field))]
    for traffic in TRAFFIC:
        plain = _workload(folder, "plain", traffic, FRAMES)
        tshark: list[str | Path] = ["tshark", "-n", "-r", plain]
        jsonl = [RTUTAP, "decode", plain, "--format", "jsonl"]
        yield _race(f"`decode --format jsonl`, {traffic}", jsonl, "tshark `-T fields`", [*tshark, *fields], 1)
        yield _race(f"`stats`, {traffic}", [RTUTAP, "stats", plain], "tshark's summary", tshark, 0.5)
        devices = _workload(folder, "devices", traffic, DEVICE_FRAMES)
        with_plugin = ["tshark", "-n", "-X", f"lua_script:{plugin}", "-r", devices]
        yield _race(f"`decode`, five devices, {traffic}", [RTUTAP, "decode", devices], "tshark, plugin", with_plugin, 3)


def _splitter(folder: Path) -> Iterator[Row]:
    for traffic in TRAFFIC:
        raw = _workload(folder, "plain", traffic, FRAMES, "bin")
        yield _race(f"Splitter, {traffic}", [*_SPLIT, "rtutap", raw], "pymodbus", [*_SPLIT, "pymodbus", raw], 1.5)
    for name, data in (("random", Random(1).randbytes(GARBAGE_BYTES)), ("all-zero", bytes(GARBAGE_BYTES))):
        (path := folder / f"{name}.bin").write_bytes(data)
        (cost,) = in_turn([[*_SPLIT, "rtutap", path]], RUNS)
        line_seconds = GARBAGE_BYTES / LINE_BYTES_PER_S
        ratio = line_seconds / cost.seconds
        costs = f"{cost.seconds:.2f} s", f"921600 baud: {line_seconds:.2f} s"
        yield f"Splitter, 1 MB {name}", *costs, f"{ratio:.1f} times as fast", "1", ratio >= 1


def _growth(folder: Path) -> Iterator[Row]:
    for command in ("decode", "stats"):
        for traffic in TRAFFIC:
            files = [_workload(folder, "plain", traffic, frames) for frames in (FRAMES, FRAMES // 10)]
            big, small = in_turn([[RTUTAP, command, file] for file in files], RUNS)
            ratio = big.seconds / small.seconds
            costs = [f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB" for cost in (big, small)]
            met = ratio <= 11 and big.megabytes < min(100, 1.2 * small.megabytes)
            work = f"`{command}`, ten times the input, {traffic}"
            yield work, costs[0], f"a tenth: {costs[1]}", f"{ratio:.1f} times as long", "11; flat memory", met


def _start_up(folder: Path) -> Iterator[Row]:
    ours, bare = (cost.seconds * 1000 for cost in in_turn([[RTUTAP, "--help"], [sys.executable, "-c", "pass"]], 21))
    yield (
        "`--help`",
        f"{ours:.0f} ms",
        f"bare Python: {bare:.0f} ms",
        f"{ours - bare:.0f} ms more",
        "150",
        ours - bare <= 150,
    )


def main() -> None:
    print("| Work | rtutap | Against | Result | Bar | Met |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for part in (_against_tshark, _splitter, _growth, _start_up):
            for *cells, met in part(Path(scratch)):
                print(f"| {' | '.join(cells)} | {'yes' if met else 'NO'} |", flush=True)
