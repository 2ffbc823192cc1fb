"""What `rtutap ports` prints."""

import json
from collections.abc import Sequence
from dataclasses import asdict

from sniffer.outputs.escape import printable
from sniffer.sources.ports.listing import PortInfo

NO_PORTS = "No serial port found. Plug the adapter in; on Windows and macOS it may need its maker's driver."
HEADINGS = ("PORT", "ADAPTER", "USB ID", "STATE", "STABLE NAME")


def as_json(ports: Sequence[PortInfo]) -> str:
    return json.dumps([asdict(port) for port in ports], indent=2) + "\n"


def as_text(ports: Sequence[PortInfo]) -> str:
    """Columns that are empty for every port are left out."""
    rows = [(port.name, port.description, port.usb_id, port.problem, port.stable_name) for port in ports]
    columns = [[printable(cell or "") for cell in column] for column in zip(HEADINGS, *rows, strict=True)]
    padded = [[cell.ljust(max(map(len, column))) for cell in column] for column in columns if any(column[1:])]
    return "".join("  ".join(row).rstrip() + "\n" for row in zip(*padded, strict=True))
