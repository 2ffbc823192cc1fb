"""The table of formats, and how the content of a file chooses among them."""

import codecs
import re
from collections.abc import Sequence
from importlib import import_module
from typing import Literal

from sniffer.errors import InputError
from sniffer.sources.byte_input import ByteInput
from sniffer.sources.evidence import SEVEN_BITS, shares
from sniffer.sources.formats.base import LogReader, Recording
from sniffer.sources.other_files import other_kind_of_file
from sniffer.sources.pcap_container import is_pcap
from sniffer.sources.text import has_control_bytes, is_mostly_text, lines_among_garbage

# Name: module and class. A module is imported when it is tried, so that an .rtulog does not pay for the others.
TEXT_FORMATS = {
    "rtulog": "rtulog.Rtulog",
    "saleae": "saleae.Saleae",
    "sigrok": "sigrok.Sigrok",
    "socat": "socat.Socat",
    "jpnevulator": "jpnevulator.Jpnevulator",
    "libmodbus": "libmodbus.Libmodbus",
    "pymodbus": "pymodbus.Pymodbus",
    "esphome": "esphome.Esphome",
    "docklight": "docklight.Docklight",
    "qmodmaster": "qmodmaster.Qmodmaster",
    "numbered": "numbered.Numbered",
    "modbus-serial-monitor": "serial_monitor.SerialMonitor",
    "modbus-ascii": "ascii_log.AsciiLog",
    "hexdump": "hexdump.Hexdump",
    "hex": "plain_hex.PlainHex",
}
FORMATS = ("raw", "pcap", *TEXT_FORMATS)
_ALIASES = {"pcapng": "pcap", "mbpoll": "libmodbus", "xxd": "hexdump", "ascii": "modbus-ascii", "bin": "raw"}
_LAST_RESORT = "hex"
_LAST_RESORT_HANDICAP = 4
"""It can read the bytes of most other formats too, but not their times and marks."""

_LEAST_RAW_SHARE = 0.1
_ASCII_MESSAGE = re.compile(rb":[0-9A-Fa-f]{6}")
_BARE_ASCII_MESSAGE = re.compile(rb"(?<![\t -~]):[0-9A-Fa-f]{6,510}\r\n")


def format_named(name: str) -> str:
    plain = name.strip().lower().replace("_", "-")
    if (plain := _ALIASES.get(plain, plain)) not in FORMATS:
        raise InputError(f"--input-format {name[:40]!r}: expected one of {', '.join(FORMATS)}")
    return plain


def family_of(source: ByteInput, forced: str | None) -> Literal["raw", "pcap", "text"]:
    head = source.head
    if forced == "raw" or (forced == "modbus-ascii" and (_is_raw_ascii(head) or not is_mostly_text(head))):
        return "raw"
    if forced == "pcap" or (not forced and is_pcap(head)):
        return "pcap"
    if forced or head.startswith(b"# rtulog"):
        return "text"
    if what := other_kind_of_file(head):
        raise InputError(f"{source.name}: byte 0: this is {what}")
    if _is_raw_ascii(head):
        return "raw"
    # Registers that hold text, or zeros, can make frames look like it.
    found = shares(head) if has_control_bytes(head) else {}
    if found.get("rtu", 0) + found.get("tcp", 0) > _LEAST_RAW_SHARE:
        return "raw"
    # A board that restarts writes garbage into its log.
    is_text = is_mostly_text(head) or (not found and _is_a_tools_log(lines_among_garbage(head)))
    return "text" if is_text else "raw"


def text_reader(name: str) -> type[LogReader]:
    module, _, attribute = TEXT_FORMATS[name].partition(".")
    reader: type[LogReader] = getattr(import_module(f"{__package__}.{module}"), attribute)
    return reader


def detect_text(lines: Sequence[str], recording: Recording) -> str | None:
    """The format that can read most of these lines, if any can."""
    best, best_score = None, 0.0
    for name in TEXT_FORMATS:
        handicap = _LAST_RESORT_HANDICAP if name == _LAST_RESORT else 1
        if best_score >= len(lines) / handicap:
            break
        if (score := text_reader(name).score(lines, recording) / handicap) > best_score:
            best, best_score = name, score
    return best


def _is_a_tools_log(lines: Sequence[str]) -> bool:
    return detect_text(lines, Recording(lambda warning: None)) not in (None, _LAST_RESORT, "modbus-ascii")


def _is_raw_ascii(head: bytes) -> bool:
    """Modbus ASCII as it was on the wire, where every other byte is noise and not a remark."""
    if head.startswith(codecs.BOM_UTF8) or b"\x1b[" in head:
        return False
    text = head.translate(SEVEN_BITS)
    return len(_BARE_ASCII_MESSAGE.findall(text)) > len(_ASCII_MESSAGE.findall(text)) / 2
