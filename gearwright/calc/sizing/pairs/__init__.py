"""Choosing the open sizes of each pair, and rating it."""
