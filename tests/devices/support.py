"""Talks to a dissector as a master and its unit would. The frames are built here, not by the code under test."""

import struct

from dissectors.bus import BusDissector
from dissectors.registry import Binding, find_device


def words(*parts):
    """Integers take a register each, floats two, and bytes as many as they fill."""
    packers = {int: lambda n: struct.pack(">H", n & 0xFFFF), float: struct.Struct(">f").pack, bytes: bytes}
    return b"".join(packers[type(part)](part) for part in parts)


def long(number):
    return struct.pack(">I", number)


def padded(text, registers, encoding="latin-1"):
    return text.encode(encoding).ljust(2 * registers, b"\0")


def bind(name, **options):
    return Binding(find_device(name), options, ",".join([name, *(f"{key}={value}" for key, value in options.items())]))


class Said:
    """An annotation: `said[name]` is a reading, or (reading, unit) if it has a unit."""

    def __init__(self, annotation):
        self.annotation = annotation
        self.values = {value.name: value for value in annotation.values}
        self.readings = {v.name: (v.value, v.unit) if v.unit else v.value for v in annotation.values}
        self.spans = dict(zip(self.values, annotation.spans, strict=True))
        self.codes = [finding.code for finding in annotation.findings]
        self.message = "; ".join(finding.message for finding in annotation.findings)

    def __getitem__(self, name):
        return self.readings[name]

    def alerts(self, name):
        return self.values[name].alerts or {}


class Master:
    def __init__(self, device=None, unit=1, server=None, bus=None, **options):
        bindings = {unit: bind(device, **options)} if device else {}
        self.bus = bus or BusDissector(bindings)
        self.unit, self.server, self.t = unit, server, None

    def exchange(self, request, response, timing=None):
        return Said(self.bus.annotate(self.unit, request, response, timing, self.server, self.t))

    def read(self, address, *parts, function=3, timing=None):
        data = words(*parts)
        request = bytes([function]) + words(address, len(data) // 2)
        return self.exchange(request, bytes([function, len(data)]) + data, timing)

    def inputs(self, address, *parts):
        return self.read(address, *parts, function=4)

    def bits(self, address, count, on=(), function=2):
        data = sum(1 << each - address for each in on).to_bytes((count + 7) // 8, "little")
        return self.exchange(bytes([function]) + words(address, count), bytes([function, len(data)]) + data)

    def refused(self, function, address, count, code=2):
        return self.exchange(bytes([function]) + words(address, count), bytes([function | 0x80, code]))

    def write(self, address, *parts, function=16, outcome="ok"):
        """`outcome` is `ok`, `silence` or an exception code."""
        data = words(*parts)
        head = words(address, len(data) // 2) + bytes([len(data)]) if function == 16 else words(address)
        request = bytes([function]) + head + data
        answer = {"ok": request[:5], "silence": None}[outcome] if isinstance(outcome, str) else None
        return self.exchange(request, bytes([function | 0x80, outcome]) if isinstance(outcome, int) else answer)

    def flags(self, name, address, count, function=3):
        """What each bit of a register, or of two, is called when it alone is set."""
        size = 2 if count <= 16 else 4
        found = [self.read(address, (1 << bit).to_bytes(size, "big"), function=function)[name] for bit in range(count)]
        return [labels[0] if len(labels) == 1 else labels for labels in found]
