"""Whether the gears of a bevel differential can be put together."""


def assembles(side_teeth: int, pinions: int) -> bool:
    """Evenly spaced pinions all mesh when (z + z) / n is whole, with z the teeth of each side gear.

    >>> assembles(14, 4), assembles(14, 3)
    (True, False)
    """
    return 2 * side_teeth % pinions == 0
