"""Solve one case on several grids side by side, and plot how the error falls."""

import matplotlib.pyplot as plt

import wetting_reference as wr

if __name__ == "__main__":
    base = wr.Case(wr.Wall(angle=100), [wr.Cap(half_width=0.25)])
    grids = [48, 64, 96, 128]
    figure, ax = plt.subplots()
    for scheme, slope in (("paper", 1), ("corrected", 2)):
        cases = [
            base.updated({"domain.cells": n, "solver.scheme": scheme}) for n in grids
        ]
        errors = [result.error for result in wr.solve_many(cases)]
        wr.plot_convergence(
            [1 / n for n in grids], errors, ax, slopes=[slope], label=scheme
        )
    ax.set_xlabel("cell size")
    figure.savefig("convergence.png")
