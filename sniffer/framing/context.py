"""What the traffic so far says about the bytes to come."""

from sniffer.framing.layouts import EXCEPTION_BIT, Answer, answer_to, is_altered_echo, is_broadcast, is_copy, kinds_of
from sniffer.framing.repair import has_flow_control_bytes
from sniffer.records import Direction, Frame, Kind

STRAY_BYTES = frozenset((0x00, 0xFF, 0xFE, 0xFC, 0xF8, 0xF0, 0xE0, 0xC0, 0x80))
"""What a receiver makes of one low pulse, as when a driver switches on or off."""
MAX_STRAYS = 3

SHORTEST_TIMEOUT_S = 0.09
"""Hardly any master gives up sooner."""
ECHO_WITHIN_S = 0.48
"""A copy of a write that comes later is the master's retry: most masters wait half a second or more."""
VENDOR_ANSWER_WITHIN_S = 0.9
"""A second frame of a vendor's function that comes later is a new request: one second is the usual timeout."""
MAY_BE_RETRY = "a copy of the request, late enough to be the master's retry"
"""The note on a doubtful echo. Captures store it, so it must not be reworded."""
_TIMEOUT_SPREAD = 0.1
_STRAY_MEMORY_FRAMES = 256
"""One CRC in 256 ends in 00, so strays are the likelier source of a last 00 while they are commoner than that."""


class Context:
    def __init__(self) -> None:
        self.request: Frame | None = None
        """The request that awaits its answer."""
        self.answer: Answer | None = None
        self.request_direction: Direction | None = ">"
        self.heads: set[bytes] = set()
        """Unit and function of every good request and response."""
        self.units: set[int] = set()
        self.functions: set[int] = set()
        self.frames = 0
        self.in_step = False
        """No request has been missed since the last good one, so a frame that was not asked for is a request."""
        self.loses_flow_control_bytes = False
        """A frame has lacked an 11 or a 13, and no good frame has held one since."""
        self._overdue: Frame | None = None  # the request before the open one, if the master gave up on it
        self._last_stray = -_STRAY_MEMORY_FRAMES
        self._zero_tails = 0
        self._slowest = [0.0] * 256  # by unit, of the answers that cannot be retries
        self._timeout: float | None = None  # how long the master waited before its last retry

    @property
    def has_strays(self) -> bool:
        return self.frames - self._last_stray < _STRAY_MEMORY_FRAMES

    def saw_stray(self) -> None:
        self._last_stray = self.frames

    def saw_unruled(self, frame: bytes) -> None:
        """With no length rule a stray 00 passes for part of the frame; only its persistence gives it away."""
        self._zero_tails = 0 if frame[-1] else self._zero_tails + 1
        if self._zero_tails > 1:
            self.saw_stray()

    def saw(self, frame: Frame) -> None:
        """Take in a good frame."""
        self.frames += 1
        body = frame.body
        if body[:2] not in self.heads and frame.kind != "exception":
            self.heads.add(body[:2])
            self.units.add(body[0])
            self.functions.add(body[1])
        if self.loses_flow_control_bytes:
            self.loses_flow_control_bytes = not has_flow_control_bytes(frame.data)
        request = self.request
        if frame.kind == "request":
            self._overdue, self.in_step = None, True
            if request and frame.t and request.end and frame.t - request.end >= SHORTEST_TIMEOUT_S:
                self._overdue = request
                if request.body == body:
                    self._timeout = frame.t - request.end
            self.request, self.answer = frame, answer_to(body)
        elif self._overdue and self._overdue.body[:2] == body[:2] and not self.is_asked(body[0], body[1]):
            self._overdue = None
        elif request and request.body[0] == body[0]:
            if frame.t and request.end and frame.t - request.end > self._slowest[body[0]] and body != request.body:
                self._slowest[body[0]] = frame.t - request.end
            self.request = self.answer = None
        else:
            self.in_step = False

    def saw_damaged(self, frame: Frame) -> None:
        self.loses_flow_control_bytes |= frame.cause == "lost-xon-xoff"
        if self.request is None or not frame.data.startswith(self.request.body[:2]):
            self.in_step = False
        if self.request and not is_copy(frame.data, self.request.body):
            self.close_request()

    def may_be_retry(self, answer: Frame) -> bool:
        """An echo and a retry are the same bytes, so one that took as long as a timeout proves nothing."""
        request = self.request
        if not (request and request.body == answer.body and answer.t and request.end):
            return False
        return answer.t - request.end > max(SHORTEST_TIMEOUT_S, 2 * self._slowest[answer.body[0]])

    def close_request(self) -> None:
        self.request = self.answer = None

    def is_asked(self, unit: int, function: int) -> bool:
        """Whether the open request is for this unit, and for this function or the one that this exception refuses."""
        request = self.request
        return request is not None and request.body[0] == unit and request.body[1] in (function, function & 0x7F)

    def expects(self, frame: bytes) -> bool:
        answer = self.answer
        return answer is not None and frame.startswith(answer.prefix) and answer.length in (None, len(frame))

    def kind_of(self, frame: Frame, direction: Direction | None) -> Kind:
        """Decide for a frame whose layout does not tell: an echo, a vendor's function, an odd layout."""
        request, data = self.request, frame.data
        if direction and direction == self.request_direction:
            return "request"
        if not direction and self._overdue and self._is_late_echo(frame, self._overdue):
            return "response"
        if request is None or not self.is_asked(data[0], data[1]):
            return "response" if direction else "request"
        if data[1] & EXCEPTION_BIT and data[1] != request.body[1]:
            return "exception"
        if direction:
            return "response"
        if is_broadcast(request.body):
            return "request"
        waited = None if frame.t is None or request.end is None else frame.t - request.end
        if not self.expects(data) and (len(data) == len(request.data) or kinds_of(data)):
            at_once = waited is not None and waited + (frame.t_error or 1.0) < SHORTEST_TIMEOUT_S
            return "response" if at_once and is_altered_echo(frame.body, request.body) else "request"
        if waited is None:
            return "response"
        blur = min(frame.t_error or 0.0, 0.05)
        within = (ECHO_WITHIN_S if data == request.data else VENDOR_ANSWER_WITHIN_S) + blur
        if self._timeout and abs(waited - self._timeout) <= blur + _TIMEOUT_SPREAD * self._timeout:
            return "request"
        return "response" if waited <= within else "request"

    def _is_late_echo(self, frame: Frame, overdue: Frame) -> bool:
        """A copy of the write that the master gave up on, while it still waits for another answer, is not its own."""
        request = self.request
        if not (request and request.end and frame.t and frame.data == overdue.data != request.data):
            return False
        # A unit that was never heard may be on a pair of wires that is not tapped.
        is_heard = self._slowest[request.body[0]] > 0 and not is_broadcast(request.body)
        return is_heard and not is_broadcast(overdue.body) and frame.t - request.end < SHORTEST_TIMEOUT_S
