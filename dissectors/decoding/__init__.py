"""Decodes exchanges by a device's model.

What can be worked out from the shape of a request is worked out once (`plan`), and so is what follows from the facts
known of a unit (`view`). An exchange then costs one unpacking of its data and one call for each value.
"""
