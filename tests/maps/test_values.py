import pytest

from tests.maps.support import load, refusal


def one_row(**cells):
    cells = {"name": "x", "address": "40001", **cells}
    return "\t".join(cells) + "\n" + "\t".join(f'"{cell}"' for cell in cells.values()) + "\n"


def value(data, **cells):
    (only,) = load(one_row(**cells)).read(0, data).values()
    return only


@pytest.mark.parametrize(
    ("names", "data", "expected"),
    [
        ("uint16|U16|INT16U|WORD|UShort|Unsigned 16|16-bit unsigned|uint16_t|UInt16BE|enum16", "fffe", 65534),
        ("int16|S16|I16|INT16S|short|signed16|16 bit signed integer", "fffe", -2),
        ("uint32|U32|DWORD|UDINT|unsigned long|acc32|32-bit unsigned", "fffffffe", 2**32 - 2),
        ("int32|s32|DINT|long|Signed 32 bit", "fffffffe", -2),
        ("uint64|U64|QWORD|ULINT", "fffffffffffffffe", 2**64 - 2),
        ("int64|LINT|long long", "fffffffffffffffe", -2),
        ("float32|Float|F32|REAL|single|IEEE 754|32-bit float|FP32|floating point", "43668000", 230.5),
        ("float64|double|LREAL|F64", "406cd00000000000", 230.5),
        ("uint8|BYTE|U8", "00fe", 254),
        ("int8|S8", "fffe", -2),
        ("int8", "00fe", -2),
        ("bool|Boolean|BIT", "ff00", True),
        ("bitfield16|bitmap|flags", "0005", ["bit0", "bit2"]),
        ("bitfield32", "00010000", ["bit16"]),
        ("string4|STR[4]|char(3)|ASCII 4", "41424300", "ABC"),
        ("bcd|BCD16", "0123", "0123"),
        ("hex32|bytes4", "deadbeef", "deadbeef"),
        ("unix time|epoch32", "6955b900", "2026-01-01T00:00:00"),
    ],
)
def test_type_names(names, data, expected):
    for name in names.split("|"):
        assert value(data, type=name) == expected, name


@pytest.mark.parametrize(
    ("cells", "data"),
    [
        ({}, "01020304"),
        ({"word_order": "high first"}, "01020304"),
        ({"word_order": "Low-First"}, "03040102"),
        ({"word_order": "little"}, "03040102"),
        ({"word_order": "swapped"}, "03040102"),
        ({"word_order": "CD AB"}, "03040102"),
        ({"word_order": "BADC"}, "02010403"),
        ({"byte_order": "DCBA"}, "04030201"),
        ({"byte_order": "big", "word_order": "little"}, "03040102"),
        ({"byte_order": "little", "word_order": "big"}, "02010403"),
        ({"byte_order": "little", "word_order": "little"}, "04030201"),
        ({"type": "uint32sw"}, "03040102"),
        ({"type": "UINT32 (swapped)"}, "03040102"),
        ({"type": "U32_DCBA"}, "04030201"),
    ],
)
def test_orders(cells, data):
    assert value(data, **{"type": "uint32", **cells}) == 0x01020304


def test_a_64_bit_number_with_its_low_word_first():
    assert value("0708050603040102", type="uint64", word_order="GH EF CD AB") == 0x0102030405060708


def test_the_order_of_the_map_leaves_text_and_single_registers_alone():
    meter = load("name,address,type\na,40001,uint16\nb,40002,string4\nc,40004,uint32\n", ",word-order=dcba")
    assert meter.read(0, "0001 41424344 01000000") == {"a": 1, "b": "ABCD", "c": 1}


def test_a_row_can_swap_the_bytes_of_text_and_of_a_single_register():
    assert value("42414443", type="string4", byte_order="badc") == "ABCD"
    assert value("0100", type="uint16le") == 1


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"scale": "0.1"}, 230.5),
        ({"scale": "0,1"}, 230.5),
        ({"scale": "1E-01"}, 230.5),
        ({"scale": "10^-1"}, 230.5),
        ({"scale": "1/10"}, 230.5),
        ({"scale": "\xf710"}, 230.5),
        ({"scale": "x10"}, 23050),
        ({"scale": "0.001"}, 2.305),
        ({"scale": "1 000"}, 2305000),
        ({"scale": "-"}, 2305),
        ({"divisor": "100"}, 23.05),
        ({"decimals": "1"}, 230.5),
        ({"scale": "0.1", "offset": "\u221240"}, 190.5),
        ({"unit": "0.1V"}, (230.5, "V")),
        ({"unit": "0,1 \xb0C", "scale": "0.1"}, (230.5, "\xb0C")),
        ({"unit": "10 W", "scale": "1"}, (23050, "W")),
        ({"unit": "1/min"}, (2305, "1/min")),
        ({"unit": "N/A"}, 2305),
    ],
)
def test_scales(cells, expected):
    assert value("0901", **cells) == expected


@pytest.mark.parametrize(
    "cell",
    [
        "0=Off; 1=Stage 1; 2=Stage 2",
        "0: off, 1: stage 1, 2: stage 2",
        "0 - off\n1 - stage 1\n2 - stage 2",
        "0=off 1=stage 1 2=stage 2",
        "0x00 = off / 0x02 = stage 2",
        "off|stage 1|stage 2",
    ],
)
def test_labels(cell):
    assert (value("0000", labels=cell), value("0002", labels=cell)) == ("off", "stage_2")


@pytest.mark.parametrize(
    "cell", ["0=run; 4=trip", "Bit0: run\nBit4: trip", "bit 0=run bit 4=trip", "0x01=run; 0x10=trip", "run||||trip"]
)
def test_flags(cell):
    assert value("0013", flags=cell) == ["run", "bit1", "trip"]


def test_a_number_without_a_label_is_shown_as_it_is():
    assert value("0009", labels="0=off; 1=on") == 9


@pytest.mark.parametrize("special", ["0x8000", "-32768"])
def test_the_labels_of_a_measurement_are_its_special_values(special):
    cells = {"type": "int16", "scale": "0.1", "unit": "bar", "labels": f"{special}=no sensor"}
    assert (value("8000", **cells), value("fffb", **cells)) == ("no_sensor", (-0.5, "bar"))


def test_a_float_can_have_a_special_value():
    cells = {"type": "float", "labels": "-1=off"}
    assert (value("bf800000", **cells), value("3fc00000", **cells)) == ("off", 1.5)


def test_values_share_a_register_by_bits():
    meter = load("name,address,type,bits\nrun,40001,,0\nspeed,40001,,7..4\ntrim,40001,int8,high\n")
    assert meter.read(0, "fea1") == {"run": True, "speed": 10, "trim": -2}


def test_a_boolean_can_be_an_alarm():
    meter = load("name,address,alarm,repeat\nzone.{n}.smoke,10001,yes,2\n")
    values = meter.annotate(0, "02", function=2, count=2).values
    assert [(each.name, each.alerts) for each in values] == [
        ("zone.1.smoke", None),
        ("zone.2.smoke", {"smoke": "alarm"}),
    ]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"type": "flaot32"}, "unknown type 'flaot32'; did you mean float32?"),
        ({"type": "uint24"}, "unknown type 'uint24'"),
        ({"type": "int"}, "type 'int' is ambiguous; give its size"),
        ({"type": "U32LE"}, "is ambiguous, as vendors use it for three orders"),
        ({"type": "float32", "words": "3"}, "float32 takes 2 of the 16-bit registers, not 3"),
        ({"type": "string"}, "needs a length"),
        ({"type": "float32", "address": "465536"}, "runs past the last address"),
        ({"type": "float32", "address": "10001"}, "a discrete is one bit, not float32"),
        ({"type": "uint32", "word_order": "4321"}, "word_order: '4321' is unknown"),
        ({"type": "uint32", "word_order": "low-first", "byte_order": "abcd"}, "contradicts the word order"),
        ({"scale": "1,000"}, "scale: '1,000' is ambiguous"),
        ({"scale": "1.000"}, "scale: '1.000' is ambiguous"),
        ({"scale": "0"}, "0 cannot scale"),
        ({"scale": "V_SF"}, "is not a number"),
        ({"scale": "0.01", "unit": "0.1V"}, "give different scales"),
        ({"scale": "2", "type": "string4"}, "only a number can have a scale"),
        ({"labels": "0-100"}, "expected numbers and labels"),
        ({"labels": "1=on; 1=off"}, "1 is given twice"),
        ({"labels": "0=off; 1-5=on"}, "expected one number and label"),
        ({"labels": "0=off; bit1=on"}, "bits belong under flags"),
        ({"scale": "#N/A"}, "is not a number"),
        ({"labels": "70000=on"}, "does not fit in 16 bits"),
        ({"flags": "16=on"}, "has bits 0 to 15, not 16"),
        ({"flags": "0x03=on"}, "not the mask of one bit"),
        ({"flags": "0=trip", "alarms": "tripp"}, "did you mean trip?"),
        ({"bits": "12-16"}, "has bits 0 to 15"),
        ({"repeat": "3"}, "needs {n}"),
        ({"name": ""}, "no name"),
    ],
)
def test_a_bad_row_is_refused_with_its_number(cells, cause):
    message = refusal(one_row(**{"unit": "V", **cells}))
    assert message.startswith("meter.csv: row 2: ")
    assert cause in message


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a,40001,float32,\nb,40002,uint16,", "row 3: 'b' overlaps 'a' of row 2, at holding address 1 on the wire"),
        ("a,40001,uint16,0-7\nb,40001,uint16,7", "row 3: 'b' overlaps 'a' of row 2, at holding address 0 on the wire"),
        ("a,40001,uint16,\na,40002,uint16,", "row 3: the name 'a' is also in row 2"),
    ],
)
def test_rows_that_clash(rows, message):
    assert refusal(f"name,address,type,bits\n{rows}\n") == f"meter.csv: {message}"


@pytest.mark.parametrize(
    "cell",
    [
        "{1: on, 3: auto}",
        "{'1': 'on', '3': 'auto'}",
        "1=>on; 3=>auto",
        "1->on|3->auto",
        "on=1; auto=3",
        "On (1), Auto (3)",
    ],
)
def test_labels_keep_their_own_numbers(cell):
    meter = load(f'name,address,labels\nmode,40001,"{cell}"\n')
    assert [meter.read(0, word)["mode"] for word in ("0001", "0003")] == ["on", "auto"]


@pytest.mark.parametrize("cell", ["1.on; 3.auto", "[1] on; [3] auto", "on (1); auto", "off; 3: auto"])
def test_a_list_with_numbers_in_an_unknown_form_is_not_counted_from_zero(cell):
    assert "row 2: labels: expected numbers and labels" in refusal(f"name,address,labels\nmode,40001,{cell}\n")


@pytest.mark.parametrize(
    ("cell", "warned"), [("1=a;2=b;4=c", True), ("bit1=a;bit2=b;bit4=c", False), ("0=a;1=b;2=c;4=d", False)]
)
def test_flags_that_may_be_masks_get_a_warning(cell, warned):
    assert bool(load(f"name,address,flags\nstate,40001,{cell}\n").warnings) == warned
