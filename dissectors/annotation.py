"""What a dissector says about one exchange."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

Reading = bool | int | float | str | list[str]
AlertLevel = Literal["alarm", "fault", "inhibit"]
Span = tuple[int, int]
"""Where a value lies in its PDU, whose function code is at 0: (offset, size in bytes)."""


class Value(Struct, frozen=True, omit_defaults=True, gc=False):
    """One named value. Its fields are the keys of the JSON output, so `value` is never NaN or infinite."""

    name: str
    value: Reading
    unit: str | None
    address: int | None
    written: bool = False
    """The master sent it, so it lies in the request. It took effect only if the exchange succeeded."""
    note: str | None = None
    """Why it is raw, relative or incomplete."""
    alerts: dict[str, AlertLevel] | None = None
    """The conditions in it that are active now, by label: {"alarm1": "alarm"}."""


class Finding(Struct, frozen=True, gc=False):
    """Something a commissioning engineer should know. Codes are stable; messages are not."""

    code: str
    message: str


class Annotation(Struct, gc=False):
    """The sequences may be shared between annotations: never change one in place."""

    address: int | None = None
    count: int | None = None
    values: Sequence[Value] = ()
    spans: Sequence[Span] = ()
    """One for each value."""
    findings: Sequence[Finding] = ()
    exception: str | None = None
    """The exception's label in the Modbus specification, such as `illegal_data_address`."""
    exception_meaning: str | None = None
    """What this device's maker means by it."""
    device: str | None = None
    detected: bool = False
    """The device was recognised from the traffic, not named by the user."""
    spec: str | None = None
    """The binding that decoded it, as the text after `UNIT=`."""


class AnswerTiming(Struct, frozen=True, gc=False):
    """Seconds from the end of a request to the start and the end of its answer, each true to within `error`."""

    start: float
    end: float
    error: float
