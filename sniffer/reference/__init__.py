"""A device's reference page, generated from the model that decodes it."""
