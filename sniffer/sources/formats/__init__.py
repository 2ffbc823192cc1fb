"""One module a file format. `table` lists them, and tells them apart."""
