"""One short line for an exchange's values, with alarms and faults first."""

from collections.abc import Sequence

from dissectors.annotation import Value

WIDTH = 100


def summarise(values: Sequence[Value]) -> str:
    ordered = sorted(values, key=lambda value: not value.alerts)
    parts: list[str] = []
    used = 0
    for value in ordered:
        reading = ", ".join(value.value) if isinstance(value.value, list) else value.value
        part = f"{value.name} {reading} {value.unit or ''}".rstrip()
        used += len(part) + 2
        if parts and used > WIDTH:
            parts.append(f"+{len(values) - len(parts)} more")
            break
        parts.append(part)
    return "; ".join(parts)
