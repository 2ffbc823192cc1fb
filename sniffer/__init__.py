"""How bytes get here, and where results go. Internal: the public API is the `rtutap` package."""
