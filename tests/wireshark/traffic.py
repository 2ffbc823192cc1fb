"""Makes captures for these tests, and runs Wireshark's programs on them."""

import io
import subprocess
from pathlib import Path

from click.testing import CliRunner

from sniffer.cli.main import main
from sniffer.line import LineSettings
from sniffer.outputs.pcap import PcapWriter
from sniffer.pipeline import Pipeline
from sniffer.records import Frame
from sniffer.settings import load_settings
from sniffer.sources.pcap_container import Container
from tests.support import EPOCH, require_tool, seal

LINE = LineSettings(9600, 8, "E", 1)
BATCH = 15
SAMPLES = Path(__file__).parent / "samples"
METER = SAMPLES / "meter.csv"


def rtu(kind, body):
    data = seal(body)
    return Frame(kind, data, data[:-2])


def exchange(request, response=None):
    """Two frames from the hex of their unit and PDU; None leaves one out."""
    frames = [rtu("request", request)] if request else []
    if response:
        answer = rtu("response", response)
        answer.kind = "exception" if answer.body[1] & 0x80 else "response"
        frames.append(answer)
    return frames


def timed(frames, pause=0.06):
    """The frames one after the other at 9600 baud, with this pause between them."""
    t = EPOCH + 0.25
    for frame in frames:
        frame.t, frame.end, frame.t_error = t, t + len(frame.data) * LINE.char_time, 0.0001
        t = frame.end + pause
    return frames


def record(items, pipeline, **form):
    """The bytes of a capture file, and what Python made of the traffic."""
    stream, items, entries = io.BytesIO(), list(items), []
    writer = PcapWriter(stream, pipeline, **form)
    for start in [*range(0, len(items), BATCH), None]:
        batch = pipeline.finish() if start is None else pipeline.feed(items[start : start + BATCH])
        writer.write(batch)
        entries += batch.entries
    writer.close()
    return stream.getvalue(), entries


def capture(items, devices=(), container="pcapng", linktype="pdu", line=LINE, config=None):
    pipeline = Pipeline(load_settings(devices=devices, config=config, detect=False), line)
    return record(items, pipeline, container=container, linktype=linktype)[0]


def saved(folder, data, name="bus.pcapng"):
    (folder / name).write_bytes(data)
    return folder / name


class _Packets(Container):
    def take_packet(self, packet, out):
        out.append(packet)


def packets_of(data):
    return [packet for chunk in _Packets(io.BytesIO(data), "", print).chunks() for packet in chunk]


def rtutap(*arguments, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def tool(name, *arguments, **options):
    done = subprocess.run([require_tool(name), *map(str, arguments)], capture_output=True, timeout=300, **options)
    errors = done.stderr.decode(errors="replace")
    assert done.returncode == 0, errors
    assert "Lua" not in errors, errors
    return done.stdout.decode()


def fields(path, *names, options=()):
    """A list of the fields' texts for each packet."""
    wanted = [part for name in names for part in ("-e", name)]
    rows = tool("tshark", "-r", path, *options, "-T", "fields", *wanted).split("\n")[:-1]
    return [row.split("\t") for row in rows]
