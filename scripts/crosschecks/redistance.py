"""Redistancing, against brute force and against scikit-fmm."""

import numpy as np
import skfmm
from scipy.spatial import cKDTree

import wetting_reference as wr

h = 1 / 128
x, y = np.meshgrid(h * np.arange(129), h * np.arange(129))
field = (1 - ((x - 0.47) / 0.3) ** 2 - ((y - 0.52) / 0.2) ** 2) * np.exp(x)

# Brute force: the nearest of very many points on the ellipse itself.
t = np.linspace(0, 2 * np.pi, 400_000)
ellipse = np.column_stack([0.47 + 0.3 * np.cos(t), 0.52 + 0.2 * np.sin(t)])
brute = np.sign(field) * cKDTree(ellipse).query(np.stack([x, y], axis=-1))[0]

# The points are 5e-6 apart. On the ridge inside, ours may be off by h²/4r.
difference = abs(wr.redistance(field, h) - brute)
near = difference[abs(brute) < 0.1].max()
print(f"closest point: {near:.1e} near the interface, {difference.max():.1e} anywhere")
assert near < 3e-6 and difference.max() < h**2 / (4 * 0.13)

# Both are first-order fast marching, so they must agree to rounding.
marched = wr.redistance(field, h, method="fast_marching")
between = abs(marched - skfmm.distance(field, dx=h, order=1)).max()
print(
    f"fast marching: {between:.1e} from scikit-fmm, {abs(marched - brute).max():.1e} off"
)
assert between < 1e-12
