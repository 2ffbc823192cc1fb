"""Modbus in captures of a network: packet -> segment -> ordered bytes -> messages."""
