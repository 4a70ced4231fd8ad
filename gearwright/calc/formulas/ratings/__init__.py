"""Load capacity of gear teeth."""
