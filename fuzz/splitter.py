"""Fuzzes the splitter, the pairing and the listings: `pip install atheris`, then `python fuzz/splitter.py`."""

import sys

import atheris

with atheris.instrument_imports(include=["sniffer.framing", "sniffer.pairing", "sniffer.pipeline"]):
    from sniffer.framing.crc import seal
    from sniffer.line import LineSettings
    from sniffer.outputs import csv, jsonl
    from sniffer.outputs.listing import ExchangeListing, FrameListing
    from sniffer.pipeline import Pipeline
    from sniffer.records import Hole, Item, Quiet, Read
    from sniffer.settings import Settings

STEPS_S = (0.0, 0.001, 0.005, 0.016, 0.2, 1.0, 5.0, -1.0)


def script(source: atheris.FuzzedDataProvider, timed: bool) -> list[Item]:
    """The fuzzer could hardly find a CRC, so some pieces are given theirs."""
    items: list[Item] = []
    now = 1_767_225_600.5
    while source.remaining_bytes():
        choice = source.ConsumeIntInRange(0, 255)
        now += STEPS_S[choice >> 5]
        data = source.ConsumeBytes(source.ConsumeIntInRange(0, 24))
        if timed and choice & 31 > 29:
            items.append(Quiet(now) if choice & 1 else Hole(now, "lost"))
        elif timed:
            items.append(Read(seal(data) if choice & 1 else data, now, (None, None, ">", "<")[choice >> 1 & 3]))
        else:
            items.append(Read(seal(data) if choice & 1 else data))
    return items


def check(data: bytes) -> None:
    source = atheris.FuzzedDataProvider(data)
    timed, line = source.ConsumeBool(), LineSettings(9600) if source.ConsumeBool() else None
    items = script(source, timed)
    pipeline = Pipeline(Settings(), line)
    batches = [*(pipeline.feed([item]) for item in items), pipeline.finish()]
    frames = [frame for batch in batches for frame in batch.frames]
    entries = [entry for batch in batches for entry in batch.entries]
    stream = b"".join(item.data for item in items if isinstance(item, Read))
    assert b"".join(frame.data for frame in frames) == stream
    if not timed:
        at_once = Pipeline(Settings(), line)
        assert at_once.feed([Read(stream)]).frames + at_once.finish().frames == frames
    text = ExchangeListing(False, True, True, ()).lines(entries) + FrameListing(False, True).lines(frames, frames)
    assert text.replace("\n", "").isprintable()
    jsonl.exchange_lines(entries)
    csv.exchange_lines(entries)


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
