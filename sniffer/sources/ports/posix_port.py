"""A serial port on Linux or macOS, opened read-only: the kernel itself would refuse a write."""

import errno
import fcntl
import os
import select
import stat
import struct
import termios
from contextlib import suppress

import serial

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.sources.ports import remedies
from sniffer.sources.ports.listing import is_pty, users_of
from sniffer.sources.ports.port import POLL_S, READ_SIZE, ErrorCounts

_RTS_AND_DTR = struct.pack("I", termios.TIOCM_RTS | termios.TIOCM_DTR)
_GET_COUNTS: int | None = getattr(termios, "TIOCGICOUNT", None)
# struct serial_icounter_struct: six counts of no interest, then frame, overrun, parity, brk and buf_overrun.
_ICOUNT = struct.Struct("24x5I36x")
_INPUT_FLAGS, _LOCAL_FLAGS = 0, 3


class PosixPort:
    def __init__(self, name: str, line: LineSettings) -> None:
        self._name = name
        self.virtual = is_pty(name)
        _check_device(name)
        # A second reader would take bytes from the first, which may be the bus's master.
        # The other end of a pty often holds this end open as well, without reading it.
        if not self.virtual and (users := users_of(name)):
            raise remedies.busy(name, users)
        try:
            self._fd = os.open(name, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK)
        except OSError as error:
            raise _explain(name, error) from None
        try:
            self._silence()
            self._set_up(line)
        except BaseException:
            self.close()
            raise

    def _silence(self) -> None:
        """The kernel opens a port with RTS, DTR and echo on. Nothing slow may come before this."""
        try:
            fcntl.flock(self._fd, fcntl.LOCK_EX | fcntl.LOCK_NB)
            self._drop_rts_and_dtr()
            mode = termios.tcgetattr(self._fd)
            # Among the input flags are XON/XOFF, and BRKINT, with which a break discards unread input.
            mode[_INPUT_FLAGS] = mode[_LOCAL_FLAGS] = 0
            termios.tcsetattr(self._fd, termios.TCSANOW, mode)
            if not self.virtual:
                termios.tcflush(self._fd, termios.TCOFLUSH)  # An echo that has not left yet.
        except OSError as error:
            raise _explain(self._name, error) from None
        except termios.error:
            raise remedies.not_a_port(self._name) from None

    def _drop_rts_and_dtr(self) -> None:
        try:
            fcntl.ioctl(self._fd, termios.TIOCMBIC, _RTS_AND_DTR)
        except OSError as error:
            if error.errno not in (errno.ENOTTY, errno.EINVAL):  # These mean that it has no such lines.
                raise

    def _set_up(self, line: LineSettings) -> None:
        self.tune(LineSettings(line.baud) if self.virtual else line)
        if not self.virtual:
            with suppress(OSError):
                fcntl.ioctl(self._fd, termios.TIOCEXCL)
            with suppress(ValueError, NotImplementedError):
                self._configurator(line).set_low_latency_mode(True)

    def _configurator(self, line: LineSettings) -> serial.Serial:
        """pyserial knows each system's way to set a rate. Its own open() is for writing, so it only borrows ours."""
        port = serial.Serial(None, line.baud, line.data_bits, line.parity, line.stop_bits)
        port.fd = self._fd
        return port

    def tune(self, line: LineSettings) -> None:
        if self.virtual and line.parity != "N":  # A pty has none, but not every system says so.
            raise remedies.refused_settings(self._name, line)
        try:
            self._configurator(line)._reconfigure_port()  # type: ignore[attr-defined]
            self._drop_rts_and_dtr()  # A driver may raise them with a change of rate.
        except (OSError, ValueError, NotImplementedError, termios.error):
            if not self.virtual:
                raise remedies.refused_settings(self._name, line) from None

    def read(self) -> bytes:
        while select.select((self._fd,), (), (), POLL_S)[0]:
            try:
                data = os.read(self._fd, READ_SIZE)
            except BlockingIOError:
                continue
            if not data:
                raise OSError("unplugged, or read by another program")
            return data
        return b""

    def error_counts(self) -> ErrorCounts | None:
        if _GET_COUNTS is None:
            return None
        try:
            counts = fcntl.ioctl(self._fd, _GET_COUNTS, bytes(_ICOUNT.size))
        except OSError:
            return None
        framing, overrun, parity, _, buffer_overrun = _ICOUNT.unpack(counts)
        return ErrorCounts(framing, parity, overrun + buffer_overrun)

    def close(self) -> None:
        with suppress(OSError):
            os.close(self._fd)


def _check_device(name: str) -> None:
    try:
        status = os.stat(name)
    except OSError as error:
        raise _explain(name, error) from None
    # Opening another kind of device can act on it: a watchdog starts, a tape rewinds.
    subsystem = f"/sys/dev/char/{os.major(status.st_rdev)}:{os.minor(status.st_rdev)}/subsystem"
    other_kind = os.path.exists(subsystem) and os.path.basename(os.path.realpath(subsystem)) != "tty"
    if not stat.S_ISCHR(status.st_mode) or other_kind:
        raise remedies.not_a_port(name)


def _explain(name: str, error: OSError) -> InputError:
    if error.errno in (errno.ENOENT, errno.ENODEV, errno.ENXIO):
        return remedies.missing(name)
    if error.errno in (errno.EBUSY, errno.EAGAIN):
        return remedies.busy(name, users_of(name))
    if error.errno in (errno.EACCES, errno.EPERM):
        return remedies.forbidden(name)
    return InputError(f"{name}: {error.strerror}. Unplug the adapter and plug it in again")
