"""Refuses outputs that would do harm, before a port is opened or a file is made."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from sniffer.errors import InputError
from sniffer.live.files import already_exists, is_being_recorded
from sniffer.live.options import TapOptions
from sniffer.live.series import Series
from sniffer.outputs.pcap import refuse_terminal
from sniffer.writing import HARMLESS_DEVICES, refuse_device, refuse_overwriting


def is_pipe(target: str) -> bool:
    if sys.platform == "win32":  # Even a stat would use up a named pipe's one connection.
        return target == "-" or target.lower().startswith("\\\\.\\pipe\\")
    return target == "-" or Path(target).is_fifo()


def is_standard_output(target: str | None) -> bool:
    return target in ("-", "/dev/stdout")


def check_targets(options: TapOptions, inputs: Sequence[str], ports: Sequence[str] = ()) -> None:
    if options.raw is not None and is_pipe(options.raw):
        raise InputError(f"--raw {options.raw}: expected a file; only -w can go to standard output or a pipe")
    refuse_terminal(options.write)
    files = [name for name in (options.raw, options.write) if name is not None and not is_pipe(name)]
    if options.keep and not options.rotates:
        raise InputError("--keep needs --rotate-size or --rotate-time")
    if options.rotates and not files:
        raise InputError("rotating needs a file to record to: give --raw FILE or -w FILE")
    if len(files) == 2 and os.path.realpath(files[0]) == os.path.realpath(files[1]) != os.devnull:
        raise InputError(f"{files[0]}: --raw and -w need different files")
    for name in files:
        _check_file(name, options, inputs)
    for port in ports:
        _refuse_printing_to(port)
    if options.tui:
        from sniffer.tui.terminal import require_terminal

        require_terminal()


def _check_file(name: str, options: TapOptions, inputs: Sequence[str]) -> None:
    path = Path(name)
    if name in HARMLESS_DEVICES and not options.rotates:
        return
    refuse_device(name)
    if name in HARMLESS_DEVICES or path.is_dir() or name.endswith(("/", os.sep)):
        raise InputError(f"{name or repr(name)}: expected a file's name, such as bus.rtulog or bus.pcapng")
    if not path.parent.is_dir():
        raise InputError(f"{name}: there is no folder {path.parent}")
    present = [member for _, member in Series(path).members()] if options.rotates else [path]
    if any(map(is_being_recorded, present)):
        raise InputError(f"{name}: another tap is recording to it. Choose another name")
    if not options.rotates:
        refuse_overwriting(name, inputs)
        if os.path.lexists(path) and not options.overwrite:
            raise already_exists(path)


def _refuse_printing_to(port: str) -> None:
    """Such as a slip of `>` in the shell, or one's own terminal given as the port."""
    for stream in (sys.stdout, sys.stderr) if sys.platform != "win32" else ():
        with suppress(OSError, ValueError):
            if stream.isatty() and (port == "/dev/tty" or os.path.samestat(os.stat(port), os.fstat(stream.fileno()))):
                raise InputError(f"{port}: rtutap's own output goes there, and it never writes to a tapped port")
