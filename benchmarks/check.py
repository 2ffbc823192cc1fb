"""CPU time of `rtutap check --baseline` as a capture grows."""

import random
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from fastcrc import crc16

from sniffer.analysis.checks.baseline import BaselineOptions
from sniffer.analysis.checks.run import Plan, check_captures
from sniffer.settings import Settings

SIZES = (25_000, 50_000, 100_000)
UNITS = 8
INSERTED = (99, 0)

Polls = list[tuple[int, int]]
"""Of each exchange, the unit and the value that it reads."""


def polls(count: int, seed: int) -> Polls:
    chance = random.Random(seed)
    return [(1 + at % UNITS, chance.randrange(1000)) for at in range(count)]


CHANGES: dict[str, Callable[[Polls], Polls]] = {
    "one exchange inserted near the start": lambda old: [*old[:10], INSERTED, *old[10:]],
    "one inserted near each end": lambda old: [*old[:10], INSERTED, *old[10:-10], INSERTED, *old[-10:]],
    "another recording: nearly every value differs": lambda old: polls(len(old), seed=2),
}


def write_capture(path: Path, exchanges: Polls) -> None:
    with path.open("w") as stream:
        stream.write("# rtulog 1\n# line: 9600-8E1\n")
        for at, (unit, value) in enumerate(exchanges):
            request, answer = bytes((unit, 3, 0, 0, 0, 1)), bytes((unit, 3, 2, *divmod(value, 256)))
            for t, body in ((at / 10, request), (at / 10 + 0.04, answer)):
                stream.write(f"{t:.6f} {(body + crc16.modbus(body).to_bytes(2, 'little')).hex()}\n")


def seconds_to_check(folder: Path, exchanges: Polls, update: bool = False) -> float:
    capture = folder / "bus.rtulog"
    write_capture(capture, exchanges)
    plan = Plan(Settings(), str(folder), BaselineOptions(update=update))
    began = time.process_time()
    (report,) = check_captures([[str(capture)]], plan)
    assert report.outcome == ("passed" if update else "failed"), report
    return time.process_time() - began


def main() -> None:
    seconds: dict[str, list[float]] = {name: [] for name in CHANGES}
    with tempfile.TemporaryDirectory() as folder:
        for size in SIZES:
            old = polls(size, seed=1)
            seconds_to_check(Path(folder), old, update=True)
            for name, change in CHANGES.items():
                seconds[name].append(seconds_to_check(Path(folder), change(old)))
    print(f"| Change | {' | '.join(f'{size:,} exchanges' for size in SIZES)} |\n|---|{'---|' * len(SIZES)}")
    for name, times in seconds.items():
        print(f"| {name} | {' | '.join(f'{each:.1f} s' for each in times)} |")


if __name__ == "__main__":
    main()
