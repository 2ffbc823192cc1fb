"""A receiver that samples the wire's bits with settings of its own, as a wrongly set or wrongly wired adapter does."""

import math
from collections import deque
from collections.abc import Iterable, Iterator

from sniffer.line import LineSettings
from sniffer.simulator.wire import Burst

MARK, SPACE = 1, 0


class Uart:
    """Like common hardware, it samples each bit once, in the middle, checks only the first stop bit, and passes on
    characters that have errors. `line` may be changed between characters."""

    def __init__(self, line: LineSettings, inverted: bool = False) -> None:
        self.line = line
        self.inverted = inverted
        """A and B are swapped."""
        self.framing_errors = 0
        self.parity_errors = 0

    def receive(self, bursts: Iterable[Burst]) -> Iterator[Burst]:
        """What it makes of `bursts`, one character a Burst."""
        signal = _Signal(bursts, self.inverted)
        while (start := signal.next_fall()) is not None:
            line = self.line
            if signal.level_at(start + 0.5 / line.baud) != SPACE:
                continue  # Too short for a start bit.
            count = line.char_bits - line.stop_bits
            bits = [signal.level_at(start + (index + 1.5) / line.baud) for index in range(count)]
            byte = sum(bit << index for index, bit in enumerate(bits[: line.data_bits]))
            self.framing_errors += bits[-1] != MARK
            self.parity_errors += line.parity != "N" and bits[-2] != _parity_bit(byte, line.parity)
            began = signal.origin + start
            yield Burst(bytes([byte]), began, began + (count + 1) / line.baud, line)


def _parity_bit(byte: int, parity: str) -> int:
    odd = byte.bit_count() & 1
    return {"E": odd, "O": 1 - odd, "M": MARK, "S": SPACE}[parity]


def _character_bits(byte: int, line: LineSettings) -> list[int]:
    byte &= (1 << line.data_bits) - 1
    data = [byte >> index & 1 for index in range(line.data_bits)]
    parity = [] if line.parity == "N" else [_parity_bit(byte, line.parity)]
    return [SPACE, *data, *parity, *[MARK] * line.stop_bits]


class _Signal:
    """The level on the wire, read forwards only. Times count from `origin`: Unix seconds are too coarse for bits."""

    def __init__(self, bursts: Iterable[Burst], inverted: bool) -> None:
        self.origin = 0.0
        self._bursts = iter(bursts)
        self._level = MARK ^ inverted
        self._edges: deque[float] = deque()

    def next_fall(self) -> float | None:
        while (edge := self._next_edge()) < math.inf:
            self._pass_edge()
            if self._level == SPACE:
                return edge
        return None

    def level_at(self, t: float) -> int:
        while self._next_edge() <= t:
            self._pass_edge()
        return self._level

    def _pass_edge(self) -> None:
        self._edges.popleft()
        self._level ^= 1

    def _next_edge(self) -> float:
        while not self._edges:
            burst = next(self._bursts, None)
            if burst is None:
                return math.inf
            self.origin = self.origin or burst.start
            level = MARK
            bits = (bit for byte in burst.data for bit in _character_bits(byte, burst.line))
            for index, bit in enumerate(bits):
                if bit != level:
                    self._edges.append(burst.start - self.origin + index / burst.line.baud)
                    level = bit
        return self._edges[0]
