"""Cuts a long recording down to a test case. `run.extract` is the way in."""
