"""Fuzzes the readers of captures: any bytes must give records or an InputError, quickly.

    pip install atheris
    python fuzz/readers.py FORMAT CORPUS_FOLDER -max_total_time=60 -timeout=5

FORMAT is a name that --input-format takes, or `detect` to let the content choose. An empty CORPUS_FOLDER is seeded
with the samples of the tests. Further arguments are libFuzzer's.
"""

import gzip
import math
import sys
from pathlib import Path

import atheris

sys.path.insert(0, str(Path(__file__).parent.parent))

with atheris.instrument_imports(include=["sniffer.sources"]):
    from sniffer.errors import InputError
    from sniffer.records import Frame, Hole, Read
    from sniffer.sources.files import open_bytes
    from sniffer.sources.formats import pcap as _instrumented  # noqa: F401
    from sniffer.sources.formats.table import TEXT_FORMATS, text_reader

    for name in TEXT_FORMATS:
        text_reader(name)

from sniffer.session import Analysis
from sniffer.settings import load_settings
from tests.readers import packets, samples

SETTINGS = load_settings(detect=False)


def seeds(wanted: str) -> list[bytes]:
    streams = (samples.TRAFFIC, samples.TCP_TRAFFIC, samples.ASCII_TRAFFIC)
    found = [(sample.format, sample.text.encode()) for sample in samples.SAMPLES.values()]
    for traffic in streams:
        talk = packets.Talk()
        found += [
            ("raw", samples.joined(traffic)),
            ("raw", gzip.compress(samples.joined(traffic))),
            ("rtulog", "\n".join(samples.rtulog(traffic)).encode()),
            ("pcap", packets.on_ethernet([*talk.handshake(), *talk.all(traffic)])),
            ("pcap", packets.pcap(101, list(enumerate(packets.Talk(("::1", 9), ("::2", 8)).all(traffic))))),
            ("pcap", packets.pcapng([147], [(0, t, data) for t, _, data in traffic])),
            ("pcap", packets.pcap(250, [(t, bytes(8) + b"\1\0\0\0" + data) for t, _, data in traffic])),
            ("pcap", packets.pcap(252, [(t, packets.tags((12, b"mbrtu")) + data) for t, _, data in traffic])),
        ]
    return [content for name, content in found if wanted in (name, "detect")]


def check(content: bytes, input_format: str | None) -> None:
    try:
        capture = open_bytes(content, input_format=input_format, samplerate="1M", warn=_check_message)
        chunks = list(capture.chunks)
    except InputError as error:
        _check_message(str(error))
        return
    items = [item for chunk in chunks for item in chunk if isinstance(item, Read | Frame | Hole)]
    assert all(item.t is None or math.isfinite(item.t) for item in items)
    given = [item.data for item in items if not isinstance(item, Hole)]
    if capture.format == "raw" and not content.startswith(b"\x1f\x8b"):
        assert b"".join(given) == content
    capture.chunks = iter(chunks)
    assert sum(len(frame.data) for batch in Analysis(capture, SETTINGS) for frame in batch.frames) == sum(
        map(len, given)
    )


def _check_message(message: str) -> None:
    assert message.startswith("bytes: "), message
    assert "\n" not in message, message


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    wanted, corpus = sys.argv[1], Path(sys.argv[2])
    corpus.mkdir(parents=True, exist_ok=True)
    if not any(corpus.iterdir()):
        for number, content in enumerate(seeds(wanted)):
            (corpus / f"seed-{number}").write_bytes(content)
    atheris.Setup([sys.argv[0], *sys.argv[2:]], lambda content: check(content, None if wanted == "detect" else wanted))
    atheris.Fuzz()


if __name__ == "__main__":
    main()
