"""Writes captures whose every time is known, and runs the command on them."""

from pathlib import Path

from click.testing import CliRunner

from sniffer.cli.main import main
from tests.support import EPOCH, seal

CHARACTER_S = 11 / 9600


def words(*numbers):
    return b"".join(number.to_bytes(2, "big") for number in numbers)


class Traffic:
    """A bus at 9600-8E1. `bytewise` is a tap that stamps each byte; else a frame is one read, as behind USB."""

    def __init__(self, start=EPOCH + 0.25, bytewise=True, timed=True):
        self.t = self._start = start
        self._bytewise, self._timed = bytewise, timed
        self.lines = ["# rtulog 1", "# line: 9600-8E1"]

    def at(self, seconds):
        self.t = self._start + seconds
        return self

    def wait(self, ms):
        self.t += ms / 1000
        return self

    def raw(self, data):
        for piece in [data[at : at + 1] for at in range(len(data))] if self._bytewise else [data]:
            self.t += len(piece) * CHARACTER_S
            self.lines.append(f"{f'{self.t:.6f}' if self._timed else '-'} {piece.hex()}")
        return self

    def exchange(self, request, answer, ms=20):
        self.raw(seal(request))
        if answer is not None:
            self.wait(ms).raw(seal(answer))
        return self.wait(50)

    def read(self, unit, address, *values, function=3, ms=20):
        head = bytes((unit, function))
        return self.exchange(head + words(address, len(values)), head + bytes([2 * len(values)]) + words(*values), ms)

    def write(self, unit, address, value):
        frame = bytes((unit, 6)) + words(address, value)
        return self.exchange(frame, frame)

    def coil(self, unit, address, on):
        return self.exchange(bytes((unit, 1)) + words(address, 1), bytes((unit, 1, 1, on)))

    def refused(self, unit, address, count=1, code=2):
        return self.exchange(bytes((unit, 3)) + words(address, count), bytes((unit, 0x83, code)))

    def unanswered(self, unit, address, count=1):
        return self.exchange(bytes((unit, 3)) + words(address, count), None).wait(200)

    def damaged(self, unit, address):
        answer = bytearray(seal(bytes((unit, 3, 2, 0, 7))))
        answer[4] ^= 0x10
        return self.raw(seal(bytes((unit, 3)) + words(address, 1))).wait(20).raw(bytes(answer)).wait(50)

    def noise(self):
        return self.raw(b"\xff\xfe").wait(50)

    def hole(self):
        self.lines.append(f"# hole: {self.t:.6f} adapter unplugged")
        return self.wait(50)

    def gas(self, unit, tenths, status=0x90, alarms=0, ms=20):
        """A DETnet detector's whole block, in steps of 0.1 %LEL."""
        return self.read(unit, 0x200, tenths, 100, 300, 1000, 0x0101, 0, 0, status << 8 | alarms, ms=ms)

    def save(self, name="bus.rtulog"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text("\n".join(self.lines) + "\n")
        return str(name)


def rtutap(*arguments, status=0, **options):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)
    assert result.exit_code == status, result.output
    return result


def problems(result):
    """The lines under the verdicts."""
    return [line.strip() for line in result.stdout.splitlines() if line.startswith(" " * 8)]
