"""The splitter alone, or its peer, as a process: `python -m benchmarks.splitting rtutap|pymodbus FILE`."""

import sys
from pathlib import Path

_BLOCK_SIZE = 32768
_REQUEST_SIZE, _ANSWER_SIZE = 8, 25


def with_rtutap(data: bytes) -> int:
    from sniffer.framing.splitter import Splitter
    from sniffer.records import Read

    splitter = Splitter()
    records = sum(len(splitter.feed([Read(data[at : at + _BLOCK_SIZE])])) for at in range(0, len(data), _BLOCK_SIZE))
    return records + len(splitter.finish())


def with_pymodbus(data: bytes) -> int:
    """It is told each boundary and direction, and only frames the bytes: it builds no PDU objects."""
    from pymodbus.framer import FramerRTU
    from pymodbus.pdu import DecodePDU

    at_server, at_client = FramerRTU(DecodePDU(True)).decode, FramerRTU(DecodePDU(False)).decode
    frames = 0
    for start in range(0, len(data), _REQUEST_SIZE + _ANSWER_SIZE):
        middle = start + _REQUEST_SIZE
        frames += bool(at_server(data[start:middle])[3]) + bool(at_client(data[middle : middle + _ANSWER_SIZE])[3])
    return frames


if __name__ == "__main__":
    split = {"rtutap": with_rtutap, "pymodbus": with_pymodbus}[sys.argv[1]]
    print(split(Path(sys.argv[2]).read_bytes()))
