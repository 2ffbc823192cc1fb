"""A request sent while another is open: a master that gives up too soon, or a second master.

Both put an answer behind the wrong request. A timeout ends after a fixed time, and the master then goes on as it always
does. A second master knows nothing of the first, so it cuts in at any moment and at any point of the cycle.
"""

from collections import defaultdict
from statistics import median

from sniffer.analysis.diagnosis.turns import Turns
from sniffer.analysis.diagnosis.waits import MANY_CASES, MIN_CASES, Wait, are_scattered, are_steady, lengths
from sniffer.analysis.results import Certainty, Diagnosis, Doubt, Evidence
from sniffer.analysis.sightings import EXAMPLES
from sniffer.phrases import duration, name_units, plural

MOST = 0.8
SHORTEST_TIMEOUT_S = 0.015

_FIND_THE_OTHER = "Unplug the master that you know of: if requests go on, follow them to the other."
_LENGTHEN = "Lengthen the master's response timeout to well above the unit's slowest answer."


def judge_masters(turns: Turns) -> Diagnosis | Doubt | None:
    turns.discount_chance()
    overtaken = turns.overtaken
    crossed = turns.crossed_requests.count >= MIN_CASES
    cut_in = len(turns.early) >= MIN_CASES and are_scattered(turns.early + overtaken)
    if crossed or cut_in:
        return _two_masters("likely", turns)
    if len(overtaken) < MIN_CASES and len(turns.early) >= MANY_CASES:
        return _two_masters("possible", turns)
    if len(overtaken) < MIN_CASES:
        return _answers_only_retries(turns) or (_doubt(turns, "That is too few to tell why.") if overtaken else None)
    if are_steady(overtaken) or all(map(are_steady, _by_unit(overtaken))):
        return _judge_steady(turns)
    if sum(wait.retried for wait in overtaken) >= MOST * len(overtaken):
        return _short_timeout("likely", turns, "The request that came first was a retry: the master had given up.")
    return _judge_by_order(turns)


def _judge_steady(turns: Turns) -> Diagnosis | Doubt:
    """Two masters in step cut in after a fixed time too. But a timeout would never let an answer take longer."""
    overtaken = turns.overtaken
    if sum(wait.early for wait in overtaken) >= MOST * len(overtaken):
        return _two_masters("possible", turns)
    wait, error = median(lengths(overtaken)), median(each.error for each in overtaken)
    text = f"The next request came after much the same time each time, about {duration(wait)}."
    patience = max((median(unit.answer_times) for unit in turns.units.values() if unit.answer_times), default=0.0)
    if wait + error < SHORTEST_TIMEOUT_S or patience > 1.5 * wait + 2 * error:
        return _doubt(turns, f"{text} That is either a very short timeout, or a second master in step with the first.")
    return _short_timeout("likely", turns, text)


def _judge_by_order(turns: Turns) -> Diagnosis | Doubt:
    overtaken = turns.overtaken
    known = [wait.retried or wait.usual_next for wait in overtaken if wait.retried or wait.usual_next is not None]
    usual = sum(map(bool, known))
    if are_scattered(overtaken) or (len(known) >= MANY_CASES and usual <= len(known) / 2):
        return _two_masters("possible", turns)
    # Two masters with a request each take turns as one master would, but each cuts in on the other.
    pairs = {(wait.request.data, wait.next_request) for wait in overtaken if not wait.retried}
    mutual = any(pair[::-1] in pairs for pair in pairs)
    if len(known) >= MIN_CASES and usual >= MOST * len(known) and not mutual:
        return _short_timeout("possible", turns, "The request that came first was the next of the usual cycle.")
    if (
        len(_units(overtaken)) == 1
        and len({wait.next_request[0] for wait in overtaken}) > 2
        and len(overtaken) >= MANY_CASES
    ):
        return _short_timeout(
            "possible", turns, "It happens to no other unit, though a second master would spare none."
        )
    return _doubt(turns, "A timeout that is too short and a second master both fit; better timing would tell.")


def _answers_only_retries(turns: Turns) -> Diagnosis | None:
    """A late answer that follows a retry passes for the retry's own."""
    evidence = []
    for number, unit in sorted(turns.units.items()):
        retries, soon = unit.retries_answered, unit.answered_too_soon
        waits = [wait for wait in turns.unanswered if wait.retried and wait.request.body[0] == number]
        if soon.count >= max(MIN_CASES, retries.count / 3):
            text = f"Unit {number} answered {soon.count:,} of {retries.count:,} retries far faster than any first try."
            evidence.append(Evidence(f"{text} Those are probably its answers to the first try.", soon.frames))
        elif retries.count >= max(MANY_CASES, 9 * unit.first_tries_answered) and are_steady(waits):
            text = f"Unit {number} hardly ever answers before the retry, {duration(median(lengths(waits)))} later."
            evidence.append(Evidence(f"{text} It may be that slow, or need the first request to wake.", retries.frames))
    return _timeout_diagnosis("possible", evidence[:EXAMPLES]) if evidence else None


def _by_unit(waits: list[Wait]) -> list[list[Wait]]:
    """Masters may have a timeout for each unit."""
    groups = defaultdict(list)
    for wait in waits:
        groups[wait.request.body[0]].append(wait)
    return [group for group in groups.values() if len(group) >= MIN_CASES] or [waits]


def _units(waits: list[Wait]) -> set[tuple[None, int]]:
    return {(None, wait.request.body[0]) for wait in waits}


def _late_answers(turns: Turns) -> Evidence:
    answers = f"{plural(turns.counts['overtaken'], 'answer')} of {name_units(_units(turns.overtaken))}"
    frames = [wait.answer for wait in turns.overtaken[:EXAMPLES] if wait.answer is not None]
    return Evidence(f"{answers} came after the next request, or ran into it.", frames)


def _two_masters(certainty: Certainty, turns: Turns) -> Diagnosis:
    evidence = [_late_answers(turns)] if turns.overtaken else []
    if turns.early:
        text = (
            f"{plural(turns.counts['early'], 'request')} lost the wire to another sooner than the unit usually answers."
        )
        evidence.append(Evidence(text, [wait.request.n for wait in turns.early[:EXAMPLES]]))
    if are_scattered(waits := turns.early + turns.overtaken):
        seconds = lengths(waits)
        error = median(wait.error for wait in waits)
        shortest = f"under {duration(seconds[0] + error)}" if seconds[0] <= error else f"about {duration(seconds[0])}"
        text = f"The next request came after anything from {shortest} to about {duration(seconds[-1])}"
        evidence.append(Evidence(f"{text}, where a timeout would be the same each time.", []))
    elif certainty == "possible" and not turns.early:
        evidence.append(Evidence("The requests that cut in keep to no order, as one master's would.", []))
    if (crossed := turns.crossed_requests).count:
        text = f"{plural(crossed.count, 'collision')} began as one known request and ended as another."
        evidence.append(Evidence(text, crossed.frames))
    advice = [
        _FIND_THE_OTHER,
        "Look for a data logger, a cloud dongle, a gateway or a laptop left on the bus.",
        "If both must stay, put them behind a gateway that takes turns for them.",
    ]
    return Diagnosis("two-masters", certainty, "two masters share the bus", evidence, advice)


def _short_timeout(certainty: Certainty, turns: Turns, reason: str) -> Diagnosis:
    return _timeout_diagnosis(certainty, [_late_answers(turns), Evidence(reason, [])])


def _timeout_diagnosis(certainty: Certainty, evidence: list[Evidence]) -> Diagnosis:
    advice = [_LENGTHEN, "Or ask for fewer registers at a time, or lower the unit's own response delay."]
    return Diagnosis("short-timeout", certainty, "the master's timeout is too short", evidence, advice)


def _doubt(turns: Turns, reason: str) -> Doubt:
    late = _late_answers(turns)
    return Doubt("late-answers", f"{late.text} {reason}", late.frames, [_LENGTHEN, _FIND_THE_OTHER])
