"""A virtual bus: a master and devices on a timed wire, heard through a model of an adapter."""
