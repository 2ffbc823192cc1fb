"""Serial ports, sockets and capture files, as a stream of reads."""
