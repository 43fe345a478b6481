"""TIFF stacks as their real writers leave them, and the files of the local angles."""

import meshio
import numpy as np
import pytest
import tifffile
from PIL import Image

import wetting_reference as wr


def segmented():
    """A cap of 60° on five layers of solid: 0 is solid, 1 gas and 2 liquid."""
    z, y, x = np.mgrid[:24, :50, :53] + 0.5
    liquid = (x - 26.3) ** 2 + (y - 24.8) ** 2 + (z - 5 + 11) ** 2 < 22**2
    return np.where(z < 5, 0, 1 + liquid).astype(np.uint8)


def with_pillow(path, stack, mode=None, **options):
    pages = [Image.fromarray(page) for page in stack]
    pages = [page.convert(mode) if mode else page for page in pages]
    pages[0].save(path, save_all=True, append_images=pages[1:], **options)


WRITERS = {
    "plain": lambda path, a: tifffile.imwrite(path, a),
    "big-endian words": lambda path, a: tifffile.imwrite(
        path, a.astype(">u2") * 300, byteorder=">"
    ),
    "floats in tiles": lambda path, a: tifffile.imwrite(
        path, a.astype("f4"), tile=(16, 32), compression="zlib"
    ),
    "signed": lambda path, a: tifffile.imwrite(path, a.astype("i2") - 1),
    "BigTIFF": lambda path, a: tifffile.imwrite(path, a, bigtiff=True, rowsperstrip=7),
    "ImageJ": lambda path, a: tifffile.imwrite(
        path, a, imagej=True, metadata={"axes": "ZYX"}
    ),
    "LZW": lambda path, a: with_pillow(path, a, compression="tiff_lzw"),
    "PackBits": lambda path, a: with_pillow(path, a, compression="packbits"),
    "palette": lambda path, a: with_pillow(path, a, "P"),
    "grey in colour": lambda path, a: with_pillow(path, 100 * a, "RGB"),
    "one bit": lambda path, a: with_pillow(path, a[5:] == 2),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_stack_gives_the_angle(writer, tmp_path):
    WRITERS[writer](tmp_path / "stack.tif", segmented())
    assert wr.measure(tmp_path / "stack.tif").angle == pytest.approx(60, abs=0.3)


def test_one_page_is_a_plane_image_whose_first_row_is_its_top(tmp_path):
    y, x = np.mgrid[:80, :200] + 0.5
    image = np.hypot(x - 100.3, y + 40) < 80
    Image.fromarray(255 * image[::-1].astype(np.uint8)).save(tmp_path / "image.tif")
    assert wr.measure(tmp_path / "image.tif").angle == pytest.approx(60, abs=0.5)


@pytest.mark.parametrize(
    "write, words",
    [
        (lambda p, a: with_pillow(p, a, compression="jpeg"), "lossy"),
        (lambda p, a: with_pillow(p, [a[0], a[1, :30]]), "page 2 differs"),
        (lambda p, a: with_pillow(p, np.stack([a, a, 2 * a], -1)), "colour image"),
        (
            lambda p, a: tifffile.imwrite(
                p, np.stack([a, a], 1), imagej=True, metadata={"axes": "ZCYX"}
            ),
            "hyperstack",
        ),
        (
            lambda p, a: tifffile.imwrite(p, a, imagej=True, metadata={"axes": "TYX"}),
            "hyperstack",
        ),
        (lambda p, a: tifffile.imwrite(p, np.stack([a, a])), "hyperstack"),
    ],
)
def test_what_is_not_read_is_refused_by_name(write, words, tmp_path):
    write(tmp_path / "stack.tif", segmented())
    with pytest.raises(wr.InputError, match=words):
        wr.measure(tmp_path / "stack.tif")


@pytest.mark.parametrize("writer", ["plain", "LZW", "ImageJ"])
@pytest.mark.parametrize("share", [0.001, 0.3, 0.7, 0.97])
def test_stack_that_is_cut_short_is_refused(writer, share, tmp_path):
    path = tmp_path / "stack.tif"
    WRITERS[writer](path, segmented())
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    with pytest.raises(wr.InputError, match="cut short"):
        wr.measure(path)


def test_contacts_open_in_meshio_and_agree_with_the_table(root, tmp_path):
    frame = wr.measure(root / "tests/data/shan-chen/porous.npz", out=tmp_path).frames[0]
    table = np.genfromtxt(tmp_path / "contacts.csv", delimiter=",", names=True)
    mesh = meshio.read(tmp_path / "contacts.vtk")
    assert frame.contacts.count == len(table) == len(mesh.points) == 8
    assert mesh.point_data["angle"].ravel() == pytest.approx(table["angle"])
    assert frame.contacts.deviation == pytest.approx(table["angle"].std())
    assert set(table["drop"]) == {1, 2}
    assert np.isnan(frame.drops[0].radius)
    assert "8 contacts" in (tmp_path / "contacts.svg").read_text()
