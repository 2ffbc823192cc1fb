"""Records mbpoll talking to a pymodbus server over ptys, into the .rtulog that the argument names. POSIX only."""

import asyncio
import os
import select
import signal
import subprocess
import sys
import threading
import time
import tty

from pymodbus import ModbusDeviceIdentification
from pymodbus.datastore import ModbusDeviceContext, ModbusSequentialDataBlock, ModbusServerContext
from pymodbus.server import ModbusSerialServer

CHARACTER_S = 10 / 9600
QUIET_S = 1.0
POLLS = (
    "-a 1 -t 4 -r 0 -c 4 {port}",
    "-a 1 -t 3 -r 10 -c 2 {port}",
    "-a 1 -t 0 -r 0 -c 10 {port}",
    "-a 1 -t 1 -r 0 -c 3 {port}",
    "-a 1 -t 4 -r 1 {port} 1234",
    "-a 1 -t 4 -r 2 {port} 7 8",
    "-a 1 -t 0 -r 3 {port} 1",
    "-a 1 -t 0 -r 4 {port} 1 0 1",
    "-a 1 -u {port}",
    "-a 1 -t 4 -r 500 -c 1 {port}",  # beyond the map
    "-a 9 -t 4 -r 0 -c 1 {port}",  # no such unit
    "-a 1 -t 0 -r 0 -c 10 {port}",
    "-a 1 -t 4 -r 0 -c 4 {port}",
)


def open_pty() -> tuple[int, str]:
    near, far = os.openpty()
    tty.setraw(far)
    return near, os.ttyname(far)


def relay(master: int, server: int, tap: int) -> None:
    """A pty has no baud rate, so each piece is held for as long as the wire would take."""
    while True:
        for source in select.select([master, server], [], [])[0]:
            data = os.read(source, 256)
            time.sleep(len(data) * CHARACTER_S)
            os.write(tap, data)
            os.write(server if source == master else master, data)


async def serve(port: str) -> None:
    def block(values: list[int]) -> ModbusSequentialDataBlock:
        return ModbusSequentialDataBlock(1, values)

    device = ModbusDeviceContext(
        hr=block(list(range(100, 120))), ir=block(list(range(200, 220))), co=block([0] * 16), di=block([1, 0] * 8)
    )
    context = ModbusServerContext({1: device}, single=False)
    identity = ModbusDeviceIdentification(info_name={"VendorName": "pymodbus"})
    server = ModbusSerialServer(context, identity=identity, port=port, baudrate=9600, ignore_missing_devices=True)
    await server.serve_forever()


def main(output: str) -> None:
    (master, master_port), (server, server_port), (tap, tap_port) = open_pty(), open_pty(), open_pty()
    threading.Thread(target=relay, args=(master, server, tap), daemon=True).start()
    threading.Thread(target=asyncio.run, args=(serve(server_port),), daemon=True).start()
    command = [sys.executable, "-m", "rtutap", "live", tap_port, "--line", "9600-8N1", "--raw", output]
    with subprocess.Popen(command) as live:
        while not os.path.exists(output) and live.poll() is None:
            time.sleep(0.1)
        time.sleep(QUIET_S)
        for poll in POLLS:
            arguments = f"-m rtu -b 9600 -P none -0 -1 -o 0.5 {poll.format(port=master_port)}"
            subprocess.run(["mbpoll", *arguments.split()], capture_output=True, check=False)
        time.sleep(QUIET_S)
        live.send_signal(signal.SIGINT)


if __name__ == "__main__":
    main(sys.argv[1])
