"""Two ports, one for each direction of a four-wire or RS232 link, as one stream.

Each adapter delays and cuts its bytes in its own way, so the reads cannot just be sorted by time: an answer's first
piece may come before its request's last. Each port's bytes are therefore cut into turns first, and those are put in
order. They go on as reads, so that a recording of them is like any other.
"""
