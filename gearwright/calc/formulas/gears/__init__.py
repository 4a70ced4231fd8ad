"""Cylindrical gears and gear pairs to ISO 21771."""
