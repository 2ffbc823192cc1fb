"""The layout of every public PDU, after the Modbus application protocol specification V1.1b3."""

import struct
from functools import cached_property
from typing import Any

from construct import (
    Array,
    Bytes,
    Check,
    Const,
    Construct,
    ConstructError,
    GreedyBytes,
    GreedyRange,
    Int8ub,
    Int16ub,
    Prefixed,
    Struct,
    Tell,
    Terminated,
    len_,
    this,
)

REGISTER = Int16ub
REGISTER_BYTES: int = REGISTER.length
FILE_REFERENCE = b"\x06"
MEI_CANOPEN = 13
MEI_IDENTIFICATION = 14

Fields = Any
"""A parsed PDU: its fields are attributes."""


class Layout:
    """A PDU: the function code, these fields, and nothing after them."""

    def __init__(self, *fields: Construct, hot: bool = False) -> None:
        self.definition = Struct("function" / Int8ub, *fields, "size" / Tell)
        self._hot = hot

    @cached_property
    def _parser(self) -> Construct:
        return self.definition.compile() if self._hot else self.definition

    def parse(self, pdu: bytes) -> Fields | None:
        """None if the PDU does not fit."""
        try:
            fields = self._parser.parse(pdu)
        except (ConstructError, struct.error):  # A compiled parser raises the latter for a short integer.
            return None
        return fields if fields.size == len(pdu) else None


def _data(size: Any) -> tuple[Construct, ...]:
    # A compiled parser takes fewer bytes than it asked for without complaint.
    return "data_at" / Tell, "data" / Bytes(size), Check(len_(this.data) == size)


def _all_of(item: Construct) -> Construct:
    """A byte count, filled exactly by repeats of `item`."""
    return Prefixed(Int8ub, Struct("entries" / GreedyRange(item), Terminated))


_RANGE = ("address" / Int16ub, "count" / Int16ub)
_COUNTED = ("byte_count" / Int8ub, *_data(this.byte_count))
_FILE_RANGE = (Const(FILE_REFERENCE), "file" / Int16ub, "record" / Int16ub, "count" / Int16ub)

BARE = Layout()
EXCEPTION = Layout("code" / Int8ub, hot=True)

# Functions 1 to 6, 15, 16, 22 and 23.
RANGE = Layout(*_RANGE, hot=True)
COUNTED_DATA = Layout(*_COUNTED, hot=True)
WRITE_ONE = Layout("address" / Int16ub, *_data(REGISTER_BYTES), hot=True)
WRITE_MANY = Layout(*_RANGE, *_COUNTED, hot=True)
READ_WRITE = Layout("read_address" / Int16ub, "read_count" / Int16ub, *_RANGE, *_COUNTED, hot=True)
MASK_WRITE = Layout("address" / Int16ub, "and_mask" / Int16ub, "or_mask" / Int16ub)

# Functions 7, 8, 11 and 12.
EXCEPTION_STATUS = Layout("status" / Int8ub)
DIAGNOSTIC = Layout("sub_function" / Int16ub, "data" / GreedyBytes)
EVENT_COUNTER = Layout("status" / Int16ub, "event_count" / Int16ub)
EVENT_LOG = Layout(
    "log"
    / Prefixed(
        Int8ub, Struct("status" / Int16ub, "event_count" / Int16ub, "message_count" / Int16ub, "events" / GreedyBytes)
    )
)

# Functions 20, 21 and 24.
READ_FILE = Layout("ranges" / _all_of(Struct(*_FILE_RANGE)))
FILE_DATA = Layout("parts" / _all_of(Prefixed(Int8ub, Struct(Const(FILE_REFERENCE), "data" / GreedyBytes))))
WRITE_FILE = Layout("ranges" / _all_of(Struct(*_FILE_RANGE, "data" / Bytes(this.count * REGISTER_BYTES))))
READ_FIFO = Layout("address" / Int16ub)
FIFO_DATA = Layout(
    "byte_count" / Int16ub,
    "count" / Int16ub,
    Check(this.byte_count == (this.count + 1) * REGISTER_BYTES),
    "registers" / Array(this.count, REGISTER),
)

# Function 43.
ENCAPSULATED = Layout("mei_type" / Int8ub, "data" / GreedyBytes)
READ_IDENTIFICATION = Layout(Const(MEI_IDENTIFICATION, Int8ub), "read_code" / Int8ub, "object_id" / Int8ub)
IDENTIFICATION = Layout(
    Const(MEI_IDENTIFICATION, Int8ub),
    "read_code" / Int8ub,
    "conformity" / Int8ub,
    "more_follows" / Int8ub,
    "next_object_id" / Int8ub,
    "object_count" / Int8ub,
    "objects" / Array(this.object_count, Struct("id" / Int8ub, "length" / Int8ub, *_data(this.length))),
)


def registers(count: int) -> struct.Struct:
    """`Array(count, REGISTER)`, many times faster."""
    order, code = REGISTER.fmtstr
    return struct.Struct(f"{order}{count}{code}")
