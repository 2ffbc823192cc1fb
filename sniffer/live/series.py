"""The numbered files of a rotated recording."""

import re
import time
from pathlib import Path

from sniffer.live.files import is_recording


class Series:
    """bus.rtulog stands for bus_000001_20260101T000000Z.rtulog and on. A later tap goes on with the same series.

    The number, not the time, gives the order, since a computer without a battery may start in 1970.
    """

    def __init__(self, base: Path) -> None:
        self._base = base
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

    def prune(self, keep: int) -> list[OSError]:
        """Delete all but the newest recordings. Return what went wrong, which is no reason to stop recording."""
        failures = []
        for path in [path for _, path in self.members() if is_recording(path)][:-keep]:
            try:
                path.unlink(missing_ok=True)
            except OSError as error:
                failures.append(error)
        return failures
