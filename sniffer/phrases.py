"""Numbers and names as they stand in sentences."""

from collections.abc import Iterable

UnitKey = tuple[str | None, int]
"""The network server, if any, and the unit."""

MAX_NAMED = 12


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def percent(share: float) -> str:
    """Never rounds some to none, nor most to all."""
    if 0 < share < 0.001:
        return "under 0.1%"
    if 0.99 < share < 1:
        return "over 99%"
    return f"{share:.1%}" if 0 < share < 0.1 else f"{share:.0%}"


def duration(seconds: float) -> str:
    if seconds < 0.9995:
        return f"{seconds * 1000:.3g} ms"
    if seconds < 99.5:
        return f"{seconds:.3g} s"
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min {rest} s"


def unit_label(server: str | None, unit: int) -> str:
    return str(unit) if server is None else f"{unit} at {server}"


def unit_order(key: UnitKey) -> tuple[str, int]:
    return key[0] or "", key[1]


def name_units(keys: Iterable[UnitKey]) -> str:
    """`unit 3`, or `units 2-10, 17`."""
    ordered = sorted(set(keys), key=unit_order)
    runs: list[list[UnitKey]] = []
    for server, unit in ordered:
        if runs and runs[-1][-1] == (server, unit - 1):
            runs[-1].append((server, unit))
        else:
            runs.append([(server, unit)])
    names = [(f"{run[0][1]}-" if len(run) > 1 else "") + unit_label(*run[-1]) for run in runs[:MAX_NAMED]]
    more = sum(map(len, runs[MAX_NAMED:]))
    return f"unit{'s' if len(ordered) > 1 else ''} {', '.join(names)}{f' and {more} more' if more else ''}"


def name_frames(frames: list[int]) -> str:
    return f"frame{'s' if len(frames) > 1 else ''} {', '.join(map(str, frames))}"
