import pytest

from tests.maps.support import load, refusal


def table_of(*rows):
    return "name;table;address\n" + "".join(f"p{number};{row}\n" for number, row in enumerate(rows))


@pytest.mark.parametrize(
    ("row", "place"),
    [
        ("holding;0", ("holding", 0)),
        ("Holding Register;512", ("holding", 512)),
        ("holding;65535", ("holding", 65535)),
        ("holding;12345", ("holding", 12345)),
        ("INPUT;0x0200", ("input", 512)),
        ("input;0X00A0", ("input", 160)),
        ("input;00A0h", ("input", 160)),
        ("input;$A0", ("input", 160)),
        ("input;16#A0", ("input", 160)),
        ("holding;0x9C41", ("holding", 40001)),
        (";40001", ("holding", 0)),
        ("holding;49999", ("holding", 9998)),
        (";400001", ("holding", 0)),
        (";465536", ("holding", 65535)),
        (";30011", ("input", 10)),
        ("3x;300011", ("input", 10)),
        (";10001", ("discrete", 0)),
        (";00001", ("coil", 0)),
        (";000017", ("coil", 16)),
        (";4x0101", ("holding", 100)),
        (";3:00005", ("input", 4)),
        ("FC04;7", ("input", 7)),
        ("0x03;7", ("holding", 7)),
        ("Discrete Input;7", ("discrete", 7)),
        ("Coil (0x);7", ("coil", 7)),
        (";40001.0", ("holding", 0)),
        (";4.0001E+04", ("holding", 0)),
        (";\uff14\uff10\uff10\uff10\uff12", ("holding", 1)),
        (";40.001", ("holding", 0)),
        (";40,001", ("holding", 0)),
        (";40 001", ("holding", 0)),
        (";'00001", ("coil", 0)),
        (';="00001"', ("coil", 0)),
    ],
)
def test_address(row, place):
    meter = load(table_of(row))
    assert (meter.places, meter.warnings) == ([place], ())


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("input;40001", "40001 is ambiguous: it looks like the holding table, not input"),
        ("holding;32064", "32064 is ambiguous: it looks like the input table, not holding"),
        ("holding;40000", "40000 is ambiguous, as references begin at 40001"),
        ("holding;0200", "0200 is ambiguous; write 0x0200 for hex or 200 for decimal"),
        ("holding;00A0", "write 0x00A0, or set addresses to hex"),
        ("holding;65536", "out of range"),
        (";465537", "out of range"),
        ("holding;-1", "not understood"),
        ("holding;1.5", "not understood"),
        ("holding;1.00E+02", "not understood"),
        ("holding;9-7", "is no range"),
        ("holding;", "no address"),
        ("3;7", "'3' is ambiguous"),
        ("holdng;7", "did you mean holding?"),
    ],
)
def test_a_doubtful_address_is_refused_with_its_row(row, cause):
    message = refusal(table_of("holding;0x10", row))
    assert message.startswith("meter.csv: row 3: ")
    assert cause in message


@pytest.mark.parametrize(
    ("style", "row", "place"),
    [
        ("from-0", "holding;32064", ("holding", 32064)),
        ("from-0", "holding;0200", ("holding", 200)),
        ("from-1", "input;1", ("input", 0)),
        ("from-1", "input;0x10", ("input", 15)),
        ("hex", "input;0200", ("input", 512)),
        ("modicon", ";1", ("coil", 0)),
    ],
)
def test_the_map_or_the_option_says_how_it_counts(style, row, place):
    assert load(f"# addresses: {style}\n" + table_of(row)).places == [place]
    assert load("# addresses: auto\n" + table_of(row), f",addresses={style}").places == [place]


@pytest.mark.parametrize(
    ("title", "cell", "address"),
    [("Address (hex)", "0100", 256), ("Address (1-based)", "100", 99), ("Address (1-based)", "40100", 99)],
)
def test_a_title_says_how_it_counts(title, cell, address):
    assert load(f"name,table,{title}\nx,holding,{cell}\n").places == [("holding", address)]


def test_a_large_plain_number_casts_doubt_on_references():
    assert "row 3: address 50000 is ambiguous beside 40001 in row 2" in refusal(table_of(";40001", ";50000"))


def test_coil_references_that_lost_their_zeros_are_not_taken_as_wire_addresses():
    assert "row 3: address 1 is ambiguous" in refusal(table_of("holding;40001", "coil;1"))


def test_a_missing_table_is_said_to_be_assumed():
    meter = load(table_of(";7"))
    assert meter.places == [("holding", 7)]
    assert "row 2 names no table, so holding registers are assumed" in meter.warnings[0]
    assert load(table_of(";7"), ",table=input").places == [("input", 7)]


def test_a_missing_table_beside_other_tables_is_refused():
    assert "row 3: no table" in refusal(table_of("input;1", ";7"))


@pytest.mark.parametrize(
    ("cell", "table"),
    [("4", "input"), ("03H", "holding"), ("3/6/16", "holding"), ("0x01, 0x05", "coil"), ("16", "holding")],
)
def test_a_function_code_gives_the_table(cell, table):
    assert load(f"name;function code;address\nx;{cell};7\n").places == [(table, 7)]


@pytest.mark.parametrize("cell", ["40001-40002", "40001 ~ 40002", "40001..40002", "40001/40002", "0x0\u20130x1"])
def test_a_range_gives_the_size(cell):
    assert load(f"name;address;type\nx;{cell};unsigned\n").read(0, "00010000") == {"x": 65536}


def test_the_offset_option_moves_the_map():
    assert load(table_of("holding;7"), ",offset=-1").read(6, "0001") == {"p0": 1}
