"""Measures the solver beside its peers. Run it through scripts/bench.

Each ratio comes from rounds in which the two take turns, so that both meet the same
load. It is printed as its median, with the least and the greatest in brackets.
"""

import subprocess
import sys
import warnings
from pathlib import Path

import band
import beside_evolver
import numpy as np
import reading
import skfmm
from scipy.fft import dctn, idctn
from scipy.optimize import brentq
from timing import ROUNDS, coarsest, compare, spread, timed

import wetting_reference as wr
from wetting_reference import _bridge
from wetting_reference.case import arguments

ROOT = Path(__file__).resolve().parent.parent
LAST_RELEASE = "7d2b62e"
CASE = wr.load_case(ROOT / "reference/cases/cap-110.toml")
CORRECTED = CASE.updated({"solver.scheme": "corrected"})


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


PARTS = {
    "scipy": [steps_beside_scipy],
    "evolver": [beside_evolver.races],
    "band": [band.scaling, band.memory],
    "schemes": [corrected_beside_paper, whole_process, python_overhead, scaling],
    "files": [lambda: reading.fields(ROUNDS), reading.limits],
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", wr.TrustWarning)
    names = [word for word in sys.argv[1:] if word != "--quick"] or list(PARTS)
    if not set(names) <= set(PARTS):
        raise SystemExit(f"usage: scripts/bench [--quick] [{' | '.join(PARTS)}]...")
    subprocess.run([ROOT / "scripts/build", "command"], check=True)
    for name in names:
        for part in PARTS[name]:
            part()
