"""In a notebook, each kind of result shows itself as a table and a picture."""

import base64
import dataclasses
import io
import pickle
import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

import caps
import wetting_reference as wr

HOSTILE = "<img src=x onerror=alert(1)>"


def has_table_and_picture(page, *words):
    assert "<table>" in page
    for word in words:
        assert word in page
    data = re.search(r'src="data:image/png;base64,(.*?)"', page)[1]
    assert np.asarray(Image.open(io.BytesIO(base64.b64decode(data)))).std() > 10


def test_run_its_states_and_its_known_answer(case):
    figures = plt.get_fignums()
    result = wr.solve(case)
    has_table_and_picture(result._repr_html_(), "At rest", f"{result.error:.7g}")
    has_table_and_picture(next(wr.steps(case))._repr_html_(), "Step 0")
    has_table_and_picture(wr.exact(case)._repr_html_(), "circular cap", "pressure")
    assert plt.get_fignums() == figures


def test_failure_and_warnings_are_shown_as_text(case):
    result = dataclasses.replace(wr.solve(case), converged=False, warnings=[HOSTILE])
    page = result._repr_html_()
    assert "NOT CONVERGED" in page and "&lt;img src=x" in page and HOSTILE not in page


def test_sweep_and_its_exact_loop(root):
    result = wr.load_sweep(root / "tests/data/format-1/sweep")
    has_table_and_picture(result._repr_html_(), f"{result.advancing_angle:.7g}")
    loop = wr.exact_loop(wr.load_case(root / "reference/cases/stripes.toml"))
    has_table_and_picture(loop._repr_html_(), "advancing slip")


@pytest.mark.parametrize("kind", ["measure", "check", "verify"])
def test_report_is_that_of_the_html_file_and_survives_a_pickle(kind, case, tmp_path):
    path, written = tmp_path / f"{HOSTILE}.txt", tmp_path / "report.html"
    if kind == "measure":
        np.savetxt(path, caps.matrix())
        report = wr.measure(path, html=written)
    elif kind == "check":
        np.savetxt(path, wr.exact(case).outline())
        report = wr.check(case, path, max_error=1e-3, html=written)
    else:
        report = wr.verify(quick=True, only="volume", html=written)

    page = pickle.loads(pickle.dumps(report))._repr_html_()
    style, body = page.split("</style>")
    assert page == report._repr_html_() and body in written.read_text("utf-8")
    assert "<table" in body and "<svg" in body and HOSTILE not in body

    # No rule may reach the notebook's own elements.
    selectors = ",".join(re.findall(r"([^{}]+)\{", style.removeprefix("<style>")))
    assert all(part.strip().startswith(".wetting") for part in selectors.split(","))
