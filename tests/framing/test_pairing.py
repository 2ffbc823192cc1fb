from sniffer.pipeline import Pipeline
from sniffer.records import Frame, Hole, Link, Quiet, Read
from sniffer.settings import Settings
from tests.framing.feeding import ANSWER, ASK, LINE, PAIRS, flip, on_the_wire, run_through, split, split_timed
from tests.support import EPOCH, seal

WRITE = PAIRS[6][0]
OTHER_ASK, OTHER_ANSWER = seal("020300000001"), seal("0203020007")


def outcomes(batch):
    return [(each.unit, each.status, *(finding.code for finding in each.findings)) for each in batch.exchanges]


def test_an_answer_and_an_exception():
    batch = split(ASK + ANSWER + ASK + seal("118302"))
    assert outcomes(batch) == [(17, "ok"), (17, "exception")]
    assert [frame.request for frame in batch.frames] == [None, 1, None, 3]
    assert (batch.exchanges[1].function, batch.exchanges[1].exception) == (3, "illegal_data_address")


def test_a_repeated_broadcast_is_not_its_own_answer():
    assert outcomes(split(seal("000600010003") * 2)) == [(0, "broadcast"), (0, "broadcast")]


def test_unit_0_may_answer_a_read():
    assert outcomes(split(seal("000400000001") + seal("0004020001"))) == [(0, "ok")]


def test_the_answer_goes_to_the_last_retry():
    batch = split_timed(ASK, 1.0, ASK, 0.01, ANSWER)
    assert [(each.status, each.retry) for each in batch.exchanges] == [("no-response", False), ("ok", True)]


def test_an_answer_whose_request_was_missed():
    (exchange,) = split(ANSWER).exchanges
    assert (exchange.status, exchange.address) == ("no-request", None)


def test_a_late_answer_finds_its_request_behind_the_next():
    batch = split_timed(ASK, 0.3, OTHER_ASK, 0.01, ANSWER, 0.01, OTHER_ANSWER)
    assert outcomes(batch) == [(17, "ok", "late-response"), (2, "ok")]


def test_an_answer_that_fits_two_requests_is_marked():
    batch = split_timed(ASK, 0.3, seal("110301000003"), 0.01, ANSWER)
    assert outcomes(batch) == [(17, "no-response"), (17, "ok", "uncertain-pairing")]


def test_an_answer_may_be_late_by_more_than_one_request():
    batch = split_timed(ASK, 0.3, OTHER_ASK, 0.01, OTHER_ANSWER, 0.01, seal("110301000003"), 0.01, ANSWER)
    assert outcomes(batch) == [(17, "no-response"), (2, "ok"), (17, "ok", "uncertain-pairing")]


def test_a_second_answer_puts_the_first_in_doubt():
    assert outcomes(split(ASK + ANSWER + ANSWER)) == [(17, "ok"), (17, "no-request", "uncertain-pairing")]


def test_after_a_retry_only_a_unit_known_to_be_late_may_owe_another_answer():
    story = ASK, 0.3, ASK, 0.01, ANSWER, 0.01, seal("110301000003"), 0.01, ANSWER
    assert outcomes(split_timed(*story))[-1] == (17, "ok")
    assert outcomes(split_timed(ASK, 4.0, ANSWER, 0.1, *story))[-1] == (17, "ok", "uncertain-pairing")


def test_an_answer_to_an_unseen_request_puts_the_open_one_in_doubt():
    assert outcomes(split(ASK + OTHER_ANSWER + ANSWER)) == [(17, "ok", "uncertain-pairing"), (2, "no-request")]


def test_a_request_is_not_called_unanswered_once_its_unit_has_answered_again():
    batch = split(ASK + OTHER_ASK + OTHER_ANSWER + ASK + ANSWER + OTHER_ASK + OTHER_ANSWER + ANSWER)
    assert outcomes(batch)[-1] == (17, "no-request")


def test_a_late_echo_is_not_a_second_write():
    batch = split_timed(OTHER_ASK, 0.01, OTHER_ANSWER, 0.01, WRITE, 0.3, OTHER_ASK, 0.01, WRITE, 0.01, OTHER_ANSWER)
    assert outcomes(batch) == [(2, "ok"), (17, "ok", "late-response"), (2, "ok")]


def test_a_tap_that_hears_only_the_master_makes_up_no_late_echo():
    assert {each.status for each in split_timed(WRITE, 0.3, OTHER_ASK, 0.02, WRITE).exchanges} == {"no-response"}


def test_never_with_a_request_that_is_stale_by_the_clock():
    assert outcomes(split_timed(ASK, 10.0, ANSWER)) == [(17, "no-response"), (17, "no-request", "late-response")]


def test_never_with_a_request_from_before_another_exchange():
    statuses = [each.status for each in split(ASK + OTHER_ASK + OTHER_ANSWER + ANSWER).exchanges]
    assert statuses == ["no-response", "ok", "no-request"]


def test_never_across_a_damaged_request():
    statuses = [each.status for each in split(ASK + flip(seal("110302000003"), 6) + ANSWER).exchanges]
    assert statuses == ["no-response", "no-request"]


def test_never_across_a_hole():
    batch = run_through([[Read(ASK), Hole(None, "unplugged"), Read(ANSWER)]])
    assert [frame.kind for frame in batch.frames] == ["request", "hole", "response"]
    assert outcomes(batch) == [(17, "no-response"), (17, "no-request")]


def test_an_answer_of_the_wrong_size_is_not_paired():
    batch = split(ASK + seal("1103020001"))
    assert outcomes(batch) == [(17, "no-response"), (17, "no-request", "mismatched-response")]


def test_a_copy_of_a_write_is_its_echo_if_it_comes_at_once():
    assert outcomes(split_timed(WRITE, 0.01, WRITE, 0.01, WRITE, 0.01, WRITE)) == [(17, "ok"), (17, "ok")]


def test_a_copy_of_a_write_is_a_retry_after_a_timeout():
    assert outcomes(split_timed(WRITE, 1.0, WRITE, 0.01, WRITE)) == [(17, "no-response"), (17, "ok")]


def test_a_short_timeout_is_learned_from_other_retries():
    batch = split_timed(ASK, 0.2, ASK, 0.2, WRITE, 0.2, WRITE)
    assert outcomes(batch) == [(17, "no-response")] * 4


def test_a_copy_that_could_be_either_is_marked():
    assert outcomes(split_timed(WRITE, 0.2, WRITE)) == [(17, "ok", "uncertain-pairing")]
    slow_unit = split_timed(ASK, 0.15, ANSWER, 0.01, WRITE, 0.2, WRITE)
    assert outcomes(slow_unit) == [(17, "ok"), (17, "ok")]


def test_direction_marks_leave_no_doubt_about_a_slow_echo():
    reads = [Read(WRITE, EPOCH + 0.1, ">"), Read(WRITE, EPOCH + 0.4, "<")]
    assert outcomes(run_through([reads], LINE)) == [(17, "ok")]


def test_an_echo_with_another_value():
    clamped = seal("110600010002")
    assert outcomes(split_timed(WRITE, 0.01, clamped)) == [(17, "ok", "echo-mismatch")]
    assert outcomes(split_timed(WRITE, 0.3, clamped)) == [(17, "no-response")] * 2


def test_an_unanswered_request_comes_out_when_the_line_stays_quiet():
    pipeline = Pipeline(Settings(), LINE)
    assert pipeline.feed([*on_the_wire(ASK), Quiet(EPOCH + 1.0)]).entries == []
    assert [each.status for each in pipeline.feed([Quiet(EPOCH + 3.5)]).exchanges] == ["no-response"]


def test_over_tcp_the_connection_and_the_transaction_id_decide():
    def message(kind, transaction, frame, client):
        body = frame[:-2]
        data = bytes([0, transaction, 0, 0, 0, len(body)]) + body
        return Frame(kind, data, body, framing="tcp", link=Link("192.0.2.1:502", client))

    a, b = "192.0.2.2:1000", "192.0.2.3:1000"
    asks = [message("request", 1, ASK, a), message("request", 2, ASK, a), message("request", 1, ASK, b)]
    answers = [message("response", 1, ANSWER, b), message("response", 2, ANSWER, a), message("response", 1, ANSWER, a)]
    assert [frame.request for frame in run_through([asks, answers]).frames[3:]] == [3, 2, 1]
