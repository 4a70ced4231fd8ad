"""The public functions, for the tests that hold a design's workings and not a `gearwright.Solution`."""

import gearwright


def _taking_solved(function):
    return lambda solved, *arguments, **options: function(gearwright.Solution(solved), *arguments, **options)


check, draw, export, show = map(_taking_solved, (gearwright.check, gearwright.draw, gearwright.export, gearwright.show))
