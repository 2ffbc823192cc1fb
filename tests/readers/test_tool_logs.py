"""What is peculiar to one tool's output."""

import pytest

from sniffer.errors import InputError
from tests.readers.reading import read
from tests.readers.samples import FRAMES, SAMPLES, TRAFFIC, characters, logic_1

ASKED, ANSWER = FRAMES[:2]


def loose(data):
    return " ".join(map(hex, data))


def test_sigrok_with_every_annotation_and_both_pins_on_one_wire():
    lines = [
        f"0-52 uart-1: Start bit\n52-104 uart-1: 1\n{row}\n{row}\n0-52 uart-1: Stop bit\n"
        for row in SAMPLES["sigrok"].text.splitlines()
    ]
    result = read("".join(lines))
    assert result.data == FRAMES
    assert result.warnings == [
        "capture: left out 66 lines repeating the same character on a second channel (the first is line 4)"
    ]


def test_sigrok_without_sample_numbers_has_no_times():
    result = read("".join(f"uart-1: {byte:02X}\n" for byte in ASKED), samplerate=None)
    assert (result.data, result.times) == ([ASKED], [None])


@pytest.mark.parametrize("value", ["3", "197", "[03]", "00000011", "A"])
def test_sigrok_in_another_radix_is_refused(value):
    with pytest.raises(InputError, match="decode with uart:format=hex"):
        read(f"1052-1470 uart-1: {value}\n")


@pytest.mark.parametrize("spell", ["0b{:08b}".format, lambda byte: f"'{byte}' (0x{byte:02X})"])
def test_saleae_radixes(spell):
    assert read("\n".join([*logic_1(TRAFFIC, spell), ""])).data == FRAMES


def test_saleae_errors_are_counted_and_their_bytes_kept():
    result = read(SAMPLES["logic 1"].text + "3.0,0x00,,Error\n")
    assert result.data == [*FRAMES, b"\0"]
    assert result.warnings == ["capture: the analyser marked a parity or framing error in 1 line (line 68)"]


def test_saleae_columns_in_any_order_among_other_analysers():
    rows = [
        f'0x{byte:02X},{t:.7f},"Async Serial","data"\n0x55,{t:.7f},"I2C","data"\n' for t, byte in characters(TRAFFIC)
    ]
    assert read("".join(["data,start_time,name,type\n", *rows])).data == FRAMES


@pytest.mark.parametrize(("value", "cause"), [("0x01FF", "the value 511 is no byte"), ("one", "cannot read 'one'")])
def test_saleae_values_that_are_no_bytes(value, cause):
    with pytest.raises(InputError, match=f"^capture: line 68: {cause}"):
        read(SAMPLES["logic 1"].text + f"3.0,{value},,\n")


def test_pymodbus_that_logs_only_its_growing_buffer():
    lines = [f"SEND: {loose(ASKED)}", f"Processing: {loose(ANSWER[:9])}", f"Processing: {loose(ANSWER)}"]
    assert read("".join(f"DEBUG:pymodbus.logging:{line}\n" for line in lines)).data == [ASKED, ANSWER]


def test_a_pymodbus_2_server():
    lines = [f"Handling data: {loose(ASKED)}", f"send: [ReadHoldingRegistersResponse (12)]- b'{ANSWER.hex()}'"]
    assert read("".join(f"DEBUG:pymodbus.server.sync:{line}\n" for line in lines)).data == [ASKED, ANSWER]


def test_libmodbus_values_and_an_answer_that_timed_out():
    text = SAMPLES["libmodbus"].text + "[10]: \t16\n<30>systemd: started\n<01><03>ERROR Connection timed out: select\n"
    assert read(text).stream == b"".join(FRAMES) + b"\1\3"


def test_modbus_serial_monitor_with_its_columns_moved_and_respelled():
    result = read(f"SLAVE=1,FRAME={ASKED.hex(' ')},ERR=NO,DATE=1970-01-03T00:00:01.5\n")
    assert (result.data, result.times) == ([ASKED], [2 * 86400 + 1.5])


def test_esphome_in_binary():
    values = ":".join(f"0b{byte:08b} (0x{byte:02X})" for byte in ASKED)
    assert read(f"[20:13:08][D][uart_debug:196]: >>> {values}\n").data == [ASKED]


def test_esphome_other_components_that_show_the_same_bytes():
    lines = [f"[V][modbus:223]: Modbus write: {ASKED.hex('.')} (8)", f"[D][uart_debug:114]: >>> {ASKED.hex(':')}"]
    assert read("".join(f"[20:13:08]{line}\n" for line in lines)).data == [ASKED]
