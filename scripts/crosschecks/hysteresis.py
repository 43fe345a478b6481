"""Holds the solver and `exact` against the front tracker, with advancing and receding angles.

Such a wall has a continuum of states at rest, and the path decides among them: a contact
point may advance, turn back and stick. So each random case is run with three time steps,
and each run must end where the tracker does, or warn.

usage: hysteresis.py [COUNT [FIRST_SEED]]
"""

from __future__ import annotations

import sys
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from front_tracker import Array, area_under, cap, ellipse, rest, sticking_wall

import wetting_reference as wr

WIDTH, HEIGHT, CELLS = 1.5, 0.5, 96
CELL = WIDTH / CELLS

# A contact point is right within this many cells. The tracker's own error is under 0.01.
TOLERANCE = 0.15

# In cells: a drop is resolved if it is this tall, and is clear of the box by as much.
ROOM = 6

RUNS: dict[str, dict[str, float]] = {
    "default dt": {},
    "dt = 1e-3": {"solver.dt": 1e-3},
    "dt = 2e-4": {"solver.dt": 2e-4},
}


@dataclass
class Problem:
    """A case file's text, and the tracker's two contact points at rest."""

    toml: str
    contacts: Array


def random_drop(
    rng: np.random.Generator, receding: float, advancing: float
) -> tuple[str, Array]:
    """A cap or an ellipse, as the lines of a case file and as a polygon.

    It meets the wall below, inside or above the range of angles, with equal chances.
    """
    edges = [max(receding - 40, 25), receding, advancing, min(advancing + 40, 155)]
    band = rng.integers(3)
    angle = rng.uniform(edges[band], edges[band + 1])
    x = rng.uniform(0.65, 0.85)
    if rng.random() < 0.5:
        half_width = rng.uniform(0.1, 0.35)
        keys = f"center = [{x}]\nhalf_width = {half_width}\nangle = {angle}"
        return keys, cap(x, half_width, angle)

    # No radius of curvature, a²/b or b²/a, is under four cells. The point (a sin t, y + b cos t)
    # has the slope tan θ = (b/a) tan t, and y puts the one with the chosen angle on the wall.
    a, b = rng.uniform(0.14, 0.3, size=2).tolist()
    theta = np.radians(angle)
    y = float(-b * np.cos(np.arctan2(a * np.sin(theta), b * np.cos(theta))))
    keys = f'shape = "ellipse"\ncenter = [{x}, {y}]\nradii = [{a}, {b}]'
    return keys, ellipse((x, y), (a, b))


def fits(points: Array) -> bool:
    x, y = points.T
    margins = [x.min(), WIDTH - x.max(), y.max(), HEIGHT - y.max(), (x[-1] - x[0]) / 2]
    return bool(min(margins) > ROOM * CELL)


def random_problem(seed: int) -> Problem:
    """Draws until the drop fits, at the start and at the tracker's rest. The solver has no say."""
    rng = np.random.default_rng(seed)
    while True:
        middle, spread = rng.uniform(50, 130), rng.uniform(5, 40)
        advancing, receding = middle + spread / 2, middle - spread / 2
        drop, start = random_drop(rng, receding, advancing)

        # The contact points hold a pull of gravity · area · sin tilt up to
        # cos θ_receding − cos θ_advancing. One wall in five is level.
        gravity = rng.uniform(1, 25)
        held = np.cos(np.radians(receding)) - np.cos(np.radians(advancing))
        pull = held * rng.uniform(-0.9, 0.9) if seed % 5 else 0.0
        weight = gravity * area_under(start)
        if abs(pull) > weight or not fits(start):
            continue
        tilt = float(np.degrees(np.arcsin(pull / weight)))

        end = rest(start, sticking_wall(advancing, receding), gravity, tilt)
        if fits(end):
            toml = (
                f"[domain]\nsize = [{WIDTH}, {HEIGHT}]\ncells = {CELLS}\n"
                f"[wall]\nadvancing = {advancing}\nreceding = {receding}\n"
                f"[liquid]\ngravity = {gravity}\ntilt = {tilt}\n"
                f"[solver]\nthreads = 1\n[[drop]]\n{drop}\n"
            )
            return Problem(toml, end[[0, -1], 0])


def verdict(answer: wr.Result | wr.KnownAnswer, problem: Problem) -> tuple[str, float]:
    """Whether an answer is "right", "warned" or "wrong", and its gap from the tracker in cells."""
    ends = np.ravel(answer.footprint)
    gap = np.abs(ends - problem.contacts).max() / CELL if len(ends) == 2 else np.inf
    if answer.warnings or not getattr(answer, "converged", True):
        return "warned", gap
    return "right" if gap < TOLERANCE else "wrong", gap


def verdicts(seed: int) -> dict[str, tuple[str, float]]:
    problem = random_problem(seed)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.toml"
        path.write_text(problem.toml)
        case = wr.load_case(path)
    found = {
        name: verdict(wr.solve(case.updated(keys), allow_unconverged=True), problem)
        for name, keys in RUNS.items()
    }
    try:
        found["exact"] = verdict(wr.exact(case), problem)
    except wr.NoKnownAnswerError:
        # The tracker has just found the state that this denies.
        found["exact"] = "wrong", np.inf
    return found


def main(count: int = 2, first: int = 200_000) -> None:
    warnings.simplefilter("ignore", wr.TrustWarning)
    table = {seed: verdicts(seed) for seed in range(first, first + count)}
    for name in [*RUNS, "exact"]:
        print(name)
        for word in ("right", "warned", "wrong"):
            gaps = {
                seed: row[name][1]
                for seed, row in table.items()
                if row[name][0] == word
            }
            largest = f", largest gap {max(gaps.values()):.3f} cell" if gaps else ""
            seeds = f", seeds {list(gaps)}" if gaps and word != "right" else ""
            print(f"  {word} {len(gaps)}{largest}{seeds}")

    runs = [row[name][0] for row in table.values() for name in RUNS]
    assert "wrong" not in runs and runs.count("warned") <= 0.03 * len(runs) + 1
    assert all(row["exact"][0] != "wrong" for row in table.values())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
