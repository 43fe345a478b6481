import os
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest

import wetting_reference as wr

matplotlib.use("Agg")
ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def case():
    return wr.Case(
        wr.Wall(110),
        [wr.Cap(half_width=0.25)],
        wr.Domain(cells=48),
        solver=wr.SolverSettings("corrected"),
    )


@pytest.fixture
def run(tmp_path):
    """Runs a program in an empty folder, and returns its output if it succeeds."""

    def run(*words, python=sys.executable, installed=False, **variables):
        environment = os.environ | {
            "MPLBACKEND": "Agg",
            "PYTHONPATH": str(ROOT / "src"),
        }
        if installed:
            del environment["PYTHONPATH"]
        done = subprocess.run(
            [*([python] if python else []), *words],
            cwd=tmp_path,
            env=environment | variables,
            capture_output=True,
            text=True,
            timeout=400,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run
