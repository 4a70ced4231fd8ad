"""A final drive with its bevel differential: the gears, case, wheel, bolts and bearings."""
