"""Devices by name, and their binding to a unit."""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module

from dissectors.model import Device

BUILT_IN = ("detnet", "gasmaster", "ksua", "touchpoint", "vortex")


def device_names() -> list[str]:
    return list(BUILT_IN)


def find_device(name: str) -> Device:
    """Raises ValueError if there is none of that name."""
    if name not in BUILT_IN:
        raise ValueError(f"unknown device {name!r}; known: {', '.join(device_names())}")
    device: Device = import_module(f"dissectors.{name}").DEVICE
    return device


@dataclass(frozen=True)
class Binding:
    device: Device
    options: Mapping[str, str]
    spec: str
    """The text after `UNIT=` that makes this binding again."""
