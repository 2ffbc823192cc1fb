import gzip

import pytest

import rtutap
from tests.framing.feeding import ANSWER, ASK
from tests.support import seal


def test_the_public_names():
    assert all(getattr(rtutap, name) for name in rtutap.__all__)
    with pytest.raises(AttributeError):
        rtutap.Splitter  # noqa: B018


def test_bytes_a_path_and_several_paths_give_the_same(tmp_path):
    whole, head, tail = tmp_path / "whole.bin", tmp_path / "a.bin", tmp_path / "b.bin"
    data = ASK + ANSWER
    for path, part in ((whole, data), (head, data[:10]), (tail, data[10:])):
        path.write_bytes(part)
    for capture in (data, whole, str(whole), [head, tail]):
        (exchange,) = rtutap.decode(capture)
        assert exchange.readings == {"holding.107": 555, "holding.108": 0, "holding.109": 100}


def test_frames_hold_every_byte():
    data = b"\xff" + ASK + ANSWER[:5]
    assert [frame.kind for frame in rtutap.frames(data)] == ["noise", "request", "damaged"]
    assert b"".join(frame.data for frame in rtutap.frames(data)) == data


def test_devices_are_bound_as_on_the_command_line():
    (exchange,) = rtutap.decode(seal("010302000001") + seal("010302007d"), devices=["1=detnet"])
    assert exchange.device == "detnet"


def test_bad_input_raises_at_the_call(tmp_path):
    with pytest.raises(rtutap.InputError, match=r"absent\.rtulog"):
        rtutap.decode(tmp_path / "absent.rtulog")


def test_a_cut_off_capture_warns_and_yields_what_it_holds(tmp_path):
    (tmp_path / "cut.bin.gz").write_bytes(gzip.compress(ASK + ANSWER)[:-6])
    with pytest.warns(rtutap.CaptureWarning):
        assert [each.status for each in rtutap.decode(tmp_path / "cut.bin.gz")] == ["ok"]
