"""Writes a cut, then reads it back to tell what it lost."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest
from pathlib import Path
from typing import BinaryIO

from dissectors.registry import Binding
from sniffer.analysis.checks.exact import differences
from sniffer.analysis.checks.leeway import Leeway
from sniffer.analysis.checks.steps import Step, step_of
from sniffer.errors import InputError
from sniffer.extraction.choice import Choice, frames_of
from sniffer.extraction.cutter import Cut, Cutter
from sniffer.extraction.reads import ReadCutter
from sniffer.framing.timing import TimingReport
from sniffer.outputs.pcap import PcapWriter
from sniffer.outputs.rtulog import RtulogWriter
from sniffer.phrases import plural
from sniffer.pipeline import Pipeline
from sniffer.records import Exchange, Item
from sniffer.session import Analysis, analyse
from sniffer.settings import Settings
from sniffer.writing import drafting

SUFFIXES = (".rtulog", ".pcapng", ".pcap")
EXCHANGES_READ_BACK = 5_000
"""What a cut has lost shows at the first poll that needs it."""
_NAMES_TOLD = 3


@dataclass
class Kept:
    exchanges: int = 0
    frames: int = 0
    first: list[Exchange] = field(default_factory=list)
    bindings: dict[int, Binding] = field(default_factory=dict)


def container_of(output: str) -> str:
    suffix = Path(output).suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"{output}: the name must end in one of {', '.join(SUFFIXES)}")
    return suffix[1:]


def extract(analysis: Analysis, settings: Settings, choice: Choice, output: str) -> Kept:
    container = container_of(output)
    kept = Kept(bindings=analysis.pipeline.dissector.bindings())
    with drafting(Path(output)) as stream:
        cuts = _cuts(analysis, choice, kept)
        if container == "rtulog":
            _write_rtulog(stream, cuts, analysis, settings)
        else:
            _write_pcap(stream, cuts, analysis, kept, container)
        if not kept.frames:
            raise InputError(f"{analysis.capture.name}: nothing in it fits the selection, so {output} was not written")
    return kept


def _cuts(analysis: Analysis, choice: Choice, kept: Kept) -> Iterator[Cut]:
    cutter = Cutter(choice)
    for batch in analysis:
        cut = cutter.cut(batch)
        if exchanges := cut.kept.exchanges:
            kept.exchanges += len(exchanges)
            kept.first += exchanges[: EXCHANGES_READ_BACK - len(kept.first)]
            # The cut may be too short for a device to be recognised again.
            kept.bindings = analysis.pipeline.dissector.bindings() | kept.bindings
        kept.frames = cutter.frames
        yield cut


def _write_rtulog(stream: BinaryIO, cuts: Iterable[Cut], analysis: Analysis, settings: Settings) -> None:
    capture, line = analysis.capture, analysis.pipeline.line
    reads = ReadCutter(capture.name, line, line_is_forced=settings.line is not None)

    def remembered(chunks: Iterator[list[Item]]) -> Iterator[list[Item]]:
        for items in chunks:
            reads.remember(items)
            yield items

    capture.chunks = remembered(capture.chunks)
    writer = RtulogWriter(stream, line)
    for cut in cuts:
        writer.write(reads.cut(cut.fates))


def _write_pcap(stream: BinaryIO, cuts: Iterable[Cut], analysis: Analysis, kept: Kept, container: str) -> None:
    writer = None
    for cut in cuts:
        if not cut.kept.frames:
            continue
        if writer is None:
            header = Pipeline(Settings(bindings=kept.bindings), analysis.pipeline.line)
            writer = PcapWriter(stream, header, container=container)
        header.line = analysis.pipeline.line
        writer.write(cut.kept)
    if writer:
        writer.close()


def losses(kept: Kept, settings: Settings, output: str) -> list[str]:
    """How the cut reads differently from the same exchanges in the whole recording, as sentences."""
    again = analyse([output], replace(settings, bindings=kept.bindings), None, None, lambda text: None)
    with closing(again):
        read_back = list(islice(again.exchanges(), EXCHANGES_READ_BACK))
    first = sorted(kept.first, key=lambda exchange: exchange.n)
    sentences = [_lost_meaning(map(step_of, first), map(step_of, read_back)), _lost_timing(first, read_back, again)]
    used = {exchange.unit for exchange in first if exchange.device}
    if container_of(output) == "rtulog" and (bindings := {u: b for u, b in kept.bindings.items() if u in used}):
        flags = " ".join(f"--device {each}" for each in Pipeline(Settings(bindings=bindings)).bindings())
        sentences.append(f"a .rtulog does not name devices, as a .pcapng does; read it with {flags}")
    return [f"{output}: {sentence}" for sentence in sentences if sentence]


def _lost_meaning(whole: Iterable[Step], cut: Iterable[Step]) -> str | None:
    changes: dict[str, str] = {}
    for number, (old, new) in enumerate(zip_longest(whole, cut), 1):
        if old is None or new is None or (old.heading, old.outcome) != (new.heading, new.outcome):
            return f"from exchange {number} on, frames pair differently without those around them; cut more widely"
        if old.device == new.device:
            for subject, change in differences(old, new, Leeway()):
                changes.setdefault(subject, change)
    if not changes:
        return None
    told = "; ".join(f"{subject}: {change}" for subject, change in islice(changes.items(), _NAMES_TOLD))
    more = f"; and {plural(len(changes) - _NAMES_TOLD, 'other')}" if len(changes) > _NAMES_TOLD else ""
    return f"some values need exchanges that the cut leaves out, such as the reading of a range ({told}{more})"


def _lost_timing(whole: Sequence[Exchange], cut: Sequence[Exchange], again: Analysis) -> str | None:
    if not whole or not cut:
        return None
    old, new = (TimingReport.of(frames_of(each[-1])[-1], again.pipeline.line) for each in (whole, cut))
    seems_truer = new.error is not None and (old.error is None or new.error < old.error / 2)
    if old.quality == new.quality and (old.quality == "exact" or not seems_truer):
        return None
    return f"its timing reads as '{new.describe()}', but was '{old.describe()}'; a .pcapng keeps that"
