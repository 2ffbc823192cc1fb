"""Length rules and plausible fields of the public function codes, from the Modbus application protocol.

A rule reads the bytes from a frame's unit on, and gives the frame's length and whether its fields are within the
specification. It raises IndexError if it needs a byte that is not there.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from sniffer.framing.crc import CRC_SIZE, seal
from sniffer.records import Kind

MIN_FRAME = 4
MAX_FRAME = 256
EXCEPTION_BIT = 0x80
EXCEPTION_SIZE = 5
READ_REQUEST_SIZE = 8
BROADCAST_UNIT = 0
DIAGNOSTICS = 8
RETURN_QUERY_DATA = b"\x08\x00\x00"
"""How the PDU of the one public function with no length field starts."""

USER_DEFINED = frozenset((*range(65, 73), *range(100, 111)))
READ_FUNCTIONS = frozenset((1, 2, 3, 4, 7, 11, 12, 17, 20, 23, 24, 43))
MAX_READ_COUNT = {1: 2000, 2: 2000, 3: 125, 4: 125}
MAX_WRITE_COUNT = {15: 1968, 16: 123}
_ECHOED = frozenset((5, 6, 21, 22))
_EXCEPTION_CODES = frozenset((1, 2, 3, 4, 5, 6, 7, 8, 10, 11))
_SUB_FUNCTIONS = frozenset((0, 1, 2, 3, 4, *range(10, 19), 20))
_FILE_REFERENCE = 6
_DEVICE_IDENTIFICATION = 14

Fit = tuple[int, bool]
Rule = Callable[[bytes], Fit]


def _word(frame: bytes, at: int) -> int:
    return frame[at] << 8 | frame[at + 1]


def _data_size(function: int, count: int) -> int:
    return (count + 7) // 8 if function in (1, 2, 15) else 2 * count


def _fixed(length: int) -> Rule:
    return lambda frame: (length, True)


def _counted(least: int, most: int, step: int = 1) -> Rule:
    allowed = range(least, most + 1, step)
    return lambda frame: (5 + frame[2], frame[2] in allowed)


def _read_request(frame: bytes) -> Fit:
    return READ_REQUEST_SIZE, 1 <= _word(frame, 4) <= MAX_READ_COUNT[frame[1]]


def _write_coil(frame: bytes) -> Fit:
    return 8, _word(frame, 4) in (0x0000, 0xFF00)


def _diagnostics(frame: bytes) -> Fit:
    return 8, _word(frame, 2) in _SUB_FUNCTIONS


def _event_counter(frame: bytes) -> Fit:
    return 8, _word(frame, 2) in (0x0000, 0xFFFF)


def _write_request(frame: bytes) -> Fit:
    count = _word(frame, 4)
    return 9 + frame[6], 1 <= count <= MAX_WRITE_COUNT[frame[1]] and frame[6] == _data_size(frame[1], count)


def _write_response(frame: bytes) -> Fit:
    return 8, 1 <= _word(frame, 4) <= MAX_WRITE_COUNT[frame[1]]


def _read_file_request(frame: bytes) -> Fit:
    return 5 + frame[2], frame[2] >= 7 and frame[2] % 7 == 0 and frame[3] == _FILE_REFERENCE


def _read_file_response(frame: bytes) -> Fit:
    return 5 + frame[2], frame[2] > frame[3] >= 3 and frame[3] % 2 == 1 and frame[4] == _FILE_REFERENCE


def _write_file(frame: bytes) -> Fit:
    return 5 + frame[2], frame[2] >= 9 and frame[3] == _FILE_REFERENCE


def _read_write_request(frame: bytes) -> Fit:
    return 13 + frame[10], 1 <= _word(frame, 4) <= 125 and 0 < frame[10] == 2 * _word(frame, 8)


def _fifo_response(frame: bytes) -> Fit:
    size, count = _word(frame, 2), _word(frame, 4)
    return 6 + size, count <= 31 and size == 2 + 2 * count


def _identification_request(frame: bytes) -> Fit:
    return 7, frame[2] == _DEVICE_IDENTIFICATION and 1 <= frame[3] <= 4


def _identification_response(frame: bytes) -> Fit:
    if frame[2] != _DEVICE_IDENTIFICATION:
        return MAX_FRAME + 1, False
    end = 8
    for _ in range(frame[7]):
        if end >= MAX_FRAME - CRC_SIZE:
            return MAX_FRAME + 1, False
        end += 2 + frame[end + 1]
    return end + CRC_SIZE, 1 <= frame[3] <= 4 and frame[5] in (0x00, 0xFF)


def _exception(frame: bytes) -> Fit:
    return EXCEPTION_SIZE, frame[1] ^ EXCEPTION_BIT in PUBLIC and frame[2] in _EXCEPTION_CODES


Rules = tuple[tuple[Kind | None, Rule], ...]


def _asked(request: Rule, response: Rule) -> Rules:
    return ("request", request), ("response", response)


def _either_way(rule: Rule) -> Rules:
    return ((None, rule),)


PUBLIC: dict[int, Rules] = {
    1: _asked(_read_request, _counted(1, 250)),
    2: _asked(_read_request, _counted(1, 250)),
    3: _asked(_read_request, _counted(2, 250, 2)),
    4: _asked(_read_request, _counted(2, 250, 2)),
    5: _either_way(_write_coil),
    6: _either_way(_fixed(8)),
    7: _asked(_fixed(4), _fixed(5)),
    8: _either_way(_diagnostics),
    11: _asked(_fixed(4), _event_counter),
    12: _asked(_fixed(4), _counted(6, 70)),
    15: _asked(_write_request, _write_response),
    16: _asked(_write_request, _write_response),
    17: _asked(_fixed(4), _counted(1, 251)),
    20: _asked(_read_file_request, _read_file_response),
    21: _either_way(_write_file),
    22: _either_way(_fixed(10)),
    23: _asked(_read_write_request, _counted(2, 250, 2)),
    24: _asked(_fixed(6), _fifo_response),
    43: _asked(_identification_request, _identification_response),
}

RULES: list[Rules] = [
    (("exception", _exception),) if code > EXCEPTION_BIT else PUBLIC.get(code, ()) for code in range(256)
]
"""By function code, each with the kind that it describes: None where request and answer look alike."""


class Layout(NamedTuple):
    kind: Kind | None
    length: int
    plausible: bool


def layouts(head: bytes) -> list[Layout]:
    """Every way to read a frame that starts like this, but for those that need more bytes to tell."""
    found = []
    for kind, rule in RULES[head[1]] if len(head) > 1 else ():
        try:
            length, plausible = rule(head)
        except IndexError:
            continue
        if length <= MAX_FRAME:
            found.append(Layout(kind, length, plausible))
    return found


def kinds_of(frame: bytes) -> list[Kind | None]:
    """The kinds whose rule this whole frame keeps, whatever its CRC."""
    if frame.startswith(RETURN_QUERY_DATA, 1) and len(frame) >= 6:
        return [None]
    return [kind for kind, length, plausible in layouts(frame) if plausible and length == len(frame)]


class Answer(NamedTuple):
    """What a request says of its normal answer."""

    prefix: bytes
    length: int | None


@lru_cache(maxsize=4096)
def answer_to(request: bytes) -> Answer:
    """`request` is a unit and a PDU."""
    function = request[1]
    kinds = [kind for kind, length, _ in layouts(request) if length == len(request) + CRC_SIZE]
    if request.startswith(RETURN_QUERY_DATA, 1) or (function in _ECHOED and kinds):
        return Answer(request, len(request) + CRC_SIZE)
    if function == DIAGNOSTICS:
        return Answer(request[:4], 8 if kinds else None)
    if "request" in kinds:
        if function in MAX_WRITE_COUNT:
            return Answer(request[:6], 8)
        if function in (1, 2, 3, 4, 23) and (size := _data_size(function, _word(request, 4))) <= MAX_FRAME - 5:
            return Answer(request[:2] + bytes((size,)), 5 + size)
    return Answer(request[:2], None)


def is_altered_echo(answer: bytes, request: bytes) -> bool:
    """Some devices confirm a write with the value that they stored, not the one that was sent."""
    return request[1] in _ECHOED and len(answer) == len(request) and answer[:4] == request[:4]


def is_broadcast(request: bytes) -> bool:
    """A read sent to unit 0 is no broadcast: some devices answer it."""
    return request[0] == BROADCAST_UNIT and request[1] not in READ_FUNCTIONS


def is_copy(damaged: bytes, request: bytes) -> bool:
    """Whether a damaged frame is evidently `request` again, as a bad echo or retry, and so not its answer."""
    answer, frame = answer_to(request), seal(request)
    if answer.length == len(frame) and request.startswith(answer.prefix):
        return False
    if len(damaged) > max(answer.length or 0, 6) and frame.startswith(damaged):
        return True
    return len(damaged) == len(frame) and sum(a != b for a, b in zip(damaged, frame, strict=True)) == 1
