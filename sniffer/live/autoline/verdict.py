"""Which line settings the trials point to, and how surely.

A receiver checks only the first stop bit, and passes on bytes whose parity is wrong. So 8E1, 8O1 and 8N2, which all
have 11 bits, give the same bytes, and only the driver's error counts tell them apart.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sniffer.line import UNKNOWN_PARITY, LineSettings
from sniffer.live.autoline.trial import Trial


@dataclass(frozen=True)
class Verdict:
    line: LineSettings | None
    """What to listen with."""
    explanation: str
    known: LineSettings | None = None
    """What is shown and recorded: `line` without what was guessed."""


def judge(trials: Sequence[Trial]) -> Verdict:
    for trial in trials:
        trial.score()
    fitting = [trial for trial in trials if trial.fits]
    if not fitting:
        return Verdict(None, "the tap ended before a setting was found")
    rates = sorted({trial.line.baud for trial in fitting})
    if len(rates) > 1:
        return Verdict(
            None,
            f"cannot tell: there are good frames at both {rates[0]} and {rates[1]} baud, so this port ignores its "
            "settings, as a virtual one does. Decoding goes on without them; give --line for the times of frames",
        )
    at_rate = {trial.line.parity: trial for trial in trials if trial.line.baud == rates[0]}
    others = [trial for trial in trials if trial.line.baud != rates[0] and trial.size]
    if not any(trial.fails for trial in trials) and not any(trial.size for trial in others):
        doubt = "; no other rate was heard to fail"
    else:
        doubt = ""
    evidence = f"{sum(trial.frames for trial in fitting)} good frames at {rates[0]} baud"
    if others and not any(trial.frames for trial in others):
        evidence += f", none in {sum(trial.size for trial in others)} bytes at other rates"
    verdict = _framing(rates[0], at_rate)
    explanation = f"chose {verdict.known or verdict.line}: {evidence}{doubt}; {verdict.explanation}"
    if verdict.known is None:
        explanation += ". It is not recorded; give --line for the times of frames"
    return replace(verdict, explanation=explanation)


def _framing(baud: int, by_parity: dict[str, Trial]) -> Verdict:
    fitting = {parity: trial for parity, trial in by_parity.items() if trial.fits}
    if fitting.keys() == {"N"}:
        if "E" in by_parity and by_parity["E"].fails:
            return _found(LineSettings(baud), "none when a parity bit is expected")
        if "E" in by_parity and by_parity["E"].refused:
            return Verdict(LineSettings(baud), "this port takes no parity, so 8N1 is a guess")
        return Verdict(LineSettings(baud), "too little was heard to tell 8N1 from 8E1, 8O1 and 8N2, so this is a guess")
    clean = [parity for parity, trial in fitting.items() if not trial.errors]
    if len(clean) == 1 and len(fitting) > 1 and "O" in by_parity:
        if clean == ["N"]:
            return _found(
                LineSettings(baud, stop_bits=2),
                "the driver counted errors with either parity, and none without "
                "(8N1 with pauses between characters looks the same)",
            )
        return _found(LineSettings(baud, parity=clean[0]), "the driver counted errors with every other parity")
    alike = "8E1, 8O1 and 8N2" if "N" in fitting else "8E1 and 8O1"
    why = "the error counts do not" if any(trial.errors for trial in fitting.values()) else "this adapter cannot"
    reason = f"{why} tell {alike} apart, so the parity is unknown; they decode the same"
    return Verdict(LineSettings(baud, parity="E"), reason, LineSettings(baud, parity=UNKNOWN_PARITY))


def _found(line: LineSettings, reason: str) -> Verdict:
    return Verdict(line, reason, known=line)
