"""Feeds bytes through the pipeline in the ways that sources deliver them."""

from sniffer.line import LineSettings
from sniffer.pipeline import Pipeline
from sniffer.records import Batch, Read
from sniffer.settings import Settings
from tests.support import EPOCH, seal

LINE = LineSettings(9600, parity="E")
CHAR = 11 / 9600

# The examples of the Modbus application protocol, version 1.1b3, section 6, for unit 17.
EXAMPLES = {
    1: ("0100130013", "0103cd6b05"),
    2: ("0200c40016", "0203acdb35"),
    3: ("03006b0003", "0306022b00000064"),
    4: ("0400080001", "0402000a"),
    5: ("0500acff00", "0500acff00"),
    6: ("0600010003", "0600010003"),
    7: ("07", "076d"),
    8: ("080000a537", "080000a537"),
    11: ("0b", "0bffff0108"),
    12: ("0c", "0c080000010801212000"),
    15: ("0f0013000a02cd01", "0f0013000a"),
    16: ("100001000204000a0102", "1000010002"),
    17: ("11", "11032aff07"),
    20: ("140e0600040001000206000300090002", "140c05060dfe0020050633cd0040"),
    21: ("150d0600040007000306af04be100d", "150d0600040007000306af04be100d"),
    22: ("16000400f20025", "16000400f20025"),
    23: ("1700030006000e00030600ff00ff00ff", "170c00fe0acd00010003000d00ff"),
    24: ("1804de", "180006000201b81284"),
    43: ("2b0e0100", "2b0e0101000002000341434501025031"),
}
PAIRS = {function: (seal("11" + ask), seal("11" + answer)) for function, (ask, answer) in EXAMPLES.items()}
ASK, ANSWER = PAIRS[3]


def run_through(chunks, line=None):
    """Every record and entry that these lists of items make."""
    pipeline = Pipeline(Settings(detect=False), line)
    batches = [*(pipeline.feed(items) for items in chunks), pipeline.finish()]
    return Batch([f for batch in batches for f in batch.frames], [e for batch in batches for e in batch.entries])


def split(data, size=None):
    """Without timing, `size` bytes at a time."""
    size = size or max(len(data), 1)
    return run_through([Read(data[at : at + size])] for at in range(0, len(data), size))


def on_the_wire(*parts):
    """One read a byte, as a logic analyser gives them. A number is a silence, in seconds."""
    reads, now = [], float(EPOCH)
    for part in parts:
        if isinstance(part, bytes):
            reads += [Read(part[at : at + 1], round(now + (at + 1) * CHAR, 6)) for at in range(len(part))]
            now += len(part) * CHAR
        else:
            now += part
    return reads


def split_timed(*parts):
    return run_through([on_the_wire(*parts)], LINE)


def records(batch):
    return [(frame.kind, frame.data) for frame in batch.frames]


def flip(frame, at, bit=0):
    return frame[:at] + bytes([frame[at] ^ 1 << bit]) + frame[at + 1 :]
