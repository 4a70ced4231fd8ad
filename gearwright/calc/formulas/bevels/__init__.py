"""Straight bevel gears."""
