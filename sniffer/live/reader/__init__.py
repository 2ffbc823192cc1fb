"""The reader process: it reads the ports, stamps the time, and does nothing else.

A thread would have to wait for the interpreter lock whenever the main process decodes, draws or collects garbage,
and would stamp its reads milliseconds late. This process ends when its standard input closes, so it never outlives
the main one.
"""
