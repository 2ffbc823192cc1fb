"""Judges a capture against a baseline or rules. `run.check_capture` is the way in."""
