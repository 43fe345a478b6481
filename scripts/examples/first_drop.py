"""Relax a drop, compare it with the exact cap, and plot both."""

import wetting_reference as wr

case = wr.Case(
    wr.Wall(angle=110),
    [wr.Cap(half_width=0.25)],
    solver=wr.SolverSettings(scheme="corrected"),
)
result = wr.solve(case)
print(result.height, wr.exact(case).height, result.error)
result.plot().figure.savefig("first_drop.png")
