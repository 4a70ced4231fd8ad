"""Shafts as beams: loads, reactions, deflection and stress."""
