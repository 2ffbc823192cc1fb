"""A serial port on Windows, through pyserial. Its handle stays private, and only reads."""

import ctypes
import re
import sys
from contextlib import suppress

import serial

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.sources.ports import remedies
from sniffer.sources.ports.port import POLL_S, READ_SIZE, ErrorCounts

CE_RXOVER, CE_OVERRUN, CE_RXPARITY, CE_FRAME = 1, 2, 4, 8


class WindowsPort:
    virtual = False

    def __init__(self, name: str, line: LineSettings) -> None:
        self._name = name
        self._counts = ErrorCounts()
        self._serial = serial.Serial(None, line.baud, line.data_bits, line.parity, line.stop_bits, timeout=POLL_S)
        self._serial.rts = self._serial.dtr = False
        self._serial.port = name
        try:
            self._serial.open()
        except (serial.SerialException, ValueError) as error:
            raise explain(name, line, str(error)) from None
        if sys.platform == "win32":
            self._serial.set_buffer_size(rx_size=READ_SIZE)

    def read(self) -> bytes:
        first = self._serial.read(1)
        if first:
            with suppress(OSError):  # The next read reports it, after this byte is safe.
                return first + self._serial.read(self._waiting())
        return first

    def _waiting(self) -> int:
        """Like `in_waiting`, which throws the error flags away."""
        if sys.platform != "win32":
            return self._serial.in_waiting
        from serial import win32

        flags, status = win32.DWORD(), win32.COMSTAT()
        if not win32.ClearCommError(self._serial._port_handle, ctypes.byref(flags), ctypes.byref(status)):
            raise ctypes.WinError()
        self._counts = count_flags(self._counts, flags.value)
        return int(status.cbInQue)

    def tune(self, line: LineSettings) -> None:
        try:
            self._serial.apply_settings(
                {"baudrate": line.baud, "bytesize": line.data_bits, "parity": line.parity, "stopbits": line.stop_bits}
            )
        except (serial.SerialException, ValueError):
            raise remedies.refused_settings(self._name, line) from None

    def error_counts(self) -> ErrorCounts:
        return self._counts

    def close(self) -> None:
        with suppress(OSError):
            self._serial.close()


def count_flags(counts: ErrorCounts, flags: int) -> ErrorCounts:
    """Windows only says that an error occurred since the last look, so the totals are lower bounds."""
    return ErrorCounts(
        counts.framing + bool(flags & CE_FRAME),
        counts.parity + bool(flags & CE_RXPARITY),
        counts.overrun + bool(flags & (CE_OVERRUN | CE_RXOVER)),
    )


def explain(name: str, line: LineSettings, message: str) -> InputError:
    """pyserial keeps the system's error only as text."""
    if "PermissionError" in message:  # Windows's word for a port that is open elsewhere.
        return remedies.busy(name, [])
    if re.search("FileNotFoundError|No such file", message):
        return remedies.missing(name)
    if "configure" in message:
        return remedies.refused_settings(name, line)
    return InputError(f"{name}: {message}")
