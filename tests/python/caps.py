"""Exact caps for the tests of measure, from their formulas alone."""

import numpy as np

ANGLE = 65.0
RADIUS = 24.0
X, Y = 30.3, 29.6


def distance(x, height, y=Y):
    """To the cap's circle or sphere, positive inside."""
    depth = RADIUS * np.cos(np.radians(ANGLE))
    return RADIUS - np.sqrt((x - X) ** 2 + (y - Y) ** 2 + (height + depth) ** 2)


def density(x, height, y=Y):
    return 1.05 + 0.95 * np.tanh(distance(x, height, y) / 1.5)


def at(points, axes=2):
    """The density at rows of coordinates, whose last one in use is the height."""
    if axes == 2:
        return density(points[:, 0], points[:, 1])
    return density(points[:, 0], points[:, 2], points[:, 1])


def matrix(columns=64, rows=24):
    """The density at the centres of unit cells, indexed [y, x]."""
    return density(*np.meshgrid(np.arange(columns) + 0.5, np.arange(rows) + 0.5))
