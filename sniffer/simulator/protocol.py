"""Both ends of Modbus over a device's registers: requests by the names of points, and the answers to them."""

import struct
from collections.abc import Mapping

from dissectors.modbus import Table, read_transfer
from dissectors.modbus.access import ADDRESSES, BIT_TABLES
from dissectors.model import Point
from sniffer.errors import InputError
from sniffer.simulator.encoding import Setting
from sniffer.simulator.registers import Registers

READ_FUNCTIONS: dict[Table, int] = {"coil": 1, "discrete": 2, "holding": 3, "input": 4}
WRITE_COIL, WRITE_REGISTER, WRITE_REGISTERS = 5, 6, 16
COIL_ON = 0xFF00

_HEAD = struct.Struct(">BHH")
"""Function, address, and a count or a value."""


class Requests:
    """Makes the PDUs that a master sends to one device."""

    def __init__(self, registers: Registers) -> None:
        self._binding = registers.binding
        self._map = registers

    def read(self, first: str, last: str | None = None) -> bytes:
        return self.read_points(self._map.point(first, "r"), self._map.point(last or first, "r"))

    def read_points(self, first: Point, last: Point) -> bytes:
        return _HEAD.pack(READ_FUNCTIONS[first.table], self._on_the_wire(first), self._map.count(first, last))

    def write(self, settings: Mapping[str, Setting]) -> bytes:
        """The points must be neighbours, in the order of their addresses."""
        draft = Registers(self._binding)
        draft.set(settings, "w")
        points = [draft.point(name, "w") for name in settings]
        first, count = points[0], draft.count(points[0], points[-1])
        address, data = self._on_the_wire(first), draft.read(first.table, first.address, count)
        if first.table == "coil":
            return _HEAD.pack(WRITE_COIL, address, COIL_ON * data[0])
        if count == 1 and WRITE_REGISTER in (draft.device.functions or ()):
            return _HEAD.pack(WRITE_REGISTER, address, int.from_bytes(data))
        return _HEAD.pack(WRITE_REGISTERS, address, count) + bytes((len(data),)) + data

    def _on_the_wire(self, point: Point) -> int:
        address = point.address + self._binding.offset
        if not 0 <= address <= ADDRESSES - point.type.length:
            raise InputError(f"--device {self._binding.spec}: the offset puts {point.name} at address {address}")
        return address


def serve(registers: Registers, request: bytes) -> bytes:
    """Carry out a request of the virtual master, and make the answer."""
    transfer = read_transfer(request, None)
    if transfer and (write := transfer.write) and write.data:
        registers.write(write.table, write.address - registers.binding.offset, write.data)
        return request[: _HEAD.size]
    if not transfer or not (read := transfer.read):
        raise ValueError(f"{request.hex()} is neither a read nor a write")
    data = registers.read(read.table, read.address - registers.binding.offset, read.count)
    if read.table in BIT_TABLES:
        data = sum(bit << at for at, bit in enumerate(data)).to_bytes((len(data) + 7) // 8, "little")
    return bytes((request[0], len(data))) + data
