"""A tilted 3D drop with a pinned round contact line, against Surface Evolver.

Evolver holds the line on its circle, and minimises the energy over triangles. Our solver
is told only the advancing and receding angles, and must find by itself that the line sticks.

Usage: evolver_tilted.py [CELLS]
"""

import sys
import tempfile

import numpy as np
from evolver import cubic, evolve

import wetting_reference as wr

GRAVITY, TILT = 20.0, 30.0

# The hemisphere's middle is on no node of the grid.
CENTER, RADIUS = (0.4637, 0.4932), 0.25

# The weight is g ∫ (z cos t − x sin t) dV. That is the flux of a field along z, which
# vanishes on the wall, so the wetted disc needs no facets.
SURFACE = """
integral_order_2d 2

boundary 1 parameters 1
x1: {x} + {radius}*cos(p1)
x2: {y} + {radius}*sin(p1)
x3: 0

quantity weight energy method facet_vector_integral global
vector_integrand:
q1: 0
q2: 0
q3: {gravity}*(z^2/2*cos({tilt}) - x*z*sin({tilt}))

vertices
1 0 boundary 1 fixed
2 pi/2 boundary 1 fixed
3 pi boundary 1 fixed
4 3*pi/2 boundary 1 fixed
5 {x} {y} {radius}

edges
1 1 2 boundary 1 fixed
2 2 3 boundary 1 fixed
3 3 4 boundary 1 fixed
4 4 1 boundary 1 fixed
5 1 5
6 2 5
7 3 5
8 4 5

faces
1 1 6 -5
2 2 7 -6
3 3 8 -7
4 4 5 -8

bodies
1 1 2 3 4 volume 2*pi/3*{radius}^3

read
hessian_normal on;
settle := {{ r; u; V; g 10; u; V; g 20; hessian; hessian; hessian }};
report := {{ printf "energy %.12f\\n", total_energy }};
r; g 10; settle 4; report; settle; report;
foreach vertex do printf "vertex %.12f %.12f %.12f\\n", x, y, z;
"""


def main(cells):
    datafile = SURFACE.format(
        x=CENTER[0], y=CENTER[1], radius=RADIUS, gravity=GRAVITY, tilt=np.radians(TILT)
    )
    with tempfile.TemporaryDirectory() as folder:
        rows = [line.split() for line in evolve(datafile, folder).splitlines()]
    vertices = np.array([row[1:] for row in rows if row[:1] == ["vertex"]], dtype=float)

    # Flat triangles err by O(h²), so two meshes give the energy's limit.
    coarse, fine = [float(row[1]) for row in rows if row[:1] == ["energy"]]
    energy = fine + (fine - coarse) / 3

    # The cosines of these two angles have the mean 0, so the wetted disc adds no energy.
    result = wr.solve(
        wr.Case(
            wr.Wall(advancing=150, receding=30),
            [wr.Cap(half_width=RADIUS, center=CENTER)],
            wr.Domain("3d", size=[1, 1, 0.5], cells=cells),
            liquid=wr.Liquid(gravity=GRAVITY, tilt=TILT),
        )
    )

    # Our field is a distance, so its value at Evolver's vertices is how far off they are.
    distance = abs(cubic(result.field, cells * vertices[:, ::-1])).max()
    (line,) = result.interface.contact_lines
    slip = abs(np.hypot(*(line.points - CENTER).T) - RADIUS).max()
    print(f"{len(vertices)} vertices of Evolver's lie within {distance:.1e} of ours")
    print(f"energy: Evolver {energy:.7f}, ours {result.energy:.7f}")
    print(f"our contact line lies within {slip:.1e} of its circle")
    print(f"its angle runs from {line.angles.min():.1f}° to {line.angles.max():.1f}°")
    assert result.converged and not result.warnings and len(vertices) > 8000
    assert max(distance, slip) < 2e-4 and abs(energy - result.energy) < 1e-4


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 48)
