"""Counts what went by, for the closing summary. Whatever a format or a filter leaves out is still counted here."""

from collections import Counter
from operator import attrgetter

from sniffer.outputs.listing import DETECTED_MARK
from sniffer.phrases import plural
from sniffer.pipeline import Pipeline
from sniffer.records import Batch, Exchange

_STATUSES = {
    "ok": "ok",
    "exception": "refused",
    "broadcast": "broadcast",
    "no-response": "unanswered",
    "damaged-response": "with a damaged answer",
    "no-request": "without a request",
}


class Tally:
    def __init__(self) -> None:
        self._kinds: Counter[str] = Counter()
        self._statuses: Counter[str] = Counter()
        self._noise_bytes = 0

    def add(self, batch: Batch) -> None:
        noise = self._kinds["noise"]
        self._kinds.update(map(attrgetter("kind"), batch.frames))
        self._statuses.update([entry.status for entry in batch.entries if type(entry) is Exchange])
        if self._kinds["noise"] > noise:
            self._noise_bytes += sum(len(frame.data) for frame in batch.frames if frame.kind == "noise")

    def describe(self, pipeline: Pipeline) -> list[str]:
        kinds, statuses = self._kinds, self._statuses
        if not kinds.total():
            return ["no bytes"]
        good = kinds["request"] + kinds["response"] + kinds["exception"]
        records = [plural(good, "good frame"), f"{kinds['damaged']:,} damaged"]
        records.append(f"{plural(self._noise_bytes, 'byte')} of noise")
        if kinds["hole"]:
            records.append(f"{plural(kinds['hole'], 'hole')} where traffic is missing")
        line = f"line {pipeline.line}; " if pipeline.line else ""
        lines = [f"{', '.join(records)}; {line}timing: {pipeline.timing.describe()}"]
        if good:
            outcomes = ", ".join(
                f"{statuses[status]:,} {word}" for status, word in _STATUSES.items() if statuses[status]
            )
            lines.append(f"{plural(statuses.total(), 'exchange')}: {outcomes}")
        else:
            lines.append("no good Modbus frame: check the baud rate, the parity and the A and B wires")
        if detected := pipeline.dissector.detected():
            units = ", ".join(f"{unit}={name}" for unit, name in sorted(detected.items()))
            lines.append(f"detected from the traffic ({DETECTED_MARK}): {units}")
        return lines + pipeline.dissector.suggestions()
