"""Whole files, as vendors lay them out and as spreadsheets save them. All tables here are made up."""

import codecs
import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sniffer.errors import InputError
from sniffer.usermaps.source import COLUMNS, MOST_POINTS
from tests.maps.support import load, refusal

CLEAN = "name,address,type,scale,unit\ntemperature,40001,int16,0.1,°C\nenergy,40002,uint32,1,Wh\n"
GERMAN = CLEAN.replace(",", ";").replace("0.1", "0,1")
DATA = "00d7 0001 0000"
MEANT = {"temperature": (21.5, "°C"), "energy": (65536, "Wh")}

SAVED_AS = {
    "BOM": codecs.BOM_UTF8 + CLEAN.encode(),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": GERMAN.encode("cp1252"),
    "declared code page": ("# encoding: cp850\n" + CLEAN).encode("cp850"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "separator hint": "sep=;\n" + GERMAN,
    "quoted decimal comma": CLEAN.replace("0.1", '"0,1"'),
    "title rows": "Meter M1, register list;;;;\nRevision 3;;;;\n;;;;\n" + GERMAN + ";;;;\n\n",
    "letter case": CLEAN.replace("name,address,type", "NAME,Address,Data Type").replace("int", "INT"),
    "padding": CLEAN.replace(",", " ,\xa0"),
    "empty first column": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "empty columns to the edge of the sheet": CLEAN.replace("\n", "," * 16_000 + "\n"),
    "header on each page": CLEAN.replace("energy", CLEAN.split("\n")[0] + "\nenergy"),
    "commented row": CLEAN + "# power,40004,int16,1,W\n",
    "markdown": "".join(f"| {line.replace(',', ' | ')} |\n" for line in CLEAN.replace("\n", "\n---,---\n", 1).split()),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_it_reads_like_the_clean_file(form):
    meter = load(SAVED_AS[form])
    assert (meter.read(0, DATA), meter.warnings) == (MEANT, ())


@pytest.mark.parametrize(
    "table",
    [
        "No.,Signal Name,R/W,Type,Unit,Divisor,Address,Quantity\n"
        "1,temperature,RO,I16,°C,10,40001,1\n2,energy,RO,U32,Wh,1,40002,2\n3,Reserved,RO,N/A,N/A,N/A,40004,9\n",
        "Address,Register,Action,Size,Type,Units,Range,Description\n"
        "0x0000,1,R,1,Int16,0.1 °C,-400..1250,temperature\n0x0001,2,R/WC,2,UInt32,Wh,-,energy\n",
        "Parameter,Register,Length (bytes),Format,Decimals,Units\n"
        "temperature,40001,2,Signed,1,°C\nenergy,40002,4,Unsigned,0,Wh\n",
        "Tag,Address,Size,Type,Resolution,Unit\ntemperature,40001,16,int16,0.1,°C\nenergy,40002,32,uint32,1,Wh\n",
        "Name,Type,Offset,Data type,Multiplier,Unit\n"
        "temperature,Holding Register,0,INT16,0.1,°C\nenergy,Holding Register,1,UINT32,,Wh\n",
        "Name,Address,Offset,Type,Scale,Unit\ntemperature,40001,0,int16,0.1,°C\nenergy,40002,1,uint32,,Wh\n",
        "Adresse;Bezeichnung;Datentyp;Faktor;Einheit\n40001;temperature;S16;0,1;°C\n40002;energy;U32;1;Wh\n",
        "Name,Unit ID,Address,Type,Step,Scale,Unit\n"
        "Measurements,,,,,,\ntemperature,5,40001,int16,0.5,0.1,°C\nenergy,5,40002,uint32,,,Wh\nPage 1 of 1\n",
    ],
)
def test_vendors_layouts(table):
    assert load(table).read(0, DATA) == MEANT


def test_a_column_of_values_gives_labels_where_a_cell_is_numbered():
    meter = load(
        "name;address;values\na;40001;0=off, 1=on\nb;40002;0, 5, 10\nc;40003;Bit0: run\nd;40004;0=off, 1-9=on\n"
    )
    assert meter.read(0, "0001" * 4) == {"a": "on", "b": 1, "c": ["run"], "d": 1}
    (warning,) = meter.warnings
    assert "row 5: its values are not used as labels" in warning


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        ("name,address,firmware,#mine\nx,40001,2.1,y\n", "columns not used: 'firmware';"),
        ("name,address\nCounters,\nx,40001\n", "skipped, as there is no address: row 2"),
        ("name,table,register\nx,input,100\n", "column 'register' is taken to count from 0"),
        ("name,address,scale factor\nx,40001,10\n", "column 'scale factor' is taken to multiply"),
        ("name,address\nstężenie,40001\n".encode("cp1250"), "line 2: read as Windows-1252, which gives 'ê'"),
    ],
)
def test_what_is_left_open_is_said(table, warning):
    (said,) = load(table).warnings
    assert said.startswith(f"meter.csv: {warning}")


def test_the_encoding_option():
    meter = load("name,address\nstężenie,40001\n".encode("cp1250"), ",encoding=cp1250")
    assert (meter.read(0, "0001"), meter.warnings) == ({"stężenie": 1}, ())


def test_a_setting_counts_below_the_header_too():
    assert load(CLEAN + "# Word order = low first\n").read(1, "00010000") == {"energy": (1, "Wh")}


def test_name_title_and_line():
    device = load("# name: m1\n# title: Meter M1\n# line: 19200 8e1\n" + CLEAN).device
    assert (device.name, device.title, device.lines) == ("m1", "Meter M1", ("19200-8E1",))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", "no header row"),
        ("temperature,40001,int16\n", "no header row"),
        ("name,address\n", "the map has no points"),
        ("address,type\n1,int16\n", "row 1: the header has no name column"),
        ("name,address,unit,Unit\nx,40001,V,A\n", "row 1: two columns are called"),
        ("name,address,scalle\nx,40001,0.1\n", "row 1: column 'scalle' is unclear"),
        ("name,address,Gain\nx,40001,10\n", "row 1: column 'Gain' is unclear"),
        ("name,address,scale\nx,40001,0,1\n", "row 2: more cells than the header"),
        ('name,address\n"x,40001\ny,40002\n', "row 2: not valid CSV"),
        ("# word ordr: cdab\n" + CLEAN, "row 1: unknown setting 'word ordr'; did you mean word_order?"),
        ("# line: fast\n" + CLEAN, "line settings 'fast'"),
        ("Title\n\n" + CLEAN.replace("uint32", "blob"), "row 5: unknown type 'blob'"),
        (b"PK\x03\x04\x14\x00\x06\x00" + bytes(range(256)), "not a text file"),
        (f"name,address,repeat\na{{n}},40001,{MOST_POINTS}\nb,30001,\n", "row 3: more than the limit"),
        ("name,address" + ",x" * 200, "row 1: more than the limit of 200 columns"),
        (CLEAN + "#\n" * 60_000, "row 60001: more than the limit of 60,000 rows"),
    ],
    ids=lambda each: repr(each[:30]),
)
def test_a_bad_file(table, message):
    assert refusal(table).startswith(f"meter.csv: {message}")


def test_a_workbook_is_told_to_be_saved_as_csv():
    assert "save the register table as CSV" in refusal(b"PK", name="meter.xlsx")


def test_a_misspelt_option():
    assert "did you mean word_order?" in refusal(CLEAN, ",wordorder=cdab")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[point]\nname = 'x'\n", "expected settings at the top, then a [[point]] table"),
        ("[voltage]\naddress = 1\n", "expected settings at the top, then a [[point]] table"),
        ("[[point]]\nname = 'x'\nName = 'y'\n", "point 1 ('x'): name is given twice"),
        ("[[point]]\nname = 'x'\nadress = 1\n", "point 1 ('x'): unknown key 'adress'; did you mean address?"),
        ("[[point]]\nname = 'x'\naddress = [1]\n", "point 1 ('x'): address: expected text or a number"),
        ("[[point]]\nname = 'x'\naddress = 1\ntype = 'blob'\n", "point 1 ('x'): unknown type 'blob'"),
        ("[[point]]\nname = 'x'\nscale = 0,1\n", "not valid TOML"),
    ],
)
def test_a_bad_toml_map(text, message):
    assert refusal(text, name="meter.toml").startswith(f"meter.toml: {message}")


def test_toml_tells_a_hex_address_from_a_reference_of_the_same_value():
    text = "table = 'holding'\npoint = [{name = 'a', address = 0x9C41}, {name = 'b', address = 40001}]\n"
    assert load(text, name="meter.toml").places == [("holding", 40001), ("holding", 0)]


NUMBERS = "||1|2|7|40001|0x10|1-2|-1|0.1|1e99|99999999999|\u0663|\xb2"
WORDS = "|uint32|int8|float|string4|bool|flags|enum|cdab|little|input|coil|high|0=a; 1=b|a|yes|x{n}|0.1V|rw"
CELLS = st.sampled_from((NUMBERS + WORDS).split("|"))


@settings(max_examples=300)
@given(st.lists(st.dictionaries(st.sampled_from(COLUMNS), CELLS, max_size=3), min_size=1, max_size=2))
def test_any_table_is_refused_in_one_line_or_decodes(rows):
    rows = [{"name": f"p{index}", "address": str(index * 4), **row} for index, row in enumerate(rows)]
    lines = [COLUMNS, *([row.get(column, "") for column in COLUMNS] for row in rows)]
    with contextlib.suppress(InputError):
        assert load("".join("\t".join(line) + "\n" for line in lines)).read(0, "fedc" * 12)


@pytest.mark.parametrize("array", ["points", "Register", "registers"])
def test_toml_keys_in_other_spellings(array):
    text = f"[[{array}]]\nName = 'x'\nAddress = 0x9C41\ntype = 'u32'\n'word order' = 'low-first'\n"
    assert load(text, name="meter.toml").read(0x9C41, "0001 0000") == {"x": 1}


@pytest.mark.parametrize("title", ["Mult", "Coefficient", "Ratio", "Word swap"])
def test_a_column_that_may_change_the_values_is_not_passed_over(title):
    assert f"column '{title}' is unclear" in refusal(f"name,address,unit,{title}\nx,40001,V,10\n")
