"""Makes captures for these tests, and runs Wireshark's programs on them."""

import io
import subprocess

from sniffer.line import LineSettings
from sniffer.outputs.pcap import PcapWriter
from sniffer.pipeline import Pipeline
from sniffer.records import Frame
from sniffer.settings import load_settings
from tests.support import EPOCH, require_tool, seal

LINE = LineSettings(9600, 8, "E", 1)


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


def capture(items, devices=(), container="pcapng", linktype="pdu", line=LINE, config=None):
    """The bytes of a capture file."""
    pipeline = Pipeline(load_settings(devices=devices, config=config, detect=False), line)
    stream = io.BytesIO()
    writer = PcapWriter(stream, pipeline, container=container, linktype=linktype)
    for item in items:
        writer.write(pipeline.feed([item]))
    writer.write(pipeline.finish())
    writer.close()
    return stream.getvalue()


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
