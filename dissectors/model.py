"""The device model."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Device:
    name: str
