"""Whether a frame can be the answer to a request, by their bytes alone."""

from sniffer.framing.crc import CRC_SIZE, crc
from sniffer.framing.layouts import EXCEPTION_BIT, EXCEPTION_SIZE, answer_to, is_altered_echo, kinds_of, layouts
from sniffer.framing.repair import repairs
from sniffer.records import Frame


def fits(answer: Frame, request: Frame, strictly: bool) -> bool:
    body, asked = answer.body, request.body
    if answer.kind == "exception":
        return body[0] == asked[0] and body[1] == asked[1] | EXCEPTION_BIT
    prefix, length = answer_to(asked)
    if body.startswith(prefix) and (length is None or length == len(body) + CRC_SIZE):
        return True
    if strictly or body[:2] != asked[:2]:
        return False
    # A layout of the maker's own cannot contradict the request, as a public one can.
    return is_altered_echo(body, asked) or not kinds_of(body + bytes(CRC_SIZE))


def is_damaged_answer(frame: Frame, request: Frame) -> bool:
    """Whether a damaged frame is the answer, and not the next request."""
    if frame.framing == "ascii":
        return frame.data[1:3].upper() == request.data[1:3].upper()
    prefix, length = answer_to(request.body)
    refusal = bytes((request.body[0], request.body[1] | EXCEPTION_BIT))
    data = next((repair.frame for repair in repairs(frame.data, True) if repair.cause == frame.cause), frame.data)
    if data is not frame.data:
        return data.startswith(refusal) or (data.startswith(prefix) and length in (None, len(data)))
    if any(not crc(head + data[1:]) for head in (prefix[:2], refusal)):  # it has lost its unit or its function
        return length in (None, len(data) + 1) or len(data) + 1 == EXCEPTION_SIZE
    if data.startswith((refusal, prefix)) or data[:3] == prefix[: min(3, len(data))]:
        return True
    if any(kind == "request" and plausible for kind, _, plausible in layouts(data)):
        return False
    return data[:2] == prefix[:2] or len(data) == length
