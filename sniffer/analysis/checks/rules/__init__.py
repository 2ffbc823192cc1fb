"""Rules: what a bus must and must not do. Each key of a rule becomes one `Demand`, with a verdict of its own."""
