"""Volumes, against another rule: the zero set's height from a spline, integrated."""

import numpy as np
from scipy.integrate import quad
from scipy.interpolate import RectBivariateSpline
from scipy.optimize import brentq

import wetting_reference as wr

nodes = np.linspace(0, 1, 129)
h = nodes[1]


def integrated(field, weight):
    """∫ weight(x) · height(x) dx, for a drop that does not overhang and covers x = 0.25."""
    spline = RectBivariateSpline(nodes, nodes, field, kx=5, ky=5)

    def root(function, low, high):
        return brentq(function, low, high, xtol=1e-14)

    def on_wall(x):
        return spline.ev(0, x)

    def height(x):
        return root(lambda y: spline.ev(y, x), 0, 1)

    left = 0 if on_wall(0) > 0 else root(on_wall, 0, 0.25)
    return quad(lambda x: weight(x) * height(x), left, root(on_wall, 0.25, 1))[0]


x, y = np.meshgrid(nodes, nodes)
for geometry, centre, weight in (
    ("planar", 0.43, lambda x: 1),
    ("axisymmetric", 0, lambda x: 2 * np.pi * x),
):
    field = 0.45 - np.hypot(1.1 * (x - centre), y + 0.25) + 0.01 * np.cos(9 * x)
    measured = wr.interface(field, h, geometry=geometry).volume
    corrected = wr.correct_volume(field, h, 1.2 * measured, geometry=geometry)
    errors = np.array([measured, 1.2 * measured]) / [
        integrated(field, weight),
        integrated(corrected, weight),
    ]
    print(f"{geometry}: relative differences {errors - 1}")
    assert abs(errors - 1).max() < 1e-6
