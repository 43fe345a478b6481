"""Solids, layers and reservoirs, from Python."""

import pickle

import numpy as np
import pytest

import wetting_reference as wr

X, Y = np.meshgrid(np.linspace(0, 1, 33), np.linspace(0, 1, 33))


def test_every_solid_reaches_the_library_and_comes_back():
    case = wr.Case(
        wr.Wall(70),
        [wr.Layer(0.4)],
        solids=[
            wr.BallSolid((0.5, 0.4), 0.1, angle=30),
            wr.PlaneSolid((0.2, 0), (1, 1)),
            wr.PolygonSolid([[0.8, 0], [0.85, 0.3], [0.9, 0]]),
            wr.WaveSolid(0.05, 0.01, 0.1),
            wr.TubeSolid(0.45),
            wr.FieldSolid(0.1 - np.hypot(X - 0.5, Y - 0.8)),
        ],
    )
    stored = case.updated({"solid.1.radius": 0.1})
    assert stored.solids == tuple(case.solids) and stored.drops == (wr.Layer(0.4),)
    assert stored.solver.scheme == "corrected"
    assert pickle.loads(pickle.dumps(stored)) == stored


def test_gravity_may_be_given_by_its_factors():
    liquid = wr.Liquid(density=1000, gravitational_acceleration=10, surface_tension=500)
    case = wr.Case(wr.Wall(70), [wr.Cap(half_width=0.2)], liquid=liquid)
    assert case.updated({}).liquid.gravity == 20


def test_solid_that_leaves_no_fluid_is_refused():
    case = wr.Case(wr.Wall(70), [wr.Layer(0.4)], solids=[wr.BallSolid((0, 0), 9)])
    with pytest.raises(wr.InputError, match="leave no fluid"):
        wr.exact(case)


def test_named_case_has_its_exact_answer():
    assert wr.cases()["slit"].startswith("A weightless meniscus")
    answer = wr.exact(wr.load_case("slit", {"wall.angle": 60, "domain.cells": 20}))
    sag = 0.6 - np.sqrt(0.6**2 - 0.3**2)
    assert [c.y for c in answer.contacts] == pytest.approx([answer.lowest + sag] * 2)
    assert answer.fractions().shape == (20, 20)
    assert answer.fractions().mean() == pytest.approx(0.3, abs=1e-10)
    copy = pickle.loads(pickle.dumps(answer))
    assert copy.contacts[0].y == answer.contacts[0].y
    assert copy.signed_distance([0.5, 0.4]) == pytest.approx(answer.lowest - 0.4)
    x, angle = answer.contacts[0]
    assert (x, angle) == pytest.approx((0.2, 60))


@pytest.mark.parametrize("name", ["bridge", "wedge-3d"])
def test_known_answer_is_drawn_with_its_solid(name):
    ax = wr.plot_drop(wr.exact(wr.load_case(name)))
    assert "solid" in [text.get_text() for text in ax.get_legend().get_texts()]
