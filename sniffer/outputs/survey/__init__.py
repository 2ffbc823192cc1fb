"""The outputs of `stats` and `report`."""
