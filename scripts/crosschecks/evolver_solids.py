"""Exact answers with gravity on solids, against Surface Evolver's curves.

Evolver minimises the energy over polygons, and knows neither the Young–Laplace equation
nor Young's law. Its ends are extrapolated from two polygons, as their error is O(h²).
"""

import tempfile

import numpy as np
from evolver import evolve

import wetting_reference as wr

# The curve runs with the liquid on its right. With w = 1, or 2πx about an axis, it has
# the area ∫ w ds, and stands on the volume ∫ y w dx, whose weight is ∫ g y²/2 w dx. What
# the wetted solid adds to those is a function of each end, given with its constraint.
DATAFILE = """
STRING
space_dimension 2
integral_order_1d 7
quantity surface energy method edge_scalar_integral
scalar_integrand: {w}
quantity weight energy method edge_vector_integral
vector_integrand:
q1: {gravity}*y^2/2*{w}
q2: 0
method_instance under method edge_vector_integral
vector_integrand:
q1: y*{w}
q2: 0
{ends}
quantity liquid {liquid} method under method first_volume method last_volume

vertices
{vertices}

edges
{edges}

read
hessian_normal on; g 20; V; g 20; V; hessian_seek; hessian_seek; hessian_seek;
settle := {{ g 5; V; V; hessian_seek; hessian_seek; hessian; hessian; hessian }};
report := {{ printf "ends %.14f %.14f\\n", vertex[1].{axis}, vertex[{count}].{axis} }};
settle; r; settle; r; settle; r; settle; report; r; settle; report;
"""

END = """
constraint {number}
formula: {formula}
quantity {name}_energy energy method vertex_scalar_integral
scalar_integrand: {energy}
method_instance {name}_volume method vertex_scalar_integral
scalar_integrand: {volume}
"""

AXIS = {"formula": "x = 0", "energy": "0*y", "volume": "0*y"}


def ends(case, start, first, last, volume=None, axis="y"):
    """One coordinate of each end of Evolver's curve, from the polygon start."""
    count = len(start)
    vertices = [f"{k + 1} {x:.17g} {y:.17g}" for k, (x, y) in enumerate(start)]
    vertices[0] += " constraint 1 first_energy first_volume"
    vertices[-1] += " constraint 2 last_energy last_volume"
    datafile = DATAFILE.format(
        w="1" if case.domain.geometry == "planar" else "2*pi*x",
        gravity=case.liquid.gravity,
        ends=END.format(number=1, name="first", **first)
        + END.format(number=2, name="last", **last),
        # With a reservoir, its pressure does work on the volume.
        liquid=f"energy modulus {-case.liquid.gravity * case.liquid.level}"
        if volume is None
        else f"fixed = {volume}",
        vertices="\n".join(vertices),
        edges="\n".join(
            f"{k} {k} {k + 1} surface weight under tension 0" for k in range(1, count)
        ),
        count=count,
        axis=axis,
    )
    with tempfile.TemporaryDirectory() as folder:
        rows = [line.split() for line in evolve(datafile, folder).splitlines()]
    coarse, fine = np.array([row[1:] for row in rows if row[:1] == ["ends"]], float)
    return fine + (fine - coarse) / 3


def cosine(case):
    return np.cos(np.radians(case.wall.angle))


def arc(center, radius, first, last):
    """Points of a circle, by their angles clockwise from the top."""
    turn = np.linspace(first, last, 17)
    return np.column_stack([radius * np.sin(turn), center + radius * np.cos(turn)])


def tube():
    case = wr.load_case("tube-rise")
    wall = {
        "formula": "x = 0.3",
        "energy": f"{-0.6 * cosine(case)}*pi*y",
        "volume": "0*y",
    }
    start = np.linspace((0, 0.5), (0.3, 0.5), 17)
    answer = wr.exact(case)
    return ends(case, start, AXIS, wall), (answer.lowest, answer.height)


def sphere():
    # Over the wetted cap, from the contact's height y to the top, 2πx dx = −2π(y − c) dy.
    case = wr.load_case("sphere-gravity", {"liquid.volume": 0.026})
    c, a, g = 0.35, 0.28, case.liquid.gravity
    top = c + a
    beneath = f"2*pi*(({top}^3 - y^3)/3 - {c}*({top}^2 - y^2)/2)"
    moment = f"pi*(({top}^4 - y^4)/4 - {c}*({top}^3 - y^3)/3)"
    solid = {
        "formula": f"x^2 + (y - {c})^2 = {a}^2",
        "energy": f"{-cosine(case)}*2*pi*{a}*({top} - y) - {g}*{moment}",
        "volume": f"-{beneath}",
    }
    answer = wr.exact(case)
    found = ends(case, arc(0.66, 0.19, 0, 2.05), AXIS, solid, volume=0.026)
    return found, (answer.height, answer.lowest)


def bridge():
    case = wr.load_case("bridge", {"liquid.gravity": 25, "liquid.volume": 0.057})

    def plate(height, side):
        weight = side * 25 * height**2 / 2
        return {
            "formula": f"y = {height}",
            "energy": f"({weight - cosine(case)})*pi*x^2",
            "volume": f"({side * height})*pi*x^2",
        }

    start = np.linspace((0.24, 0.4), (0.25, 0.1), 17)
    found = ends(case, start, plate(0.4, 1), plate(0.1, -1), 0.057, axis="x")
    return found, [contact.x for contact in wr.exact(case).contacts]


def slit():
    # Half of it, with the mirror line as its axis.
    case = wr.load_case("slit", {"liquid.gravity": 60, "wall.angle": 130})
    wall = {"formula": "x = 0.3", "energy": f"{-cosine(case)}*y", "volume": "0*y"}
    start = np.linspace((0, 0.5), (0.3, 0.5), 17)
    answer = wr.exact(case)
    return ends(case, start, AXIS, wall, 0.15), (answer.height, answer.lowest)


if __name__ == "__main__":
    for benchmark in (tube, sphere, bridge, slit):
        theirs, ours = benchmark()
        gap = abs(theirs - ours).max()
        print(f"{benchmark.__name__}: Evolver {theirs}, within {gap:.1e} of ours")
        assert gap < 1e-7
