"""Runs some input through the readers and the pipeline, and keeps all that comes out."""

from dataclasses import dataclass, field

from sniffer.line import LineSettings
from sniffer.session import Analysis
from sniffer.settings import load_settings
from sniffer.sources.files import open_bytes, open_captures


@dataclass
class Result:
    format: str = ""
    frames: list = field(default_factory=list)
    exchanges: list = field(default_factory=list)
    warnings: list = field(default_factory=list)

    @property
    def kinds(self):
        return [frame.kind for frame in self.frames]

    @property
    def data(self):
        return [frame.data for frame in self.frames]

    @property
    def stream(self):
        return b"".join(self.data)

    @property
    def times(self):
        return [frame.t for frame in self.frames]

    @property
    def statuses(self):
        return [exchange.status for exchange in self.exchanges]


def read(content, *, line=None, into=None, **options):
    """`content` is text, bytes, or a list of paths. `into` keeps what came out before an error."""
    result = into or Result()
    options = {"samplerate": "1M", "line": line and LineSettings.parse(line), "warn": result.warnings.append, **options}
    if isinstance(content, list):
        capture = open_captures([str(path) for path in content], **options)
    else:
        capture = open_bytes(content.encode() if isinstance(content, str) else content, name="capture", **options)
    result.format = capture.format
    for batch in Analysis(capture, load_settings(line=line, detect=False)):
        result.frames += batch.frames
        result.exchanges += batch.exchanges
    return result
