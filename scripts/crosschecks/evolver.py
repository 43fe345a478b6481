"""A 3D drop on a smoothly patterned wall, where no formula exists, against Surface Evolver.

Usage: evolver.py [PICTURE]. It needs the program evolver (Debian: evolver-nox).
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.interpolate import make_interp_spline

import wetting_reference as wr

# cos θ_Y = MEAN + ALONG cos 2π(x − ½) + ACROSS cos 2π(y − ½): from 60° to 127°.
MEAN, ALONG, ACROSS = -0.05, 0.4, 0.15

# A square pyramid of the hemisphere's volume. The wall's energy, −∫∫ cos θ_Y, is put on
# the contact line by Green's theorem.
SURFACE = """
constraint 1
formula: z = 0
energy:
e1: 0
e2: -({mean}*(x - 0.5) + {along}*sin(2*pi*(x - 0.5))/(2*pi)
      + {across}*(x - 0.5)*cos(2*pi*(y - 0.5)))
e3: 0

vertices
1 0.8 0.5 0 constraint 1
2 0.5 0.8 0 constraint 1
3 0.2 0.5 0 constraint 1
4 0.5 0.2 0 constraint 1
5 0.5 0.5 0.4

edges
1 1 2 constraint 1
2 2 3 constraint 1
3 3 4 constraint 1
4 4 1 constraint 1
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
1 1 2 3 4 volume pi/96

read
"""


def evolve(datafile, folder):
    """Runs Evolver on a datafile that ends with its commands, and returns its output."""
    program = shutil.which("evolver") or shutil.which("evolver-nox-d")
    if program is None:
        raise SystemExit("Surface Evolver is not installed. On Debian: evolver-nox.")
    Path(folder, "drop.fe").write_text(datafile + "\nquit 0\n")
    run = subprocess.run(
        [program, "-x", "drop.fe"],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        check=True,
    )
    return run.stdout


def young_angle(x, y):
    waves = ALONG * np.cos(2 * np.pi * (x - 0.5)) + ACROSS * np.cos(
        2 * np.pi * (y - 0.5)
    )
    return np.degrees(np.arccos(MEAN + waves))


def main():
    commands = (
        "hessian_normal on; r; g 10; { r; u; V; g 10; u; V; g 20; hessian; hessian } 5;\n"
        'hessian; printf "energy %.12f\\n", total_energy;\n'
        'foreach vertex do printf "vertex %.12f %.12f %.12f\\n", x, y, z;'
    )
    with tempfile.TemporaryDirectory() as folder:
        datafile = SURFACE.format(mean=MEAN, along=ALONG, across=ACROSS) + commands
        rows = [line.split() for line in evolve(datafile, folder).splitlines()]
    vertices = np.array([row[1:] for row in rows if row[:1] == ["vertex"]], dtype=float)
    (energy,) = [float(row[1]) for row in rows if row[:1] == ["energy"]]

    result = wr.solve(
        wr.Case(
            wr.Wall(young_angle),
            [wr.Cap(half_width=0.25)],
            wr.Domain("3d", size=[1, 1, 0.5], cells=64),
            solver=wr.SolverSettings("corrected"),
        )
    )

    # Our field is a distance, so its value at Evolver's vertices is how far off they are.
    distance = abs(cubic(result.field, 64 * vertices[:, ::-1])).max()
    print(
        f"{len(vertices)} vertices of Evolver's lie within {distance:.1e} of our surface"
    )
    print(f"energy: Evolver {energy:.7f}, ours {result.energy:.7f}")
    if len(sys.argv) > 1:
        import matplotlib.pyplot as plt

        ax = result.plot(plt.subplots(layout="constrained")[1])
        rim = vertices[vertices[:, 2] == 0][::4]
        dots = ax.plot(*rim[:, :2].T, "k.", markersize=4, label="Surface Evolver")
        ax.figure.legend(handles=dots, loc="lower right", frameon=False)
        ax.figure.savefig(sys.argv[1], dpi=80, bbox_inches="tight")
    assert (
        len(vertices) > 8000 and distance < 5e-4 and abs(energy - result.energy) < 1e-4
    )


def cubic(field, points):
    """A field's values at points (z, y, x) given in cells, by a cubic spline."""
    weights = [
        make_interp_spline(np.arange(count), np.eye(count))(along)
        for count, along in zip(field.shape, points.T)
    ]
    return np.array([z @ (field @ x @ y) for z, y, x in zip(*weights)])


if __name__ == "__main__":
    main()
