"""Solids in 3D, from Python."""

import pickle

import matplotlib.pyplot as plt
import numpy as np
import pytest

import wetting_reference as wr


def test_drop_on_a_sphere_is_solved_stored_and_drawn(tmp_path):
    result = wr.solve(wr.load_case("sphere-3d", {"domain.cells": 24}))
    assert result.converged and not result.warnings and result.error < 1e-4

    # The contact line lies on the solid, and still unpacks as a pair.
    (line,) = result.interface.contact_lines
    points, angles = line
    places = np.column_stack([points, line.heights])
    assert np.linalg.norm(places - (0.45, 0.5, 0.38), axis=1) == pytest.approx(0.25)
    assert angles == pytest.approx(70, abs=0.1)
    assert (pickle.loads(pickle.dumps(line)).heights == line.heights).all()

    result.save(tmp_path / "out")
    stored = wr.load_result(tmp_path / "out")
    assert stored.volume == result.volume
    assert (stored.interface.contact_lines[0].heights == line.heights).all()

    ax = result.plot(plt.figure().add_subplot(projection="3d"))
    assert "solid" in [text.get_text() for text in ax.get_legend().get_texts()]
    plt.close("all")


def test_field_is_made_when_it_is_read_and_travels(tmp_path):
    case = wr.load_case("cap-3d-110", {"domain.cells": 24, "wall.angle": 90})
    result = wr.solve(case)
    copy = pickle.loads(pickle.dumps(result))
    copy.save(tmp_path)

    # The hemisphere is at rest, so far from it the field is still its distance.
    z, y, x = np.meshgrid(*result.coordinates[::-1], indexing="ij")
    exact = 0.25 - np.sqrt((x - 0.5) ** 2 + (y - 0.5) ** 2 + z**2)
    assert abs(result.field - exact).max() < 0.1 * result.spacing
    assert result.field is result.field
    assert np.array_equal(copy.field, result.field)
    assert np.array_equal(np.load(tmp_path / "field.npy"), result.field)


def test_result_beyond_the_limit_has_no_field_but_is_drawn_and_saved(tmp_path):
    huge = {"domain.size": [16, 16, 8], "domain.cells": 512, "drop.center": [8, 8]}
    result = wr.solve(wr.load_case("cap-3d-110", huge))
    assert result.error < 1e-4 and len(result.coordinates[0]) == 513
    with pytest.raises(wr.InputError, match="only the narrow band"):
        result.field
    assert result.plot().name == "3d"
    result.save(tmp_path)
    assert wr.load_result(tmp_path).height == result.height
