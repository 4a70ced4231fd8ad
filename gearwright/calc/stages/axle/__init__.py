"""A bevel differential: its gears, case, wheel, bolts and bearings."""
