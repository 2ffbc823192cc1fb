"""Text, JSON Lines, CSV, pcap and HTML."""
