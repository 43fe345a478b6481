"""The modified Allen–Cahn equation of section 3.3 of Lu and Xu, graded by check.

    ∂ₜφ − εΔφ + (φ³ − φ)/ε = λ,    ε ∂ₙφ = (1 − φ²) cos θ_Y / √2 on the wall,

with λ such that ∫φ is constant. Usage: allen_cahn.py [CELLS ...]
"""

import numpy as np
from grade import ANGLE, grade
from scipy.fft import dctn, idctn


def relax(cells):
    """The phase field at rest, on cell centres, with ε = 1.5h. At h it sticks."""
    h, epsilon = 1 / cells, 1.5 / cells
    x, y = np.meshgrid(h * (np.arange(cells) + 0.5), h * (np.arange(cells) + 0.5))
    phi = np.tanh((0.25 - np.hypot(x - 0.5, y)) / (np.sqrt(2) * epsilon))

    # The Laplacian is implicit, by the cosine transform, and the rest explicit.
    dt = 0.8 * epsilon
    waves = (2 * np.sin(np.pi * np.arange(cells) / (2 * cells)) / h) ** 2
    symbol = 1 + dt * epsilon * (waves + waves[:, np.newaxis])
    for _ in range(200_000):
        force = (phi - phi * phi * phi) / epsilon
        on_wall = 1.5 * phi[0] - 0.5 * phi[1]
        force[0] += (1 - on_wall**2) * np.cos(np.radians(ANGLE)) / np.sqrt(2) / h
        new = idctn(dctn(phi + dt * (force - force.mean())) / symbol)
        phi, change = new, abs(new - phi).max()

        # The interface's speed is εκ in this time, and φ changes by that over ε.
        if change / dt < 2e-3:
            return phi
    raise RuntimeError("It did not come to rest.")


if __name__ == "__main__":
    grade(relax, centering="cells", field="phase_field", level=0)
