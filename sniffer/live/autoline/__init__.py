"""`--line auto`: finds the line settings by listening with one after another. It does no I/O and reads no clock."""
