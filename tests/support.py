"""Helpers that tests share. They take nothing from the code under test."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
RTUTAP = [sys.executable, "-m", "rtutap"]
EPOCH = 1_767_225_600


def require_tool(name):
    """The path of a system tool. Without it the test skips, or fails in CI."""
    path = shutil.which(name)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path


def seal(body):
    """Bytes or hex, with the CRC worked out bit by bit as the serial line specification describes."""
    body = bytes.fromhex(body) if isinstance(body, str) else bytes(body)
    crc = 0xFFFF
    for byte in body:
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ 0xA001 if crc & 1 else crc >> 1
    return body + crc.to_bytes(2, "little")


def run(*args, status=0, **options):
    """Run the command as a user would, and check its exit status."""
    options.setdefault("text", True)
    done = subprocess.run([*RTUTAP, *map(str, args)], capture_output=True, timeout=300, **options)
    assert done.returncode == status, done.stderr
    return done


def run_jsonl(*args, **options):
    return [json.loads(line) for line in run(*args, "--format", "jsonl", **options).stdout.splitlines()]
