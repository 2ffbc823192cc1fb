"""The bus monitor of QModMaster and pyModSlave."""

import re

from sniffer.sources.formats.base import LogReader, side_of

# [RTU]>Tx > 12:00:01:123 : 01  03  00  00  00  0A  C5  CD
# [TCP]>Rx > 18:33:20:872 - 00  D4  00  00  00  06  FF  0F  1F  FF  00  0A
_TRAFFIC = re.compile(r"(?:\[(?:RTU|TCP|ASCII)\]>|^\s*)([TR]x) > (\d.{6,40}?) [-:] (.*)")


class Qmodmaster(LogReader):
    signature = _TRAFFIC

    def parse(self, text: str) -> bool:
        match = _TRAFFIC.search(text)
        if not match:
            return False
        side = side_of(match[1])
        return self.add(self.hex(match[3]), self.clock.find(match[2]), side, starts=side == "sent")
