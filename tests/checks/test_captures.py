"""The project's own captures, checked with the command that captures/README.md gives."""
