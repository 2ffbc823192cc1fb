"""Names the likely causes of what is wrong with a bus, each with its evidence."""
