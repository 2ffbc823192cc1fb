"""Virtual devices. Each knows how its kind behaves and is polled; addresses and scales come from the device model."""

from random import Random

from dissectors.registry import Binding
from sniffer.bindings import DeviceSpec
from sniffer.simulator.devices.base import VirtualDevice
from sniffer.simulator.devices.detnet import Detnet
from sniffer.simulator.devices.gasmaster import Gasmaster
from sniffer.simulator.devices.ksua import Ksua
from sniffer.simulator.devices.mapped import Mapped
from sniffer.simulator.devices.touchpoint import Touchpoint
from sniffer.simulator.devices.vortex import Vortex

__all__ = ["VirtualDevice", "make_device"]

_KINDS: dict[str, type[VirtualDevice]] = {
    "vortex": Vortex,
    "gasmaster": Gasmaster,
    "ksua": Ksua,
    "detnet": Detnet,
    "touchpoint": Touchpoint,
}


def make_device(unit: int, binding: Binding, seed: int) -> VirtualDevice:
    kind = _KINDS.get(DeviceSpec.parse(binding.spec).name, Mapped)
    return kind(unit, binding, Random(f"unit {unit} {seed}"))
