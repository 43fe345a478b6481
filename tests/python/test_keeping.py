"""Saving and checkpoints lose nothing of the user's."""

import warnings

import pytest
from numpy.testing import assert_array_equal

import wetting_reference as wr


def test_save_moves_another_result_and_the_users_file_with_a_warning(case, tmp_path):
    first = wr.solve(case)
    (tmp_path / "drop.svg").write_text("mine")
    with pytest.warns(UserWarning, match="drop.svg"):
        first.save(tmp_path)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        first.save(tmp_path)
    with pytest.warns(UserWarning, match="another result"):
        wr.solve(case.updated({"wall.angle": 80})).save(tmp_path)
    assert (tmp_path / "replaced/drop.svg").read_text() == "mine"
    assert_array_equal(wr.load_result(tmp_path / "replaced/result").field, first.field)
    assert wr.load_result(tmp_path).case.wall.angle == 80


@pytest.mark.filterwarnings("ignore::wetting_reference.TrustWarning")
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"solver.scheme": "paper"},
        {"solver.end_time": 0.01},
        {"solver.max_steps": 3},
        {"solver.accuracy": 1e-6},
        {"solver.end_time": 1, "liquid.conserve_volume": False},
    ],
)
def test_checkpoint_of_an_ended_run_gives_its_result_again(case, tmp_path, changes):
    case, path = case.updated(changes), tmp_path / "saved"
    first = wr.solve(case, checkpoint=path, allow_unconverged=True)
    assert path.exists()
    again = wr.solve(case, checkpoint=path, allow_unconverged=True)
    assert (again.outcome, again.steps) == (first.outcome, first.steps)
    assert_array_equal(again.field, first.field)


@pytest.mark.filterwarnings("ignore::wetting_reference.TrustWarning")
def test_checkpoint_of_a_finished_sweep_holds_its_loop(root, tmp_path):
    changes = {"domain.cells": 48, "sweep.half_widths": [0.32, 0.33]}
    case = wr.load_case(root / "reference/cases/stripes.toml", changes)
    first = wr.sweep(case, checkpoint=tmp_path / "saved")
    again = wr.sweep(case, checkpoint=tmp_path / "saved")
    assert_array_equal(again.receding, first.receding)

    # A sweep that was run again would not repeat the seconds spent.
    assert again.seconds == first.seconds


def test_only_a_finished_checkpoint_makes_room_for_another_case(case, tmp_path):
    path = tmp_path / "saved"
    wr.solve(case, checkpoint=path)
    finished = path.read_bytes()
    unfinished = case.updated({"wall.angle": 80, "solver.max_steps": 2})
    with pytest.warns(UserWarning, match="replaced"):
        with pytest.raises(wr.NotConvergedError):
            wr.solve(unfinished, checkpoint=path)
    assert (tmp_path / "replaced/saved").read_bytes() == finished
    with pytest.raises(wr.InputError, match="another case"):
        wr.solve(case, checkpoint=path)


def test_users_file_named_as_the_checkpoint_is_refused(case, tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(wr.InputError, match="not a checkpoint"):
        wr.solve(case, checkpoint=tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "mine"
