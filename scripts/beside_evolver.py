"""The part of the benchmark that times the way to an error beside Surface Evolver.

Each program is given its coarsest mesh that meets the error. Evolver takes a fixed few
iterations on each mesh, and ours stops at a tolerance of a tenth of the error. Evolver's
time is that of its process, less that of one which only reads the datafile.
"""

import tempfile

import numpy as np
from crosschecks.evolver import SURFACE, evolve
from timing import coarsest, compare, timed

import wetting_reference as wr

STRING = """
string
space_dimension 2
constraint 1
formula: y = 0
energy:
e1: -cos(110*pi/180)*x
constraint 2
formula: y = 0
energy:
e1: cos(110*pi/180)*x
constraint 3
formula: x = 0.5
vertices
1 0.75 0 constraint 1
2 0.68 0.18
3 0.5 0.25 constraint 3
4 0.32 0.18
5 0.25 0 constraint 2
edges
1 1 2
2 2 3
3 3 4
4 4 5
faces
1 1 2 3 4
bodies
1 1 volume pi/32
read
"""

# The named case "cylinder". The wetted arc from the top to an end at x is a asin(u/a)
# long, where u = x − 0.5, and the area under it is the integral of the circle.
CYLINDER = """
string
space_dimension 2
#define ARC (0.25*asin((x - 0.5)/0.25))
#define UNDER (0.35*(x - 0.5) + ((x - 0.5)*sqrt(0.25^2 - (x - 0.5)^2) + 0.25*ARC)/2)
constraint 1
formula: (x - 0.5)^2 + (y - 0.35)^2 = 0.25^2
energy:
e1: -cos(pi/3)*ARC
content:
c1: UNDER
constraint 2
formula: (x - 0.5)^2 + (y - 0.35)^2 = 0.25^2
energy:
e1: cos(pi/3)*ARC
content:
c1: UNDER
constraint 3
formula: x = 0.5
vertices
1 0.666 0.537 constraint 1
2 0.68 0.74
3 0.5 0.85 constraint 3
4 0.32 0.74
5 0.334 0.537 constraint 2
edges
1 1 2
2 2 3
3 3 4
4 4 5
faces
1 1 2 3 4
bodies
1 1 volume {volume}
read
"""


# Refining twice more puts vertices all over the curved elements, without moving them.
PRINT_POINTS = 'r; r; foreach vertex do printf "point %.15f %.15f %.15f\\n", x, y, {z};'
MOST_REFINEMENTS = 9


def string_commands(refinements, is_quadratic):
    start = "r; g 5; hessian; quadratic;" if is_quadratic else "r; g 5; hessian;"
    return start + " r; g 5; hessian;" * (refinements - 1)


def film_commands(refinements, is_quadratic):
    if is_quadratic:
        start = "r; g 10; r; u; V; g 10; hessian; quadratic; g 5; hessian;"
        return start + " r; g 2; hessian;" * (refinements - 1)
    return "r; g 10;" + " r; u; V; g 10; hessian;" * refinements


def error_of(case, script, is_quadratic, folder):
    """The largest distance of Evolver's elements from the exact interface."""
    if is_quadratic:
        axes = 3 if case.domain.geometry == "3d" else 2
        output = evolve(script + PRINT_POINTS.format(z="z" if axes == 3 else 0), folder)
        rows = [row.split()[1:] for row in output.splitlines() if row[:6] == "point "]
        path = f"{folder}/points.txt"
        np.savetxt(path, np.array(rows, dtype=float)[:, :axes])
    else:
        evolve(script + 'dump "drop.dmp";', folder)
        path = f"{folder}/drop.dmp"
    return wr.check(case, path).levels[0].error


def race(name, case, error, grids, datafile, commands):
    loose = case.updated({"solver.tolerance": error / 10})
    ours, words = coarsest(loose, error, grids)
    for is_quadratic in (False, True):
        with tempfile.TemporaryDirectory() as folder:
            for refinements in range(1, MOST_REFINEMENTS + 1):
                steps = commands(refinements, is_quadratic)
                script = f"{datafile}hessian_normal on; {steps} hessian;"
                reached = error_of(case, script, is_quadratic, folder)
                if reached <= error:
                    break
            else:
                raise SystemExit(f"{name}: Evolver's error stays at {reached:.1e}.")
            kind = "quadratic" if is_quadratic else "linear"
            compare(
                f"{name}, {error:g}, {kind} (ours {words}; Evolver's {reached:.1e})",
                lambda: timed(lambda: evolve(script, folder))
                - timed(lambda: evolve(datafile, folder)),
                lambda: wr.solve(ours).seconds,
            )


def races():
    print("Solving time to an error, times faster than Surface Evolver's elements")
    grids = [16, 20, 24, 28, 32, 40, 48]
    planar = wr.load_case("cap-110").updated({"solver.scheme": "corrected"})
    race("planar at 110°", planar, 1e-5, grids, STRING, string_commands)
    cylinder = wr.load_case("cylinder")
    datafile = CYLINDER.format(volume=wr.exact(cylinder).volume)
    race("cylinder at 60°", cylinder, 1e-5, grids, datafile, string_commands)
    film = SURFACE.format(mean=np.cos(np.radians(110)), along=0, across=0)
    for error in (2e-4, 1e-5):
        race(
            "3D at 110°", wr.load_case("cap-3d-110"), error, grids, film, film_commands
        )
