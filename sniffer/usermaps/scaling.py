"""A row's scale and unit, in each of the ways that vendors state them."""

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import partial

from sniffer.usermaps import cells
from sniffer.usermaps.source import quoted

_MOST_DECIMALS = 12
# "0.1V" or "10 W", but not "1/min" or "100%".
_STEP_IN_UNIT = re.compile(r"(?!100 ?%)(0[.,][0-9]{1,12}|10{0,6}) ?(?:[*\xd7] ?|x )?((?:[^\W\d]|[%\xb0\u2103]).*)")


def scale_and_unit(given: Mapping[str, str], decimal_point: bool) -> tuple[Fraction, str | None]:
    """A scale that is stated twice, such as 0.1 beside the unit `0.1 V`, counts once and must agree."""
    unit = " ".join(given.get("unit", "").split()) or None
    factor = partial(_factor, decimal_point=decimal_point)
    stated = {
        "scale": cells.read(given, "scale", factor, None),
        "divisor": cells.read(given, "divisor", lambda text: 1 / factor(text), None),
        "decimals": cells.read(given, "decimals", _decimals, None),
    }
    if unit and (step := _STEP_IN_UNIT.fullmatch(unit)):
        stated["unit"], unit = factor(step[1]), step[2]
    scales = {column: scale for column, scale in stated.items() if scale is not None and scale != 1}
    if len(set(scales.values())) > 1:
        one, other, *_ = (f"{column} {quoted(given[column])}" for column in scales)
        raise ValueError(f"{one} and {other} give different scales; keep one")
    return next(iter(scales.values()), Fraction(1)), unit


def _factor(text: str, decimal_point: bool) -> Fraction:
    factor = cells.number(text, decimal_point)
    if not factor:
        raise ValueError("0 cannot scale a value; leave it empty for no scaling")
    return factor


def _decimals(text: str) -> Fraction:
    places = cells.integer(text)
    if not 0 <= places <= _MOST_DECIMALS:
        raise ValueError(f"expected 0 to {_MOST_DECIMALS} decimal places, not {places}")
    return Fraction(1, 10**places)
