"""Draws the pictures of docs/benchmarks.md: the exact answer of each benchmark in it.

Usage: scripts/python scripts/catalogue.py
"""

import io
import re
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

import wetting_reference as wr

DOCS = Path(__file__).resolve().parents[1] / "docs"


def draw(name):
    figure, ax = plt.subplots(figsize=(2.2, 2.2))
    wr.plot_drop(wr.exact(wr.load_case(name)), ax)
    ax.get_legend().remove()
    for word in ax.texts:
        word.set_text("")
    ax.set(xticks=[], yticks=[], xlabel="", ylabel="")
    picture = io.BytesIO()
    figure.savefig(picture, dpi=110, bbox_inches="tight", pad_inches=0.02)
    plt.close(figure)

    # A small palette keeps each file to a few kilobytes.
    path = DOCS / "pictures" / "cases" / f"{name}.png"
    path.parent.mkdir(exist_ok=True)
    Image.open(picture).convert("RGB").quantize(64).save(path, optimize=True)


if __name__ == "__main__":
    page = (DOCS / "benchmarks.md").read_text("utf-8")
    for name in re.findall(r"pictures/cases/([\w-]+)\.png", page):
        draw(name)
