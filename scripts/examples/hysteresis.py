"""Grow and shrink a drop over a pair of stripes, and plot its loop over the exact one."""

import matplotlib.pyplot as plt

import wetting_reference as wr

case = wr.Case(
    wr.Wall(120, stripes=[wr.Stripe(0.25, 0.35, 60), wr.Stripe(0.65, 0.75, 60)]),
    domain=wr.Domain(cells=96, mirror=True),
    solver=wr.SolverSettings(scheme="corrected"),
    sweep=wr.SweepSettings(half_widths=[0.1, 0.3]),
)
loop = wr.sweep(case, progress=True)
print(loop.advancing_angle, loop.receding_angle, loop.slips)
figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
wr.plot_hysteresis(loop, left)
wr.plot_hysteresis(loop, right, quantity="angle")
figure.savefig("hysteresis.png")
