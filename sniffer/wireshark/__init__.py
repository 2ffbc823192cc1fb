"""The Wireshark plugin and its generator, the extcap, their installation, and the cross-check with tshark."""
