"""Gear pairs between two parallel axes, with any reverse idler."""
