"""Statistics, events, diagnosis and checks."""
