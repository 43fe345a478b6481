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
