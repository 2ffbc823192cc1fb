"""A passive analyser for Modbus RTU on RS485."""
