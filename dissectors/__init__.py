"""What bytes mean. No I/O, and no import of `sniffer`."""
