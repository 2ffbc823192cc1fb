"""Two units on one address: both answer, one after the other or on top of each other."""

from sniffer.analysis.diagnosis.turns import Turns
from sniffer.analysis.diagnosis.waits import MIN_CASES
from sniffer.analysis.results import Certainty, Diagnosis, Evidence
from sniffer.analysis.sightings import EXAMPLES
from sniffer.phrases import name_units, percent, plural

MIN_SHARE = 0.2
TIMES_WORSE = 5
"""Than the rest of the wire. Interference would hit requests as well."""


def judge_twins(turns: Turns, trust_garbled: bool, trust_equal: bool) -> Diagnosis | None:
    """Garbled answers, and second answers equal to the first, count only if no other fault explains them."""
    loose_share = turns.counts["loose"] / max(1, sum(unit.turns for unit in turns.units.values()))
    suspects, evidence, sure = [], [], False
    for number, unit in sorted(turns.units.items()):
        twice, garbled = unit.answered_twice, unit.garbled
        stands_out = garbled.count >= TIMES_WORSE * loose_share * unit.turns
        garbled_count = garbled.count if trust_garbled and stands_out else 0
        if not number or (twice.count if trust_equal else unit.answers_differ) + garbled_count < max(
            MIN_CASES, MIN_SHARE * unit.turns
        ):
            continue
        suspects.append(number)
        sure = sure or twice.count >= MIN_CASES or unit.overlong >= max(MIN_CASES, garbled.count / 4)
        asked = plural(unit.turns, "request")
        if twice.count:
            differ = f"; {unit.answers_differ:,} times the two differed" if unit.answers_differ else ""
            evidence.append(Evidence(f"Unit {number} answered {twice.count:,} of {asked} twice{differ}.", twice.frames))
        if garbled_count:
            longer = f"; {unit.overlong:,} were longer than one answer" if unit.overlong else ""
            how = f"were garbled{longer}" if unit.misshapen else "look whole, but fail their CRC"
            text = f"Unit {number}'s answers to {garbled_count:,} of {asked} {how}."
            evidence.append(Evidence(text, garbled.frames))
    if not suspects:
        return None
    del evidence[EXAMPLES:]
    others = [unit for number, unit in turns.units.items() if number not in suspects and unit.first_tries_answered]
    if others:
        share = sum(unit.garbled.count for unit in others) / sum(unit.turns for unit in others)
        misshapen = any(turns.units[number].misshapen >= MIN_CASES for number in suspects)
        sure = sure or (misshapen and share < MIN_SHARE / TIMES_WORSE)
        evidence.append(Evidence(f"Of the other units' answers, {percent(share)} were garbled.", []))
    certainty: Certainty = "likely" if sure else "possible"
    named = name_units((None, number) for number in suspects)
    advice = [
        f"Unplug the device that you know as {named}: if answers go on, and are now clean, there is a second.",
        "Look first at devices that were added or replaced lately: most leave the factory as unit 1.",
        "If there is no second, suspect that device's driver, its stub, its parity, or how it works out the CRC.",
    ]
    return Diagnosis("duplicate-address", certainty, f"two devices answer as {named}", evidence, advice)
