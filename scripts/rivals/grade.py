"""Grades a method on the paper's first case: a half disc of radius 0.25 at 110°.

Run by itself, it grades the library's own two schemes in the same way.
"""

import math
import sys
import time

import wetting_reference as wr

ANGLE, AREA = 110, math.pi / 32
CASE = wr.Case(wr.Wall(ANGLE), [wr.Cap(half_width=0.25)])


def grade(relax, **options):
    """Prints the error and the time of ``relax(cells)`` on each grid, and the order."""
    grids = sorted(int(word) for word in sys.argv[1:]) or [64, 128, 256]
    fields, seconds = [], []
    for cells in grids:
        start = time.perf_counter()
        fields.append(relax(cells))
        seconds.append(time.perf_counter() - start)
    report = wr.check(CASE, fields, max_error=0.05, **options)
    for cells, level, spent in zip(grids, report.levels, seconds):
        print(
            f"N = {cells:3}: error {level.error:.2e}, hausdorff {level.hausdorff:.2e}, "
            f"volume {level.volume_error:+.2%}, {spent:.2f} s"
        )
    print(f"order {report.order:.2f}, verdict {report.verdict}")


if __name__ == "__main__":
    for scheme in ("paper", "corrected"):
        print(scheme)
        case = CASE.updated({"solver.scheme": scheme})
        wr.solve(case)
        grade(lambda cells: wr.solve(case.updated({"domain.cells": cells})).field)
