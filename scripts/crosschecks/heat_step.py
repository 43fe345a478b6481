"""The heat step, against the paper's equations assembled with scipy.sparse."""

import numpy as np
import scipy.sparse as sparse
import scipy.sparse.linalg

import wetting_reference as wr


def second_difference(nodes):
    """h² d²/dx², where each end takes its one neighbour twice."""
    matrix = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (nodes, nodes), format="lil")
    matrix[0, 1] = matrix[-1, -2] = 2
    return matrix


def heat_solver(shape, h, dt, cosines, friction=0.0, dirichlet=True):
    """Section 4.2: m (φ − d)/δt − Δφ = f, with m = 1 + 2ξ/h, f = 2 cos θ/h on the wall."""
    laplacian = sparse.kronsum(*map(second_difference, shape[::-1])) / h**2
    mass, flux, free = np.ones(shape), np.zeros(shape), np.ones(shape)
    mass[0], flux[0] = 1 + 2 * friction / h, 2 * cosines / h
    if dirichlet:
        free[-1] = free[:, 0] = free[:, -1] = 0
    system = sparse.diags(mass.ravel()) - dt * sparse.diags(free.ravel()) @ laplacian
    solve = scipy.sparse.linalg.factorized(system.tocsc())
    return lambda d: solve((mass * d + dt * free * flux).ravel()).reshape(shape)


def main():
    def angle(x):
        return 90 + 40 * np.sin(5 * x)

    h, dt, worst = 1 / 48, 1e-3, 0.0
    field = np.random.default_rng(1).normal(size=(30, 49))
    cosines = np.cos(np.radians(angle(h * np.arange(49))))
    for far in ("dirichlet", "neumann"):
        for friction in (0.0, 0.05):
            solve = heat_solver(
                field.shape, h, dt, cosines, friction, far == "dirichlet"
            )
            ours = wr.heat_step(
                field, h, dt, wr.Wall(angle, friction), far_boundary=far
            )
            worst = np.maximum(worst, abs(ours - solve(field)).max())

    # The stage vectors are made by the library, so they need this witness too.
    cosines = np.cos(np.radians(60 + 60 * np.arange(33) / 32))
    for name, friction in (("heat-dirichlet", 0), ("heat-neumann-friction", 0.05)):
        vector = wr.stage_vectors()[name]
        solve = heat_solver((21, 33), 1 / 32, 1 / 256, cosines, friction, friction == 0)
        worst = np.maximum(worst, abs(vector.output - solve(vector.input)).max())

    print(f"largest difference {worst:.1e}")
    assert worst < 1e-11


if __name__ == "__main__":
    main()
