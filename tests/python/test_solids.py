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


CORNERS = [[0.2, 0.2, 0], [0.8, 0.2, 0], [0.2, 0.8, 0], [0.2, 0.2, 0.6]]
FACES = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]


def in_space(*solids):
    domain = wr.Domain("3d", cells=16, sides="symmetric")
    return wr.Case(wr.Wall(70), [wr.Layer(0.7, above=True)], domain, solids=solids)


def test_boxes_cylinders_meshes_and_masks_come_back():
    mask = np.zeros((24, 24, 24), dtype=bool)
    mask[:8] = True
    case = in_space(
        wr.BoxSolid((0, 0, 0), (0.1, 0.1, 0.5), repeat=wr.Repeat((2, 3), (0.5, 0.3))),
        wr.CylinderSolid(0.1, 0.5, angle=30, rounding=0.05),
        wr.MeshSolid(vertices=CORNERS, triangles=FACES),
        wr.FieldSolid(mask, voxels=True),
    )
    stored = case.updated({"solid.1.repeat.count": [2, 3]})
    assert stored.solids == case.solids and stored.drops == tuple(case.drops)
    assert stored.domain.sides == "symmetric"
    assert stored.solids[2].triangles.dtype.kind == "i"
    assert pickle.loads(pickle.dumps(stored)) == stored


def test_mesh_files_give_the_same_welded_surface(tmp_path):
    def rows(word, values):
        return "".join(f"{word} {a} {b} {c}\n" for a, b, c in values)

    facets = np.array(CORNERS)[FACES]
    loops = (
        f"facet\nouter loop\n{rows('vertex', f)}endloop\nendfacet\n" for f in facets
    )
    (tmp_path / "a.stl").write_text(f"solid a\n{''.join(loops)}endsolid a\n")
    (tmp_path / "a.obj").write_text(rows("v", CORNERS) + rows("f", np.add(FACES, 1)))
    for name in ("a.stl", "a.obj"):
        (mesh,) = in_space(wr.MeshSolid(tmp_path / name)).updated({}).solids
        assert (
            len(mesh.vertices) == 4 and (mesh.vertices[mesh.triangles] == facets).all()
        )


def test_symmetric_sides_choose_the_corrected_scheme_and_grade_a_half_drop():
    domain = wr.Domain(cells=48, sides="symmetric")
    case = wr.Case(wr.Wall(70), [wr.Cap(center=0, half_width=0.4)], domain)
    assert case.solver.scheme == "corrected"
    report = wr.check(case, wr.solve(case).field, max_error=1e-3)
    assert report.passed, report
