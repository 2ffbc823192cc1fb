"""Reads in, frames out: timing, length rules and CRC resync."""
