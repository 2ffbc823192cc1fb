"""The public Modbus function codes. A PDU here is a function code and its data, without unit or checksum."""

from dissectors.modbus.access import Access, Table, Transfer, read_transfer
from dissectors.modbus.generic import annotate, plain_values
from dissectors.modbus.names import EXCEPTION_BIT, WRITE_FUNCTIONS, exception_name, function_name

__all__ = [
    "EXCEPTION_BIT",
    "WRITE_FUNCTIONS",
    "Access",
    "Table",
    "Transfer",
    "annotate",
    "exception_name",
    "function_name",
    "plain_values",
    "read_transfer",
]
