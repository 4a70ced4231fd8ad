"""A housing that is split along the plane of the axes.

The axes lie along Z in the plane y = 0. +Y is up, and the feet are below.
"""
