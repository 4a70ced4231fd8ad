"""Seats, bearings and joints along each shaft: choosing them, loading them and checking them."""
