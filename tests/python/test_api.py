import dataclasses
import inspect
import json
import math
import pickle

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import wetting_reference as wr

H = 1 / 32
X, Y = np.meshgrid(H * np.arange(33), H * np.arange(21))
CAP = 0.3 - np.hypot(X - 0.47, Y + 0.15)


def test_result_is_the_exact_cap_and_has_the_names_of_the_json(case):
    result = wr.solve(case)
    angle = math.radians(110)
    radius = math.sqrt(math.pi / 32 / (angle - math.sin(angle) * math.cos(angle)))
    half_width = radius * math.sin(angle)
    assert result.converged and result.field.shape == (49, 49)
    assert result.height == pytest.approx(radius * (1 - math.cos(angle)), abs=1e-5)
    assert result.energy == pytest.approx(math.pi / 16 / radius, abs=1e-5)
    assert_allclose(result.footprint, [[0.5 - half_width, 0.5 + half_width]], atol=1e-5)
    assert [c.angle for c in result.contacts] == pytest.approx([110, 110], abs=0.02)
    assert result.history["step"].tolist() == list(range(result.steps + 1))
    assert result.error < 1e-5 and "at rest" in repr(result)


def test_case_from_a_file_equals_the_same_built_in_python(root):
    loaded = wr.load_case(root / "reference/cases/cap-110.toml", {"domain.cells": 32})
    cap = wr.Cap(center=np.array([0.5]), half_width=np.float32(0.25))
    assert loaded == wr.Case(
        wr.Wall(np.int64(110)), [cap], wr.Domain(size=[1, 1], cells=np.int64(32))
    )


def test_every_part_of_a_case_survives_the_library():
    wall = wr.Wall(
        100,
        0.01,
        [(0.1, 0.2, 60)],
        [[0, 70], [1, 80]],
        [wr.Disc((0.5, 0.5), 0.1, 50)],
        [wr.Rectangle((0.1, 0.1), (0.2, 0.3), 40)],
        np.linspace(60, 120, 25).reshape(5, 5),
    )
    z, y, x = np.mgrid[0:1:9j, 0:1:9j, 0:1:9j]
    blob = wr.FieldDrop(0.09 - (x - 0.5) ** 2 - (y - 0.5) ** 2 - z**2)
    drops = [blob, wr.Ellipse([0.5, 0.5, 0.7], [0.1, 0.1, 0.1])]
    whole = wr.Case(wall, drops, wr.Domain("3d", [1, 1, 1], 16))
    assert whole.updated({}) == whole == pickle.loads(pickle.dumps(whole))
    assert whole.angle_at([0.5, 0.15, 1], [0.5, 0.9, 1]).tolist() == [50, 60, 120]
    assert "<array of shape (5, 5)>" in repr(whole)


def test_states_stay_valid_and_end_in_the_result(case):
    states = list(wr.steps(case))
    assert [state.steps for state in states] == list(range(len(states)))
    assert wr.interface(states[0].field, 1 / 48).height == pytest.approx(0.25, abs=1e-5)
    assert_array_equal(states[-1].field, wr.solve(case).field)
    assert states[-1].converged


@pytest.mark.parametrize(
    "convert",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        lambda a: a.astype(np.float32),
        lambda a: a.astype(">f8"),
        lambda a: np.repeat(a, 2, axis=1)[:, ::2],
        lambda a: a[::-1].copy()[::-1],
        lambda a: np.broadcast_to(a, a.shape),
    ],
)
def test_any_kind_of_array_works(convert):
    field = CAP.astype(np.float32).astype(float)
    assert_array_equal(
        wr.redistance(convert(field), np.float32(H)), wr.redistance(field, H)
    )


def test_three_stages_make_one_step():
    case = wr.Case(
        wr.Wall(70),
        [wr.FieldDrop(CAP)],
        wr.Domain(size=[1, 0.625], cells=32),
        solver=wr.SolverSettings(dt=1e-3),
    )
    states = wr.steps(case)
    first, second = next(states), next(states)
    diffused = wr.heat_step(first.field, H, 1e-3, 70)
    field = wr.correct_volume(wr.redistance(diffused, H), H, first.volume)
    assert_allclose(field, second.field, atol=1e-12)
    assert wr.energy(field, H, 70) == pytest.approx(second.energy, abs=1e-12)


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda c: c.updated({"wall.angle": 200}), "strictly between 0 and 180"),
        (lambda c: c.updated({"solver.dt": math.nan}), "solver.dt is NaN"),
        (lambda c: c.updated({"solver.sheme": "paper"}), "Did you mean 'scheme'"),
        (lambda c: wr.solve(wr.Case(wr.Wall(math.inf), c.drops)), "wall.angle is Inf"),
        (lambda c: wr.solve(wr.Case(wr.Wall("steep"), c.drops)), "must be a number"),
        (lambda c: wr.solve(wr.Case(wr.Wall(90, stripes=[1]), c.drops)), "Stripe"),
        (lambda c: wr.solve(wr.Case(110, c.drops)), "wall must be a Wall"),
        (lambda c: wr.solve("case.toml"), "load_case"),
        (lambda c: wr.load_case("missing.toml"), "There is no file"),
        (lambda c: wr.redistance([1, 2, 3], H), "1 axes"),
        (lambda c: wr.redistance([[1, 2], [3]], H), "array of real numbers"),
        (lambda c: wr.redistance(CAP + 1j, H), "complex"),
        (lambda c: wr.redistance(CAP * np.nan, H), "NaN"),
        (lambda c: wr.redistance(CAP, -1), "spacing"),
        (lambda c: wr.exact(c.updated({"liquid.gravity": -40})), "no such drop"),
        (lambda c: wr.exact(c).signed_distance([1, 2, 3, 4]), "last axis"),
    ],
)
def test_bad_input_raises_value_error_with_no_trace_of_dotnet(case, call, words):
    with pytest.raises(ValueError, match=words) as caught:
        call(case)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    assert "System." not in str(caught.value)


def test_non_convergence_cannot_pass_unnoticed(case):
    short = case.updated({"solver.max_steps": 2})
    for run in (wr.solve, lambda c: list(wr.steps(c))):
        with pytest.raises(wr.NotConvergedError, match="max_steps") as caught:
            run(short)
        assert pickle.loads(pickle.dumps(caught.value)).result.steps == 2
    with pytest.warns(wr.TrustWarning, match="max_steps"):
        assert not wr.solve(short, allow_unconverged=True).converged


def test_angle_may_be_a_function(case):
    def angle(x):
        return 70 + 100 * abs(x - 0.5)

    result = wr.solve(dataclasses.replace(case, wall=wr.Wall(lambda x: angle(x))))
    for contact in pickle.loads(pickle.dumps(result)).contacts:
        assert contact.angle == pytest.approx(angle(contact.x), abs=0.02)
    with pytest.raises(ZeroDivisionError):
        wr.solve(dataclasses.replace(case, wall=wr.Wall(lambda x: 90 + 1 // (x < 0.7))))


def test_known_answer_is_given_at_any_points(case):
    answer = pickle.loads(pickle.dumps(wr.exact(case.updated({"wall.angle": 90}))))
    points = np.stack([X, Y], axis=-1)
    assert_allclose(
        answer.signed_distance(points), 0.25 - np.hypot(X - 0.5, Y), atol=1e-10
    )
    moved = answer.moved_to(0.4)
    assert_allclose(moved.outline(3), [[0.65, 0], [0.4, 0.25], [0.15, 0]], atol=1e-10)
    assert_allclose(moved.footprint, [[0.15, 0.65]], atol=1e-10)
    assert moved.signed_distance([0.4, 0.3]) == pytest.approx(-0.05)
    assert_allclose(moved.bodies[0].centroid, [0.4, 1 / (3 * np.pi)], atol=1e-10)


def test_known_answer_puts_its_weight_on_the_solid():
    case = wr.load_case("cylinder-gravity")
    answer = wr.exact(case)
    weight = case.liquid.gravity * answer.volume
    assert isinstance(answer.forces, wr.Forces)
    assert_allclose(answer.forces.wall, [0, 0])
    assert_allclose(answer.forces.solids, [[0, -weight]], atol=1e-9)
    assert wr.exact(wr.load_case("cap-3d-110")).forces.solids.shape == (0, 3)


def test_run_gives_its_pressure_its_forces_and_its_events(tmp_path):
    result = wr.solve(wr.load_case("merge").updated({"domain.cells": 64}))
    (body,) = result.bodies
    angle = np.radians(result.case.wall.angle)
    radius = np.sqrt(body.volume / (angle - np.sin(angle) * np.cos(angle)))
    assert result.pressure == body.pressure == pytest.approx(1 / radius, abs=1e-6)
    assert_allclose(result.forces.wall, [0, 0], atol=1e-6)
    assert result.residuals.angle < 1e-4
    assert [event.kind for event in result.events] == ["merge"]
    result.save(tmp_path)
    assert wr.load_result(tmp_path).events == result.events


def test_heat_step_reproduces_a_manufactured_solution():
    heat = wr.ManufacturedHeat(friction=0.1, linear_in_time=True)
    points = np.stack(np.meshgrid(H * np.arange(33), H * np.arange(33)), axis=-1)
    wall = wr.Wall(lambda x: np.degrees(np.arccos(heat.wall_flux([x, 0], 0.1))), 0.1)
    source = heat.source(points, 0.1)
    stepped = wr.heat_step(heat.value(points, 0), H, 0.1, wall, source=source)
    assert_allclose(stepped, heat.value(points, 0.1), atol=H**2 / 5)


@pytest.mark.parametrize("geometry", ["planar", "axisymmetric", "3d"])
def test_saved_files_open_here_and_in_numpy_and_meshio(tmp_path, geometry):
    domain, solver = wr.Domain(geometry, cells=32), wr.SolverSettings("corrected")
    result = wr.solve(
        wr.Case(wr.Wall(110), [wr.Cap(half_width=0.25)], domain, solver=solver)
    )
    pickle.loads(pickle.dumps(result)).save(tmp_path)
    assert_array_equal(wr.load_result(tmp_path).history, result.history)
    assert_array_equal(np.load(tmp_path / "field.npy"), result.field)
    grid = meshio.read(tmp_path / "field.vtk")
    assert_array_equal(grid.point_data["distance"].ravel(), result.field.ravel())
    top = meshio.read(tmp_path / "interface.vtk").points[:, result.field.ndim - 1].max()
    assert top == pytest.approx(result.height, abs=1e-3)
    if geometry == "3d":
        (cells,) = meshio.read(tmp_path / "interface.stl").cells
        assert len(cells.data) == len(result.interface.triangles) > 1000


def test_sweep_follows_the_exact_loop_and_is_saved(root, tmp_path):
    changes = {"domain.cells": 64, "sweep": wr.SweepSettings([0.16, 0.27], 0.4)}
    case = wr.load_case(root / "reference/cases/stripes.toml", changes)
    loop = wr.sweep(case)
    assert loop.median_error < 1e-4 and loop.advancing["converged"].all()
    assert [s.path for s in loop.slips] == [s.path for s in wr.exact_loop(case).slips]
    pickle.loads(pickle.dumps(loop)).save(tmp_path)
    assert_array_equal(wr.load_sweep(tmp_path).receding, loop.receding)


def test_check_takes_arrays_and_files_of_every_npy_kind(case, tmp_path):
    polygons = [
        wr.exact(case).outline(count) * [1, 1 + 1 / count**2]
        for count in (17, 65, 33)
    ]
    report = wr.check(case, polygons, min_order=1.9, html=tmp_path / "report.html")
    assert (
        report
        and report.levels[0].file == "array 1"
        and report.levels[1].file == "array 3"
    )
    assert not wr.check(case, polygons[0]) and (tmp_path / "report.html").exists()

    field = wr.solve(case).field.astype(np.float32)
    expected = wr.check(case, field, max_error=1e-3).levels[0].hausdorff
    for array in (field, np.asfortranarray(field), -field.astype(">f8"), field[None]):
        np.save(tmp_path / "a.npy", array)
        assert wr.check(case, tmp_path / "a.npy").levels[0].hausdorff == pytest.approx(
            expected
        )
    assert "swapped" in wr.check(case, field.T, max_error=1e-3).hints[0]

    # An image has whole numbers, with the interface at a grey.
    for kind in (np.uint16, np.uint32, np.uint64):
        np.save(tmp_path / "a.npy", np.round(50000 + 50000 * field).astype(kind))
        graded = wr.check(case, tmp_path / "a.npy", field="level_set", level=50000)
        assert graded.levels[0].hausdorff == pytest.approx(expected, abs=5e-5)


def test_binary_vtk_of_another_writer_is_read(case, tmp_path):
    points = np.pad(wr.exact(case).outline(33), [(0, 0), (0, 1)])
    mesh = meshio.Mesh(points, [("line", [[k, k + 1] for k in range(32)])])
    for version in ("4.2", "5.1"):
        meshio.vtk.write(tmp_path / "a.vtk", mesh, fmt_version=version, binary=True)
        (level,) = wr.check(case, tmp_path / "a.vtk").levels
        assert "binary legacy VTK: 32 segments" in level.reading and level.error < 4e-4


def test_suite_tables_and_small_tools():
    (study,) = wr.verify(only="volume/circle").studies
    assert study and np.polyfit(np.log(study.sizes), np.log(study.errors), 1)[
        0
    ] == pytest.approx(study.order)
    entries = wr.paper_tables({"solver.scheme": "corrected", "solver.max_steps": 1})
    assert len(entries) == 20 and entries[0].printed == 9.96e-3
    (estimate,) = wr.grid_convergence([1, 2, 4], 5 + np.array([1, 2, 4]) ** 2)
    assert (estimate.order, estimate.extrapolated) == pytest.approx((2, 5))
    vector = wr.stage_vectors()["redistance-cap"]
    assert vector.grade(wr.redistance(vector.input, H)) and not vector.grade(
        vector.input
    )


def test_public_names_are_those_that_were_promised(root):
    """A name or an argument may be added to the file. None may leave it."""

    def members(value):
        if not inspect.isclass(value):
            return list(inspect.signature(value).parameters)
        fields = [
            *getattr(value, "__dataclass_fields__", ()),
            *getattr(value, "_fields", ()),
        ]
        own = [
            k
            for c in value.__mro__
            if c.__module__.startswith("wetting")
            for k in vars(c)
        ]
        return [
            name for name in dict.fromkeys(fields + own) if not name.startswith("_")
        ]

    found = {name: " ".join(members(getattr(wr, name))) for name in wr.__all__}
    assert found == json.loads((root / "tests/python/public_names.json").read_text())
    # A dataclass or a named tuple with no docstring gets its signature as one.
    docs = {name: getattr(wr, name).__doc__ or f"{name}(" for name in wr.__all__}
    assert not [name for name, doc in docs.items() if doc.startswith(f"{name}(")]


def test_result_knows_its_nodes_and_its_exact_drop():
    case = wr.Case(
        wr.Wall(90),
        [wr.Cap(center=[1.25], half_width=0.5)],
        wr.Domain(size=np.array([3.0, 1.5]), cells=48),
        solver=wr.SolverSettings(scheme="corrected"),
    )
    first, result = next(wr.steps(case)), wr.solve(case)
    x, y = np.meshgrid(*first.coordinates)
    assert (first.spacing, x[0, -1], y[-1, 0]) == (1 / 16, 3, 1.5)
    assert first.field == pytest.approx(0.5 - np.hypot(x - 1.25, y), abs=1e-3)
    assert result.exact.footprint[0] == pytest.approx([0.75, 1.75], abs=1e-4)
    assert first.plot().get_xlim() == (0, 3)
