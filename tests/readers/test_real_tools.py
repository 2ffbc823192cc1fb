"""What the real tools write."""

import asyncio
import logging
import os
import select
import socket
import subprocess
import threading
from contextlib import contextmanager

import pytest
from pymodbus import FramerType
from pymodbus.client import AsyncModbusTcpClient, ModbusTcpClient
from pymodbus.exceptions import ModbusIOException

from sniffer.errors import InputError
from sniffer.line import LineSettings
from sniffer.sources.files import open_bytes
from tests.readers.reading import read
from tests.readers.samples import FRAMES, STREAM, ascii_message, tcp_message
from tests.support import require_tool, seal

ASKED, ANSWER = "01 03 0000 0002", "01 03 04 0a0d 3132"
READINGS = {"holding.0": 0x0A0D, "holding.1": 0x3132}
ANSWERS = {
    "rtu": lambda request: seal(ANSWER),
    "socket": lambda request: tcp_message(int.from_bytes(request[:2]), ANSWER),
    "ascii": lambda request: ascii_message(ANSWER),
}
# Zeros, which dumps squeeze into `*`, and an odd length, which they pad.
DUMPED = STREAM + seal("01 03 0000 0028") + seal("01 03 50" + "00" * 80)


@contextmanager
def unit_on_tcp(answer):
    """Gives the port of a local server that answers whatever comes, for one connection."""

    def serve():
        connection, _ = server.accept()
        with connection:
            while request := connection.recv(300):
                connection.sendall(answer(request))

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=serve, daemon=True).start()
        yield server.getsockname()[1]


@pytest.mark.parametrize(
    "command",
    [
        "xxd", "xxd -g1", "xxd -g4", "xxd -u -c8", "xxd -a", "xxd -p", "xxd -i",
        "hexdump -C", "hexdump", "hexdump -x", "od -tx1", "od -Ax -tx1z", "od -Ad -tx1", "od -An -v -tx1", "od -x",
    ],
)  # fmt: skip
def test_dumps(command):
    require_tool(command.split()[0])
    result = read(subprocess.run(command.split(), input=DUMPED, capture_output=True, check=True).stdout)
    assert (result.stream, result.warnings) == (DUMPED, [])


@pytest.mark.parametrize("command", ["od", "xxd -b", "xxd -e"])
def test_dumps_that_show_no_bytes_in_order_are_refused(command):
    require_tool(command.split()[0])
    with pytest.raises(InputError, match="use `xxd` or `hexdump -C`"):
        read(subprocess.run(command.split(), input=DUMPED, capture_output=True, check=True).stdout)


def socat_log(*flags):
    """It relays between this test and `cat`, so each frame is logged in both directions."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([require_tool("socat"), *flags, "-", "EXEC:cat"], bufsize=0, **pipes) as socat:
        for frame in FRAMES[:3]:
            socat.stdin.write(frame)
            assert socat.stdout.read(len(frame)) == frame
        return socat.communicate()[1]


@pytest.mark.parametrize("flags", [["-x"], ["-x", "-v"], ["-d", "-d", "-x"]])
def test_socat(flags):
    result = read(socat_log(*flags))
    assert (result.format, result.data) == ("socat", [frame for frame in FRAMES[:3] for _ in range(2)])
    assert result.times == sorted(result.times)


def test_socat_without_hex_is_refused():
    with pytest.raises(InputError, match="record with `socat -x`"):
        read(socat_log("-v"))


def mbpoll(*arguments):
    command = [require_tool("mbpoll"), "-v", "-1", "-0", "-r", "0", "-c", "2", "-o", "10", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def test_mbpoll_on_a_serial_port():
    require_tool("mbpoll")
    master, slave = os.openpty()
    with (
        open(master, "r+b", buffering=0) as unit,
        open(slave, "rb"),
        mbpoll("-m", "rtu", "-b", "9600", "-P", "none", os.ttyname(slave)) as poll,
    ):
        assert select.select([unit], [], [], 60)[0]
        unit.write(seal(ANSWER))
        log = poll.communicate()[0]
    result = read(log)
    assert (result.format, result.data) == ("libmodbus", [seal(ASKED), seal(ANSWER)])
    assert open_bytes(log, warn=lambda text: None).line == LineSettings(9600)


def test_mbpoll_over_tcp():
    with unit_on_tcp(ANSWERS["socket"]) as port, mbpoll("-m", "tcp", "-p", port, "127.0.0.1") as poll:
        result = read(poll.communicate()[0])
    assert [(each.request.framing, each.readings) for each in result.exchanges] == [("tcp", READINGS)]


def pymodbus_log(caplog):
    layout = logging.Formatter("%(asctime)s %(levelname)-5s %(module)s:%(lineno)s %(message)s")
    return "".join(layout.format(record) + "\n" for record in caplog.records)


@pytest.mark.parametrize("framer", ANSWERS)
def test_pymodbus_asynchronous_client(caplog, framer):
    async def poll(port):
        async with AsyncModbusTcpClient("127.0.0.1", port=port, framer=FramerType(framer), timeout=60) as client:
            for _ in range(3):
                await client.read_holding_registers(0, count=2)

    with caplog.at_level(logging.DEBUG, "pymodbus"), unit_on_tcp(ANSWERS[framer]) as port:
        asyncio.run(poll(port))
    result = read(pymodbus_log(caplog))
    assert result.format == "pymodbus"
    assert [(each.status, each.readings) for each in result.exchanges] == [("ok", READINGS)] * 3


def test_pymodbus_requests_that_are_sent_again(caplog):
    async def poll(port):
        async with AsyncModbusTcpClient("127.0.0.1", port=port, framer=FramerType.RTU, timeout=60, retries=2) as client:
            client.ctx.comm_params.timeout_connect = 0.01
            with pytest.raises(ModbusIOException):
                await client.read_holding_registers(0, count=2)

    with caplog.at_level(logging.DEBUG, "pymodbus"), unit_on_tcp(lambda request: b"") as port:
        asyncio.run(poll(port))
    assert read(pymodbus_log(caplog)).data == [seal(ASKED)] * 3


def test_pymodbus_synchronous_client(caplog):
    with (
        caplog.at_level(logging.DEBUG, "pymodbus"),
        unit_on_tcp(ANSWERS["rtu"]) as port,
        ModbusTcpClient("127.0.0.1", port=port, framer=FramerType.RTU, timeout=60) as client,
    ):
        for _ in range(3):
            client.read_holding_registers(0, count=2)
    assert [frame.data for frame in read(pymodbus_log(caplog)).frames if frame.kind == "response"] == [seal(ANSWER)] * 3
