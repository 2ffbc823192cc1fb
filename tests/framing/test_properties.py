from hypothesis import given
from hypothesis import strategies as st

from sniffer.records import Exchange, Hole, Quiet, Read
from tests.framing.feeding import LINE, PAIRS, flip, run_through, split
from tests.support import EPOCH, seal

units = st.integers(1, 247)
pairs = st.builds(
    lambda unit, pair: [seal(bytes([unit]) + frame[1:-2]) for frame in pair],
    units,
    st.sampled_from(list(PAIRS.values())),
)
frames = pairs.flatmap(st.sampled_from)
pieces = st.one_of(
    pairs.map(b"".join),
    frames,
    st.binary(max_size=30),
    st.binary(min_size=2, max_size=30).map(seal),
    st.sampled_from([b"\x00", b"\xff", bytes(300)]),
    st.builds(lambda frame, at: frame[: at % len(frame)], frames, st.integers(0, 50)),
    st.builds(lambda frame, at: flip(frame, at % len(frame)), frames, st.integers(0, 50)),
)
streams = st.lists(pieces, max_size=25).map(b"".join)
times = st.none() | st.floats(0, 2).map(lambda t: EPOCH + t)
items = st.one_of(
    st.builds(Read, pieces, times, st.sampled_from([None, None, ">", "<"])),
    st.builds(Quiet, st.floats(EPOCH, EPOCH + 3)),
    st.builds(Hole, times, st.just("unplugged")),
)


@given(st.lists(st.lists(items, max_size=6), max_size=8), st.sampled_from([None, LINE]))
def test_no_input_raises_and_no_byte_is_lost_or_invented(chunks, line):
    batch = run_through(chunks, line)
    fed = b"".join(item.data for chunk in chunks for item in chunk if isinstance(item, Read))
    assert b"".join(frame.data for frame in batch.frames) == fed
    assert [frame.n for frame in batch.frames] == list(range(1, len(batch.frames) + 1))


@given(streams)
def test_every_record_is_in_exactly_one_entry(data):
    batch = split(data)
    grouped = [(e.request, e.response) if isinstance(e, Exchange) else (e,) for e in batch.entries]
    assert sorted(frame.n for group in grouped for frame in group if frame) == [frame.n for frame in batch.frames]


@given(streams)
def test_only_a_good_crc_makes_a_good_frame(data):
    assert all(seal(frame.body) == frame.data for frame in split(data).frames if frame.kind not in ("noise", "damaged"))


@given(streams, st.sampled_from([1, 2, 7, 32, 300]))
def test_without_timing_chunking_changes_nothing(data, size):
    assert split(data, size) == split(data)


@given(st.lists(st.tuples(pairs, st.binary(max_size=20), st.binary(max_size=20)), max_size=10))
def test_frames_survive_noise_between_them(exchanges):
    data, sent = b"", set()
    for pair, *noises in exchanges:
        for frame, noise in zip(pair, noises, strict=True):
            sent.add((len(data + noise), frame))
            data += noise + frame
    found, offset = set(), 0
    for frame in split(data).frames:
        found |= {(offset, frame.data)} if frame.body else set()
        offset += len(frame.data)
    assert sent <= found
