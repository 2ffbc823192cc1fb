"""Files that are no capture, but would pass for the bytes of a bus."""

import re

from sniffer.sources.evidence import ascii_body, kinds_of_body

_UNPACK = "unpack it first, as only gzip is read directly"
_TWICE = "packed with gzip twice; unpack it once first"
_BY_START = {
    b"PK\x03\x04": "a zip archive, a spreadsheet or an analyser's session; unpack it, or export the UART data as text",
    b"<SALEAE>": "a Saleae export of samples; export the Async Serial analyser's table as CSV instead",
    b"\x1f\x8b\x08\x00": _TWICE,
    b"\x1f\x8b\x08\x08": _TWICE,
    b"\xfd7zXZ\0": f"an xz archive; {_UNPACK}",
    b"BZh91AY": f"a bzip2 archive; {_UNPACK}",
    b"\x28\xb5\x2f\xfd": f"a zstd archive; {_UNPACK}",
    b"7z\xbc\xaf\x27\x1c": f"a 7z archive; {_UNPACK}",
    b"Rar!\x1a\x07": f"a rar archive; {_UNPACK}",
    b"\xd0\xcf\x11\xe0\xa1\xb1": "an Office document; save it as text or CSV",
    b"{\\rtf1": "rich text; save it as plain text",
    b"%PDF-": "a PDF document, not a capture",
    b"\x7fELF": "a program, not a capture",
    **dict.fromkeys((b"\x89PNG\r\n", b"\xff\xd8\xff\xe0", b"\xff\xd8\xff\xe1"), "a picture, not a capture"),
}
_TAR_MAGIC, _TAR_MAGIC_AT = b"ustar", 257
_COLON_LINE = re.compile(rb":[0-9A-Fa-f]{6,520}(?=\r?\n)")
_INTEL_HEX_HEAD = 4
"""Length, address and type."""


def other_kind_of_file(head: bytes) -> str | None:
    """What it is and what to do about it, to follow "this is"."""
    if head.startswith(_TAR_MAGIC, _TAR_MAGIC_AT):
        return f"a tar archive; {_UNPACK}"
    if _is_intel_hex(head):
        return "firmware in Intel HEX, not a capture"
    return next((what for magic, what in _BY_START.items() if head.startswith(magic)), None)


def _is_intel_hex(head: bytes) -> bool:
    """It has the colon and the checksum of Modbus ASCII, and a read request to unit 2 has even its layout."""
    bodies = [body for line in _COLON_LINE.findall(head) if (body := ascii_body(line + b"\n"))]
    are_records = all(body[0] == len(body) - _INTEL_HEX_HEAD for body in bodies)
    return are_records and sum(bool(kinds_of_body(body)) for body in bodies) < (len(bodies) - 1) / 2
