"""What may stand before the bytes of a hex line: a time and a direction mark, in either order."""

import re
from typing import NamedTuple

from sniffer.sources.formats.base import MAX_TIME
from sniffer.sources.log_clock import STAMP, LogClock
from sniffer.sources.sides import Side

_SENT = r"tx|txd|sen[dt]|sending|transmit|req|request|query|master|write|out"
_RECEIVED = r"rx|rxd|recv|rcvd?|receiv(?:ed?|ing)|resp?|rsp|response|reply|answer|slave|read|in"
# >>> 01 03      TX: 01 03      [Response] <- 01 03      R: 01 03
_MARK = (
    rf"(?P<sent>[-=]{{0,3}}>{{1,4}}|→|发送?|(?:{_SENT})(?![a-z])|[TSQW](?=[:>]))"
    rf"|<{{1,4}}[-=]{{0,3}}|←|接?收|(?:{_RECEIVED})(?![a-z])|R(?=[:<])"
)
MARK = re.compile(_MARK, re.IGNORECASE)
# 1767225601.009167 01 03      [   12.345] 01 03      0,5;01 03
_SECONDS = re.compile(
    r"(\d[.,]\d{1,15}[Ee][-+]\d\d(?=[\s,;\"])"
    r"|\d{1,10}\.\d{3,15}(?=[\s,;:\]\"s])"
    r"|\d{1,10}(?:\.\d\d?(?=,\w\w )|(?!,\d\d \w)[.,]\d{1,15}(?=[\s;\]\"]+[^\s;\]\"])))s?",
    re.ASCII,
)
_BETWEEN = re.compile(r"(?:[\s\[\](),;:|\"*◇◆]|[-=](?![-=]{0,2}>)){0,80}")
# 01.03 00.00 is not a time, since what follows is spelled the same.
_PAIRS = re.compile(r"\d\d([.,])\d\d\s+\w\w\1")
_MOST_PARTS = 5


class Prefix(NamedTuple):
    stamp: re.Match[str] | float | None
    side: Side | None
    rest: str

    def time(self, clock: LogClock) -> float | None:
        """Ask only for a line that is taken: the clock moves on."""
        return clock.time(self.stamp) if isinstance(self.stamp, re.Match) else self.stamp


def split_prefix(text: str) -> Prefix:
    stamp: re.Match[str] | float | None = None
    side: Side | None = None
    end = 0
    for _ in range(_MOST_PARTS):
        at = between.end() if (between := _BETWEEN.match(text, end)) else end
        if match := STAMP.match(text, at) if stamp is None else None:
            stamp = match
        elif (match := _SECONDS.match(text, at)) and not _PAIRS.match(text, at):
            if stamp is None and (seconds := float(match[1].replace(",", "."))) < MAX_TIME:
                stamp = seconds
        elif match := MARK.match(text, at):
            side = side or side_of_mark(match)
        else:
            break
        end = match.end()
    return Prefix(stamp, side, text[at:] if end else text)


def side_of_mark(mark: re.Match[str]) -> Side:
    return "sent" if mark["sent"] else "received"
