"""A drop runs toward the side of the wall that it likes. Watch it, and animate it."""

import wetting_reference as wr

case = wr.Case(
    wr.Wall(angle=lambda x: 130 - 80 * x),
    [wr.Cap(center=0.25, half_width=0.12)],
    wr.Domain(size=[1, 0.375], cells=96),
    solver=wr.SolverSettings(scheme="corrected", end_time=0.12),
)
frames = []
for state in wr.steps(case):
    if state.steps % 30 == 0:
        print(f"t = {state.time:.3f}: the drop is at x = {state.footprint.mean():.3f}")
        frames.append(state)
wr.animate(frames, interval=100).save("gradient_wall.gif", writer="pillow")
wr.plot_energy(state).figure.savefig("gradient_wall.png")
