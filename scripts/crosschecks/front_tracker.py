"""Where a planar drop comes to rest on a flat wall, by tracking its front.

It shares nothing with the solver: there is no grid and no level set. The interface is a
polygon that moves by area-preserving curvature flow, in the finite element form of
Barrett, Garcke and Nürnberg, with steps far shorter than the solver's. The wall has a
pattern of Young's angles, or an advancing and a receding angle (see hysteresis.py).

usage: front_tracker.py [COUNT [FIRST_SEED]]   holds the solver against it on random patterns
"""

from __future__ import annotations

import sys
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solveh_banded

Array = NDArray[np.float64]

# The law of one contact point. It is given x, free and give, and answers with the wall's
# pull f toward +x, under which the point moves from x to free + give · f in this step.
Law = Callable[[float, float, float], float]


def ellipse(center: tuple[float, float], radii: tuple[float, float]) -> Array:
    """The part of an ellipse above the wall, from left to right, as a very fine polygon."""
    end = np.arccos(-center[1] / radii[1])
    t = np.linspace(-end, end, 20_001)
    x, y = center[0] + radii[0] * np.sin(t), center[1] + radii[1] * np.cos(t)
    return np.column_stack([x, y])


def cap(center: float, half_width: float, angle: float) -> Array:
    """A circular cap, likewise."""
    theta = np.radians(angle)
    radius = half_width / np.sin(theta)
    return ellipse((center, -radius * np.cos(theta)), (radius, radius))


def area_under(points: Array) -> float:
    return float(np.dot(np.diff(points[:, 0]), points[:-1, 1] + points[1:, 1]) / 2)


def patterned_wall(xs: list[float], angles: list[float]) -> tuple[Law, Law]:
    """Young's angle is linear between the rows. The wall pulls outward with cos θ_Y."""
    cosines = np.cos(np.radians(angles))
    on_left, on_right = (-cosines).tolist(), cosines.tolist()
    return partial(landing, xs, on_left), partial(landing, xs, on_right)


def sticking_wall(advancing: float, receding: float) -> tuple[Law, Law]:
    """The wall pulls outward with any force from cos θ_advancing to cos θ_receding."""
    least, most = np.cos(np.radians([advancing, receding]))
    return partial(sticking, -most, -least), partial(sticking, least, most)


def sticking(least: float, most: float, x: float, free: float, give: float) -> float:
    """The pull that keeps a contact point at x, or the nearest that the wall can exert.

    This is Coulomb's law of friction. Since x is where the last step left the point, it
    sticks wherever it turns back.
    """
    return min(max((x - free) / give, least), most)


def landing(
    xs: list[float], pulls: list[float], x: float, free: float, give: float
) -> float:
    """The pull f on a contact point at x that then lands at x' = free + give · f.

    It must be the wall's own pull at x'. Of several such places, the flow stops at the
    first on its way, so walk along the table's rows from x.
    """

    def excess(at: float, pull: float) -> float:
        return pull - (at - free) / give

    row = min(max(bisect_right(xs, x), 1), len(xs) - 1)
    share = (x - xs[row - 1]) / (xs[row] - xs[row - 1])
    here = excess(x, pulls[row - 1] + share * (pulls[row] - pulls[row - 1]))
    rows = range(row, len(xs)) if here > 0 else range(bisect_left(xs, x) - 1, -1, -1)
    for row in rows:
        there = excess(xs[row], pulls[row])
        if there * here <= 0:
            root = x + (xs[row] - x) * here / (here - there)
            return (root - free) / give
        x, here = xs[row], there
    raise ValueError("The drop has run off the wall.")


def responses(points: Array, area: float, gravity: Array, dt: float) -> Array:
    """The next polygon with no pull from the wall, and its change for a unit pull on each end.

    With A the stiffness matrix of the length, w a vertex's outward normal times its share
    m of the length, λ the pressure at the origin, and g the vector of gravity, the step solves

        w wᵀ (X' − X) / (m dt) + A X' = (λ + g · X) w + pulls,
        Σ w · (X' − X) = area lacking.

    The unknowns are x₀, y₀, x₁, y₁, …, which makes the matrix banded.
    """
    sides = np.diff(points, axis=0)
    lengths = np.hypot(sides[:, 0], sides[:, 1])
    spans = np.zeros_like(points)
    spans[:-1] += sides / 2
    spans[1:] += sides / 2
    w = spans[:, ::-1] * [-1, 1]
    drag = 1 / (dt * np.convolve(lengths, [0.5, 0.5]))

    bands = np.zeros((3, len(points), 2))
    bands[0] = drag[:, None] * w**2 + np.convolve(1 / lengths, [1, 1])[:, None]
    bands[1, :, 0] = drag * w[:, 0] * w[:, 1]
    bands[2, :-1] = -1 / lengths[:, None]

    # A huge diagonal holds the two ends on the wall.
    bands[0, [0, -1], 1] = 1e30

    loads = np.zeros((4, len(points), 2))
    loads[0] = (drag * (w * points).sum(axis=1) + points @ gravity)[:, None] * w
    loads[1, 0, 0] = loads[2, -1, 0] = 1
    loads[3] = w
    solved = solveh_banded(
        bands.reshape(3, -1), loads.reshape(4, -1).T, lower=True, check_finite=False
    ).T

    # The last response is that to the pressure, which brings each of the others to its area.
    wanted = np.array([np.vdot(w, points) + area - area_under(points), 0, 0])
    pressures = (wanted - solved[:3] @ w.ravel()) / (solved[3] @ w.ravel())
    result: Array = solved[:3] + np.outer(pressures, solved[3])
    return result.reshape(3, -1, 2)


def rest(
    start: Array,
    wall: tuple[Law, Law],
    gravity: float = 0,
    tilt: float = 0,
    refinement: float = 1,
) -> Array:
    """The polygon at rest. Its sides and its time steps shrink as 1 / refinement."""
    area = area_under(start)
    g = gravity * np.array([np.sin(np.radians(tilt)), -np.cos(np.radians(tilt))])

    # The scheme evens out its sides at once, which would deform an uneven start.
    arc = np.r_[0, np.hypot(*np.diff(start, axis=0).T).cumsum()]
    even = np.linspace(0, arc[-1], int(200 * refinement))
    points = np.column_stack([np.interp(even, arc, column) for column in start.T])

    on_left, on_right = wall
    left, right, dt = 0.0, 0.0, 1e-8
    while True:
        free, by_left, by_right = responses(points, area, g, dt)

        # Each end feels the other's pull through the pressure, so solve for them in turn.
        for _ in range(4):
            left = on_left(
                points[0, 0], free[0, 0] + right * by_right[0, 0], by_left[0, 0]
            )
            right = on_right(
                points[-1, 0], free[-1, 0] + left * by_left[-1, 0], by_right[-1, 0]
            )
        moved = free + left * by_left + right * by_right

        # Take the step again, shorter, if a contact point went too far in it.
        travel = np.abs(moved[[0, -1], 0] - points[[0, -1], 0]).max()
        if travel > 2e-4 / refinement and dt > 1e-9:
            dt /= 2
            continue
        change = max(travel, abs(moved[:, 1].max() - points[:, 1].max()))
        points = moved
        if dt > 1e-3 and change < 1e-4 * dt:
            return points
        dt = min(dt * (1 + 0.02 / refinement), 2e-3)


@dataclass
class Problem:
    """A cap on a wall of unit length, whose Young's angle is linear between the rows."""

    xs: list[float]
    angles: list[float]
    center: float
    half_width: float
    angle: float
    stripes: list[tuple[float, float, float]]


def random_problem(seed: int) -> Problem:
    """Stripes of random widths and angles for an even seed, and a sine for an odd one."""
    uniform = np.random.default_rng(seed).uniform
    xs, angles, stripes = [0.0], [uniform(70, 110)], []
    if seed % 2 == 0:
        start = uniform(0.1, 0.2)
        while start < 0.8:
            end, angle = start + uniform(0.03, 0.12), uniform(45, 135)
            stripes.append((start, end, angle))
            xs += [start, start + 1e-12, end, end + 1e-12]
            angles += [angles[0], angle, angle, angles[0]]
            start = end + uniform(0.03, 0.12)
        xs, angles = [*xs, 1.0], [*angles, angles[0]]
    else:
        x = np.linspace(0, 1, 2001)
        wave = np.sin(2 * np.pi * (x / uniform(0.06, 0.25) + uniform(0, 1)))
        xs, angles = x.tolist(), (angles[0] + uniform(10, 35) * wave).tolist()

    # The area is that of a half disc of this radius, so that the drop fits in the box.
    radius, angle = uniform(0.1, 0.17), uniform(45, 135)
    theta = np.radians(angle)
    area = (theta - np.sin(theta) * np.cos(theta)) / np.sin(theta) ** 2
    half_width = float(radius * np.sqrt(np.pi / 2 / area))
    return Problem(xs, angles, uniform(0.45, 0.55), half_width, angle, stripes)


def verdict(seed: int) -> tuple[str, int, float]:
    """Whether the solver's defaults are "right", "warned" or "wrong"; its steps and seconds."""
    import wetting_reference as wr

    problem = random_problem(seed)
    if problem.stripes:
        stripes = [wr.Stripe(*stripe) for stripe in problem.stripes]
        wall = wr.Wall(problem.angles[0], stripes=stripes)
    else:
        wall = wr.Wall(90, profile=np.column_stack([problem.xs, problem.angles]))
    drop = wr.Cap(
        half_width=problem.half_width, center=[problem.center], angle=problem.angle
    )
    domain = wr.Domain(size=[1, 0.5])
    settings = wr.SolverSettings(scheme="corrected", threads=1)
    case = wr.Case(wall, [drop], domain=domain, solver=settings)
    result = wr.solve(case, allow_unconverged=True)
    if result.warnings:
        return "warned", result.steps, result.seconds

    # Half a cell tells states apart, and allows for a drop that is free to slide.
    start = cap(problem.center, problem.half_width, problem.angle)
    tracked = rest(start, patterned_wall(problem.xs, problem.angles))
    gap = np.abs(result.footprint[0] - tracked[[0, -1], 0]).max()
    return (
        "right" if gap < result.spacing / 2 else "wrong",
        result.steps,
        result.seconds,
    )


def main(count: int = 4, first: int = 100_000) -> None:
    words, steps, seconds = zip(*map(verdict, range(first, first + count)))
    for word in ("right", "warned", "wrong"):
        seeds = [first + k for k, found in enumerate(words) if found == word]
        print(word, len(seeds), "" if word == "right" else seeds)
    print(f"median {np.median(steps):.0f} steps and {np.median(seconds):.2f} s")
    assert "wrong" not in words and words.count("warned") <= 0.03 * count + 1


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
