"""The housing, which is built last, round the parts of a sized gearbox.

The axes lie along Z in the plane y = 0, where the housing is split. +Y is up, and the feet are below.
"""
