"""The debug output of libmodbus, and so of `mbpoll -v`."""

import re

from sniffer.sources.formats.base import LogReader
from sniffer.sources.sides import Side

# [01][03][00][00][00][0A][C5][CD]
# <01><03><14><00><01>ERROR Connection timed out: select
_BYTES = re.compile(r"(?P<sent>(?:\[[0-9A-Fa-f]{2}\]){2,4096})|(?:<[0-9A-Fa-f]{2}>){1,4096}")
# Opening /dev/pts/1 at 9600 bauds (N, 8, 1)
_OPENING = re.compile(r"Opening \S{1,200} at (\d{1,9}) bauds \(([NEO])[,;] ?(\d)[,;] ?(\d)\)")


class Libmodbus(LogReader):
    signature = re.compile(r"(?:\[[0-9A-Fa-f]{2}\]){3}|(?:<[0-9A-Fa-f]{2}>){3}")

    def parse(self, text: str) -> bool:
        if opening := _OPENING.search(text):
            self.set_line("{0}-{2}{1}{3}".format(*opening.groups()))
            return True
        runs = list(_BYTES.finditer(text))
        # Syslog marks its lines with a priority such as <30>.
        if not runs or (len(runs[0][0]) == 4 and text[runs[0].end() :].strip()[:5] not in ("", "ERROR")):
            return False
        t = self.clock.find(text[: runs[0].start()])
        for run in runs:
            side: Side = "sent" if run["sent"] else "received"
            self.add(self.hex(run[0]), t, side, starts=side == "sent")
        return True
