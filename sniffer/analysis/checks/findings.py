"""The codes of findings, by what it takes to raise one."""

from dissectors.decoding.findings import CODES

TIMING_FINDINGS = frozenset(("slow-response", "early-response", "late-response", "uncertain-pairing"))
"""Two recordings of the same traffic may differ in these."""

DEVICE_FINDINGS = frozenset(CODES)
"""Raised only for a unit whose device is known."""

_MODBUS_FINDINGS = frozenset(
    ("echo-mismatch", "invalid-request", "mismatched-response", "nonstandard-request", "nonstandard-response")
)

FINDING_CODES = TIMING_FINDINGS | DEVICE_FINDINGS | _MODBUS_FINDINGS
