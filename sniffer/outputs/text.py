"""Words for an exchange or a record, shared by the listings, the TUI and the pcap comments."""

from collections.abc import Sequence

from dissectors.annotation import Value
from dissectors.modbus import WRITE_FUNCTIONS, function_name
from dissectors.summary import summarise
from sniffer.outputs.escape import printable
from sniffer.records import Exchange, Frame

_SHORT_NAMES = {
    1: "read coils",
    2: "read discrete",
    3: "read holding",
    4: "read input",
    5: "write coil",
    6: "write single",
    7: "read status",
    8: "diagnostics",
    11: "event counter",
    12: "event log",
    15: "write coils",
    16: "write holding",
    17: "server id",
    20: "read file",
    21: "write file",
    22: "mask write",
    23: "read/write",
    24: "read fifo",
    43: "encapsulated",
}
_BYTES_SHOWN = 16


def short_function_name(function: int) -> str:
    """At most 13 characters."""
    return _SHORT_NAMES.get(function) or function_name(function).replace("_", " ")


def describe(exchange: Exchange) -> str:
    """What came of an exchange, with its findings, on one line that is safe to print."""
    return outcome(exchange) + findings(exchange)


def outcome(exchange: Exchange) -> str:
    if exchange.status == "ok":
        text = summarise(exchange.values) or "ok"
    else:
        text = _trouble(exchange)
        if summary := summarise(exchange.values):
            text += f"; {_fate(exchange)}{summary}"
    return printable(f"retry: {text}" if exchange.retry else text)


def findings(exchange: Exchange) -> str:
    if not exchange.findings:
        return ""
    return printable("".join(f"  [{finding.code}: {finding.message}]" for finding in exchange.findings))


def describe_leftover(frame: Frame) -> str:
    """For noise, a damaged frame or a hole."""
    if frame.kind == "hole":
        return printable(frame.note or "traffic is missing")
    more = f" ... ({len(frame.data)} bytes)" if len(frame.data) > _BYTES_SHOWN else ""
    return f"{frame.data[:_BYTES_SHOWN].hex(' ')}{more}{likely_cause(frame)}"


def likely_cause(frame: Frame) -> str:
    if frame.cause:
        return printable(f"  (likely {frame.note or frame.cause})")
    return printable(f"  ({frame.note})") if frame.note else ""


def describe_value(value: Value) -> str:
    reading = value.value
    if isinstance(reading, bool):
        text = "yes" if reading else "no"
    else:
        text = (", ".join(reading) or "none") if isinstance(reading, list) else str(reading)
    if value.unit and not isinstance(reading, str):
        text += f" {value.unit}"
    return printable(f"{text}  ({value.note})" if value.note else text)


def worst_alert(values: Sequence[Value]) -> str | None:
    levels = {level for value in values if value.alerts for level in value.alerts.values()}
    return next((level for level in ("alarm", "fault", "inhibit") if level in levels), None) if levels else None


def _trouble(exchange: Exchange) -> str:
    response = exchange.response
    if exchange.status == "damaged-response" and response:
        return f"damaged response{likely_cause(response)[1:]}"
    words = [] if exchange.status == "exception" else [exchange.status.replace("no-", "no ")]
    if response and response.kind == "exception":
        code = f" {response.body[2]}" if len(response.body) == 3 else ""
        meaning = f" ({exchange.exception_meaning})" if exchange.exception_meaning else ""
        name = (exchange.exception or "").replace("_", " ").removeprefix(f"exception{code}")
        words.append(f"exception{code} {name}".rstrip() + meaning)
    return "; ".join(words)


def _fate(exchange: Exchange) -> str:
    """Values that were sent must not read as if they had been read, or had taken effect."""
    if exchange.status in ("no-request", "broadcast"):
        return ""
    if exchange.function not in WRITE_FUNCTIONS:
        return "asked: "
    return "refused: " if exchange.status == "exception" else "unconfirmed: "
