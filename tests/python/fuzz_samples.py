"""A small, sound file of each kind that we read, and the call that reads it."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import h5py
import meshio
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

import caps
import test_formats as formats
import wetting_reference as wr
from test_formats import legacy, xml

ROOT = Path(__file__).resolve().parents[2]


class Sample(NamedTuple):
    """One of ``files`` is damaged at a time, and then ``read`` is called."""

    name: str
    files: list[Path]
    read: Callable[[], object]


def samples(folder):
    shutil.copytree(ROOT / "tests/data", folder / "data")
    shutil.copytree(ROOT / "reference/cases", folder / "cases")
    yield from our_own(folder)
    yield from real_output(folder / "data")
    for write in (vtk_files, meshio_files, array_files, text_files):
        (folder / write.__name__).mkdir()
        for path, *others in write(folder / write.__name__):
            yield measured(path, [path, *others])


def files_in(folder):
    return sorted(path for path in folder.rglob("*") if path.is_file())


def measured(path, files=None, **options):
    return Sample(path.name, files or [path], lambda: wr.measure(path, **options))


def our_own(folder):
    for path in sorted(folder.glob("cases/*.toml")):
        yield Sample(path.name, [path], lambda path=path: wr.load_case(path))

    stored = folder / "data/format-1"
    for name, load, resume in (
        ("run", wr.load_result, wr.solve),
        ("sweep", wr.load_sweep, wr.sweep),
    ):
        place, checkpoint = stored / name, stored / f"{name}.checkpoint"
        yield Sample(name, files_in(place), lambda p=place, load=load: load(p))

        def go_on(case=load(place).case, resume=resume, checkpoint=checkpoint):
            resume(case, checkpoint=checkpoint, allow_unconverged=True)

        yield Sample(checkpoint.name, [checkpoint], go_on)


def real_output(data):
    for name in (
        "planar60_40x20",
        "planar60_decomposed",
        "wedge50_gz",
        "graded125_binary",
        "slit40",
    ):
        case = data / "openfoam" / name
        read = [
            p for p in files_in(case) if p.parent.name != "0" and p.suffix != ".toml"
        ]
        yield measured(case, read)
    yield measured(data / "openfoam/planar60_60x30_interface.vtp")
    yield measured(data / "lammps/cylinder71.lammpstrj.gz", time="last")
    for name in (
        "cap3d_theta110_f256.dmp",
        "string_theta110_n32.dmp",
        "full_theta70_N32_field.txt",
    ):
        yield measured(data / name)

    for shape in ("cylinder60", "incline60"):
        liquid, solid = (
            data / f"basilisk/{shape}/{part}_N32.dat" for part in ("liquid", "solid")
        )
        yield measured(liquid, [liquid, solid], solid_file=solid)._replace(name=shape)

    case = wr.load_case(ROOT / "reference/cases/cap-70.toml")
    for name in ("full_theta70_N16_facets.txt", "full_theta70_N16_cells.txt"):
        path = data / name
        yield Sample(name, [path], lambda p=path: wr.check(case, p, max_error=1))


def vtk_files(folder):
    for kind, grid in formats.GRIDS.items():
        writer = xml.vtkXMLDataSetWriter()
        writer.SetCompressorTypeToNone()
        writer.SetDataMode({"vti": 0, "vtr": 1, "vts": 2, "vtu": 0}[kind])
        yield [formats.write(writer, formats.filled(grid()), folder / f"a.{kind}")]
        writer = legacy.vtkDataSetWriter()
        writer.SetFileType(1 if kind in ("vti", "vtu") else 2)
        data = formats.filled(grid(), on_cells=True)
        yield [formats.write(writer, data, folder / f"{kind}.vtk")]

    for packing in ("ZLib", "LZ4"):
        writer = xml.vtkXMLImageDataWriter()
        writer.SetEncodeAppendedData(False)
        getattr(writer, f"SetCompressorTypeTo{packing}")()
        data = formats.filled(formats.image())
        yield [formats.write(writer, data, folder / f"{packing}.vti")]

    contour = formats.contour(2)
    yield [formats.write(legacy.vtkPolyDataWriter(), contour, folder / "lines.vtk")]
    yield [formats.collection(folder / "a.pvd", ["ZLib.vti", "LZ4.vti"])]
    (folder / "a.series").write_text(
        '{"file-series-version": "1.0", "files": [{"name": "LZ4.vti", "time": 1}]}'
    )
    yield [folder / "a.series"]

    blocks = formats.model.vtkMultiBlockDataSet()
    for k, extent in enumerate([(0, 21, 0, 24, 0, 0), (21, 64, 0, 24, 0, 0)]):
        blocks.SetBlock(k, formats.filled(formats.image(extent), on_cells=True))
    path = formats.write(xml.vtkXMLMultiBlockDataWriter(), blocks, folder / "b.vtm")
    yield [path, *files_in(folder / "b")]

    writer = formats.parallel.vtkXMLPImageDataWriter()
    path = formats.write(writer, formats.filled(formats.image()), folder / "p.pvti")
    yield [path, folder / "p_0.vti"]


def meshio_files(folder):
    for name in ("a.xdmf", "a.dat", "a.vtu"):
        formats.triangles().write(folder / name)
        yield [folder / name, *([folder / "a.h5"] if name == "a.xdmf" else [])]

    surface = formats.contour(3)
    cells = vtk_to_numpy(surface.GetPolys().GetData()).reshape(-1, 4)[:, 1:]
    mesh = meshio.Mesh(
        vtk_to_numpy(surface.GetPoints().GetData()), [("triangle", cells)]
    )
    for name, options in (("a.obj", {}), ("a.stl", {}), ("b.stl", {"binary": True})):
        mesh.write(folder / name, **options)
        yield [folder / name]


def array_files(folder):
    x, y = np.arange(64) + 0.5, np.arange(24) + 0.5
    np.save(folder / "a.npy", caps.matrix())
    np.savez(folder / "a.npz", x=x, y=y, rho=caps.matrix(), time=3.0)
    for libver, options in (("earliest", {}), ("latest", {"compression": "gzip"})):
        with h5py.File(folder / f"{libver}.h5", "w", libver=libver) as file:
            file.create_dataset("fields/rho", data=caps.matrix(), **options)
    return [[path] for path in files_in(folder)]


def text_files(folder):
    x, y = np.meshgrid(np.arange(64) + 0.5, np.arange(24) + 0.5)
    rows = np.c_[x.ravel(), y.ravel(), caps.matrix().ravel()]
    np.savetxt(folder / "matrix.txt", caps.matrix(), "%.5f")
    np.savetxt(folder / "rows.csv", rows, "%.5g", ",", header="x,y,rho", comments="")
    header = 'VARIABLES = "x" "y" "rho"\nZONE I=64, J=24, F=POINT'
    np.savetxt(folder / "ordered.dat", rows, "%.5g", header=header, comments="")
    inside = rows[rows[:, 2] > 1.05, :2]
    atoms = np.array([(x, depth, y) for x, y in inside for depth in range(4)])
    header = f"{len(atoms)}\na drop"
    np.savetxt(folder / "a.xyz", atoms, "Ar %g %g %g", header=header, comments="")
    arc = wr.exact(wr.load_case(ROOT / "reference/cases/cap-70.toml")).outline(65)
    np.savetxt(folder / "contour.txt", np.r_[[[0.5, len(arc)]], arc].T, "%.6f")
    return [[path] for path in files_in(folder)]
