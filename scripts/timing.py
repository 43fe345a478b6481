"""Timing two programs in turns, so that both meet the same load."""

import sys
import time

import numpy as np

import wetting_reference as wr

ROUNDS = 3 if "--quick" in sys.argv else 7

# The runtime compiles a method at its best only after it has been in use for a while.
WARM_UP_SECONDS = 3

# A peer that takes longer than this gets only two rounds.
SLOW_SECONDS = 10


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def spread(values, unit=""):
    low, middle, high = np.quantile(values, [0, 0.5, 1])
    return f"{middle:.3g}{unit} [{low:.3g}, {high:.3g}]"


def compare(title, peer, ours):
    """Prints how many times faster ours is. Each callable returns its own seconds."""
    rounds = 2 if timed(peer) > SLOW_SECONDS else ROUNDS
    ours()
    theirs, own = np.array([(peer(), ours()) for _ in range(rounds)]).T
    times = f"{1e3 * np.median(own):.3g} ms against {1e3 * np.median(theirs):.3g} ms"
    print(f"  {title}: {spread(theirs / own, '×')}; {times}")


def warm_up(case):
    start = time.perf_counter()
    while time.perf_counter() - start < WARM_UP_SECONDS:
        wr.solve(case)


def coarsest(case, error, grids):
    """The case on the first grid from which on the error is met with no warning."""
    cases = [case.updated({"domain.cells": cells}) for cells in grids]
    results = [wr.solve(one) for one in cases]
    is_good = [result.error <= error and not result.warnings for result in results]
    first = min(k for k in range(len(grids)) if all(is_good[k:]))
    warm_up(cases[first])
    return cases[first], f"N = {grids[first]}, error {results[first].error:.1e}"
