"""The part of the benchmark that reads other codes' files. Each time is a whole process's."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
WETTING = ["dotnet", ROOT / "artifacts/command/wetting.dll"]

# What a user would write in our place.
PEER = """
import sys, numpy as np
from skimage.measure import marching_cubes
points = marching_cubes(np.load(sys.argv[1]), 0.5)[0][:, ::-1] + 0.5
points = points[points[:, 2] > 3].astype(float)
columns = np.c_[2 * points, np.ones(len(points))]
*center, rest = np.linalg.lstsq(columns, (points**2).sum(1), rcond=None)[0]
print(np.degrees(np.arccos(-center[2] / np.sqrt(rest + np.dot(center, center)))))
"""


def process(*words):
    """The seconds and the peak megabytes of a program that must not refuse its input."""
    # The peak is asked of a small parent, since a child starts with its parent's.
    parent = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        "done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL);"
        "print(time.perf_counter() - start, done.returncode,"
        " resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    output = subprocess.check_output([sys.executable, "-S", "-c", parent, *words])
    seconds, status, peak = map(float, output.split())
    if status:
        raise RuntimeError(f"{words} failed")
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def cap(folder, shape, dtype):
    """A tanh field of a 60° cap, and a case that has its volume."""
    radius = 0.4 * shape[-1]
    z, *along = np.ix_(*[np.arange(count, dtype=dtype) + 0.5 for count in shape])
    square = sum((axis - shape[-1] / 2) ** 2 for axis in along) + (z + radius / 2) ** 2
    np.save(folder / "field.npy", 0.5 + 0.5 * np.tanh((radius - np.sqrt(square)) / 2))
    (folder / "case.toml").write_text(
        f'domain.geometry = "{"3d" if len(shape) == 3 else "planar"}"\n'
        f"domain.size = {list(shape[::-1])}\nwall.angle = 60\n"
        f"[drop]\nangle = 60\nhalf_width = {radius * 0.75**0.5}\n"
    )
    return folder / "case.toml", folder / "field.npy"


def facets(path, radius, middle):
    """A binary STL of the 60° cap, in 1000 rings of 4000 facets."""
    down, around = np.meshgrid(
        np.linspace(0, np.pi / 3, 1001), np.linspace(0, 2 * np.pi, 2001)
    )
    x, y = np.sin(down) * np.cos(around), np.sin(down) * np.sin(around)
    nodes = radius * np.dstack([x, y, np.cos(down) - 0.5]) + [middle, middle, 0]
    a, b, c, d = nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]
    rows = np.zeros(4_000_000, "3f4, (3, 3)f4, u2")
    rows["f1"] = np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)
    path.write_bytes(bytes(80) + len(rows).to_bytes(4, "little") + rows.tobytes())
    return path


def fields(rounds):
    print("A field of 256 × 256 × 128, beside NumPy with scikit-image's marching cubes")
    subprocess.run([ROOT / "scripts/build", "command"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        case, field = cap(Path(folder), (128, 256, 256), np.float32)
        programs = {
            "the peer": [sys.executable, "-c", PEER, field],
            "measure": [*WETTING, "measure", field],
            "check": [*WETTING, "check", case, field, "--max-error", "0.01"],
        }
        runs = np.array(
            [[process(*words) for words in programs.values()] for _ in range(rounds)]
        )
    for k, name in enumerate(programs):
        low, middle, high = np.quantile(runs[:, k, 0] / runs[:, 0, 0], [0, 0.5, 1])
        seconds, peak = np.median(runs[:, k], axis=0)
        print(
            f"  {name}: {middle:.2f}× its time [{low:.2f}, {high:.2f}],"
            f" {seconds:.2f} s, {peak:.0f} MB"
        )


def limits():
    print("check at the stated limits")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def report(title, case, path):
            seconds, peak = process(*WETTING, "check", case, path, "--max-error", "0.1")
            print(
                f"  {title}, {os.path.getsize(path) >> 20} MiB: {seconds:.1f} s, {peak:.0f} MB"
            )

        case, field = cap(folder, (256, 256, 256), np.float64)
        report("256³ doubles", case, field)
        report("4,000,000 facets", case, facets(folder / "cap.stl", 0.4 * 256, 128))
        case, field = cap(folder, (4096, 4096), np.float64)
        report("4096² doubles", case, field)
        np.savetxt(folder / "matrix.txt", np.load(field), fmt="%.12f")
        report("the same as text", case, folder / "matrix.txt")
        turn = np.linspace(-np.pi / 3, np.pi / 3, 4_000_000)
        points = 0.4 * 4096 * np.c_[1.25 + np.sin(turn), np.cos(turn) - 0.5]
        np.savetxt(folder / "points.txt", points)
        report("4,000,000 points as text", case, folder / "points.txt")


if __name__ == "__main__":
    fields(rounds=3)
    limits()
