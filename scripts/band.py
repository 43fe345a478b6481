"""The part of the benchmark that shows the corrected scheme's cost following the interface."""

import numpy as np
from reading import WETTING, process
from timing import ROUNDS, spread, timed, warm_up

import wetting_reference as wr


def cost(title, case, changes):
    """Prints how many times as long a solve takes once the case is so changed."""
    changed = case.updated(changes)
    warm_up(case)
    times = np.array(
        [
            (timed(lambda: wr.solve(case)), timed(lambda: wr.solve(changed)))
            for _ in range(ROUNDS)
        ]
    )
    before, after = np.median(times, axis=0)
    ratio = spread(times[:, 1] / times[:, 0], "×")
    print(f"  {title}: {ratio}; {after:.3g} s against {before:.3g} s")


def scaling():
    print("A solve with the corrected scheme, as a multiple of its time")
    planar = wr.load_case("cap-110").updated({"solver.scheme": "corrected"})
    wide = {"domain.size": [4, 1], "domain.cells": 512}
    cost("planar, in a box four times as wide", planar, wide)
    sphere = wr.load_case("sphere-3d")
    wide = {"domain.size": [4, 4, 1], "domain.cells": 256}
    cost("sphere-3d, in a box four times as wide and deep", sphere, wide)
    for cells in (32, 64):
        coarse = sphere.updated({"domain.cells": cells})
        title = f"sphere-3d, from N = {cells} to {2 * cells}"
        cost(title, coarse, {"domain.cells": 2 * cells})


def memory():
    print("Whole process")
    large = ["domain.size=[2, 2, 1]", "domain.cells=1024"]
    for title, name, changes in (
        ("sphere-3d at N = 128", "sphere-3d", ["domain.cells=128"]),
        ("a drop of 128 cells' radius in 1024 × 1024 × 512", "cap-3d-110", large),
    ):
        flags = [word for change in changes for word in ("--set", change)]
        seconds, megabytes = process(*WETTING, "run", name, *flags)
        print(f"  {title}: {seconds:.3g} s, {megabytes:.0f} MB")
