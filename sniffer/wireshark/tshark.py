"""Runs tshark with a plugin, through pyshark, and gives the fields that the plugin added."""

import asyncio
import contextlib
import os
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from sniffer.errors import InputError
from sniffer.outputs.pcap_containers import pcap_header
from sniffer.pcap_format import LINKTYPE_EXPORTED_PDU
from sniffer.wireshark.programs import find_program

_PREFIX = "rtutap."
_LUA_ERROR = "_ws.lua.error"


class Occurrence(NamedTuple):
    text: str
    at: int
    size: int


@dataclass
class ShownFrame:
    packet: int
    fields: dict[str, deque[Occurrence]]
    """By name, without `rtutap.`, in the order of the tree."""

    def first(self, name: str) -> str | None:
        return self.fields[name][0].text if self.fields.get(name) else None

    def take(self, name: str) -> Occurrence | None:
        return self.fields[name].popleft() if self.fields.get(name) else None


class LuaError(NamedTuple):
    packet: int
    message: str


def require_tshark(path: str | None) -> str:
    """Fails, with the remedy, unless both tshark and pyshark are there."""
    found = find_program(path or "tshark")
    if found is None:
        remedy = "install Wireshark with TShark (Debian: apt install tshark), or name the program with --tshark"
        raise InputError(f"{path or 'tshark'} was not found; {remedy}")
    if sys.version_info >= (3, 14):
        raise InputError("verify needs pyshark, which does not run on Python 3.14; use rtutap on Python 3.11 to 3.13")
    try:
        import pyshark  # noqa: F401
    except ImportError as error:
        raise InputError(f"verify needs pyshark ({error}); install it with: pip install pyshark") from None
    return found


def dissect(
    tshark: str, capture: str, plugin: str, options: Sequence[str] = ()
) -> Generator[ShownFrame | LuaError, None, None]:
    """The user's preferences, and any installed copy of the plugin, play no part."""
    import pyshark
    from pyshark.capture.capture import TSharkCrashException

    loading = ["-X", f"lua_script:{plugin}"]
    with (
        tempfile.TemporaryDirectory(prefix="rtutap-") as folder,
        _environment(WIRESHARK_CONFIG_DIR=folder, HOME=folder),
    ):
        is_loaded = False
        loop = asyncio.new_event_loop()
        asyncio.set_event_loop(loop)
        arguments = [*loading, "-J", "frame rtutap _ws.lua _ws.expert", *options]
        packets = pyshark.FileCapture(capture, keep_packets=False, tshark_path=tshark, custom_parameters=arguments)
        try:
            with contextlib.closing(iter(packets)) as each_packet:
                for packet in each_packet:
                    for shown in _shown(packet):
                        is_loaded = True
                        yield shown
            if not is_loaded:
                _check_that_it_loads(tshark, loading, folder)
        except TSharkCrashException as error:
            _check_that_it_loads(tshark, loading, folder)
            raise InputError(f"{capture}: tshark failed: {' '.join(str(error).split())}") from None
        finally:
            with contextlib.suppress(TSharkCrashException):
                packets.close()
            # After a crash pyshark keeps the dead process, and would try again when it is collected.
            packets._running_processes.clear()
            asyncio.set_event_loop(None)
            loop.close()


def _shown(packet: Any) -> Iterator[ShownFrame | LuaError]:
    number = int(packet.number)
    for layer in packet.layers:
        # The public names are lossy: they make `a.b_c` and `a_b.c` the same.
        containers = layer._all_fields
        # By its version and the kind of error, Wireshark shows one as a field or as bare text.
        for field in (each for name in (_LUA_ERROR, "") if name in containers for each in containers[name].all_fields):
            if (text := field.showname or field.show or "").startswith("Lua Error"):
                yield LuaError(number, text)
        if layer.layer_name == "rtutap":
            fields = {
                name.removeprefix(_PREFIX): deque(map(_occurrence, container.all_fields))
                for name, container in containers.items()
                if name.startswith(_PREFIX)
            }
            yield ShownFrame(number, fields)


def _occurrence(field: Any) -> Occurrence:
    return Occurrence(field.show or "", int(field.pos or 0), int(field.size or 0))


def _check_that_it_loads(tshark: str, arguments: list[str], folder: str) -> None:
    empty = os.path.join(folder, "empty.pcap")
    with open(empty, "wb") as file:
        file.write(pcap_header(LINKTYPE_EXPORTED_PDU))
    command = [tshark, *arguments, "-r", empty, "-Y", "rtutap.kind"]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode == 0:
        return
    if "Lua" in done.stderr:
        raise InputError(
            f"tshark could not load the plugin: {' '.join(done.stderr[done.stderr.index('Lua') :].split())}"
        )
    as_root = sys.platform != "win32" and os.geteuid() == 0
    remedy = (
        "it may load none as root: run this as an ordinary user" if as_root else "see that `tshark -v` says with Lua"
    )
    raise InputError(f"{tshark} did not load the plugin; {remedy}")


@contextlib.contextmanager
def _environment(**variables: str) -> Iterator[None]:
    """pyshark has no other way to give tshark an environment."""
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
