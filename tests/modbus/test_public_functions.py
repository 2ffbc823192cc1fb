"""The PDUs are the examples of the Modbus application protocol specification V1.1b3, section 6."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dissectors.modbus import Access, annotate, exception_name, function_name, read_transfer


def pdu(text):
    return None if text is None else bytes.fromhex(text)


def dissect(request, response):
    return annotate(pdu(request), pdu(response))


def readings(annotation):
    return {value.name: value.value for value in annotation.values}


def codes(annotation):
    return [finding.code for finding in annotation.findings]


def bits(table, first, states):
    return {f"{table}.{first + index}": state == "1" for index, state in enumerate(states.replace(" ", ""))}


def words(prefix, first, *numbers):
    return {f"{prefix}.{first + index}": number for index, number in enumerate(numbers)}


READ_FILE = "14 0e 06 0004 0001 0002 06 0003 0009 0002"
FILE_DATA = "14 0c 05 06 0dfe 0020 05 06 33cd 0040"
WRITE_FILE = "15 0d 06 0004 0007 0003 06af 04be 100d"
READ_WRITE = "17 0003 0006 000e 0003 06 00ff 00ff 00ff"
IDENTITY = (
    "2b 0e 01 01 00 00 03" + (b"\x00\x16Company identification" + b"\x01\x0fProduct code XX" + b"\x02\x05V2.11").hex()
)

EXAMPLES = [
    ("01 0013 0013", "01 03 cd6b05", 19, 19, bits("coil", 19, "10110011 11010110 101")),
    ("02 00c4 0016", "02 03 acdb35", 196, 22, bits("discrete", 196, "00110101 11011011 101011")),
    ("03 006b 0003", "03 06 022b 0000 0064", 107, 3, words("holding", 107, 555, 0, 100)),
    ("04 0008 0001", "04 02 000a", 8, 1, {"input.8": 10}),
    ("05 00ac ff00", "05 00ac ff00", 172, 1, {"coil.172": True}),
    ("05 00ac 0000", "05 00ac 0000", 172, 1, {"coil.172": False}),
    ("06 0001 0003", "06 0001 0003", 1, 1, {"holding.1": 3}),
    ("07", "07 6d", None, None, {"exception_status": 0x6D}),
    ("08 0000 a537", "08 0000 a537", None, None, {"sub_function": "return_query_data", "data": "a537"}),
    ("08 0000", "08 0000", None, None, {"sub_function": "return_query_data"}),
    (
        "08 000b 0000",
        "08 000b 0108",
        None,
        None,
        {"sub_function": "return_bus_message_count", "bus_message_count": 264},
    ),
    ("08 0004 0000", None, None, None, {"sub_function": "force_listen_only_mode"}),
    ("08 0063 01", "08 0063 0203", None, None, {"sub_function": 99, "data": "01", "response.data": "0203"}),
    ("0b", "0b ffff 0108", None, None, {"status": "busy", "event_count": 264}),
    (
        "0c",
        "0c 08 0000 0108 0121 20 00",
        None,
        None,
        {
            "status": "ready",
            "event_count": 264,
            "message_count": 289,
            # The specification's example says 20, but its table of events gives that byte no meaning.
            "event.1": 0x20,
            "event.2": ["communication_restart"],
        },
    ),
    ("0f 0013 000a 02 cd01", "0f 0013 000a", 19, 10, bits("coil", 19, "10110011 10")),
    ("10 0001 0002 04 000a 0102", "10 0001 0002", 1, 2, words("holding", 1, 10, 258)),
    ("11", "11 02 0aff", None, None, {"server_id": "0aff"}),
    ("11", "11 05 50554d50ff", None, None, {"server_id": "50554d50ff", "server_id.text": "PUMP"}),
    (
        READ_FILE,
        FILE_DATA,
        None,
        None,
        words("file.4.record", 1, 0xDFE, 0x20) | words("file.3.record", 9, 0x33CD, 0x40),
    ),
    (WRITE_FILE, WRITE_FILE, None, None, words("file.4.record", 7, 0x6AF, 0x4BE, 0x100D)),
    ("16 0004 00f2 0025", "16 0004 00f2 0025", 4, 1, {"holding.4.and_mask": 0xF2, "holding.4.or_mask": 0x25}),
    (
        READ_WRITE,
        "17 0c 00fe 0acd 0001 0003 000d 00ff",
        3,
        6,
        words("holding", 14, 255, 255, 255) | words("holding", 3, 254, 0xACD, 1, 3, 13, 255),
    ),
    ("18 04de", "18 0006 0002 01b8 1284", 1246, 2, words("fifo", 1, 440, 4740)),
    (
        "2b 0e 01 00",
        IDENTITY,
        None,
        None,
        {
            "identification.vendor_name": "Company identification",
            "identification.product_code": "Product code XX",
            "identification.major_minor_revision": "V2.11",
            "identification.conformity": "basic_stream",
        },
    ),
    (
        "2b 0e 03 80",
        "2b 0e 03 83 ff 81 01 80 02 01fe",
        None,
        None,
        {
            "identification.object_128": "01fe",
            "identification.conformity": "extended_stream_and_individual",
            "identification.next_object": "object_129",
        },
    ),
    (
        "2b 0d 0102",
        "2b 0d 03",
        None,
        None,
        {"mei_type": "canopen_general_reference", "request.data": "0102", "response.data": "03"},
    ),
    ("41 0102", "41 aabbcc", None, None, {"request.data": "0102", "response.data": "aabbcc"}),
]


@pytest.mark.parametrize(("asked", "answer", "address", "count", "expected"), EXAMPLES)
def test_example(asked, answer, address, count, expected):
    annotation = dissect(asked, answer)
    assert (annotation.address, annotation.count, codes(annotation)) == (address, count, [])
    assert [(v.name, v.value, type(v.value)) for v in annotation.values] == [
        (k, v, type(v)) for k, v in expected.items()
    ]


@pytest.mark.parametrize(("asked", "answer"), [example[:2] for example in EXAMPLES])
def test_a_number_lies_where_its_span_says(asked, answer):
    annotation = dissect(asked, answer)
    for value, (at, size) in zip(annotation.values, annotation.spans, strict=True):
        data = pdu(asked if value.written else answer)[at : at + size]
        assert len(data) == size
        if type(value.value) is int:
            assert int.from_bytes(data) == value.value


def test_events_of_the_log():
    assert list(readings(dissect("0c", "0c 09 0000 0001 0001 c2 41 04")).values())[3:] == [
        ["received", "communication_error", "broadcast"],
        ["sent", "read_exception"],
        ["entered_listen_only"],
    ]


def test_names():
    assert [function_name(code) for code in (3, 23, 65)] == [
        "read_holding_registers",
        "read_write_multiple_registers",
        "function_65",
    ]
    assert [exception_name(code) for code in (1, 10, 9)] == [
        "illegal_function",
        "gateway_path_unavailable",
        "exception_9",
    ]


def test_an_exception_keeps_the_range_that_was_asked_for():
    annotation = dissect("01 04a1 0001", "81 02")
    assert (annotation.exception, annotation.address, annotation.count) == ("illegal_data_address", 1185, 1)
    assert not annotation.values
    assert dissect(None, "c1 06").exception == "server_device_busy"


@pytest.mark.parametrize("answer", ["90 03", None])
def test_a_write_is_listed_though_refused_or_unanswered(answer):
    request = "10 0001 0002 04 000a 0102"
    assert [(v.name, v.value, v.address, v.written) for v in dissect(request, answer).values] == [
        ("holding.1", 10, 1, True),
        ("holding.2", 258, 2, True),
    ]
    assert not read_transfer(pdu(request), pdu(answer)).confirmed


def test_the_transfer_of_a_read_and_write():
    transfer = read_transfer(pdu("17 0003 0001 000e 0001 02 00ff"), pdu("17 02 1234"))
    assert transfer.write == Access("holding", 14, 1, b"\x00\xff", 10, written=True)
    assert transfer.read == Access("holding", 3, 1, b"\x12\x34", 2)
    assert transfer.confirmed


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("03 04 022b 0064", words("word", 1, 555, 100)),
        ("01 02 cd6b", {"bits": "cd6b"}),
        (FILE_DATA, words("part.1.word", 1, 0xDFE, 0x20) | words("part.2.word", 1, 0x33CD, 0x40)),
    ],
)
def test_an_answer_alone_has_no_addresses(answer, expected):
    annotation = dissect(None, answer)
    assert readings(annotation) == expected
    assert annotation.address is None
    assert all(value.address is None and value.note for value in annotation.values)


def test_the_echo_of_a_write_tells_its_address():
    assert readings(dissect(None, "06 0001 0003")) == {"holding.1": 3}
    annotation = dissect(None, "10 0001 0002")
    assert (annotation.address, annotation.count, readings(annotation)) == (1, 2, {})


@pytest.mark.parametrize(
    ("asked", "answer", "finding", "expected"),
    [
        ("04 0015 0002", "04 0015 1002 e100", "nonstandard-response", {"response.data": "00151002e100"}),
        ("03 0000 0001", "03 04 0001 0002", "nonstandard-response", {"response.data": "0400010002"}),
        ("03 0000 0002", "03 04 0001", "nonstandard-response", {"response.data": "040001"}),
        ("03 0000 0001", "03 02 0001 00", "nonstandard-response", {"response.data": "02000100"}),
        ("01 0000 0009", "01 01 ff", "nonstandard-response", {"response.data": "01ff"}),
        ("03 0000 0001", "04 02 0001", "nonstandard-response", {"response.data": "020001"}),
        ("03 0000 0001", "83 02 00", "nonstandard-response", {"response.data": "0200"}),
        (None, "03 03 000102", "nonstandard-response", {"response.data": "03000102"}),
        ("18 04de", "18 0006 0001 01b8", "nonstandard-response", {"response.data": "0006000101b8"}),
        (
            "03 0000 0001 00",
            "03 02 0001",
            "nonstandard-request",
            {"request.data": "0000000100", "response.data": "020001"},
        ),
        ("07 01", "07 6d", "nonstandard-request", {"request.data": "01", "response.data": "6d"}),
        ("10 0001 0002 02 000a", None, "nonstandard-request", {"request.data": "0001000202000a"}),
        ("10 0001 0002 04 000a", None, "nonstandard-request", {"request.data": "0001000204000a"}),
        ("15 09 06 0004 0007 0003 06af", None, "nonstandard-request", {"request.data": "090600040007000306af"}),
        ("06 0001 0003", "06 0001 0004", "echo-mismatch", {"holding.1": 3, "response.data": "00010004"}),
        ("10 0001 0001 02 000a", "10 0002 0001", "echo-mismatch", {"holding.1": 10, "response.data": "00020001"}),
        ("05 0001 0001", None, "invalid-request", {"request.data": "00010001"}),
        ("03 0000 0000", "83 03", "invalid-request", {}),
        ("03 0000 007e", "83 03", "invalid-request", {}),
        ("03 ffff 0002", "83 02", "invalid-request", {}),
    ],
)
def test_what_does_not_fit_is_raw(asked, answer, finding, expected):
    annotation = dissect(asked, answer)
    assert (codes(annotation), readings(annotation)) == ([finding], expected)


def test_file_records_of_the_wrong_length_are_not_named():
    annotation = dissect("14 07 06 0004 0001 0002", "14 04 03 06 0dfe")
    assert readings(annotation) == {"response.data": "0403060dfe", "file.4.record.1.count": 2}
    assert codes(annotation) == ["nonstandard-response"]


@st.composite
def mangled(draw, text):
    data = bytearray(pdu(text) or b"")
    if data and draw(st.booleans()):
        data[draw(st.integers(0, len(data) - 1))] = draw(st.integers(0, 255))
    cut = draw(st.integers(0, len(data)))
    return draw(st.sampled_from([bytes(data), bytes(data[:cut]), bytes(data) + b"\0", None]))


@settings(max_examples=600)
@given(st.sampled_from(EXAMPLES).flatmap(lambda example: st.tuples(mangled(example[0]), mangled(example[1]))))
def test_nothing_raises_and_every_span_is_inside_its_pdu(pdus):
    request, response = pdus
    annotation = annotate(request, response)
    for value, (at, size) in zip(annotation.values, annotation.spans, strict=True):
        assert at + size <= len(request if value.written else response)
