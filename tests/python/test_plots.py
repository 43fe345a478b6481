import matplotlib.pyplot as plt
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
    assert len(start("3d").plot().patches) == 1
    assert (
        len(start("3d").plot(plt.figure().add_subplot(projection="3d")).collections)
        == 1
    )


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
