"""Programs that know nothing of rtutap talk Modbus RTU over ptys. It listens to a copy of their bytes."""

import os
import select
import subprocess
import sys
import threading
import tty
from contextlib import contextmanager

import pytest
from pymodbus.client import ModbusSerialClient

from tests.live.rig import PATIENCE_S, wait_until
from tests.support import require_tool

UNIT = 17
HOLDING = [0, 1, 0x1113, 0x0D0A, 0xFFFF, 12345]
INPUTS = [7, 0x8000, 0xFF00]
COILS = [True, False, True, True, False, False, False, True, True]
SERVER = f"""
import sys
from pymodbus.datastore import ModbusDeviceContext, ModbusSequentialDataBlock as Block, ModbusServerContext
from pymodbus.server import StartSerialServer

device = ModbusDeviceContext(hr=Block(1, {HOLDING}), ir=Block(1, {INPUTS}), co=Block(1, {COILS}))
StartSerialServer(
    ModbusServerContext({{{UNIT}: device}}, single=False), port=sys.argv[1], baudrate=115200,
    ignore_missing_devices=True, trace_connect=lambda connected: print(connected, flush=True),
)
"""


@contextmanager
def bus(wire):
    """A pymodbus server on a bus whose every byte is copied to `wire`. Yields the master's port."""
    (master, master_port), (server, server_port) = os.openpty(), os.openpty()
    tty.setraw(master_port)
    tty.setraw(server_port)
    ending = threading.Event()

    def carry():
        while not ending.is_set():
            for end in select.select((master, server), (), (), 0.05)[0]:
                data = os.read(end, 4096)
                wire.send([data])
                os.write(server if end == master else master, data)

    carrier = threading.Thread(target=carry)
    with subprocess.Popen([sys.executable, "-c", SERVER, os.ttyname(server_port)], stdout=subprocess.PIPE) as process:
        try:
            carrier.start()
            assert process.stdout.readline() == b"True\n"
            yield os.ttyname(master_port)
        finally:
            process.kill()
            ending.set()
            carrier.join()
            for fd in (master, master_port, server, server_port):
                os.close(fd)


def with_pymodbus(port):
    with ModbusSerialClient(port, baudrate=115200, timeout=PATIENCE_S) as client:
        client.read_holding_registers(0, count=len(HOLDING), device_id=UNIT)
        client.read_input_registers(0, count=len(INPUTS), device_id=UNIT)
        client.read_coils(0, count=len(COILS), device_id=UNIT)
        client.write_register(1, 4242, device_id=UNIT)
        client.write_registers(2, [5, 6], device_id=UNIT)
        client.read_holding_registers(1, count=3, device_id=UNIT)
        client.read_holding_registers(900, count=1, device_id=UNIT)


def with_mbpoll(port):
    def mbpoll(table, address, *rest):
        settings = ["-m", "rtu", "-b", "115200", "-P", "none", "-a", UNIT, "-0", "-1", "-o", "10"]
        command = [require_tool("mbpoll"), *settings, "-t", table, "-r", address, *rest]
        subprocess.run(list(map(str, command)), capture_output=True, timeout=PATIENCE_S)

    mbpoll(4, 0, "-c", len(HOLDING), port)
    mbpoll(3, 0, "-c", len(INPUTS), port)
    mbpoll(0, 0, "-c", len(COILS), port)
    mbpoll(4, 1, port, 4242)
    mbpoll(4, 2, port, 5, 6)
    mbpoll(4, 1, "-c", 3, port)
    mbpoll(4, 900, "-c", 1, port)


def named(table, values, start=0):
    return {f"{table}.{address}": value for address, value in enumerate(values, start)}


@pytest.mark.parametrize("talk", [with_pymodbus, with_mbpoll])
def test_what_the_server_holds_is_decoded_and_wireshark_agrees(start, wire, tmp_path, talk):
    tap = start(wire.name, "--line", "115200", "--format", "jsonl", "-w", "bus.pcapng")
    with bus(wire) as port:
        talk(port)
    wait_until(lambda: len(tap.exchanges()) == 7, lambda: tap.printed)
    tap.end()
    assert wire.transmitted() == b""
    assert [
        (each["unit"], each["function"], each["status"], {value["name"]: value["value"] for value in each["values"]})
        for each in tap.exchanges()
    ] == [
        (UNIT, 3, "ok", named("holding", HOLDING)),
        (UNIT, 4, "ok", named("input", INPUTS)),
        (UNIT, 1, "ok", named("coil", COILS)),
        (UNIT, 6, "ok", named("holding", [4242], 1)),
        (UNIT, 16, "ok", named("holding", [5, 6], 2)),
        (UNIT, 3, "ok", named("holding", [4242, 5, 6], 1)),
        (UNIT, 3, "exception", {}),
    ]

    pyshark = pytest.importorskip("pyshark")
    with pyshark.FileCapture(str(tmp_path / "bus.pcapng"), tshark_path=require_tool("tshark")) as capture:
        packets = list(capture)
    answers = [packet.modbus for packet in packets[1::2]]
    assert [int(packet.modbus.func_code) for packet in packets] == [3, 3, 4, 4, 1, 1, 6, 6, 16, 16, 3, 3, 3, 3]
    assert [int(answer.request_frame) for answer in answers[:6]] == [1, 3, 5, 7, 9, 11]
    registers = [[int(field.show) for field in answers[index].regval_uint16.all_fields] for index in (0, 1, 5)]
    assert registers == [HOLDING, INPUTS, [4242, 5, 6]]
    assert [field.show in ("1", "True") for field in answers[2].bitval.all_fields] == COILS
    assert int(answers[6].exception_code) == 2
