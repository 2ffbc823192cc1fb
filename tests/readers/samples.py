"""One conversation, written as each tool writes it. The layouts come from the tools' output and sources."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

from tests.support import seal

START = datetime(2026, 3, 17, 14, 5, 9, tzinfo=UTC).timestamp()
SECONDS_FROM_MIDNIGHT = 14 * 3600 + 5 * 60 + 9
CHAR_S = 11 / 19200

# The long answer holds text that looks like hex, and bytes that look like separators.
BODIES = [
    (0.125, ">", "01 03 0000 000c"),
    (0.25, "<", "01 03 18" + b'12 34 ab,cd;"\\  0a 0d |\n'.hex()),
    (1.125, ">", "11 06 0001 0003"),
    (1.25, "<", "11 06 0001 0003"),
    (2.125, ">", "02 04 1020 0001"),
    (2.25, "<", "02 84 02"),
]
TRAFFIC = [(t, side, seal(body)) for t, side, body in BODIES]
FRAMES = [frame for _, _, frame in TRAFFIC]
KINDS = ["request", "response", "request", "response", "request", "exception"]
STREAM = b"".join(FRAMES)


def ascii_message(body):
    body = bytes.fromhex(body) if isinstance(body, str) else body
    return b":" + (body + bytes([-sum(body) & 0xFF])).hex().upper().encode() + b"\r\n"


def tcp_message(transaction, body):
    body = bytes.fromhex(body) if isinstance(body, str) else body
    return transaction.to_bytes(2) + bytes(2) + len(body).to_bytes(2) + body


ASCII_TRAFFIC = [(t, side, ascii_message(body)) for t, side, body in BODIES]
TCP_TRAFFIC = [(t, side, tcp_message(1 + n // 2, body)) for n, (t, side, body) in enumerate(BODIES)]


def stamp(t, layout, digits=3):
    moment = datetime.fromtimestamp(START + t, UTC)
    return moment.strftime(layout.replace("%f", f"{moment.microsecond:06d}"[:digits]))


def spaced(data, separator=" "):
    return separator.join(f"{byte:02X}" for byte in data)


def shown(data):
    return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in data)


def rows(data, width=16):
    return [(at, data[at : at + width]) for at in range(0, len(data), width)]


def tx(side):
    return "Tx" if side == ">" else "Rx"


def characters(traffic):
    return [(t + n * CHAR_S, byte) for t, _, frame in traffic for n, byte in enumerate(frame)]


def joined(traffic):
    return b"".join(frame for _, _, frame in traffic)


def rtulog(traffic):
    yield "# rtulog 1"
    for t, _, frame in traffic:
        yield f"{START + t:.6f} {frame.hex()}"


def socat(traffic, verbose=False):
    for t, side, frame in traffic:
        yield f"{side} {stamp(t, '%Y/%m/%d %H:%M:%S.000%f', 6)}  length={len(frame)} from=0 to={len(frame) - 1}"
        if verbose:
            yield from (f" {row.hex(' '):48} {shown(row)}" for _, row in rows(frame))
            yield "--"
        else:
            yield " " + frame.hex(" ")


def jpnevulator(traffic, everything=False):
    offset = 0
    for t, side, frame in traffic:
        yield stamp(t, "%Y-%m-%d %H:%M:%S.%f:", 6) + (f" /dev/ttyUSB{int(side == '<')}" if everything else "")
        for at, row in rows(frame):
            yield f"{offset + at:08X}\t{spaced(row):47}\t{shown(row)}" if everything else spaced(row)
        offset += len(frame)


def libmodbus(traffic):
    yield "Opening /dev/ttyUSB0 at 19200 bauds (E, 8, 1)"
    for _, side, frame in traffic:
        yield "".join(f"[{byte:02X}]" if side == ">" else f"<{byte:02X}>" for byte in frame)


def pymodbus(traffic):
    for t, side, frame in traffic:
        lead, values = stamp(t, "%Y-%m-%d %H:%M:%S,%f DEBUG"), " ".join(map(hex, frame))
        if side == ">":
            yield f"{lead} transport:376 send: {values}"
        else:
            yield f"{lead} transport:330 recv: {values} extra data: "
            yield f"{lead} base:72 Processing: {values}"


def esphome(traffic, spell=lambda data: spaced(data, ":")):
    for t, side, frame in traffic:
        for _, row in rows(frame, 20):
            yield f"[{stamp(t, '%H:%M:%S.%f')}][D][uart_debug:114]: {side * 3} {spell(row)}"


def esphome_string(data):
    named = {10: "\\n", 12: "\\f", 34: '\\"', 92: "\\\\"}
    return '"' + "".join(named.get(b) or (chr(b) if 32 <= b < 128 else f"\\x{b:02X}") for b in data) + '"'


def docklight(traffic, spell=spaced):
    for t, side, frame in traffic:
        yield f"{stamp(t, '%d.%m.%Y %H:%M:%S.%f')} [{tx(side).upper()}] - {spell(frame)} "


def qmodmaster(traffic):
    for t, side, frame in traffic:
        yield f"[RTU]>{tx(side)} > {stamp(t, '%H:%M:%S:%f')} - {spaced(frame, '  ')}  "


def numbered(traffic, layout="{n:06d}-{side}:{values}"):
    for n, (t, side, frame) in enumerate(traffic):
        yield layout.format(n=n, side=tx(side), values=spaced(frame), time=stamp(t, "%H:%M:%S.%f"))


def serial_monitor(traffic):
    for t, _, frame in traffic:
        for _, row in rows(frame, 20):
            verdict = "NO" if row == frame else "BAD_CRC"
            yield f"DATE={stamp(t, '%Y-%m-%dT%H:%M:%S.%f')};ERR={verdict};FRAME={row.hex('-')};SLAVE={row[0]}"


def logic_1(traffic, spell="0x{:02X}".format):
    yield "Time [s],Value,Parity Error,Framing Error"
    for t, byte in characters(traffic):
        yield f"{t:.15f},{spell(byte)},,"


def logic_1_character(byte):
    named = {9: "\\t", 10: "\\n", 13: "\\r", 32: "' '", 44: "COMMA"}
    return named.get(byte) or (chr(byte) if 32 < byte < 127 else f"'{byte}'")


def logic_2(traffic):
    yield 'name,type,start_time,duration,"data"'
    for t, byte in characters(traffic):
        yield f'"Async Serial","data",{t:.8f},{CHAR_S * 10.5 / 11:.8f},0x{byte:02X}'


def logic_2_with_dates(traffic):
    yield 'name,type,start_time,duration,"error","data"'
    for t, byte in characters(traffic):
        start = stamp(t, "%Y-%m-%dT%H:%M:%S.%f000+00:00", 6)
        yield f'"Async Serial [1]","data",{start},{CHAR_S * 10.5 / 11:.8f},,0x{byte:02X}'


def sigrok(traffic):
    bit = 1e6 * CHAR_S / 11
    for t, byte in characters(traffic):
        yield f"{round(t * 1e6 + bit)}-{round(t * 1e6 + 9 * bit)} uart-1: {byte:02X}"


def xxd(traffic):
    for at, row in rows(joined(traffic)):
        yield f"{at:08x}: {row.hex(' ', -2):39}  {shown(row)}"


def hexdump(traffic):
    for at, row in rows(joined(traffic)):
        yield f"{at:08x}  {row[:8].hex(' '):23}  {row[8:].hex(' '):23}  |{shown(row)}|"
    yield f"{len(joined(traffic)):08x}"


def timed_hexdump(traffic):
    offset = 0x1D00
    for t, _, frame in traffic:
        for at, row in rows(frame):
            yield f"{stamp(t, '%Y-%m-%d %H:%M:%S.%f')}  {offset + at:08x}  {spaced(row):47}  |{shown(row)}|"
        offset += len(frame)


def each(layout):
    return lambda traffic: (layout(t, side, frame) for t, side, frame in traffic)


def ascii_terminal(traffic):
    for t, side, message in traffic:
        yield f"{stamp(t, '%Y-%m-%d %H:%M:%S.%f')} {tx(side)} {message.decode().strip()}"


@dataclass(frozen=True)
class Sample:
    format: str
    write: Callable
    origin: float | None = None
    """What the times count from, if it has any."""
    traffic: tuple = tuple(TRAFFIC)

    @property
    def text(self):
        return "".join(f"{line}\n" for line in self.write(self.traffic))


def using(write, *arguments):
    return lambda traffic: write(traffic, *arguments)


SAMPLES = {
    "rtulog": Sample("rtulog", rtulog, START),
    "socat -x": Sample("socat", socat, START),
    "socat -x -v": Sample("socat", using(socat, True), START),
    "jpnevulator": Sample("jpnevulator", jpnevulator, START),
    "jpnevulator with all columns": Sample("jpnevulator", using(jpnevulator, True), START),
    "libmodbus": Sample("libmodbus", libmodbus),
    "pymodbus": Sample("pymodbus", pymodbus, START),
    "esphome": Sample("esphome", esphome, SECONDS_FROM_MIDNIGHT),
    "esphome string": Sample("esphome", using(esphome, esphome_string), SECONDS_FROM_MIDNIGHT),
    "esphome decimal": Sample("esphome", using(esphome, lambda row: ",".join(map(str, row))), SECONDS_FROM_MIDNIGHT),
    "docklight": Sample("docklight", docklight, START),
    "docklight decimal": Sample("docklight", using(docklight, lambda row: " ".join(f"{b:03d}" for b in row)), START),
    "qmodmaster": Sample("qmodmaster", qmodmaster, SECONDS_FROM_MIDNIGHT),
    "numbered": Sample("numbered", numbered),
    "numbered after the side": Sample("numbered", using(numbered, "{side}:{n:06d}-{values}")),
    "numbered with times": Sample("numbered", using(numbered, "{side}:{n:06d}-{time}-{values}"), SECONDS_FROM_MIDNIGHT),
    "modbus-serial-monitor": Sample("modbus-serial-monitor", serial_monitor, START),
    "logic 1": Sample("saleae", logic_1, 0),
    "logic 1 decimal": Sample("saleae", using(logic_1, str), 0),
    "logic 1 characters": Sample("saleae", using(logic_1, logic_1_character), 0),
    "logic 2": Sample("saleae", logic_2, 0),
    "logic 2 with dates": Sample("saleae", logic_2_with_dates, START),
    "sigrok": Sample("sigrok", sigrok, 0),
    "xxd": Sample("hexdump", xxd),
    "hexdump -C": Sample("hexdump", hexdump),
    "timed hexdump": Sample("hexdump", timed_hexdump, START),
    "hex with spaces": Sample("hex", each(lambda t, side, frame: spaced(frame))),
    "hex in one run": Sample("hex", each(lambda t, side, frame: frame.hex())),
    "hex with colons": Sample("hex", each(lambda t, side, frame: frame.hex(":"))),
    "hex with dots and marks": Sample("hex", each(lambda t, side, frame: f"{side * 3} {spaced(frame, '.')}")),
    "hex as an array": Sample("hex", each(lambda t, side, frame: ", ".join(f"0x{b:02X}" for b in frame) + ",")),
    "hex wrapped": Sample("hex", lambda traffic: (row.hex(" ") for _, row in rows(joined(traffic), 13))),
    "hex with times": Sample(
        "hex", each(lambda t, side, frame: f"{stamp(t, '%Y-%m-%d %H:%M:%S.%f')} {tx(side)}: {spaced(frame)}"), START
    ),
    "hex with seconds": Sample("hex", each(lambda t, side, frame: f"{t:.3f},{spaced(frame)}"), 0),
    "modbus ascii": Sample("modbus-ascii", ascii_terminal, START, tuple(ASCII_TRAFFIC)),
}
