"""Each kind of rule: a capture that keeps it, one that breaks it, and ones that cannot tell."""

from pathlib import Path

import pytest

from tests.checks.traffic import Traffic, problems, rtutap
from tests.support import seal

FROZEN = Path(__file__).parent / "frozen"
DEVICES = ("--device", "3=detnet", "--device", "4=ksua")


def judge(rule, traffic, status):
    Path("r.toml").write_text(f'[[rule]]\nname = "R"\n{rule}\n')
    return rtutap("check", traffic.save(), "--rules", "r.toml", *DEVICES, status=status)


def verdict(result):
    return result.stdout.splitlines()[1].split(": ", 2)[2]


def amid(middle=lambda bus: bus, **options):
    return middle(Traffic(**options).read(1, 0, 1)).read(1, 0, 1)


def polled_at(*seconds, **options):
    bus = Traffic(**options)
    for each in seconds:
        bus.at(each).read(1, 0, 1)
    return bus


FIRST = "exchange 2, unit 1, function 3, address 0, count 1"
RULES = {
    "max_timeouts = 0": (
        amid(),
        "0 of 2 exchanges, at most 0",
        amid(lambda bus: bus.unanswered(1, 0)),
        f"{FIRST}: no answer (frame 3)",
    ),
    "max_retries = 0": (
        amid(lambda bus: bus.unanswered(2, 0)),
        "0 of 3 exchanges, at most 0",
        Traffic().unanswered(1, 0).read(1, 0, 1),
        f"{FIRST}: a retry (frame 2)",
    ),
    'max_exceptions = "34%"': (
        amid(lambda bus: bus.refused(1, 0)),
        "1 of 3 exchanges (33%), at most 34%",
        Traffic().read(1, 0, 1).refused(1, 0),
        f"{FIRST}: exception illegal_data_address (frame 3)",
    ),
    "max_damaged = 0": (amid(), "0 of 4 frames, at most 0", amid(lambda bus: bus.damaged(1, 0)), "a damaged frame"),
    "unit = 1\nmax_damaged = 0": (
        amid(lambda bus: bus.damaged(2, 0)),
        "0 of 2 exchanges, at most 0",
        amid(lambda bus: bus.damaged(1, 0)),
        f"{FIRST}: a damaged answer (frame 3)",
    ),
    "max_noise_bytes = 1": (amid(), "0 of 30 bytes, at most 1", amid(Traffic.noise), "2 bytes of noise"),
    "max_response_ms = 25": (
        amid(),
        "2 answers, the longest after 20 ms",
        amid(lambda bus: bus.read(1, 0, 1, ms=26)),
        f"{FIRST}: answered after 26 ms, over 25 ms (frame 3)",
    ),
    "min_response_ms = 15": (
        amid(),
        "2 answers, the shortest after 20 ms",
        amid(lambda bus: bus.read(1, 0, 1, ms=14)),
        f"{FIRST}: answered after 14 ms, under 15 ms (frame 3)",
    ),
    "max_poll_period_ms = 1100": (
        polled_at(0, 1, 2),
        "2 polls, the longest after 1000 ms",
        polled_at(0, 1.2, 2),
        f"{FIRST}: polled again after 1200 ms, over 1100 ms (frame 3)",
    ),
    "min_poll_period_ms = 900": (
        polled_at(0, 1, 2),
        "2 polls, the shortest after 1000 ms",
        polled_at(0, 0.8, 2),
        f"{FIRST}: polled again after 800 ms, under 900 ms (frame 3)",
    ),
    'must_answer = ["1-2"]': (
        amid(lambda bus: bus.read(2, 0, 1)),
        "units 1-2 answered",
        amid(lambda bus: bus.refused(2, 0, code=11)),
        "unit 2 gave no normal answer: 1 exception",
    ),
    "must_answer = 2": (Traffic().read(2, 0, 1), "unit 2 answered", amid(), "unit 2 was never asked"),
    "allowed_functions = [3, 4]": (
        amid(),
        "used: 3",
        amid(lambda bus: bus.write(1, 0, 1)),
        "exchange 2, unit 1, function 6, address 0, count 1: write_single_register is not allowed (frame 3)",
    ),
    "allowed_writes = []": (
        amid(),
        "no writes",
        amid(lambda bus: bus.exchange("010600050009", "018602")),
        "exchange 2, unit 1, holding.5: writing 9 is not allowed (frame 3)",
    ),
    'allowed_writes = ["command.reset"]': (
        amid(lambda bus: bus.write(3, 0x103, 1)),
        "1 write, all allowed",
        amid(lambda bus: bus.write(3, 0x102, 0)),
        'exchange 2, unit 3, command.power: writing "off" is not allowed (frame 3)',
    ),
    'value = "concentration"\nmin = 1\nmax = 20\nmeasured_in = "%LEL"': (
        Traffic().gas(3, 10).gas(3, 200),
        "2 readings, 1.0 to 20.0 %LEL",
        Traffic().gas(3, 10).gas(3, 201),
        "exchange 2, unit 3, concentration: 20.1 %LEL is above 20 (frame 3)",
    ),
    'value = "holding.*"\nmin = 1': (
        amid(),
        "2 readings, 1 to 1",
        amid(lambda bus: bus.read(1, 7, 0)),
        "exchange 2, unit 1, holding.7: 0 is below 1 (frame 3)",
    ),
    'value = "concentration"\nmax = 9000': (
        Traffic().gas(3, 10),
        "1 reading, 1.0 to 1.0 %LEL",
        Traffic().gas(3, 0x2000),
        "is not a number (frame 1)",
    ),
    'value = "detector.alarms"\nnever_set = ["a2", "a3"]': (
        Traffic().gas(3, 0, alarms=1),
        "never in 1 reading",
        Traffic().gas(3, 0, alarms=3),
        "exchange 1, unit 3, detector.alarms: a2 is set (frame 1)",
    ),
    'value = "concentration"\nnever_set = "over_range"': (
        Traffic().gas(3, 0),
        "never in 1 reading",
        Traffic().gas(3, 0x2000),
        'exchange 1, unit 3, concentration: is "over_range" (frame 1)',
    ),
    'value = "coil.3"\nnever_set = true': (
        Traffic().coil(1, 3, 0),
        "never in 1 reading",
        Traffic().coil(1, 3, 1),
        "exchange 1, unit 1, coil.3: is true (frame 1)",
    ),
    'never_findings = ["slow-response"]': (
        Traffic().gas(3, 0),
        "none in 1 exchange",
        Traffic().gas(3, 0, ms=150),
        "exchange 1, unit 3, slow-response: ",
    ),
}


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_passes_and_says_what_it_judged(rule):
    good, summary, _, _ = RULES[rule]
    assert verdict(judge(rule, good, 0)) == summary


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_fails_and_says_where(rule):
    _, _, bad, message = RULES[rule]
    (problem,) = problems(judge(rule, bad, 1))
    assert message in problem


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("nothing", [Traffic(), Traffic().noise()], ids=["empty", "noise"])
def test_no_rule_passes_on_a_capture_without_exchanges(rule, nothing):
    assert "FAIL  capture: it " in judge(rule, nothing, 1).stdout


@pytest.mark.parametrize("rule", [rule for rule in RULES if "must_answer" not in rule])
def test_no_rule_about_all_traffic_passes_over_a_hole_unless_told_to(rule):
    holed = Traffic()
    holed.lines = [*RULES[rule][0].lines, "# hole: - adapter unplugged"]
    assert "it has 1 hole (adapter unplugged); cut around it" in problems(judge(rule, holed, 1))[0]
    judge(f"{rule}\nallow_holes = true", holed, 0)


@pytest.mark.parametrize(
    ("rule", "traffic", "reason"),
    [
        ("max_response_ms = 500", amid(timed=False), "the capture has no times"),
        ("max_poll_period_ms = 500", amid(timed=False), "the capture has no times"),
        (
            "max_response_ms = 30",
            amid(bytewise=False),
            "20 ms, give or take 17 ms, which is too coarse for 30 ms",
        ),
        ("max_response_ms = 10", amid(bytewise=False), "too coarse for 10 ms"),
        ("max_poll_period_ms = 1010", polled_at(0, 1, bytewise=False), "too coarse for 1010 ms"),
        ("max_poll_period_ms = 5000", polled_at(10, 11, 0, 1), "its clock runs backwards"),
        ('never_findings = "slow-response"', Traffic(timed=False).gas(3, 0), "slow-response needs response times"),
        ('value = "concentration"\nmax = 50\nmeasured_in = "ppm"', Traffic().gas(3, 10), "1.0 %LEL is not in ppm"),
        ('value = "concentration"\nmax = 50', Traffic().read(3, 0x200, 10).gas(3, 10), "as the readings before it"),
        ('allowed_writes = "holding.0"', amid(lambda bus: bus.exchange("011000000001", None)), "does not show"),
    ],
)
def test_a_capture_that_cannot_prove_a_rule_fails_with_the_reason(rule, traffic, reason):
    result = judge(rule, traffic, 1)
    assert verdict(result) == "the capture cannot prove it"
    assert reason in problems(result)[0]


def test_coarse_timing_proves_a_limit_with_room_to_spare():
    judge("max_response_ms = 40", amid(bytewise=False), 0)
    assert verdict(judge("max_response_ms = 2", amid(bytewise=False), 1)) == "broken 2 times"


def test_a_poll_that_stops_breaks_its_period():
    (problem,) = problems(judge("unit = 1\nmax_poll_period_ms = 1100", polled_at(0, 1).at(5).read(2, 0, 1), 1))
    assert "unit 1, function 3, address 0, count 1: not polled in the last 40" in problem


def test_the_answer_that_the_end_of_the_recording_cut_off_is_no_timeout():
    assert verdict(judge("max_timeouts = 0", amid().unanswered(1, 0), 0)).endswith("1 that the recording may have cut")
    judge("max_timeouts = 0", Traffic().unanswered(1, 0), 1)
    judge("unit = 1\nmax_timeouts = 0", amid().unanswered(1, 0).read(2, 0, 1), 1)


WRONG_CRC = bytes.fromhex("010300000001a55a")


@pytest.mark.parametrize("rule", ["max_damaged = 0", "unit = 1\nmax_damaged = 0"])
def test_a_whole_frame_with_a_wrong_crc_counts_at_the_end_too(rule):
    judge(rule, amid().raw(seal("010300000001")).wait(20).raw(bytes.fromhex("0103020007a55a")), 1)
    assert "may have cut" in verdict(judge(rule, amid().raw(seal("010300000001")).wait(20).raw(b"\1\3\2\0\7"), 0))


def test_a_whole_frame_with_a_wrong_crc_counts_at_the_start_too():
    judge("max_damaged = 0", Traffic().raw(WRONG_CRC).wait(200).read(1, 0, 1).read(1, 0, 1), 1)


@pytest.mark.parametrize(("size", "status"), [(3, 0), (40, 1)])
def test_noise_at_an_end_is_excused_only_if_a_frame_could_hold_it(size, status):
    judge("max_noise_bytes = 0", amid().raw(b"\xff" * size), status)
    judge("max_noise_bytes = 0", Traffic().raw(b"\xff" * size).wait(200).read(1, 0, 1).read(1, 0, 1), status)


@pytest.mark.parametrize("demand", ["allowed_writes = []", "allowed_functions = [3]"])
def test_a_broadcast_reaches_the_unit_that_a_rule_guards(demand):
    bus = amid(lambda bus: bus.exchange("000600090001", None).wait(200))
    assert problems(judge(f"unit = 1\n{demand}", bus, 1))[0].startswith("exchange 2, unit 0, ")
    assert "there is no exchange with unit 7" in judge(f"unit = 7\n{demand}", bus, 2).stderr


def test_a_named_unit_that_is_read_only_once_breaks_its_period():
    bus = Traffic().read(2, 0, 1).at(1).read(1, 0, 1).at(2).read(1, 0, 1)
    (problem,) = problems(judge("unit = [1, 2]\nmax_poll_period_ms = 1100", bus, 1))
    assert problem.startswith("unit 2, function 3, address 0, count 1: not polled in the last 20")


def test_a_timing_finding_that_no_device_can_raise_matches_nothing():
    rule, bus = 'never_findings = "slow-response"', Traffic().read(4, 0, 0, function=4, ms=900)
    assert "slow-response needs a promised time, and there is none for ksua" in judge(rule, bus, 2).stderr
    judge(rule, bus.gas(3, 0), 0)


def test_a_pass_names_the_units_that_it_did_not_see():
    assert verdict(judge("unit = [1, 7]\nmax_timeouts = 0", amid(), 0)).endswith("; no such exchange with unit 7")


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("unit = 7\nmax_timeouts = 0", "matches nothing: there is no exchange with unit 7"),
        ("function = 4\naddress = 9\nmax_timeouts = 0", "there is no exchange with function 4, address 9"),
        ('value = "concentraton"\nmax = 1', "no value is named concentraton; did you mean concentration?"),
        ('value = ["concentration", "level"]\nmax = 1', "no value is named level"),
        ('value = "detector.status"\nnever_set = "line_falt"', "no flag or label line_falt; did you mean line_fault?"),
        ('value = "holding.0"\nnever_set = true', "holding.0 has no flags and is no boolean"),
        ('value = "holding.0"\nnever_set = "on"', "for a boolean, write never_set = true"),
        ("unit = 3\nmax_poll_period_ms = 9000", "matches nothing: no read is repeated"),
        ("unit = 2\nmax_response_ms = 100", "there is no answer to time; 1 request got no good answer"),
        ('unit = 1\nnever_findings = "unknown-address"', "unknown-address is found only on known devices"),
    ],
)
def test_a_rule_that_matches_nothing_is_an_error(rule, message):
    assert message in judge(rule, amid(lambda bus: bus.gas(3, 0).unanswered(2, 0)), 2).stderr


def test_an_optional_rule_is_skipped_but_a_file_of_skipped_rules_is_an_error():
    optional = "unit = 7\nmax_timeouts = 0\noptional = true"
    assert "skip  R: max_timeouts: matches nothing" in judge(f"{optional}\n[[rule]]\nmust_answer = 1", amid(), 0).stdout
    assert "no rule matches anything" in judge(optional, amid(), 2).stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no rule"),
        ("version = 2\n[[rule]]\nmax_timeouts = 0", "version 2 needs a newer rtutap"),
        ("max_timeouts = 0", "max_timeouts belongs in a rule"),
        ("[rule]\nmax_timeouts = 0", "in double brackets"),
        ("[[rules]]\nmax_timeouts = 0", "unknown key 'rules'; did you mean rule?"),
        ("[[rule]\n", "not valid TOML"),
        ("[[rule]]\nmax_timeout = 0", "rule 1: unknown key 'max_timeout'; did you mean max_timeouts?"),
        ("[[rule]]\nunit = 1", "rule 1: demands nothing"),
        ("[[rule]]\nmax_timeouts = -1", "max_timeouts: expected a count"),
        ("[[rule]]\nmax_timeouts = true", "max_timeouts: expected a count"),
        ('[[rule]]\nmax_timeouts = "100%"', "a share under 100%"),
        ("[[rule]]\nmax_response_ms = inf", "max_response_ms: expected a number"),
        ("[[rule]]\nmust_answer = []", "must_answer: the list is empty"),
        ("[[rule]]\nmust_answer = 300", "must_answer: "),
        ("[[rule]]\nunit = []\nmax_timeouts = 0", "unit: the list is empty"),
        ("[[rule]]\nunit = 1\nmax_noise_bytes = 0", "noise belongs to no unit"),
        ("[[rule]]\nmax = 1", "max: say which values"),
        ('[[rule]]\nvalue = "a"\nmin = 2\nmax = 1', "min: above max"),
        ('[[rule]]\nvalue = "a"\nmax_timeouts = 0', "value: goes only with min, max and never_set"),
        ('[[rule]]\nvalue = "a"\nnever_set = false', "never_set: expected text"),
        ('[[rule]]\nnever_findings = "slow-respons"', "did you mean slow-response?"),
        ('[[rule]]\nwhen = { value = "a", flag = "b" }', "then: missing"),
        ('[[rule]]\nwhen = { value = "a" }\nthen = { unit = 1 }\nwithin_s = 1', "when: value: give exactly one of"),
        ('[[rule]]\nwhen = { valu = "a" }\nthen = { unit = 1 }\nwithin_s = 1', "when: unknown key 'valu'"),
    ],
)
def test_a_wrong_rules_file_is_one_line(text, message):
    Path("r.toml").write_text(text)
    result = rtutap("check", amid().save(), "--rules", "r.toml", status=2)
    assert result.stderr.startswith("rtutap: r.toml: ")
    assert message in result.stderr
    assert result.stderr.count("\n") == 1


def test_version_1_opens_for_ever():
    result = rtutap("check", FROZEN / "bus.rtulog", "--rules", FROZEN / "rules.toml")
    assert result.stderr == "1 capture: 16 passed\n"
