"""Fuzzes the reader of rtutap's own captures, with atheris: python fuzz/own_pcap.py -max_total_time=180

Any input must be read, or refused with an InputError. What was read must pass through the pipeline, be
written again, and come back the same.
"""

import io
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["sniffer"]):
    from sniffer.errors import InputError
    from sniffer.outputs.pcap import PcapWriter
    from sniffer.pipeline import Pipeline
    from sniffer.records import Frame
    from sniffer.settings import Settings
    from sniffer.sources import own_pcap

SEEDS = Path(__file__).parent.parent / "tests" / "wireshark" / "samples"


def copy(data: bytes) -> tuple[list[Frame], bytes]:
    capture = own_pcap.read(io.BytesIO(data), "input", lambda text: None)
    pipeline, stream = Pipeline(Settings(detect=False), capture.line, capture.devices), io.BytesIO()
    writer = PcapWriter(stream, pipeline)
    batches = [*map(pipeline.feed, capture.chunks), pipeline.finish()]
    for batch in batches:
        writer.write(batch)
    writer.close()
    return [frame for batch in batches for frame in batch.frames], stream.getvalue()


def check(data: bytes) -> None:
    own_pcap.recognises(data)
    try:
        frames, written = copy(data)
    except InputError:
        return
    again, _ = copy(written)
    assert [(each.kind, each.data, each.body, each.t) for each in again] == [
        (each.kind, each.data, each.body, each.t) for each in frames
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as corpus:
        atheris.Setup([*sys.argv, corpus, str(SEEDS)], check)
        atheris.Fuzz()
