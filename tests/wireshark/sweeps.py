"""Traffic made from a device's model: one sweep that touches every point, and random traffic of every kind."""

import math
import random
from collections import defaultdict

from dissectors.bus import BusDissector
from dissectors.model import Choice, Clock, Labels, Lookup, Number, branches, fill
from sniffer.records import Frame
from sniffer.settings import load_settings
from tests.support import EPOCH
from tests.wireshark.traffic import exchange

READS = {"coil": 1, "discrete": 2, "holding": 3, "input": 4}
TEXTS = ["", "ppm", "%LEL", "Vortex", "µg/m³ ", "H₂S", 'a"b]]<&\n', "😀", "\ud800x", "метан", "é"]
FLOATS = [0.0, 0.1, -12.5, 999999.9, 16777216.0, 3e38, 1e-40, 5.0, math.nan, math.inf, -math.inf]
OTHER_FUNCTIONS = [
    ("07", "07 6d"),
    ("08 0000 a537", "08 0000 a537"),
    ("08 000b 0000", "08 000b 0108"),
    ("0b", "0b ffff 0108"),
    ("0c", "0c 09 0000 0108 0121 20c204"),
    ("11", "11 07 2a 4d65746572 ff"),
    ("14 07 06 0004 0001 0002", "14 06 05 06 0dfe 0020"),
    ("15 0b 06 0004 0007 0002 06af 04be", "15 0b 06 0004 0007 0002 06af 04be"),
    ("16 0004 00f2 0025", "16 0004 00f2 0025"),
    ("18 04de", "18 0006 0002 01b8 1284"),
    ("2b 0e 01 00", "2b 0e 01 01 ff 02 02 00 04 41636d65 01 02 50ff"),
    ("2b 0d 00", "2b 0d 01"),
    ("41 0102", "41 03"),
    ("01 0013 0013", "01 03 cd6b05"),
    ("05 00ac ff00", "05 00ac ff00"),
    ("0f 0013 000a 02 cd01", "0f 0013 000a"),
    ("17 0003 0001 000e 0001 02 00ff", "17 02 00fe"),
]


class Talker:
    """A master and one unit."""

    def __init__(self, binding_text, seed=0):
        ((self.unit, self.binding),) = load_settings(devices=[binding_text]).bindings.items()
        self.device, self.chance = self.binding.device, random.Random(seed)
        self.wanted = {}
        """The raw values that points must have, by name."""
        self._at = defaultdict(list)
        for point in self.device.points:
            self._at[point.table, point.address].append(point)
        self._telling = defaultdict(list)
        for meaning, conditions in dict.fromkeys((point.meaning, point.when) for point in self.device.all_points()):
            for on, values in [(w.on, w.values) for w in conditions] + [
                (each.on, each.cases) for each in branches(meaning) if isinstance(each, Choice)
            ]:
                self._telling[on] += values

    def read(self, table, address, count, data=None):
        data = data or self._data(table, address, count)
        return self._head(READS[table], address, count), bytes((READS[table], len(data))) + data

    def write(self, table, address, count, data=None):
        data = data or self._data(table, address, count)
        if count == 1 and self.chance.random() < 0.5:
            value = int.from_bytes(data) if table == "holding" else 0xFF00 * (data[0] & 1)
            return (self._head(6 if table == "holding" else 5, address, value),) * 2
        head = self._head(16 if table == "holding" else 15, address, count)
        return head + bytes([len(data)]) + data, head

    def ask(self, poll, query, channel, sensor):
        """The write that starts a query, and the read of its answer."""
        parts = b"".join(word.to_bytes(2) for word in (poll.channel_type, sensor << 8 | channel, query.code))
        answer = bytearray(2 * len(poll.data))
        for point in query.points:
            answer[2 * point.address : 2 * (point.address + point.type.length)] = self._bytes([point])
        return [
            self.write("holding", poll.addresses.start, 4, b"\0\1" + parts),
            self.read("holding", poll.addresses.start, len(poll.addresses), bytes(2) + parts + bytes(2) + answer),
        ]

    def frames(self, pairs):
        unit = bytes([self.unit])
        return [frame for pair in pairs for frame in exchange(*(pdu and unit + pdu for pdu in pair))]

    def _head(self, function, address, count):
        return bytes([function]) + ((address + self.binding.offset) % 0x10000).to_bytes(2) + count.to_bytes(2)

    def _data(self, table, address, count):
        if table in ("coil", "discrete"):
            return self.chance.randbytes((count + 7) // 8)
        data = b""
        while len(data) < 2 * count:
            points = self._at.get((table, address))
            part = self._bytes(points) if points else self.chance.choice([bytes(2), b"\x12\x34"])
            data, address = data + part, address + (1 if self.device.addressing == "objects" else len(part) // 2)
        return data[: 2 * count]

    def _bytes(self, points):
        point, chance = self.chance.choice(points), self.chance
        size = 2 * point.type.length
        if point.type.is_text:
            encoding = "utf-16-be" if point.type.kind == "wide_text" and chance.random() < 0.7 else "utf-8"
            return chance.choice(TEXTS).encode(encoding, "surrogatepass").ljust(size, b"\0")[:size]
        if point.type.kind == "float" and chance.random() < 0.8:
            return point.type.build(chance.choice(FLOATS))
        if any(isinstance(each, Clock) for each in branches(point.meaning)):
            return bytes((59, 1, chance.randrange(8), 23, chance.choice([2, 13]), 29, 0, chance.choice([0, 24, 25])))
        number = chance.getrandbits(chance.choice([3, 10, 8 * size]))
        for each in sorted(points, key=lambda each: each.name in self.wanted):
            if (raw := self.wanted.get(each.name, self._telling_raw(each))) is not None:
                mask = (1 << (each.width or 8 * size)) - 1 << each.shift
                number = number & ~mask | raw << each.shift & mask
        return (number % 2 ** (8 * size)).to_bytes(size)

    def _telling_raw(self, point):
        """Mostly one that has a label, or that decides how another point reads."""
        raws = list(self._telling[point.pattern])
        for meaning in branches(point.meaning):
            raws += meaning.labels if isinstance(meaning, Labels) else ()
            raws += meaning.numbers if isinstance(meaning, Lookup) else ()
            raws += [each.last for each in meaning.specials] + [7] if isinstance(meaning, Number) else ()
        return self.chance.choice(raws) if set(raws) - {7} and self.chance.random() < 0.8 else None


def every_point(binding_text):
    """Frames in which Python finds a value for every point of the device, and for every point of its queries."""
    talker = Talker(binding_text)
    device, pairs, seen = talker.device, [], set()
    dissector = BusDissector({talker.unit: talker.binding}, detect=False)
    by_name = {point.name: point for point in device.points}
    queries = device.polls[0].queries if device.polls else ()
    asked_by = {point.pattern: query for query in queries for point in query.points}

    def send(*more):
        pairs.extend(more)
        for pair in more:
            seen.update(value.name for value in dissector.annotate(talker.unit, *pair, t=EPOCH).values)

    for point in device.points:
        for attempt in range(50):
            if point.name in seen:
                break
            talker.wanted = {fill(when.on, point.index): when.values[0] for when in point.when if not when.negate}
            for fact in (by_name.get(fill(name, point.index).removesuffix(".since")) for name in point.needs()):
                send(*[talker.read(fact.table, fact.address, fact.type.length)] if fact else [])
            for query in filter(None, map(asked_by.get, point.needs() if attempt else ())):
                send(*talker.ask(device.polls[0], query, point.index[0], 0))
            if point.access == "w":
                send(talker.write(point.table, point.address, point.type.length))
            else:
                send(talker.read(point.table, point.address, 400 if point.type.kind == "bits" else 60))
        assert point.name in seen
    for query in queries:
        index = (query.channels or [0])[-1], (query.sensors or [0])[-1]
        send(*talker.ask(talker.chance.choice([poll for poll in device.polls if poll.queries]), query, *index))
        assert {fill(point.pattern, index) for point in query.points} <= seen
    return talker.frames(pairs)


def random_traffic(binding_text, seed, count):
    """Reads and writes that cut points, lost and refused requests, holes, and every other function, also mangled."""
    talker = Talker(binding_text, seed)
    chance, device, frames = talker.chance, talker.device, []
    # Few points, so that what one exchange teaches matters to the next.
    patterns = {point.pattern: point for point in reversed(device.points)}
    points = [*patterns.values(), *chance.choices(device.points, k=5)]
    for _ in range(count):
        point, roll = chance.choice(points), chance.random()
        address = max(point.address + chance.choice([0, 0, 0, 1, -1, -3]), 0)
        run = point.table, address, chance.choice([point.type.length] * 3 + [1, 2, 5, 8, 21, 40])
        if roll < 0.1:
            pairs = [tuple(_mangled(bytes.fromhex(pdu), chance) for pdu in chance.choice(OTHER_FUNCTIONS))]
        elif roll < 0.6 and device.polls:
            poll = device.polls[0]
            write, read = talker.ask(
                poll, chance.choice(poll.queries), chance.choice([1, 9, 9, 73]), chance.randrange(3)
            )
            data_only = talker.read("holding", poll.data.start - chance.randrange(2), 4, read[1][10:18])
            pairs = chance.choice([[write, read, data_only], [read], [write, data_only], [write, read], [data_only]])
        elif point.table in ("coil", "holding") and (point.access == "w" or roll > 0.8):
            pairs = [talker.write(*run)]
        else:
            pairs = [talker.read(*run)]
        for request, response in pairs:
            refusal, fate = bytes((request[0] | 0x80, chance.randrange(8))), chance.randrange(30)
            outcomes = [(request, None), (request, None), (None, response), (request, refusal)]
            frames += talker.frames([outcomes[fate] if fate < len(outcomes) else (request, response)])
            frames += [Frame("hole", b"", note="unplugged")] if chance.random() < 0.02 else []
    return frames


def _mangled(pdu, chance):
    at, byte = chance.randint(1, len(pdu)), chance.choice([b"\0", b"\1", b"\6", chance.randbytes(1)])
    return chance.choice([pdu, pdu, pdu, pdu[:at], pdu + byte, pdu[:at] + byte + pdu[at + 1 :]])
