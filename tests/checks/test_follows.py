"""When A happens, B follows within T."""

from pathlib import Path

import pytest

from tests.checks.traffic import Traffic, problems, rtutap

DAMPER = """
when = { value = "detector.1.status", flag = "fire" }
then = { value = "damper.1.position", equals = ["off"] }
within_s = 5
"""
FIRE = "unit 4, detector.1.status has fire"
CLOSED = 'damper.1.position is ["off"]'


def judge(rule, traffic, status):
    Path("r.toml").write_text(f"[[rule]]\n{rule}")
    return rtutap("check", traffic.save(), "--rules", "r.toml", "--device", "4=ksua", status=status)


def story(fire, closed, length=12, bus=None):
    """A KSUA polled each second. The arguments are the seconds in which detector 1 burns and damper 1 is shut."""
    bus = bus or Traffic()
    for second in range(length):
        bus.at(second).read(4, 0x000, int(second in fire), function=4)
        bus.at(second + 0.5).read(4, 0x100, 1 if second in closed else 2, function=4)
    return bus


def test_in_time():
    assert "followed 1 time, the longest after 4500 ms" in judge(DAMPER, story(range(2, 12), range(6, 12)), 0).stdout


def test_too_late():
    assert problems(judge(DAMPER, story(range(2, 12), range(7, 12)), 1)) == [
        f"exchange 5, {FIRE}: unit 4, {CLOSED} after 5500 ms, over 5000 ms (frame 10)"
    ]


def test_never():
    assert problems(judge(DAMPER, story([2], []), 1)) == [
        f"exchange 5, {FIRE}: 'unit 4, {CLOSED}' did not follow in the 9500 ms that remain (frame 10)"
    ]


WRITE = """
when = { value = "detector.1.status", flag = "fire" }
then = { value = "holding.9", equals = 1, unit = %s }
within_s = 5
"""


@pytest.mark.parametrize("answer", [None, "028604"])
def test_a_write_that_fails_does_not_follow(answer):
    bus = story([1], [], length=2).exchange("020600090001", answer).at(9).read(1, 0, 1)
    assert "'unit 2, holding.9 is 1' did not follow" in problems(judge(WRITE % 2, bus, 1))[0]


def test_every_unit_that_then_names_must_follow():
    bus = story([1], [], length=2).write(2, 9, 1).at(9).read(1, 0, 1)
    judge(WRITE % 2, bus, 0)
    assert "'unit 3, holding.9 is 1' did not follow" in problems(judge(WRITE % [2, 3], bus, 1))[0]


def test_closing_before_the_fire_does_not_count():
    judge(DAMPER, story([2], [1]), 1)


def test_each_fire_must_be_followed():
    assert "followed 2 times" in judge(DAMPER, story([1, 4], [2, 5]), 0).stdout
    assert problems(judge(DAMPER, story([1, 4], [2]), 1))[0].startswith("exchange 9, ")


def test_every_value_that_then_names_must_follow():
    result = judge(DAMPER.replace("damper.1", "damper.?"), story([2], [3]), 1)
    assert len(problems(result)) == 7
    assert "damper.2.position" in problems(result)[0]


@pytest.mark.parametrize(
    ("traffic", "reason"),
    [
        (story([10], []), "has not followed when the capture ends 1500 ms later, before 5000 ms have passed"),
        (story([0], [1]), "at its first reading, so there is no telling since when"),
        (story([2], [3], bus=Traffic(timed=False)), "the capture has no times"),
        (story([2], [3]).hole(), "it has 1 hole"),
    ],
    ids=["ends too soon", "starts too late", "untimed", "hole"],
)
def test_what_the_capture_cannot_prove(traffic, reason):
    result = judge(DAMPER, traffic, 1)
    assert "the capture cannot prove it" in result.stdout
    assert reason in problems(result)[0]


def test_no_fire_is_an_error_unless_the_rule_is_optional():
    assert "it never happens that detector.1.status has fire" in judge(DAMPER, story([], []), 2).stderr
    assert "skip" in judge(f"{DAMPER}optional = true\n[[rule]]\nmust_answer = 4", story([], []), 0).stdout


@pytest.mark.parametrize(("right", "wrong"), [('"fire"', '"fier"'), ('["off"]', '["of"]')])
def test_a_misspelt_flag_is_an_error_even_in_an_optional_rule(right, wrong):
    rule = f"{DAMPER.replace(right, wrong)}optional = true\n[[rule]]\nmust_answer = 4"
    assert "has no flag or label" in judge(rule, story([], []), 2).stderr


def test_a_level_is_followed_by_a_write_that_succeeds():
    rule = 'when = { value = "holding.0", above = 20 }\nthen = { unit = 2, function = 6 }\nwithin_s = 1'

    def alarm():
        return Traffic().read(1, 0, 20).read(1, 0, 21)

    judge(rule, alarm().write(2, 5, 1), 0)
    assert (
        "did not follow" in problems(judge(rule, alarm().exchange("020600050001", "028604").at(3).read(1, 0, 0), 1))[0]
    )


def test_a_write_is_followed_by_a_falling_level():
    rule = 'when = { value = "holding.5", equals = 1 }\nthen = { value = "holding.0", below = 3 }\nwithin_s = 1'
    judge(rule, Traffic().write(1, 5, 1).read(1, 0, 2), 0)
    judge(rule, Traffic().write(1, 5, 1).read(1, 0, 3).at(2).read(1, 0, 2), 1)
