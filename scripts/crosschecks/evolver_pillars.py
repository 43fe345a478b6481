"""A heavy meniscus among round pillars, where no formula exists, against Surface Evolver.

Evolver has one quarter of the unit cell, with the pillar's axis at its origin.
"""

import tempfile

import numpy as np
from evolver import cubic, evolve

import wetting_reference as wr

CELLS, GRAVITY, DEPTH = 48, 4, 0.75

# The body is the vapour under the meniscus, so its density is negative. The pillar is
# dry up to the contact line, over the area ∮ z a dφ, which costs the energy cos θ.
SURFACE = """
gravity_constant {gravity}
constraint 1
formula: x^2 + y^2 = 0.25^2
energy:
e1: -cos(120*pi/180)*z*y/0.25
e2: cos(120*pi/180)*z*x/0.25
e3: 0
constraint 2
formula: y = 0
constraint 3
formula: x = 0.5
constraint 4
formula: y = {half}
constraint 5
formula: x = 0

vertices
1 0.25 0 0.45 constraint 1 2
2 0.5 0 0.45 constraint 2 3
3 0.5 {half} 0.45 constraint 3 4
4 0 {half} 0.45 constraint 4 5
5 0 0.25 0.45 constraint 5 1
6 0.18 0.18 0.45 constraint 1

edges
1 1 2 constraint 2
2 2 3 constraint 3
3 3 4 constraint 4
4 4 5 constraint 5
5 6 5 constraint 1
6 1 6 constraint 1
7 6 3

faces
1 1 2 -7 -6
2 7 3 4 -5

bodies
1 1 2 volume 0.45*(0.5*{half} - pi*0.25^2/4) density -1

read
hessian_normal on;
settle := {{ r; u; g 10; V; V; u; g 20; hessian; hessian; hessian }};
settle 4; settle;
foreach vertex do printf "vertex %.12f %.12f %.12f\\n", x, y, z;
"""


def main():
    with tempfile.TemporaryDirectory() as folder:
        output = evolve(SURFACE.format(gravity=GRAVITY, half=DEPTH / 2), folder)
    rows = [line.split() for line in output.splitlines()]
    vertices = np.array([row[1:] for row in rows if row[:1] == ["vertex"]], dtype=float)

    changes = {"domain.size": [1, DEPTH, 1], "liquid.gravity": GRAVITY}
    result = wr.solve(wr.load_case("pillar-cell", {"domain.cells": CELLS, **changes}))

    # Our field is a distance, so its value at Evolver's vertices is how far off they are.
    points = vertices + [0.5, DEPTH / 2, 0]
    distance = abs(cubic(result.field, CELLS * points[:, ::-1])).max()
    sag = np.ptp(vertices[:, 2])
    print(f"{len(vertices)} vertices of Evolver's, whose heights span {sag:.3f},")
    print(f"lie within {distance:.1e} of our surface")
    assert len(vertices) > 4000 and not result.warnings and distance < 1e-4


if __name__ == "__main__":
    main()
