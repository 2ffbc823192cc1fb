"""Hex as people paste it: what is a byte, and what is only next to one."""

import pytest

from sniffer.errors import InputError
from tests.readers.reading import read
from tests.support import seal

ASKED, ANSWER = seal("01 03 0000 0002"), seal("01 03 04 0006 0005")
Q, R = ASKED.hex(" ").upper(), ANSWER.hex(" ").upper()
DAMAGED = Q[:-1] + "C"


@pytest.mark.parametrize(
    ("byte", "separator"),
    [("{:02x}", "-"), ("{:02X}", "\t"), ("{:02X}", ";"), ("0x{:02x}", ""), ("0x{:x}", " "), ("\\x{:02x}", ""),
     ("{:02X}h", " "), ("${:02X}", ""), ("{:X}", " "), ("{}", ", "), ("{:02X}", "\n"), ("0x{:02X}", "\n")],
)  # fmt: skip
def test_spellings(byte, separator):
    text = "".join(separator.join(map(byte.format, frame)) + "\n" for frame in (ASKED, ANSWER))
    assert read(text).data == [ASKED, ANSWER]


@pytest.mark.parametrize(
    "layout",
    [
        "Request: {q}\nResponse: {r}",
        "{q} -> {r}",
        "{q}  // read 2 at 00\n{r}  # 06 and 05",
        "1\t{q}\n2\t{r}",
        "1,{q}\n2,{r}",
        "10: {q}\n11: {r}",
        "I (1234) MB: {q}\nI (1290) MB: {r}",
        "1700000000123 {q}\n1700000000223 {r}",
        "12:00 {q}\n12:01 {r}",
        "00:01.125 {q}\n00:01.250 {r}",
        "2026-03-17 {q}\n2026-03-17 {r}",
        "RX (8 bytes): {q}\nTX (9 bytes): {r}",
        "Master: {q} (CRC OK)\nSlave 1: {r} (CRC OK)",
        "| Request | {q} |\n| Response | {r} |",
        "<Buffer {q}>\n<Buffer {r}>",
        "{q}   ........\n{r}   ........1",
        "0000   {q}\n0000   {r}",
        "000000 TX 0000  {q}  ........\n000001 RX 0000  {r}  ........1",
        "17.03.2026\n{q}\n20260317\n{r}",
        "{q}\nadded\nface\n10.10.10.10\n12:34:56:78:9A:BC\n{r}",
        "01 03 0000 0002 C40B\n01 03 04 0006 0005 DA31",
        f"{ASKED!r}\n{ANSWER!r}",
    ],
)
def test_what_stands_beside_the_bytes_is_not_taken(layout):
    assert read(layout.format(q=Q, r=R) + "\n").data == [ASKED, ANSWER]


@pytest.mark.parametrize(
    "layout",
    [
        "[00:00:01.125] {q}\n[00:00:01.250] {r}",
        "00:00:01.125 -> {q}\n00:00:01.250 -> {r}",
        "{q} 00:00:01.125\n{r} 00:00:01.250",
        "[00:00:01.125]# SEND HEX>\n{q}\n\n[00:00:01.250]# RECV HEX>\n{r}",
        "[00:00:01.125]发→◇{q} □\n[00:00:01.250]收←◆{r}",
        "Mar 17 00:00:01.125 host app[12]: tx {q}\nMar 17 00:00:01.250 host app[12]: rx {r}",
        "time;dir;data\n1,125;TX;{q}\n1,25;RX;{r}",
        "1.125E+00,{q}\n1.25E+00,{r}",
        "1.125,{q}\n1.25,{r}",
    ],
)
def test_times(layout):
    result = read(layout.format(q=Q, r=R) + "\n")
    assert (result.data, result.times) == ([ASKED, ANSWER], [1.125, 1.25])


@pytest.mark.parametrize("first", [1, 5, 37])
@pytest.mark.parametrize(
    "layout",
    [
        "{n} {spaced}",
        "{n:02}\t{spaced}",
        "{n} {packed}",
        "{size:02} {spaced}",
        "{n}\t0.{n:09}\t{colons}",
        "| {n} | TX | `{spaced}` |",
        '"{n}","0.{n:06}","host","1.2.1","USB","35","{packed}"',
        "1767225600{n:03} {packed}",
        "[13:59:58][V][modbus:199]: Modbus write: {dotted} ({size})",
        "Response from instrument: {spaced} ({size} bytes), roundtrip time: 20.1 ms.",
    ],
)
def test_a_column_of_numbers_that_pass_for_bytes(layout, first):
    frames = [ASKED, ANSWER] * 30 + [bytes.fromhex(DAMAGED)] + [ASKED, ANSWER] * 25
    spellings = {"spaced": " ", "colons": ":", "dotted": "."}
    lines = [
        layout.format(n=n, size=len(data), packed=data.hex(), **{key: data.hex(by) for key, by in spellings.items()})
        for n, data in enumerate(frames, first)
    ]
    result = read("\n".join(lines) + "\n")
    assert (result.stream, result.warnings) == (b"".join(frames), [])


def test_a_scan_of_units_is_no_column_of_numbers():
    frames = [seal(f"{unit:02} 03 0000 0001") for unit in range(1, 30)]
    assert read("".join(f"{data.hex(' ')}\n" for data in frames)).data == frames


def test_powershells_dump():
    data = (ASKED + ANSWER) * 3
    rows = [(at, data[at : at + 16]) for at in range(0, len(data), 16)]
    assert read("".join(f"{at:016X} {row.hex(' '):47} {'.' * len(row)}\n" for at, row in rows)).stream == data


@pytest.mark.parametrize("layout", ["{}", "12:00 {}", "modbus frame: {}"])
def test_a_damaged_frame_is_kept_among_lines_like_it(layout):
    lines = [layout.format(values) + "\n" for values in (Q, R, DAMAGED, Q, R)]
    assert read("".join(lines)).stream == bytes.fromhex(Q + R + DAMAGED + Q + R)


def test_bytes_with_colons_that_look_like_a_time():
    asked, answer = ASKED.hex(":"), ANSWER.hex(":")
    assert read(f"{asked}\n{answer}\n" * 3 + "20:01:26\n").data[-1] == bytes.fromhex("200126")
    assert read(f"00:00:01\n{asked}\n00:00:02\n{answer}\n").times == [1, 2]


def test_stray_bytes_are_kept():
    assert read(f"00 {Q} FF\nFF\n{R}\n").stream == bytes.fromhex(f"00 {Q} FF FF {R}")


def test_half_a_byte_is_remarked_on():
    assert read(f"{Q} 0\n{R}\n").warnings == ["capture: left out what follows the last whole byte in 1 line (line 1)"]


@pytest.mark.parametrize(("asks", "answers"), [("TX", "RX"), ("RX", "TX"), ("RX", "RX")])
def test_the_traffic_shows_which_side_is_the_master(asks, answers):
    write = seal("01 06 0001 0003").hex(" ")
    lines = [f"{asks} {Q}", f"{answers} {R}", f"{asks} {write}", f"{answers} {write}"]
    assert read("\n".join(lines)).kinds == ["request", "response"] * 2


def test_a_write_that_is_sent_again_is_no_answer():
    write = seal("01 06 0001 0003").hex(" ")
    assert read(f"TX {Q}\nRX {R}\nTX {write}\nTX {write}\n").kinds[2:] == ["request", "request"]


def test_an_offset_that_skips_is_remarked_on():
    result = read(f"00000000  {Q}\n00000100  {R}\n")
    assert result.warnings == ["capture: the offset skips bytes that are not in the file, in 1 line (line 2)"]


def test_a_star_that_stands_for_too_much_is_refused():
    with pytest.raises(InputError, match=r"^capture: line 3: `\*` stands for more than"):
        read(f"00000000  {Q} {Q}\n*\nffffff00  {Q}\n")
