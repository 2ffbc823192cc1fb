"""Ports that can only listen: serial ports and serial servers."""
