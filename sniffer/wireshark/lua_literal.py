"""Python data as a Lua expression. Whatever a string holds, it stays a string."""

import math
import re
from collections.abc import Mapping, Sequence

WIDTH = 120

_INDENT = "  "
_NAME = re.compile(r"[A-Za-z_]\w*", re.ASCII)
_KEYWORDS = frozenset(
    {"and", "break", "do", "else", "elseif", "end", "false", "for", "function", "goto", "if", "in", "local"}
    | {"nil", "not", "or", "repeat", "return", "then", "true", "until", "while"}
)
_BYTES = [chr(byte) if 32 <= byte < 127 and chr(byte) not in '"\\' else f"\\{byte:03d}" for byte in range(256)]


def lua_literal(value: object, depth: int = 0) -> str:
    """Mappings and sequences become tables; an entry whose value is None is left out."""
    if isinstance(value, Mapping):
        entries = [f"{_key(key)} = {lua_literal(each, depth + 1)}" for key, each in value.items() if each is not None]
        return _table(entries, depth)
    if isinstance(value, Sequence) and not isinstance(value, str | bytes):
        return _table([lua_literal(each, depth + 1) for each in value], depth)
    return _scalar(value)


def _scalar(value: object) -> str:
    if isinstance(value, str):
        value = value.encode(errors="replace")
    if isinstance(value, bytes):
        return '"' + "".join(_BYTES[byte] for byte in value) + '"'
    if isinstance(value, bool) or value is None:
        # A list cannot hold nil.
        return "true" if value else "false"
    if isinstance(value, float) and not math.isfinite(value):
        return "0/0" if math.isnan(value) else "math.huge" if value > 0 else "-math.huge"
    if isinstance(value, int | float):
        return repr(value)
    raise TypeError(f"{type(value).__name__} has no form in Lua")


def _key(key: object) -> str:
    return key if isinstance(key, str) and _NAME.fullmatch(key) and key not in _KEYWORDS else f"[{_scalar(key)}]"


def _table(entries: list[str], depth: int) -> str:
    inner = _INDENT * (depth + 1)
    lines: list[str] = []
    for entry in entries:
        if lines and "\n" not in lines[-1] + entry and len(inner) + len(lines[-1]) + len(entry) + 3 <= WIDTH:
            lines[-1] += f", {entry}"
        else:
            lines.append(entry)
    if len(lines) <= 1 and "\n" not in "".join(lines):
        return "{" + "".join(lines) + "}"
    return "{\n" + "".join(f"{inner}{line},\n" for line in lines) + _INDENT * depth + "}"
