"""The numbered files of a rotated recording."""

import re
import time
from collections.abc import Iterable
from pathlib import Path

from sniffer import pcap_format

_HEAD_BYTES = 128
_CLASSIC_MAGIC = pcap_format.PCAP_MICROSECONDS.to_bytes(4, "little")
# Where rtutap's name stands in its files: the first line, the first comment, the first packet's record.
_OWN_HEAD = re.compile(
    b"|".join(
        (
            rb"# rtulog \d+\n",
            re.escape(pcap_format.SECTION_BLOCK.to_bytes(4)) + b".{24}" + re.escape(pcap_format.HEADER_TITLE.encode()),
            _CLASSIC_MAGIC + b".{36}.{%d}" % pcap_format.RECORD_OFFSET + pcap_format.MAGIC,
        )
    ),
    re.DOTALL,
)


class Series:
    """bus.rtulog stands for bus_000001_20260101T000000Z.rtulog and on. A later tap goes on with the same series.

    The number, not the time, gives the order, since a computer without a battery may start in 1970.
    """

    def __init__(self, base: Path) -> None:
        self._base = base
        self._made: set[Path] = set()
        self._pattern = re.compile(
            rf"{re.escape(base.stem)}_(\d{{6,}})_\d{{8}}T\d{{6}}Z{re.escape(base.suffix)}", re.ASCII
        )

    def path(self, number: int, t: float) -> Path:
        stamp = time.strftime("%Y%m%dT%H%M%SZ", time.gmtime(t))
        return self._base.with_name(f"{self._base.stem}_{number:06}_{stamp}{self._base.suffix}")

    def members(self) -> list[tuple[int, Path]]:
        """Whatever has such a name, with its number, the oldest first."""
        paths = self._base.parent.iterdir()
        return sorted((int(match[1]), path) for path in paths if (match := self._pattern.fullmatch(path.name)))

    def prune(self, keep: int, opened: Iterable[Path]) -> list[OSError]:
        """Delete all but the newest of rtutap's files. Return what went wrong, which is no reason to stop recording."""
        paths = [path for _, path in self.members()]
        self._made = {*self._made, *opened}.intersection(paths)
        failures = []
        for path in [path for path in paths if self._is_own(path)][:-keep]:
            try:
                path.unlink(missing_ok=True)
            except OSError as error:
                failures.append(error)
        return failures

    def _is_own(self, path: Path) -> bool:
        """The name proves nothing. An earlier tap's file must say inside who wrote it."""
        if path.is_symlink() or not path.is_file():
            return False
        try:
            with path.open("rb") as file:
                return path in self._made or _OWN_HEAD.match(file.read(_HEAD_BYTES)) is not None
        except OSError:
            return False
