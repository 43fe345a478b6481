"""Each format, as its real writer leaves it, must give the angle of the cap in it."""

import gzip
import locale
import os
import shutil
import zipfile

import h5py
import meshio
import numpy as np
import pytest
import scipy.io
from PIL import Image
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import vtkFiltersCore as filters
from vtkmodules import vtkIOLegacy as legacy
from vtkmodules import vtkIOParallelXML as parallel
from vtkmodules import vtkIOXML as xml
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints

import caps
import wetting_reference as wr


@pytest.fixture(autouse=True)
def keep_locale():
    """VTK's writers switch the process to the C locale, where text is read as ASCII."""
    before = locale.setlocale(locale.LC_ALL)
    yield
    locale.setlocale(locale.LC_ALL, before)


def is_right(data, within=0.05, **options):
    measured = wr.measure(data, **options)
    assert measured.angle == pytest.approx(caps.ANGLE, abs=within), measured
    assert measured.frames[-1].drops[0].radius == pytest.approx(caps.RADIUS, rel=0.01)
    assert not measured.frames[-1].warnings
    return measured


def add(data, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    data.AddArray(array)


def filled(grid, on_cells=False, axes=2):
    """The grid with a velocity, which is not what is wanted, and the density."""
    if on_cells:
        centres = filters.vtkCellCenters()
        centres.SetInputData(grid)
        centres.Update()
        points = vtk_to_numpy(centres.GetOutput().GetPoints().GetData())
    else:
        points = np.array([grid.GetPoint(k) for k in range(grid.GetNumberOfPoints())])
    data = grid.GetCellData() if on_cells else grid.GetPointData()
    add(data, "velocity", np.sin(points))
    add(data, "my field", caps.at(points, axes).astype(np.float32))
    return grid


def image(extent=(0, 64, 0, 24, 0, 0)):
    grid = model.vtkImageData()
    grid.SetExtent(*extent)
    return grid


def graded():
    grid = model.vtkRectilinearGrid()
    grid.SetDimensions(65, 31, 1)
    grid.SetXCoordinates(numpy_to_vtk(np.arange(65.0), deep=True))
    grid.SetYCoordinates(numpy_to_vtk(24 * np.linspace(0, 1, 31) ** 1.3, deep=True))
    grid.SetZCoordinates(numpy_to_vtk(np.zeros(1), deep=True))
    return grid


def curved():
    x, y = np.meshgrid(np.arange(65.0), np.arange(25.0))
    x = x + 0.8 * np.sin(np.pi * x / 64) * np.sin(y / 3)
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.c_[x.ravel(), y.ravel(), 0 * x.ravel()], deep=True))
    grid = model.vtkStructuredGrid()
    grid.SetDimensions(65, 25, 1)
    grid.SetPoints(points)
    return grid


def through(algorithm, grid):
    algorithm.SetInputData(grid)
    algorithm.Update()
    return algorithm.GetOutput()


def unstructured():
    return through(filters.vtkAppendFilter(), curved())


def contour(axes):
    grid = filled(image((0, 64, 0, 60, 0, 24)) if axes == 3 else image(), axes=axes)
    grid.GetPointData().SetActiveScalars("my field")
    algorithm = filters.vtkContourFilter()
    algorithm.SetValue(0, 1.05)
    return through(algorithm, grid)


def write(writer, data, path):
    writer.SetFileName(str(path))
    writer.SetInputData(data)
    assert writer.Write()
    return path


GRIDS = {"vti": image, "vtr": graded, "vts": curved, "vtu": unstructured}


@pytest.mark.parametrize("header", ["UInt32", "UInt64"])
@pytest.mark.parametrize("packing", ["None", "ZLib", "LZ4"])
@pytest.mark.parametrize("mode", ["Ascii", "Binary", "Appended", "Raw", "BigEndian"])
def test_xml_encodings(tmp_path, mode, packing, header):
    writer = xml.vtkXMLImageDataWriter()
    if mode in ("Ascii", "Binary"):
        getattr(writer, f"SetDataModeTo{mode}")()
    writer.SetEncodeAppendedData(mode != "Raw")
    if mode == "BigEndian":
        writer.SetByteOrderToBigEndian()
    getattr(writer, f"SetCompressorTypeTo{packing}")()
    getattr(writer, f"SetHeaderTypeTo{header}")()
    writer.SetBlockSize(1024)
    is_right(write(writer, filled(image(), on_cells=True), tmp_path / "a.vti"))


@pytest.mark.parametrize("on_cells", [False, True])
@pytest.mark.parametrize("form", ["xml", "text", "binary", "version 4"])
@pytest.mark.parametrize("kind", GRIDS)
def test_each_kind_of_grid(tmp_path, kind, form, on_cells):
    writer = xml.vtkXMLDataSetWriter() if form == "xml" else legacy.vtkDataSetWriter()
    if form in ("binary", "version 4"):
        writer.SetFileTypeToBinary()
    if form == "version 4":
        writer.SetFileVersion(42)
    grid = filled(GRIDS[kind](), on_cells)
    is_right(write(writer, grid, tmp_path / "a"), within=0.15)


@pytest.mark.parametrize("axes", [2, 3])
@pytest.mark.parametrize("writer", [xml.vtkXMLPolyDataWriter, legacy.vtkPolyDataWriter])
def test_contours_and_their_strips(tmp_path, writer, axes):
    is_right(write(writer(), contour(axes), tmp_path / "a"), within=0.1)
    strips = through(filters.vtkStripper(), contour(axes))
    is_right(write(writer(), strips, tmp_path / "b"), within=0.1)


@pytest.mark.parametrize(
    "kind, writer",
    [
        ("vti", parallel.vtkXMLPImageDataWriter),
        ("vtr", parallel.vtkXMLPRectilinearGridWriter),
        ("vts", parallel.vtkXMLPStructuredGridWriter),
        ("vtu", parallel.vtkXMLPUnstructuredGridWriter),
    ],
)
def test_parallel_files(tmp_path, kind, writer):
    # A reader of the whole can hand each piece to the writer in turn.
    whole = write(
        xml.vtkXMLDataSetWriter(), filled(GRIDS[kind](), True), tmp_path / "w"
    )
    reader = xml.vtkXMLGenericDataObjectReader()
    reader.SetFileName(str(whole))
    writer = writer()
    writer.SetInputConnection(reader.GetOutputPort())
    writer.SetFileName(str(tmp_path / f"a.p{kind}"))
    writer.SetNumberOfPieces(3)
    writer.SetEndPiece(2)
    writer.Write()
    is_right(tmp_path / f"a.p{kind}", within=0.15)


@pytest.mark.parametrize("marked", [False, True])
def test_overlapping_blocks_whose_copies_are_stale(tmp_path, marked):
    blocks = model.vtkMultiBlockDataSet()
    for k, (first, last, stale) in enumerate([(0, 21, -1), (19, 64, 0)]):
        x, y = np.meshgrid(np.arange(first, last) + 0.5, np.arange(24) + 0.5)
        values, marks = caps.density(x, y), np.zeros(x.shape, np.uint8)
        values[:, stale], marks[:, stale] = 0, 1
        block = image((first, last, 0, 24, 0, 0))
        add(block.GetCellData(), "rho", values.ravel())
        if marked:
            add(block.GetCellData(), "vtkGhostType", marks.ravel())
        blocks.SetBlock(k, block)
    is_right(write(xml.vtkXMLMultiBlockDataWriter(), blocks, tmp_path / "a.vtm"), 1e-3)


def test_ghost_marks_move_the_wall(tmp_path):
    grid = filled(image((-2, 66, -2, 26, 0, 0)), on_cells=True)
    marks = np.pad(np.zeros((24, 64), np.uint8), 2, constant_values=1)
    add(grid.GetCellData(), "vtkGhostType", marks.ravel())
    is_right(write(xml.vtkXMLImageDataWriter(), grid, tmp_path / "a.vti"), 1e-3)


def collection(path, names):
    rows = [f'<DataSet timestep="{k}" file="{name}"/>' for k, name in enumerate(names)]
    text = (
        f'<VTKFile type="Collection"><Collection>{"".join(rows)}</Collection></VTKFile>'
    )
    path.write_text(text)
    return path


def test_collection_gives_its_last_frame_or_those_asked_for(tmp_path):
    for name in "ab":
        write(xml.vtkXMLImageDataWriter(), filled(image(), True), tmp_path / name)
    path = collection(tmp_path / "a.pvd", ["a", "deleted", "b"])
    assert [frame.time for frame in is_right(path).frames] == [2]
    assert [frame.time for frame in is_right(path, time="all").frames] == [0, 2]
    assert [frame.time for frame in is_right(path, time=0).frames] == [0]
    with pytest.raises(wr.InputError, match="no frame at time 7"):
        wr.measure(path, time=7)


def triangles():
    rng = np.random.default_rng(1)
    x, y = np.meshgrid(np.arange(65.0), np.arange(25.0))
    for axis in (x, y):
        axis[1:-1, 1:-1] += rng.uniform(-0.25, 0.25, (23, 63))
    node = np.arange(x.size).reshape(x.shape)
    a, b, c, d = (
        n.ravel() for n in (node[:-1, :-1], node[:-1, 1:], node[1:, 1:], node[1:, :-1])
    )
    points = np.c_[x.ravel(), y.ravel(), 0 * x.ravel()]
    cells = np.r_[np.c_[a, b, c], np.c_[a, c, d]]
    return meshio.Mesh(
        points, [("triangle", cells)], point_data={"phi": caps.at(points)}
    )


@pytest.mark.parametrize("name", ["a.vtu", "a.vtk", "a.xdmf", "a.dat"])
def test_meshio_writes_a_field_on_triangles(tmp_path, name):
    triangles().write(tmp_path / name)
    is_right(tmp_path / name, within=0.15)


def test_meshio_mesh_with_point_or_cell_values():
    mesh = triangles()
    is_right(mesh, within=0.15)
    values = caps.at(mesh.points[mesh.cells[0].data].mean(axis=1))
    is_right(meshio.Mesh(mesh.points, mesh.cells, cell_data={"c": [values]}), 0.15)


def test_xdmf_series(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    mesh = triangles()
    with meshio.xdmf.TimeSeriesWriter("a.xdmf") as writer:
        writer.write_points_cells(mesh.points, mesh.cells)
        for time in (0.5, 1.5):
            writer.write_data(time, point_data=mesh.point_data)
    frames = is_right(tmp_path / "a.xdmf", within=0.15, time="all").frames
    assert [frame.time for frame in frames] == [0.5, 1.5]


def test_xdmf_gives_an_hdf5_array_its_geometry(tmp_path):
    with h5py.File(tmp_path / "a.h5", "w") as file:
        file["f"] = caps.matrix()[None]
    (tmp_path / "a.xmf").write_text(
        '<Xdmf><Domain><Grid><Topology TopologyType="3DCoRectMesh" Dimensions="2 25 65"/>'
        '<Geometry GeometryType="ORIGIN_DXDYDZ"><DataItem>0 5 100</DataItem>'
        '<DataItem>9 1 1</DataItem></Geometry><Attribute Name="f" Center="Cell">'
        '<DataItem Format="HDF">a.h5:/f</DataItem></Attribute></Grid></Domain></Xdmf>'
    )
    for name in ("a.xmf", "a.h5"):
        drop = is_right(tmp_path / name).frames[0].drops[0]
        assert drop.center[0] == pytest.approx(100 + caps.X, abs=1e-3)
        assert drop.center[1] + drop.radius == pytest.approx(5 + drop.height)


@pytest.mark.parametrize("name", ["a.obj", "a.stl", "a.vtu"])
def test_meshio_writes_a_surface(tmp_path, name):
    surface = contour(3)
    cells = vtk_to_numpy(surface.GetPolys().GetData()).reshape(-1, 4)[:, 1:]
    mesh = meshio.Mesh(
        vtk_to_numpy(surface.GetPoints().GetData()), [("triangle", cells)]
    )
    mesh.write(tmp_path / name)
    is_right(tmp_path / name, within=0.1)


@pytest.mark.parametrize("libver", ["earliest", "latest"])
@pytest.mark.parametrize("options", [{}, {"compression": "gzip", "shuffle": True}])
@pytest.mark.parametrize("dtype", ["f4", "f8", "u2"])
def test_hdf5(tmp_path, libver, options, dtype):
    with h5py.File(tmp_path / "a", "w", libver=libver) as file:
        file["fields/ux"] = np.sin(caps.matrix())
        file.create_dataset(
            "fields/rho", data=(1e4 * caps.matrix()).astype(dtype), **options
        )
        file["title"] = "a drop"
    is_right(tmp_path / "a")


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
def test_npz_with_coordinates_in_either_order(tmp_path, save):
    x, y = np.arange(64) + 0.5, np.arange(24) + 0.5
    save(tmp_path / "a", x=x, y=y, rho=caps.matrix().T, time=3.0, notes=np.array(["a"]))
    assert is_right(tmp_path / "a.npz").frames[0].time == 3
    solid = np.pad(np.zeros((24, 64), bool), ((2, 0), (0, 0)), constant_values=True)
    save(tmp_path / "b", n=np.pad(caps.matrix(), ((2, 0), (0, 0)), "edge"), solid=solid)
    is_right(tmp_path / "b.npz")


def test_arrays_with_coordinates():
    x, y = np.linspace(0, 64, 80), 24 * np.linspace(0, 1, 30) ** 1.2
    grid = np.meshgrid(x, y)
    is_right(caps.distance(*grid), coordinates=(x, y))
    is_right(caps.distance(*grid), coordinates=grid)
    is_right({"values": caps.matrix(), "coordinates": (np.arange(65), np.arange(25))})
    scattered = np.random.default_rng(1).uniform(0, (64, 24), (4000, 2))
    is_right(caps.at(scattered), coordinates=scattered.T, within=0.15)
    masked = np.ma.masked_all((26, 64))
    masked[2:] = caps.matrix()
    is_right(masked)
    with pytest.raises(wr.InputError, match="does not fit"):
        wr.measure(caps.matrix(), coordinates=(x, y))


def test_raw_voxels_and_gzip(tmp_path):
    (tmp_path / "a.raw").write_bytes((caps.matrix() > 1.05).astype("u1").tobytes())
    is_right(tmp_path / "a.raw", within=1, shape=(64, 24))
    (tmp_path / "b.gz").write_bytes(gzip.compress(caps.matrix().astype("f4").tobytes()))
    is_right(tmp_path / "b.gz", shape=(64, 24), type="float32")
    with pytest.raises(wr.InputError, match="--shape"):
        wr.measure(tmp_path / "a.raw")
    with pytest.raises(wr.InputError, match="1536 bytes"):
        wr.measure(tmp_path / "a.raw", shape=(64, 25))


@pytest.mark.parametrize("name", ["a.mat", "a.ply", "a.png"])
def test_unread_format_names_two_lines_that_bring_it_in(tmp_path, name, capsys):
    path = tmp_path / name
    if name == "a.mat":
        scipy.io.savemat(path, {"NAME": caps.matrix()})
    elif name == "a.ply":
        triangles().write(path)
    else:
        Image.fromarray((125 * caps.matrix()[::-1]).astype("u1")).save(path)
    with pytest.raises(wr.InputError, match="MATLAB 5|PLY|an image") as refusal:
        wr.measure(path)
    exec("\n".join(line.strip() for line in str(refusal.value).splitlines()[-2:]))
    angle = float(capsys.readouterr().out.splitlines()[1].split()[2])
    assert angle == pytest.approx(caps.ANGLE, abs=0.15)


def test_named_files_must_be_regular_and_must_not_lead_in_a_circle(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    os.symlink(tmp_path / "pipe", tmp_path / "link")
    for name in ("pipe", "link"):
        with pytest.raises(wr.InputError, match="no regular file"):
            wr.measure(collection(tmp_path / "a.pvd", [name]))
    with pytest.raises(wr.InputError, match="in a circle"):
        wr.measure(collection(tmp_path / "a.pvd", ["a.pvd"]))


@pytest.mark.parametrize("libver", ["earliest", "latest"])
@pytest.mark.parametrize("way", ["link", "storage", "virtual"])
def test_hdf5_is_not_followed_into_other_files(tmp_path, way, libver):
    other = str(tmp_path / "other")
    with h5py.File(other, "w") as file:
        file["rho"] = caps.matrix()
    with h5py.File(tmp_path / "a", "w", libver=libver) as file:
        if way == "link":
            file["rho"] = h5py.ExternalLink(other, "/rho")
        elif way == "storage":
            file.create_dataset(
                "rho", (24, 64), "f8", external=[(other, 0, 24 * 64 * 8)]
            )
        else:
            layout = h5py.VirtualLayout((24, 64), "f8")
            layout[:] = h5py.VirtualSource(other, "rho", (24, 64))
            file.create_virtual_dataset("rho", layout)
    with pytest.raises(wr.InputError, match="other (HDF5 )?files"):
        wr.measure(tmp_path / "a")


def test_limits_hold_after_unpacking(tmp_path):
    with zipfile.ZipFile(
        tmp_path / "a.npz", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as file:
        with file.open("rho.npy", "w") as entry:
            np.lib.format.write_array(entry, np.zeros((8, 8)))
            entry.write(bytes(257 << 20))
    (tmp_path / "a.gz").write_bytes(257 * gzip.compress(bytes(1 << 20)))
    with h5py.File(tmp_path / "a.h5", "w") as file:
        file.create_dataset("rho", (10**5, 10**5), "f8", chunks=(8, 8))
    for name in ("a.npz", "a.gz", "a.h5"):
        with pytest.raises(wr.InputError, match="the limit"):
            wr.measure(tmp_path / name)


def test_decomposed_case_is_read_or_told_to_reconstruct(tmp_path, root):
    case = root / "tests/data/openfoam/planar60_40x20"
    shutil.copytree(case, tmp_path / "one/processor0")
    assert wr.measure(tmp_path / "one").angle == wr.measure(case).angle
    shutil.copytree(case, tmp_path / "collated/processors4")
    with pytest.raises(wr.InputError, match="reconstructPar"):
        wr.measure(tmp_path / "collated")


def test_measurement_is_true_only_on_a_pass(tmp_path):
    assert wr.measure(caps.matrix(), wall_at=0, expect=65, within=0.1, out=tmp_path)
    assert (tmp_path / "drop.svg").exists()
    assert wr.measure(caps.matrix()).verdict is None
    failed = wr.measure(caps.matrix(), expect=60, within=1)
    assert not failed and "65.00" in repr(failed)
    with pytest.raises(wr.InputError):
        wr.measure(tmp_path / "nothing", junit=tmp_path / "junit.xml")
    assert 'errors="1"' in (tmp_path / "junit.xml").read_text()


def test_a_solid_is_fitted_to_its_mask_or_its_facets():
    # A circle of radius 20 meets one of radius 18 at 70 degrees, by the law of cosines.
    y, x = np.mgrid[:90, :80] + 0.5
    apart = np.sqrt(20**2 + 18**2 - 2 * 20 * 18 * np.cos(np.radians(70)))
    field = np.tanh((20 - np.hypot(x - 40.2, y - 30.4 - apart)) / 2)
    inside = np.hypot(x - 40.2, y - 30.4) < 18
    turn = np.linspace(0, 2 * np.pi, 40)
    rim = np.column_stack([40.2 + 18 * np.cos(turn), 30.4 + 18 * np.sin(turn)])

    masked = wr.measure(np.ma.masked_array(field, inside))
    assert masked.angle == pytest.approx(70, abs=0.5)
    assert masked.frames[0].solid.shape == "ball"
    assert wr.measure(field, solid_file=1.0 * inside).angle == pytest.approx(
        70, abs=0.5
    )
    exact = wr.measure(field, solid_shape="ball", solid_file=rim)
    assert exact.angle == pytest.approx(70, abs=0.01)
    assert exact.frames[0].solid.point == pytest.approx([40.2, 30.4])
