"""The public Modbus function codes."""
