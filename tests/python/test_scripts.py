"""The cross-checks, the examples and the rival methods are run as a user would run them."""

import re
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"


def scripts_in(folder):
    return pytest.mark.parametrize(
        "script", sorted((SCRIPTS / folder).glob("*.py")), ids=lambda path: path.stem
    )


@scripts_in("crosschecks")
def test_cross_check_agrees(run, tmp_path, script):
    pictures = [tmp_path / "picture.png"] if script.stem == "evolver" else []
    assert "assert " in script.read_text() and run(script, *pictures)
    assert all(picture.stat().st_size > 5000 for picture in pictures)


@scripts_in("examples")
def test_example_saves_its_picture(run, tmp_path, script):
    run("-W", "error::UserWarning", script)
    assert (tmp_path / f"{script.stem}.png").stat().st_size > 5000


@pytest.mark.parametrize("name", ["threshold_dynamics", "allen_cahn"])
def test_rival_method_finds_the_cap(run, name):
    # The half disc that they start from is 0.05 away from it.
    output = run(SCRIPTS / "rivals" / f"{name}.py", "64", "128")
    assert float(re.search(r"N = 128: error (\S+),", output)[1]) < 0.05 / 4
