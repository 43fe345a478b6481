"""All of Algorithm 1 in NumPy and SciPy, which must come to the library's state at rest.

The interface here is a polygon through linear crossings, so the two differ by O(h²).
"""

import contourpy
import numpy as np
from heat_step import heat_solver
from scipy.optimize import brentq

import wetting_reference as wr

CELLS, DT, AREA = 64, 1 / 512, np.pi / 32
h = 1 / CELLS
x, y = np.meshgrid(h * np.arange(CELLS + 1), h * np.arange(CELLS // 2 + 1))
nodes = (x + 1j * y).reshape(-1, 1)


def polygon(field, level=0.0):
    """The zero set from one contact point to the other, as complex numbers."""
    (line,) = contourpy.contour_generator(x, y, field).lines(level)
    points = line @ [1, 1j]
    return points[abs(np.diff(points, prepend=np.inf)) > 1e-9]


def area(points):
    return abs(np.sum(np.diff(points.real) * (points.imag[1:] + points.imag[:-1]))) / 2


def redistance(field):
    """By brute force. The first and the last side run on through the wall."""
    points = polygon(field)
    start, side = points[:-1], np.diff(points)
    along = ((nodes - start) / side).real
    nearest = abs(nodes - start - along.clip(0, 1) * side).argmin(axis=1)
    along = along[np.arange(len(nodes)), nearest].clip(
        np.where(nearest == 0, -np.inf, 0),
        np.where(nearest == len(side) - 1, np.inf, 1),
    )
    distance = abs(nodes[:, 0] - start[nearest] - along * side[nearest])
    return np.sign(field) * distance.reshape(field.shape)


def relax(angle):
    diffuse = heat_solver(x.shape, h, DT, np.cos(np.radians(angle)))
    d = 0.25 - np.hypot(x - 0.5, y)
    for _ in range(2000):
        new = redistance(diffuse(d))
        new -= brentq(lambda level: area(polygon(new, level)) - AREA, -0.04, 0.04)
        d, change = new, abs(new - d)[abs(d) < h].max()
        if change < 1e-8:
            return d
    raise RuntimeError("It did not come to rest.")


for angle in (70, 110):
    case = wr.Case(
        wr.Wall(angle),
        [wr.Cap(half_width=0.25)],
        wr.Domain(size=[1, 0.5], cells=CELLS),
        solver=wr.SolverSettings(dt=DT),
    )
    result, plain = wr.solve(case), relax(angle)
    difference = abs(result.field - plain)[abs(plain) < h].max()
    print(f"{angle}°: they differ by {difference:.1e}; the error is {result.error:.1e}")

    # A chord strays from its arc by up to h²κ/4, and each step loses that to the
    # motion δt κ, so the polygon's share of the error is about R h²/δt.
    assert difference < min(result.error, 0.25 * h**2 / DT / 8)
