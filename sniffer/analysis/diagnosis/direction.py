"""Only one direction heard: requests with no answers at all, or answers with no requests."""

from statistics import median

from sniffer.analysis.diagnosis.echo import ECHOING_FUNCTIONS
from sniffer.analysis.diagnosis.turns import Turns
from sniffer.analysis.diagnosis.waits import are_varied
from sniffer.analysis.results import BusFigures, Certainty, Diagnosis, Evidence, UnitFigures
from sniffer.analysis.sightings import Sightings
from sniffer.phrases import duration, name_units, plural

MIN_FRAMES = 5
BY_CHANCE = 0.002
"""A few requests can pass for answers. One unit found in a scan of all 247 is more than that."""
SHORTER_THAN_TIMEOUTS_S = 0.08

_FOUR_WIRES = "On a four-wire bus or on RS232, each direction has its own wires: tap both."


def judge_direction(
    bus: BusFigures, units: list[UnitFigures], turns: Turns, requests: Sightings, answers: Sightings
) -> Diagnosis | None:
    # An answer to a single write equals its request, so alone it passes for one.
    ranges = [span for unit in units if unit.unit for span in unit.ranges if span.function not in ECHOING_FUNCTIONS]
    asked, answered = sum(span.requests for span in ranges), sum(span.answers + span.exceptions for span in ranges)
    unpaired = sum(unit.unpaired_answers for unit in units)
    replies = sum(unit.answers + unit.exceptions + unit.damaged for unit in units)
    timeouts = sum(unit.timeouts for unit in units)
    if bus.damaged_bytes + bus.noise_bytes > bus.bytes / 4 or replies > (timeouts + unpaired) / 4:
        return None
    if unpaired >= MIN_FRAMES and asked <= unpaired / 20:
        evidence = Evidence(
            f"{plural(unpaired, 'answer')} came, but not the requests that they answer.", answers.frames
        )
        advice = [
            _FOUR_WIRES,
            "If the master's own port made the capture, it may not hear itself: use a second adapter.",
        ]
        return Diagnosis("one-direction", "likely", "only the units are heard, not the master", [evidence], advice)
    if timeouts >= MIN_FRAMES and answered + unpaired <= BY_CHANCE * timeouts and (asked or not replies):
        return _only_requests(units, turns, timeouts, requests)
    return None


def _only_requests(units: list[UnitFigures], turns: Turns, timeouts: int, requests: Sightings) -> Diagnosis:
    named = name_units((unit.server, unit.unit) for unit in units if unit.timeouts)
    evidence = [Evidence(f"{plural(timeouts, 'request')} to {named} went unanswered.", requests.frames)]
    moved_on = [wait for wait in turns.unanswered if not wait.retried]
    waits = [wait.seconds + wait.error for wait in moved_on if wait.seconds is not None]
    quick = [wait for wait in waits if 0 < wait < SHORTER_THAN_TIMEOUTS_S]
    # A scanner goes on quickly too, but always after the same time.
    had_answers = len(quick) >= max(MIN_FRAMES, len(waits) / 4) and are_varied(moved_on)
    certainty: Certainty = "likely" if had_answers else "possible"
    if certainty == "likely":
        text = f"The master often goes on within {duration(median(quick))}, as if it had its answer."
    else:
        text = "The capture cannot tell whether the tap misses the answers or no unit gives any."
    advice = [
        f"If the master gets its data, the tap misses the answers. {_FOUR_WIRES} Behind a repeater or a hub, move it.",
        "If the master reports timeouts, check the units' power, addresses, line settings, and A and B.",
    ]
    evidence.append(Evidence(text, []))
    return Diagnosis("one-direction", certainty, "only the master is heard, no unit", evidence, advice)
