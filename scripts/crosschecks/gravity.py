"""Drops under gravity, against solve_ivp. Here the tangent's angle is the variable."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import wetting_reference as wr


def shoot(apex_pressure, gravity, angle, is_round):
    """Half-width, height and volume, by the Young–Laplace equation from the apex."""

    def rates(psi, state):
        r, depth, _ = state
        bend = apex_pressure + gravity * depth
        if is_round:
            bend = bend - np.sin(psi) / r if r > 0 else bend / 2
        section = np.pi * r**2 if is_round else 2 * r
        return np.array([np.cos(psi), np.sin(psi), section * np.sin(psi)]) / bend

    path = solve_ivp(rates, (0, angle), [0, 0, 0], "DOP853", rtol=1e-13, atol=1e-15)
    return path.y[:, -1]


for geometry, volume in (("planar", np.pi / 32), ("axisymmetric", np.pi / 96)):
    for gravity, angle in ((40, 110), (40, 45), (200, 160), (-5, 100)):
        case = wr.Case(
            wr.Wall(angle),
            [wr.Cap(half_width=0.25)],
            wr.Domain(geometry),
            wr.Liquid(gravity),
        )
        is_round = geometry != "planar"
        drop = (gravity, np.radians(angle), is_round)
        lowest = 1e-4 if gravity > 0 else 8 if is_round else 4
        apex = brentq(lambda b: shoot(b, *drop)[2] - volume, lowest, 20, xtol=1e-15)
        half_width, height, _ = shoot(apex, *drop)
        answer = wr.exact(case)
        differences = [
            answer.footprint[0, 1] - answer.center[0] - half_width,
            answer.height - height,
            (answer.pressure / (apex + gravity * height) - 1),
        ]
        worst = np.abs(differences).max()
        print(f"{geometry}, gravity {gravity}, {angle}°: {worst:.1e}")
        assert worst < 1e-10
