"""Short logs with the values that they mean, from the bytes on the wire to the exchanges."""

import json
from pathlib import Path

import pytest

import rtutap

CASES = json.loads(Path(__file__).with_name("cases.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_case(case):
    log = "\n".join(["# rtulog 1", f"# line: {case['line']}", *case["reads"], ""]).encode()
    exchanges = list(rtutap.decode(log, devices=[case["device"]]))
    values = {value.name: value for exchange in exchanges for value in exchange.values}
    for name, expected in case["values"].items():
        value = values[name]
        if isinstance(expected, dict):
            assert sorted(value.value) == sorted(expected["flags"])
        else:
            assert ([value.value, value.unit] if isinstance(expected, list) else value.value) == expected
    assert [finding.code for exchange in exchanges for finding in exchange.findings] == case.get("findings", [])
