"""`python -m rtutap`."""

from sniffer.cli.main import main

main(prog_name="rtutap")
