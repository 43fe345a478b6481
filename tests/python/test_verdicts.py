"""What measure concludes: verdicts, series of grids, histories, and known gravity."""

import json
import shutil

import caps
import numpy as np
import pytest
from scipy.integrate import solve_ivp

import wetting_reference as wr


def arc(angle, count=200):
    """Points on the circular cap of unit area."""
    theta = np.radians(angle)
    radius = (theta - np.sin(theta) * np.cos(theta)) ** -0.5
    turn = np.linspace(-theta, theta, count)
    return radius * np.column_stack([np.sin(turn), np.cos(turn) - np.cos(theta)])


def outline_at(path, angle, time):
    rows = "\n".join(f"{x:.17g} {y:.17g}" for x, y in arc(angle))
    path.write_text(f'VARIABLES = "x" "y"\nZONE I=200, SOLUTIONTIME={time}\n{rows}\n')
    return path


def history(folder, angles):
    return [outline_at(folder / f"step{k}.dat", a, k) for k, a in enumerate(angles)]


def particles(path, angles, seed=1):
    """A planar drop of 4,000 particles, scattered anew in each frame."""
    rng = np.random.default_rng(seed)
    with path.open("w") as file:
        for step, angle in enumerate(angles):
            theta = np.radians(angle)
            radius = 40 * (theta - np.sin(theta) * np.cos(theta)) ** -0.5
            x, y = rng.uniform(-radius, radius, (2, 60_000))
            inside = (np.hypot(x, y) < radius) & (y > radius * np.cos(theta))
            x, y = x[inside][:4000], y[inside][:4000] - radius * np.cos(theta)
            file.write(f"ITEM: TIMESTEP\n{step}\nITEM: NUMBER OF ATOMS\n4000\n")
            file.write("ITEM: BOX BOUNDS pp ff pp\n-80 80\n0 80\n-0.5 0.5\n")
            file.write("ITEM: ATOMS id type x y z\n")
            file.writelines(f"{k + 1} 1 {x[k]} {y[k]} 0\n" for k in range(4000))
    return path


def puddle(gravity, angle, round_):
    """A Young-Laplace profile with an apex of unit radius, by SciPy."""

    def slope(_, state):
        x, depth, turn = state
        second = (np.sin(turn) / x if x > 0 else 1) if round_ else 0
        pressure = (2 if round_ else 1) + gravity * depth
        return [np.cos(turn), np.sin(turn), pressure - second]

    def wall(_, state):
        return state[2] - np.radians(angle)

    wall.terminal = True
    half = solve_ivp(slope, [0, 9], [0, 0, 0], events=wall, max_step=0.01, rtol=1e-10)
    x, y = half.y[0], half.y[1][-1] - half.y[1]
    return np.column_stack([np.r_[-x[:0:-1], x], np.r_[y[:0:-1], y]])


@pytest.mark.parametrize(
    "options, verdict, inconclusive",
    [
        ({"expect": 65, "wall_at": 0}, "pass", False),
        ({"expect": 65}, "fail", True),
        ({"expect": 66, "within": 0.9}, "fail", True),
        ({"expect": 70}, "fail", False),
    ],
)
def test_no_pass_beyond_the_uncertainty(options, verdict, inconclusive):
    """A matrix does not place its wall within half a cell, which is over a degree."""
    found = wr.measure(caps.matrix(), **{"within": 0.5} | options)
    assert (found.verdict, found.inconclusive) == (verdict, inconclusive)


@pytest.mark.parametrize(
    "names, passes",
    [(["t0.5.dat", "t10.dat"], True), (["coarse.dat", "fine.dat"], False)],
)
def test_only_one_plain_series_is_judged_by_its_end(tmp_path, names, passes):
    files = [
        outline_at(tmp_path / names[0], 80, 1),
        outline_at(tmp_path / names[1], 60, 2),
    ]
    assert wr.measure(files, expect=60, within=1).passed == passes


def test_separate_cases_are_each_judged(root):
    cases = [root / "tests/data/openfoam" / name for name in ("wedge50_gz", "slit40")]
    found = wr.measure(cases, expect=43, within=6)
    assert [str(cases[0]) in failure for failure in found.failures] == [True]


def test_changes_within_the_uncertainty_give_no_order():
    """The angles fall as h² exactly, but by less than the noise of the points allows."""
    rng = np.random.default_rng(0)
    clean = [arc(60 + 0.02 * 4.0**-k, 40 * 2**k) for k in range(3)]
    noisy = [points + rng.normal(0, 1e-3, points.shape) for points in clean]
    assert wr.measure(clean, wall_at=0).order == pytest.approx(2, abs=0.1)
    assert wr.measure(noisy, wall_at=0).order is None


def test_history_that_relaxes_is_averaged_once_it_has_settled(tmp_path):
    files = history(tmp_path, 60 + 30 * np.exp(-np.arange(16.0)))
    found = wr.measure(files).history
    assert (found.settled, found.start) == (True, 8)
    assert found.mean == pytest.approx(60.002, abs=1e-3)
    assert wr.measure(files[:2]).history is None


def test_history_that_drifts_has_not_settled(tmp_path):
    assert wr.measure(history(tmp_path, range(70, 60, -1))).history.settled is False


def test_error_of_the_mean_counts_correlated_frames_once(tmp_path):
    """Blocks of ±1° have s = √(8/7), and Student's t for seven degrees of freedom is 2.365."""
    angles = np.repeat([61, 59, 59, 61, 59, 61, 61, 59], 3)
    found = wr.measure(history(tmp_path, angles)).history
    assert (found.settled, found.mean) == (True, pytest.approx(60))
    assert found.uncertainty == pytest.approx(2.365 / np.sqrt(7), abs=1e-3)


def test_particles_that_still_spread_are_warned_of_and_a_range_mends_it(tmp_path):
    """The test for a drift is at the 1% level, so one false alarm is allowed."""
    settled = []
    for seed in range(1, 5):
        dump = particles(tmp_path / "a.dump", [*range(110, 80, -3), *[80] * 10], seed)
        whole = wr.measure(dump, wall_at=0, wall="y-")
        assert "not in equilibrium" in " ".join(whole.frames[0].warnings)
        assert whole.history.settled is False

        late = wr.measure(dump, wall_at=0, wall="y-", time="10:")
        assert late.angle == pytest.approx(80, abs=late.frames[0].drops[0].uncertainty)
        assert "mean of 10 frames" in late.frames[0].reading
        settled.append(late.history.settled)
    assert settled.count(True) >= 3


@pytest.mark.parametrize("time", ["5:2", "a:b", "1:2:3", "100:"])
def test_bad_range_is_refused(tmp_path, time):
    with pytest.raises(wr.InputError, match="time"):
        wr.measure(history(tmp_path, [60]), time=time)


@pytest.mark.parametrize("round_", [False, True])
@pytest.mark.parametrize("gravity, angle", [(2, 125), (-0.1, 70)])
def test_known_gravity_is_held(gravity, angle, round_):
    points = puddle(gravity, angle, round_)
    noisy = points + np.random.default_rng(3).normal(0, 1e-3, points.shape)
    drop = wr.measure(noisy, gravity=gravity, wall_at=0).frames[0].drops[0]
    assert (drop.gravity, drop.angle) == (gravity, pytest.approx(angle, abs=0.3))

    cap = wr.measure(noisy, gravity=0, wall_at=0).frames[0].drops[0]
    assert (cap.gravity, cap.angle, cap.cap_angle) == (0, drop.cap_angle, cap.angle)
    assert np.sign(drop.angle - cap.angle) == np.sign(gravity)


@pytest.mark.parametrize(
    "entry, option, is_known",
    [
        ("value (0 0 0);", None, True),
        ("// value (0 0 0);\nvalue\t( 0 -9.81 0 );", None, False),
        ("value ( 0 0.0 -0 ); /* value (0 -9.81 0); */", None, True),
        ("value (0 0 0);", "fit", False),
    ],
)
def test_case_says_that_it_has_no_gravity(root, tmp_path, entry, option, is_known):
    case = shutil.copytree(root / "tests/data/openfoam/slit40", tmp_path / "case")
    (case / "constant/g").write_text(entry)
    reading = wr.measure(case, gravity=option).frames[0].reading
    assert ("no gravity, as the file says" in reading) == is_known


def test_edited_table_is_kept_and_an_unedited_one_replaced(tmp_path):
    wr.measure(arc(60), out=tmp_path)
    wr.measure(arc(70), out=tmp_path)
    assert not (tmp_path / "replaced").exists()
    assert "angles.csv" in json.loads((tmp_path / "report.json").read_text())["sha256"]

    edited = (tmp_path / "angles.csv").read_text() + "my own row\n"
    (tmp_path / "angles.csv").write_text(edited)
    with pytest.warns(UserWarning, match="angles.csv"):
        wr.measure(arc(80), out=tmp_path)
    assert (tmp_path / "replaced/angles.csv").read_text() == edited
