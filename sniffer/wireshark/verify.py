"""Runs a capture through both Python and tshark with the plugin, and lists where they differ."""

import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass
from pathlib import Path

from sniffer.errors import InputError
from sniffer.outputs.escape import printable
from sniffer.outputs.messages import say
from sniffer.outputs.pcap import open_pcap
from sniffer.phrases import plural
from sniffer.records import Entry
from sniffer.session import Analysis
from sniffer.wireshark.compare import Comparison
from sniffer.wireshark.generator import generate, preference_for
from sniffer.wireshark.install import installed_plugin
from sniffer.wireshark.origins import devices_for
from sniffer.wireshark.tshark import dissect, require_tshark

MAX_RECORDS = 100_000
MAX_VALUES = 1_000_000
MAX_PRINTED = 200

_PASSES = {"one pass": False, "two passes": True}
_ALL_PLAIN = "0-255=modbus"


@dataclass(frozen=True)
class Verdict:
    frames: int
    pairs: int
    values: int
    differences: int

    def __str__(self) -> str:
        outcome = plural(self.differences, "difference") if self.differences else "no difference"
        compared = f"{plural(self.frames, 'frame')}, {plural(self.pairs, 'pair')} and {plural(self.values, 'value')}"
        cut = f"; the first {MAX_PRINTED} are shown" if self.differences > MAX_PRINTED else ""
        return f"{outcome} in {compared}, in one pass and with -2{cut}"


def verify_captures(
    captures: Sequence[str],
    open_analysis: Callable[[], AbstractContextManager[Analysis]],
    *,
    plugin: str | None = None,
    as_is: bool = False,
    tshark: str | None = None,
) -> Verdict:
    """tshark reads the capture as rtutap would write it; or `as_is`, with the bindings as the plugin's preference."""
    tshark = require_tshark(tshark)
    if as_is and (len(captures) > 1 or not os.path.isfile(captures[0])):
        raise InputError("--as-is takes one pcap or pcapng file")
    with tempfile.TemporaryDirectory(prefix="rtutap-") as folder:
        copy, script = os.path.join(folder, "capture.pcapng"), Path(folder, "rtutap.lua")
        with open_analysis() as analysis:
            given = analysis.pipeline.dissector.bindings()
            script.write_bytes(Path(plugin).read_bytes() if plugin else generate(given.values()).encode())
            comparison = Comparison(_analyse(analysis, copy), devices_for(given.values()), recorded=not as_is)
        if not comparison.frames:
            raise InputError(f"{analysis.capture.name}: it holds no frame to compare")
        options = ["-o", f"rtutap.devices:{_ALL_PLAIN}; {preference_for(given)}"] if as_is else []
        found = _differences(comparison, tshark, captures[0] if as_is else copy, str(script), options)
        count = 0
        for count, difference in enumerate(found, 1):
            if count <= MAX_PRINTED:
                print(printable(difference))
        verdict = Verdict(comparison.frames, comparison.pairs, comparison.values, count)
        print(verdict, flush=True)
        if (installed := installed_plugin(tshark)) and installed.read_bytes() != script.read_bytes():
            say(f"The installed plugin, {installed}, is not the one that was checked.")
            say("Check it with --plugin, or replace it with `rtutap wireshark install`.")
    return verdict


def _analyse(analysis: Analysis, path: str) -> list[Entry]:
    entries: list[Entry] = []
    records = values = 0
    with open_pcap(path, analysis.pipeline) as writer:
        for batch in analysis:
            records += len(batch.frames)
            values += sum(len(exchange.values) for exchange in batch.exchanges)
            if records > MAX_RECORDS or values > MAX_VALUES:
                limit = f"verify takes at most {MAX_RECORDS:,} records and {MAX_VALUES:,} values"
                raise InputError(f"{analysis.capture.name}: {limit}; cut a part with `rtutap extract`")
            writer.write(batch)
            entries += batch.entries
    return entries


def _differences(comparison: Comparison, tshark: str, capture: str, plugin: str, options: list[str]) -> Iterator[str]:
    for label, twice in _PASSES.items():
        with closing(dissect(tshark, capture, plugin, [*options, "-2"] if twice else options)) as shown:
            yield from (f"{label}: {difference}" for difference in comparison.differences(shown, twice))
