"""Measures the solver beside its peers. Run it through scripts/bench.

Each ratio comes from rounds in which the two take turns, so that both meet the same
load. It is printed as its median, with the least and the greatest in brackets.
"""

import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import reading
import skfmm
from crosschecks.evolver import SURFACE, evolve
from scipy.fft import dctn, idctn
from scipy.optimize import brentq

import wetting_reference as wr
from wetting_reference import _bridge
from wetting_reference.case import arguments

ROUNDS = 3 if "--quick" in sys.argv else 7
ROOT = Path(__file__).resolve().parent.parent
LAST_RELEASE = "7d2b62e"
CASE = wr.load_case(ROOT / "reference/cases/cap-110.toml")
CORRECTED = CASE.updated({"solver.scheme": "corrected"})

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


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def spread(values, unit=""):
    low, middle, high = np.quantile(values, [0, 0.5, 1])
    return f"{middle:.3g}{unit} [{low:.3g}, {high:.3g}]"


def compare(title, peer, ours):
    """Prints how many times faster ours is. Each callable returns its own seconds."""
    peer(), ours()
    theirs, own = np.array([(peer(), ours()) for _ in range(ROUNDS)]).T
    times = f"{1e3 * np.median(own):.3g} ms against {1e3 * np.median(theirs):.3g} ms"
    print(f"  {title}: {spread(theirs / own, '×')}; {times}")


def stage_times(case, steps):
    """Seconds of a step, of its three stages and of one copy; then the bytes held."""
    return np.array(_bridge.call("time_stages", steps=steps, **arguments(case)))


def scipy_stepper(cells):
    """One step of the paper's scheme, as a SciPy user would write it."""
    h, dt = 1 / cells, 1 / (16 * cells)
    x, y = np.meshgrid(h * np.arange(cells + 1), h * np.arange(cells + 1))
    waves = (2 * np.sin(np.pi * np.arange(cells + 1) / (2 * cells)) / h) ** 2
    symbol = 1 + dt * (waves + waves[:, np.newaxis])
    d = 0.25 - np.hypot(x - 0.5, y)

    def step():
        right = d.copy()
        right[0] += 2 * dt * np.cos(np.radians(110)) / h
        distance = skfmm.distance(idctn(dctn(right, 1) / symbol, 1), dx=h)

        def excess(level):
            inside = np.clip(0.5 + (distance - level) / h, 0, 1)
            return (inside.sum() - inside[0].sum() / 2) * h * h - np.pi / 32

        d[:] = distance - brentq(excess, -h, h, xtol=1e-13)

    return lambda: timed(lambda: [step() for _ in range(4)]) / 4


def steps_beside_scipy():
    print("One step of the paper's scheme, times faster than SciPy and scikit-fmm")
    for cells in (256, 512):
        for threads in (1, 2):
            case = CASE.updated({"domain.cells": cells, "solver.threads": threads})
            stage_times(case, 200)
            title = f"{cells}², {threads} thread{'s' * (threads - 1)}"
            compare(title, scipy_stepper(cells), lambda: stage_times(case, 40)[0])


def coarsest(case, error, grids):
    """The case on the first grid from which on the error is met, warmed up."""
    cases = [case.updated({"domain.cells": cells}) for cells in grids]
    errors = [wr.solve(one).error for one in cases]
    first = min(k for k in range(len(grids)) if max(errors[k:]) <= error)
    for _ in range(10):
        wr.solve(cases[first])
    return cases[first], f"N = {grids[first]}, error {errors[first]:.1e}"


def beside_evolver():
    print("Solving time to an error, times faster than Surface Evolver (linear)")
    cosine = np.cos(np.radians(110))
    film = SURFACE.format(mean=cosine, along=0, across=0)
    solid = wr.Case(
        CASE.wall, [wr.Cap(half_width=0.25)], wr.Domain("3d"), solver=CORRECTED.solver
    )
    cylinder = wr.load_case("cylinder")
    for name, case, error, grids, surface, commands in (
        (
            "planar at 110°",
            CORRECTED,
            1e-5,
            [24, 32, 40, 48, 64],
            STRING,
            "{ r; g 5; hessian } 6;",
        ),
        (
            "cylinder at 60°",
            cylinder,
            1e-5,
            [24, 28, 32, 40, 48, 64],
            CYLINDER.format(volume=wr.exact(cylinder).volume),
            "{ r; g 5; hessian } 7;",
        ),
        (
            "3D at 110°",
            solid,
            2e-4,
            [24, 28, 32, 40],
            film,
            "r; g 10; { r; u; V; g 10; hessian } 4;",
        ),
    ):
        ours, words = coarsest(case, error, grids)
        with tempfile.TemporaryDirectory() as folder:
            script = f"{surface}hessian_normal on; {commands} hessian;"
            evolve(script + 'dump "drop.dmp";', folder)
            level = wr.check(case, Path(folder, "drop.dmp")).levels[0]
            compare(
                f"{name}, {error:g} (ours {words}; Evolver's {level.error:.1e})",
                lambda: timed(lambda: evolve(script, folder))
                - timed(lambda: evolve(surface, folder)),
                lambda: wr.solve(ours).seconds,
            )


def corrected_beside_paper():
    print("Time to the paper's printed error at N = 128, times faster than its scheme")
    ours, words = coarsest(CORRECTED, 7.42e-4, [16, 24, 32, 48])
    compare(words, lambda: wr.solve(CASE).seconds, lambda: wr.solve(ours).seconds)


def last_release():
    """A checkout of the last release, which is kept in artifacts/ with its build."""
    folder = ROOT / "artifacts" / f"release-{LAST_RELEASE}"
    if not folder.exists():
        archive = subprocess.run(
            ["git", "archive", LAST_RELEASE], cwd=ROOT, capture_output=True
        )
        if archive.returncode != 0:
            return None
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder


def whole_process():
    print("Whole process, times faster than the last release")
    release = last_release()
    if release is None:
        print(f"  This needs a clone whose history has the commit {LAST_RELEASE}.")
        return

    def run(checkout, name, scheme):
        case = ROOT / f"reference/cases/{name}.toml"
        command = [checkout / "scripts/wetting", "run", case]
        command += ["--set", f"solver.scheme={scheme}"]
        return timed(lambda: subprocess.run(command, check=True, capture_output=True))

    for case in (
        ("cap-110", "paper"),
        ("cap-110", "corrected"),
        ("cap-3d-110", "corrected"),
    ):
        compare(", ".join(case), lambda: run(release, *case), lambda: run(ROOT, *case))


def python_overhead():
    print("A solve at 256² from Python, as a multiple of its time in C#")
    for scheme in ("paper", "corrected"):
        case = CASE.updated({"domain.cells": 256, "solver.scheme": scheme})
        results = []
        whole = [timed(lambda: results.append(wr.solve(case))) for _ in range(ROUNDS)]
        print(f"  {scheme}: {spread(np.divide(whole, [r.seconds for r in results]))}")


def scaling():
    print("A step of the paper's scheme on one thread, by grid")
    print(
        "      N   ns/node  ×256²   bytes/node   heat  redistance  volume  other  copies"
    )
    base = None
    for cells in (256, 512, 1024, 2048, 4096):
        case = CASE.updated({"domain.cells": cells, "solver.threads": 1})
        steps = max(2, 2**21 // cells**2)
        runs = [stage_times(case, steps) for _ in range(3)]
        step, *stages, copy, held = np.median(runs, axis=0)
        nodes = (cells + 1) ** 2
        base = base or step / nodes
        heat, redistance, volume = np.divide(stages, step)
        print(
            f"  {cells:5} {1e9 * step / nodes:9.1f} {step / nodes / base:6.2f} "
            f"{held / nodes:12.1f} {heat:6.0%} {redistance:11.0%} {volume:7.0%} "
            f"{1 - heat - redistance - volume:6.0%} {step / copy:7.0f}"
        )


if __name__ == "__main__":
    warnings.simplefilter("ignore", wr.TrustWarning)
    steps_beside_scipy()
    beside_evolver()
    corrected_beside_paper()
    whole_process()
    python_overhead()
    scaling()
    reading.fields(ROUNDS)
    reading.limits()
