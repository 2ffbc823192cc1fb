"""A passive analyser for Modbus RTU on RS485. These names, and `rtutap.model`, are the public API: see docs/api.md."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rtutap._api import CaptureWarning, Exchange, Finding, Frame, InputError, Value, decode, frames

__all__ = ["CaptureWarning", "Exchange", "Finding", "Frame", "InputError", "Value", "decode", "frames"]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # pytest imports this package in every project, and the command imports it to print its help.
        if name in __all__:
            return getattr(import_module("rtutap._api"), name)
        raise AttributeError(f"module 'rtutap' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
