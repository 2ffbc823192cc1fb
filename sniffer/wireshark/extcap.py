"""Speaks Wireshark's extcap protocol: lists the ports and the virtual bus as interfaces, and captures from them."""

import argparse
import atexit
import contextlib
import math
import os
import re
from collections.abc import Iterator, Sequence
from importlib import metadata

from sniffer.errors import InputError
from sniffer.outputs.escape import printable
from sniffer.sources.ports.listing import PortInfo, list_ports

VIRTUAL_BUS, ANY_PORT = "rtutap-demo", "rtutap-port"

_DLT = "dlt {number=252}{name=WIRESHARK_UPPER_PDU}{display=Modbus frames from rtutap}"
_TEXT_OPTIONS = ("extcap-interface", "extcap-capture-filter", "fifo", "port", "other-port", "line", "devices", "config")
_FLAGS = ("extcap-interfaces", "extcap-dlts", "extcap-config", "capture", "no-detect")

_PORT = {
    "call": "--port",
    "display": "Port",
    "type": "string",
    "required": "true",
    "tooltip": "Such as /dev/ttyUSB0, COM3 or socket://192.0.2.7:4001",
}
_LINE = {
    "call": "--line",
    "display": "Line settings",
    "type": "string",
    "placeholder": "Such as 9600-8E1. Empty: find them by listening",
    "tooltip": "Rate, data bits, parity and stop bits",
}
_DEVICES = {
    "call": "--devices",
    "display": "Devices",
    "type": "string",
    "placeholder": "1=vortex; 10-20=detnet",
    "tooltip": "UNIT=NAME, with semicolons between them. NAME may be the full path of a map file",
}
_CONFIG = {"call": "--config", "display": "bus.toml", "type": "fileselect", "mustexist": "true"}
_NO_DETECT = {"call": "--no-detect", "display": "Do not recognise devices", "type": "boolflag"}
_OTHER_PORT = {
    "call": "--other-port",
    "display": "Port of the other direction",
    "type": "string",
    "tooltip": "Only for a four-wire or RS232 link",
}


def run(arguments: Sequence[str]) -> None:
    asked = _parse(arguments)
    if asked.capture:
        _capture(asked)
        return
    for line in _answer(asked):
        print(line)


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Newer versions of Wireshark add arguments, which must be ignored."""
    parser = argparse.ArgumentParser("rtutap wireshark extcap", allow_abbrev=False)
    for name in _TEXT_OPTIONS:
        parser.add_argument(f"--{name}", nargs="?", default="", const="")
    for name in _FLAGS:
        parser.add_argument(f"--{name}", action="store_true")
    return parser.parse_known_args(arguments)[0]


def _answer(asked: argparse.Namespace) -> Iterator[str]:
    if asked.extcap_dlts:
        yield _DLT
    elif asked.extcap_config:
        yield from _dialog(asked.extcap_interface)
    elif asked.extcap_interface:
        yield from filter(None, [_filter_problem(asked)])
    else:
        yield _sentence("extcap", version=metadata.version("rtutap"))
        for name, port in _ports().items():
            title = f"{port.name} ({port.description})" if port.description else port.name
            yield _sentence("interface", value=name, display=f"Modbus RTU on {title}")
        yield _sentence("interface", value=ANY_PORT, display="Modbus RTU on another port, or a serial server")
        yield _sentence("interface", value=VIRTUAL_BUS, display="Modbus RTU on a simulated bus")


def _ports() -> dict[str, PortInfo]:
    return {"rtutap-" + re.sub(r"\W", "_", os.path.basename(port.name), flags=re.ASCII): port for port in list_ports()}


def _dialog(interface: str) -> Iterator[str]:
    if interface == VIRTUAL_BUS:
        options = [_DEVICES | {"tooltip": "The devices to simulate. Without any, it is one of each kind"}]
    else:
        options = [*([_PORT] if interface == ANY_PORT else []), _LINE, _DEVICES, _CONFIG, _NO_DETECT, _OTHER_PORT]
    for number, option in enumerate(options):
        yield _sentence("arg", number=str(number), **option)


def _sentence(word: str, /, **parts: str) -> str:
    """The protocol has no escapes, and an adapter chooses its own name."""
    plain = {key: printable(text).replace("{", "(").replace("}", ")") for key, text in parts.items()}
    return f"{word} " + "".join(f"{{{key}={text}}}" for key, text in plain.items())


def _filter_problem(asked: argparse.Namespace) -> str | None:
    if asked.extcap_capture_filter.strip():
        return "capture filters do not apply to Modbus RTU; use a display filter, such as rtutap.unit == 1"
    return None


def _capture(asked: argparse.Namespace) -> None:
    from sniffer.live.targets import is_pipe
    from sniffer.outputs.pcap_containers import pcapng_header
    from sniffer.pcap_format import LINKTYPE_EXPORTED_PDU

    if not asked.fifo:
        raise InputError("--capture needs --fifo")
    if not is_pipe(asked.fifo):
        _tap(asked, asked.fifo)
        return
    # Wireshark waits for ever on a pipe that is never opened, and stops listening for errors once it is closed.
    pipe = open(asked.fifo, "w", encoding="utf-8")  # noqa: SIM115
    atexit.register(pipe.close)
    try:
        with contextlib.redirect_stdout(pipe):
            _tap(asked, "-")
    except Exception:
        with contextlib.suppress(OSError):
            os.write(pipe.fileno(), pcapng_header(LINKTYPE_EXPORTED_PDU, "rtutap could not capture"))
        raise


def _tap(asked: argparse.Namespace, target: str) -> None:
    from sniffer.live.options import TapOptions
    from sniffer.live.tap import tap, tap_ports
    from sniffer.outputs.options import ViewOptions
    from sniffer.settings import load_settings

    if problem := _filter_problem(asked):
        raise InputError(problem)
    # Spaces part bindings too, as in the plugin's preference; a map's path may hold some.
    devices = [text.strip() for text in re.split(r";|(?<=[^\s;,=])\s+(?=\d[\w,-]*=)", asked.devices) if text.strip()]
    settings = load_settings(asked.line.strip() or None, devices, asked.config or None, not asked.no_detect)
    # Wireshark takes anything on standard error for a failure. What goes wrong later is a hole in the capture.
    options = TapOptions(write=target, quiet=True, notices=False)
    if asked.extcap_interface == VIRTUAL_BUS:
        from sniffer.simulator.bus import Simulation, five_devices

        simulation = Simulation(duration=math.inf, bindings=settings.bindings or five_devices())
        tap(simulation.live_capture(), settings, ViewOptions(), options)
    else:
        tap_ports([_port_of(asked), *filter(None, [asked.other_port.strip()])], settings, ViewOptions(), options)


def _port_of(asked: argparse.Namespace) -> str:
    if asked.extcap_interface == ANY_PORT:
        if not asked.port.strip():
            raise InputError("name the port in the interface's options; for tshark: -o extcap.rtutap_port.port:PORT")
        return str(asked.port.strip())
    if port := _ports().get(asked.extcap_interface):
        return port.stable_name or port.name
    raise InputError(f"{asked.extcap_interface}: this port is gone; plug the adapter in, and refresh the interfaces")
