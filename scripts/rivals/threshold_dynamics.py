"""The threshold dynamics of Xu, Wang and Wang (J. Comput. Phys. 330, 2017), graded by check.

Diffuse a mix of the indicators of vapour, liquid and solid, and let the liquid take the
cells where the result is least. Usage: threshold_dynamics.py [CELLS ...]
"""

import numpy as np
from grade import ANGLE, AREA, grade
from scipy.ndimage import gaussian_filter
from scipy.optimize import brentq


def relax(cells):
    """The level set of the drop at rest, on cell centres, with the paper's δt = h/16."""
    h = 1 / cells
    x, y = np.meshgrid(h * (np.arange(cells) + 0.5), h * (np.arange(cells) + 0.5))
    solid = np.full((cells // 4, cells), -np.cos(np.radians(ANGLE)))
    liquid = filled(0.25 - np.hypot(x - 0.5, y))
    for _ in range(20_000):
        # The heat kernel of time δt has the standard deviation √(2δt).
        mix = np.vstack([solid, 1 - 2 * liquid])
        cost = gaussian_filter(mix, np.sqrt(2 * h / 16) / h, mode="nearest")
        cost = cost[len(solid) :]
        threshold = brentq(lambda t: filled(t - cost).sum() * h**2 - AREA, -0.6, 0.6)
        liquid, before = filled(threshold - cost), liquid
        if abs(liquid - before).max() < 1e-4:
            return threshold - cost
    raise RuntimeError("It did not come to rest.")


def filled(level_set):
    """The part of each cell that is liquid. With whole cells the drop would stick."""
    slope = np.hypot(*np.gradient(level_set)) + 1e-12
    return np.clip(0.5 + level_set / slope, 0, 1)


if __name__ == "__main__":
    grade(relax, centering="cells", field="level_set")
