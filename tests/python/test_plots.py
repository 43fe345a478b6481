import re
from types import SimpleNamespace

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import wetting_reference as wr


@pytest.fixture
def ax():
    yield plt.subplots()[1]
    plt.close("all")


def test_drop_is_drawn_over_the_exact_shape(case, ax):
    result = wr.solve(case)
    assert result.plot(ax) is ax
    drawn, exact = ax.lines
    assert_array_equal(drawn.get_xydata(), result.interface.curves[0])
    assert_allclose(wr.exact(case).signed_distance(exact.get_xydata()), 0, atol=1e-8)
    assert "wall 110°" in [text.get_text() for text in ax.get_legend().texts]


def test_drops_of_revolution_are_drawn_whole(ax):
    def start(geometry):
        drop = wr.Case(
            wr.Wall(90), [wr.Cap(half_width=0.25)], wr.Domain(geometry, cells=16)
        )
        return next(wr.steps(drop))

    assert start("axisymmetric").plot(ax).lines[0].get_xdata().min() == pytest.approx(
        -0.25, 1e-3
    )
    assert len(start("3d").plot(plt.figure().add_subplot()).patches) == 1
    space = start("3d").plot()
    assert space.name == "3d"
    assert len(space.collections) == 2 and legend_of(space) == ["wall 90°"]


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().texts]


def test_walls_have_one_scale_that_grows_lighter_and_a_key_for_each_angle(tmp_path):
    angles = [20, 40, 90, 140, 170]
    stripes = [wr.Stripe(0.2 * k, 0.2 * k + 0.2, a) for k, a in enumerate(angles)]
    case = wr.Case(wr.Wall(90, stripes=stripes), [wr.Cap(half_width=0.25)])
    case = case.updated({"domain.cells": 24, "solver.max_steps": 1})
    with pytest.warns(wr.TrustWarning):
        result = wr.solve(case, allow_unconverged=True)
    result.save(tmp_path)
    svg, ax = (tmp_path / "drop.svg").read_text("utf-8"), result.plot()
    titles = [f"wall {angle}°" for angle in angles]
    assert legend_of(ax)[1:] == titles == re.findall(r"wall \d+°", svg)

    colors = np.array(
        [patch.get_facecolor()[:3] for patch in ax.get_legend().get_patches()]
    )
    assert np.diff(colors @ [0.21, 0.72, 0.07]).min() > 0.05
    in_svg = np.array(re.findall(r"rgb\((\d+),(\d+),(\d+)\)", svg), dtype=int)
    assert all(abs(in_svg - 255 * color).max(axis=1).min() < 2 for color in colors)


@pytest.mark.parametrize("gravity", [-5, 0, 5])
def test_arrow_shows_which_way_is_down(case, ax, gravity, tmp_path):
    result = wr.solve(case.updated({"liquid.gravity": gravity}))
    tails = [np.sign(arrow.xyann[1]) for arrow in result.plot(ax).texts]
    assert tails == ([np.sign(gravity)] if gravity else [])
    result.save(tmp_path)
    assert ("gravity" in (tmp_path / "drop.svg").read_text("utf-8")) == bool(gravity)


def test_exact_loop_reaches_the_sweeps_last_points(root, ax):
    result = wr.load_sweep(root / "tests/data/format-1/sweep")
    up, down = (line.get_xdata() for line in result.plot(ax).lines[:2])
    assert up.max() >= result.advancing["volume"][-1] * (1 - 1e-12)
    assert down.min() <= result.receding["volume"][-1] * (1 + 1e-12)


def test_energy_and_convergence(case, ax):
    result = wr.solve(case)
    assert_array_equal(
        wr.plot_energy(result).lines[0].get_ydata(), result.history["energy"]
    )
    _, guide = wr.plot_convergence([0.1, 0.4, 0.2], [1, 16, 4], ax, slopes=[3]).lines
    assert guide.get_ydata()[1] / guide.get_ydata()[0] == pytest.approx(8)
    assert ax.get_xscale() == ax.get_yscale() == "log"


def test_animation_has_a_frame_for_each_state(case, ax):
    states = list(wr.steps(case))[:3]
    assert wr.animate(states, ax).to_jshtml().count("data:image/png") == 3


def test_3d_drop_is_drawn_with_its_solids_from_its_triangles_alone():
    z, y, x = np.indices((17, 17, 17)) / 16
    ball = 0.2 - np.sqrt((x - 0.5) ** 2 + (y - 0.5) ** 2 + (z - 0.45) ** 2)
    pillars = wr.CylinderSolid(
        0.1, 0.3, (0.2, 0.2), repeat=wr.Repeat((3, 3), (0.3, 0.3))
    )
    drop = wr.Ellipse((0.5, 0.5, 0.45), (0.2, 0.2, 0.2))
    state = SimpleNamespace(
        case=wr.Case(wr.Wall(90), [drop], wr.Domain("3d"), solids=[pillars]),
        interface=wr.interface(ball, 1 / 16, geometry="3d"),
    )
    ax = wr.plot_drop(state)
    assert ax.name == "3d" and legend_of(ax) == ["wall 90°", "solid"]
    plt.close(ax.figure)
