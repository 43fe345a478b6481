"""The wall in a Matplotlib plot: its colours, its legend, and which way is down."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Patch

from ._bridge import Array, Bulk, call
from .case import Case, arguments


def colored(case: Case, angles: Array) -> tuple[Array, list[Patch]]:
    """The angles' colours on the library's one scale, and the entries for a legend."""
    shown = Bulk(np.unique(angles), "angles")
    scale = call("wall_scale", angles=shown, **arguments(case))
    color_of = LinearSegmentedColormap.from_list("wall", scale["anchors"], 721)
    key = [
        Patch(color=color_of(entry["angle"] / 180), label=entry["title"])
        for entry in scale["keys"]
    ]
    return color_of(angles / 180), key


def show_down(case: Case, ax: Any) -> None:
    """An arrow the way of gravity, if there is any. The wall is always drawn below."""
    down = call("down", **arguments(case))
    if not down:
        return

    # The word stands at the arrow's tail, so the tip leaves room for both on its side.
    across, up = down
    ax.annotate(
        "gravity",
        (0.13 + 0.08 * across, 0.75 + 0.2 * up),
        (-24 * across * (1 + abs(across)), -26 * up),
        xycoords="axes fraction",
        textcoords="offset points",
        ha="center",
        va="center",
        arrowprops={"arrowstyle": "->"},
    )
