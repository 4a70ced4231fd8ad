"""Pitting and root bending of straight bevel gears, by ISO 10300 method B1 or by AGMA 2003.

Inside the package pairs of values are pinion, wheel.
"""

from .from_pair import rate_bevel

__all__ = ["rate_bevel"]
