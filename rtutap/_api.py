"""The pipeline of the commands, as two functions."""

import os
import warnings
from collections.abc import Iterator, Sequence

from dissectors.annotation import Finding, Value
from sniffer.errors import InputError
from sniffer.records import Exchange, Frame
from sniffer.session import Analysis, analyse
from sniffer.settings import load_settings
from sniffer.sources.capture import Capture
from sniffer.sources.files import open_bytes

__all__ = ["CaptureWarning", "Exchange", "Finding", "Frame", "InputError", "Value", "decode", "frames"]

Path = str | os.PathLike[str]
Source = Path | Sequence[Path] | bytes | bytearray | memoryview


class CaptureWarning(UserWarning):
    """What the commands warn of: a capture that is cut off, lines that were skipped."""


def decode(
    capture: Source,
    *,
    line: str | None = None,
    devices: Sequence[str] = (),
    config: Path | None = None,
    detect: bool = True,
    input_format: str | None = None,
    samplerate: str | None = None,
) -> Iterator[Exchange]:
    """The exchanges in a file, in several files in order, or in its bytes. The options are those of `rtutap decode`."""
    return _open(capture, line, devices, config, detect, input_format, samplerate).exchanges()


def frames(
    capture: Source, *, line: str | None = None, input_format: str | None = None, samplerate: str | None = None
) -> Iterator[Frame]:
    """Every record, damaged frames and noise too. Joined in order, their `data` is exactly the input's bytes."""
    analysis = _open(capture, line, (), None, False, input_format, samplerate)
    return (frame for batch in analysis for frame in batch.frames)


def _open(
    capture: Source,
    line: str | None,
    devices: Sequence[str],
    config: Path | None,
    detect: bool,
    input_format: str | None,
    samplerate: str | None,
) -> Analysis:
    devices = [devices] if isinstance(devices, str) else devices
    settings = load_settings(line, devices, None if config is None else os.fspath(config), detect)
    for warning in settings.warnings:
        _warn(warning)
    try:
        source: Capture | list[str]
        if isinstance(capture, bytes | bytearray | memoryview):
            source = open_bytes(
                bytes(capture), input_format=input_format, samplerate=samplerate, line=settings.line, warn=_warn
            )
        else:
            source = _paths(capture)
        return analyse(source, settings, input_format, samplerate, _warn)
    except OSError as error:
        raise InputError(f"{error.filename}: {error.strerror}") from error


def _paths(capture: Path | Sequence[Path]) -> list[str]:
    if isinstance(capture, str | os.PathLike):
        return [os.fspath(capture)]
    if not capture:
        raise InputError("no capture was given")
    return [os.fspath(path) for path in capture]


def _warn(message: str) -> None:
    warnings.warn(message, CaptureWarning, stacklevel=2)
