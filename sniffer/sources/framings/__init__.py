"""Modbus TCP and Modbus ASCII, which delimit their own messages and so bypass the splitter."""
