"""Grow and shrink a drop over a wavy wall, on which it sticks and slips."""

import matplotlib.pyplot as plt
import numpy as np

import wetting_reference as wr

waves = wr.WaveSolid(height=0.06, amplitude=0.008, wavelength=0.11, crest=0.5)
case = wr.Case(
    wr.Wall(80),
    solids=[waves],
    domain=wr.Domain(size=(1, 0.5), cells=96, mirror=True),
    sweep=wr.SweepSettings(half_widths=[0.09, 0.23]),
)
loop = wr.sweep(case, progress=True)
print(loop.advancing_angle, loop.receding_angle, loop.slips)

figure, (left, right) = plt.subplots(1, 2, figsize=(11, 4), layout="constrained")

# The profiles crowd together where the drop sticks, and leave a gap where it slips.
for profile in loop.profiles["advancing"]:
    left.plot(*profile.T, color="tab:blue", linewidth=0.7)
x = np.linspace(0, 1, 500)
phase = 2 * np.pi * (x - waves.crest) / waves.wavelength
left.fill_between(x, waves.height + waves.amplitude * np.cos(phase), color="0.75")
left.set(xlabel="x", ylabel="height", aspect="equal", title="as the drop grows")
wr.plot_hysteresis(loop, right)
figure.savefig("rough_wall.png")
