"""Matplotlib plots. Each takes axes, or makes its own, and returns them."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Sequence
from typing import Any, Literal

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.animation import FuncAnimation
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Patch
from mpl_toolkits.mplot3d.art3d import Poly3DCollection
from numpy.typing import ArrayLike

from ._bridge import Array, Bulk, call
from ._drawable import DrawableAnswer, DrawableResult, DrawableState, DrawableSweep
from ._loops import loop_reaching
from ._walls import colored, show_down
from .case import Case, Layer, arguments
from .errors import InputError, NoKnownAnswerError

_WATER, _CONTRAST, _STONE = "#1f6fb4", "#d9711a", "#e2ded6"


def plot_drop(state: DrawableState | DrawableAnswer, ax: Axes | None = None) -> Axes:
    """The drop among its solids, and for a result the exact shape if it is known.

    A 3D drop is drawn as its surface; on plane axes of your own, as its footprint.
    A known answer may be drawn alone; in 3D, as its section along x.
    """
    if isinstance(state, DrawableAnswer):
        return _answer(state, _axes(ax))
    case = state.case
    ax = _axes(ax, case)
    if case.domain.geometry == "3d":
        return (_surface if ax.name == "3d" else _footprint)(state, ax)
    key = _wall_band(case, state.height, ax)
    curves = _whole(case, state.interface.curves)
    has_layer = any(isinstance(drop, Layer) for drop in case.drops)
    if case.solids or has_layer or case.domain.sides == "symmetric":
        x, y = state.coordinates
        _fill(case, x, y, state.field, ax, colors=_WATER, alpha=0.18)
        key += _solids(case, ax)
        if _fills_the_top(case):
            ax.set_ylim(top=_box(case)[1])
    else:
        for curve in curves:
            ax.fill(*curve.T, color=_WATER, alpha=0.18, linewidth=0)
    _lines(curves, ax, color=_WATER, label="interface")

    # Only a run's last state, the Result, has an exact answer.
    answer: DrawableAnswer | None = getattr(state, "exact", None)
    if answer:
        pieces = _whole(case, answer._call("outlines"))
        _lines(pieces, ax, ls="--", color=_CONTRAST, label=f"exact {answer.name}")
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
        volumes = [*result.advancing["volume"], *result.receding["volume"]]
        loop = loop_reaching(result.case, volumes)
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
    frames = list(states)
    if not frames:
        raise InputError("There are no states to animate.")
    case = frames[0].case
    axes = _axes(ax, case)
    top = 1.15 * max(state.height for state in frames)

    def draw(state: DrawableState) -> list[Any]:
        axes.clear()
        plot_drop(state, axes)
        if not (case.domain.geometry == "3d" or case.solids or _fills_the_top(case)):
            axes.set_ylim(top=top)
        axes.set_xlabel(f"{axes.get_xlabel()}    (step {state.steps})")
        return []

    return FuncAnimation(axes.figure, draw, frames, interval=interval)


_ABOVE = {"loc": "lower left", "bbox_to_anchor": (0, 1), "ncol": 4, "frameon": False}


def _axes(ax: Axes | None, case: Case | None = None) -> Any:
    """The given axes, or else new ones, which are 3D for the drop of a 3D case."""
    if ax is not None:
        return ax
    is_3d = case is not None and case.domain.geometry == "3d"
    figure = plt.figure(layout="constrained")
    return figure.add_subplot(projection="3d" if is_3d else None)


def _size(state: DrawableState) -> Sequence[float]:
    """The sides of a 3D box."""
    size = state.case.domain.size
    return (1.0, 1.0, 1.0) if size is None else [float(side) for side in size]


def _fills_the_top(case: Case) -> bool:
    return any(isinstance(drop, Layer) and drop.above for drop in case.drops)


def _box(case: Case) -> tuple[float, float]:
    """The box's width and height."""
    size = (1.0, 1.0) if case.domain.size is None else case.domain.size
    return float(size[0]), float(size[-1])


def _whole(case: Case, curves: Iterable[Array]) -> list[Array]:
    """About an axis, each profile with its mirror image, joined if it ends there."""
    if case.domain.geometry != "axisymmetric":
        return list(curves)
    whole = []
    for curve in curves:
        halves = [curve, curve[::-1] * (-1, 1)]
        whole += [np.concatenate(halves)] if curve[-1, 0] == 0 else halves
    return whole


def _lines(curves: Iterable[Array], ax: Axes, label: str, **style: Any) -> None:
    for number, curve in enumerate(curves):
        ax.plot(*curve.T, label=None if number else label, **style)


def _fill(case: Case, x: Array, y: Array, field: Array, ax: Axes, **style: Any) -> None:
    """Fills where a field is positive, and about an axis its mirror image too."""
    if case.domain.geometry == "axisymmetric":
        x, field = np.concatenate([-x[:0:-1], x]), np.hstack([field[:, :0:-1], field])
    if field.max() > 0:
        ax.contourf(x, y, field, [0, np.inf], **style)


def _canvas(case: Case, across: float | None) -> tuple[Array, Array, Array]:
    """A fine grid over the box's side view, and its points. In 3D they have y = across."""
    x, y = (np.linspace(0, side, 400) for side in _box(case))
    points = np.stack(np.meshgrid(x, y), axis=-1)
    return x, y, points if across is None else np.insert(points, 1, across, axis=-1)


def _solids(case: Case, ax: Axes, across: float | None = None) -> list[Patch]:
    """Paints the solids over all else, and returns the entries for the legend."""
    if not case.solids:
        return []
    x, y, points = _canvas(case, across)
    depth = call("solid_depth", points=Bulk(points, "points"), **arguments(case))
    _fill(case, x, y, depth, ax, colors=_STONE, zorder=1.5)
    ax.set_ylim(top=y[-1])
    return [Patch(color=_STONE, label="solid")]


def _answer(answer: DrawableAnswer, ax: Axes) -> Axes:
    case = answer.case
    across = answer.center[1] if case.domain.geometry == "3d" else None
    key = _wall_band(case, answer.height, ax, across or 0.0)
    x, y, points = _canvas(case, across)
    _fill(case, x, y, answer.signed_distance(points), ax, colors=_WATER, alpha=0.18)
    key += _solids(case, ax, across)
    pieces = _whole(case, answer._call("outlines"))
    _lines(pieces, ax, color=_WATER, label=f"exact {answer.name}")
    ax.legend(handles=ax.get_legend_handles_labels()[0] + key, **_ABOVE)
    return ax


def _paint(
    case: Case, ax: Axes, angles: Array, extent: tuple[float, ...]
) -> list[Patch]:
    """Paints the wall, and returns the entries for its legend."""
    colors, key = colored(case, angles)
    ax.imshow(colors, extent=extent, origin="lower")
    return key


def _wall_band(case: Case, top: float, ax: Axes, y: float = 0.0) -> list[Patch]:
    width, round_ = _box(case)[0], case.domain.geometry == "axisymmetric"
    left = -width if round_ else 0.0
    band = (width - left) / 50
    x = left + (width - left) * (np.arange(1000) + 0.5) / 1000
    key = _paint(
        case, ax, case.angle_at(abs(x), y)[np.newaxis], (left, width, -band, 0)
    )
    ax.set(xlim=(left, width), ylim=(-band, max(1.15 * top, 10 * band)))
    ax.set(xlabel="radius" if round_ else "x", ylabel="height")
    show_down(case, ax)
    return key


def _footprint(state: DrawableState, ax: Axes) -> Axes:
    width, depth, _ = _size(state)
    centres = (np.arange(256) + 0.5) / 256
    angles = state.case.angle_at(width * centres, depth * centres[:, np.newaxis])
    key = _paint(state.case, ax, angles, (0, width, 0, depth))
    for line in state.interface.contact_lines:
        # A line that ends on another solid encloses nothing by itself.
        closed = bool((line.points[0] == line.points[-1]).all())
        veil = (1, 1, 1, 0.45 if closed else 0)
        ax.fill(
            *line.points.T, closed=closed, facecolor=veil, edgecolor=_WATER, linewidth=2
        )
    ax.set(xlabel="x", ylabel="y")
    ax.legend(handles=key, **_ABOVE)
    return ax


def _surface(state: DrawableState, ax: Any) -> Any:
    shape, size = state.interface, _size(state)

    # The wall is drawn first, whatever Matplotlib makes of its depth.
    x, y = np.meshgrid(np.linspace(0, size[0], 65), np.linspace(0, size[1], 65))
    middles = (x[1:, 1:] - size[0] / 128, y[1:, 1:] - size[1] / 128)
    colors, key = colored(state.case, state.case.angle_at(*middles))
    ax.computed_zorder = False
    ax.plot_surface(x, y, 0 * x, facecolors=colors, rcount=64, ccount=64, shade=False)
    facets, hues = shape.vertices[shape.triangles], ["#5aa7e0"] * len(shape.triangles)
    if state.case.solids:
        stone = _solid_facets(state, ax)
        facets, hues = np.concatenate([facets, stone]), hues + [_STONE] * len(stone)
        key.append(Patch(color=_STONE, label="solid"))

    # One collection is painted from far to near. Smoothed edges would leave seams.
    colors = _lit(facets, hues)
    ax.add_collection3d(Poly3DCollection(facets, facecolors=colors, antialiased=False))
    ax.legend(handles=key, **_ABOVE)
    show_down(state.case, ax)
    ax.set(xlim=(0, size[0]), ylim=(0, size[1]), zlim=(0, size[2]))
    ax.set(xlabel="x", ylabel="y", zlabel="height", box_aspect=size)
    return ax


def _normals(facets: Array) -> Array:
    """Outward, and as long as twice the facet's area."""
    return np.cross(facets[:, 1] - facets[:, 0], facets[:, 2] - facets[:, 0])


def _lit(facets: Array, hues: list[str]) -> Array:
    """The facets' colours, under a light from above and to the left."""
    normals = _normals(facets)
    sizes = np.maximum(np.linalg.norm(normals, axis=1), np.finfo(float).tiny)
    facing = normals @ np.array([-1, -2, 2]) / (3 * sizes)
    shades: Array = to_rgba_array(hues)[:, :3] * (0.7 + 0.3 * facing[:, np.newaxis])
    return shades


def _solid_facets(state: DrawableState, ax: Any) -> Array:
    """Those that face the eye, so that the near side of a tube hides nothing."""
    facets = call("solid_facets", **arguments(state.case))
    azimuth, elevation = np.radians([ax.azim, ax.elev])
    eye = [np.cos(azimuth), np.sin(azimuth), np.tan(elevation)]
    seen: Array = facets[_normals(facets) @ eye > 0]
    return seen
