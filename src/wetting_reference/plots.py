"""Matplotlib plots. Each takes axes, or makes its own, and returns them."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Sequence
from typing import Any, Literal

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.animation import FuncAnimation
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Patch
from numpy.typing import ArrayLike

from ._bridge import Array
from ._drawable import DrawableResult, DrawableState, DrawableSweep
from ._loops import exact_loop
from .case import Case
from .errors import InputError, NoKnownAnswerError
from .known import KnownAnswer

_WATER, _CONTRAST = "#1f6fb4", "#d9711a"

# Green where the wall likes the liquid and red where it does not, as in the paper.
_WALL = LinearSegmentedColormap.from_list("wall", ["#2e9e4f", "#c9c9c9", "#d6453d"])
_GREENEST, _REDDEST = 50.0, 130.0


def plot_drop(state: DrawableState, ax: Axes | None = None) -> Axes:
    """The drop over its coloured wall, and for a result the exact shape if it is known.

    A 3D drop is drawn as its footprint from above, or on 3D axes as its surface.
    """
    ax = _axes(ax)
    if state.field.ndim == 3:
        return (_surface if ax.name == "3d" else _footprint)(state, ax)
    key = _wall_band(state, ax)
    for number, curve in enumerate(_whole(state.case, state.interface.curves)):
        ax.fill(*curve.T, color=_WATER, alpha=0.18, linewidth=0)
        ax.plot(*curve.T, color=_WATER, label=None if number else "interface")

    # Only a run's last state, the Result, has an exact answer.
    answer: KnownAnswer | None = getattr(state, "exact", None)
    if answer:
        (outline,) = _whole(state.case, [answer.outline(257)])
        ax.plot(*outline.T, "--", color=_CONTRAST, label=f"exact {answer.name}")
    ax.legend(handles=ax.get_legend_handles_labels()[0] + key, **_ABOVE)
    return ax


def plot_energy(result: DrawableResult, ax: Axes | None = None) -> Axes:
    """The energy against the number of steps."""
    ax = _axes(ax)
    ax.plot(result.history["step"], result.history["energy"])
    ax.set(xlabel="step", ylabel="energy")
    return ax


def plot_convergence(
    sizes: ArrayLike,
    errors: ArrayLike,
    ax: Axes | None = None,
    *,
    slopes: Sequence[float] = (1, 2),
    label: str | None = None,
) -> Axes:
    """Errors against cell sizes or time steps on log-log axes, with slope guides."""
    ax = _axes(ax)
    x, y = np.asarray(sizes, dtype=float), np.asarray(errors, dtype=float)
    order = np.argsort(x)
    x, y = x[order], y[order]
    ax.loglog(x, y, "o-", label=label)
    for slope, style in zip(slopes, (":", "--", "-.") * len(slopes)):
        guide = 0.6 * y[-1] * (x / x[-1]) ** slope
        ax.loglog(x, guide, style, color="grey", label=f"order {slope:g}")
    ax.set(xlabel="size", ylabel="error")
    ax.legend()
    return ax


def plot_hysteresis(
    result: DrawableSweep,
    ax: Axes | None = None,
    *,
    quantity: Literal["half_width", "angle"] = "half_width",
) -> Axes:
    """Both paths of a sweep against volume, over the exact loop if there is one."""
    ax = _axes(ax)
    style = ".-"
    with contextlib.suppress(NoKnownAnswerError):
        loop = exact_loop(result.case)
        for path, label in ((loop.advancing, "exact"), (loop.receding, None)):
            ax.plot(path["volume"], path[quantity], "k", linewidth=0.8, label=label)
        style = "."
    for name, color in (("advancing", _WATER), ("receding", _CONTRAST)):
        path = getattr(result, name)
        ax.plot(path["volume"], path[quantity], style, color=color, label=name)
    planar = result.case.domain.geometry == "planar"
    words = {"half_width": "half-width", "angle": "angle at the wall, degrees"}
    ax.set(xlabel="area" if planar else "volume", ylabel=words[quantity])
    ax.legend()
    return ax


def animate(
    states: Iterable[DrawableState], ax: Axes | None = None, *, interval: float = 50
) -> FuncAnimation:
    """An animation of some states, such as those of :func:`steps`."""
    frames, axes = list(states), _axes(ax)
    if not frames:
        raise InputError("There are no states to animate.")
    top = 1.15 * max(state.height for state in frames)

    def draw(state: DrawableState) -> list[Any]:
        axes.clear()
        plot_drop(state, axes)
        if state.field.ndim == 2:
            axes.set_ylim(top=top)
        axes.set_xlabel(f"{axes.get_xlabel()}    (step {state.steps})")
        return []

    return FuncAnimation(axes.figure, draw, frames, interval=interval)


_ABOVE = {"loc": "lower left", "bbox_to_anchor": (0, 1), "ncol": 4, "frameon": False}


def _axes(ax: Axes | None) -> Any:
    return ax if ax is not None else plt.subplots(layout="constrained")[1]


def _size(state: DrawableState) -> Sequence[float]:
    return [axis[-1] for axis in state.coordinates]


def _whole(case: Case, curves: Iterable[Array]) -> list[Array]:
    """About an axis, each profile with its mirror image."""
    if case.domain.geometry != "axisymmetric":
        return list(curves)
    return [np.concatenate([curve, curve[::-1] * (-1, 1)]) for curve in curves]


def _paint(ax: Axes, angles: Array, extent: tuple[float, ...]) -> list[Patch]:
    """Paints the wall, and returns the entries for its legend."""
    ax.imshow(
        angles, _WALL, vmin=_GREENEST, vmax=_REDDEST, extent=extent, origin="lower"
    )
    return [
        Patch(
            color=_WALL((angle - _GREENEST) / (_REDDEST - _GREENEST)),
            label=f"wall {angle:.4g}°",
        )
        for angle in sorted({angles.min(), angles.max()})
    ]


def _wall_band(state: DrawableState, ax: Axes) -> list[Patch]:
    width, round_ = _size(state)[0], state.case.domain.geometry == "axisymmetric"
    left = -width if round_ else 0.0
    band = (width - left) / 50
    x = left + (width - left) * (np.arange(1000) + 0.5) / 1000
    key = _paint(ax, state.case.angle_at(abs(x))[np.newaxis], (left, width, -band, 0))
    ax.set(xlim=(left, width), ylim=(-band, max(1.15 * state.height, 10 * band)))
    ax.set(xlabel="radius" if round_ else "x", ylabel="height")
    return key


def _footprint(state: DrawableState, ax: Axes) -> Axes:
    width, depth, _ = _size(state)
    centres = (np.arange(256) + 0.5) / 256
    angles = state.case.angle_at(width * centres, depth * centres[:, np.newaxis])
    key = _paint(ax, angles, (0, width, 0, depth))
    for line in state.interface.contact_lines:
        ax.fill(
            *line.points.T, facecolor=(1, 1, 1, 0.45), edgecolor=_WATER, linewidth=2
        )
    ax.set(xlabel="x", ylabel="y")
    ax.legend(handles=key, **_ABOVE)
    return ax


def _surface(state: DrawableState, ax: Any) -> Any:
    shape, size = state.interface, _size(state)
    ax.plot_trisurf(*shape.vertices.T, triangles=shape.triangles, color="#5aa7e0")
    ax.set(xlim=(0, size[0]), ylim=(0, size[1]), zlim=(0, size[2]))
    ax.set(xlabel="x", ylabel="y", zlabel="height", box_aspect=size)
    return ax
