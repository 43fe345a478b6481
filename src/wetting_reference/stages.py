"""The stages of the algorithm, each on an array of one's own.

An array holds values on nodes, is positive in the liquid, and is indexed [y, x] or
[z, y, x] with the wall first. ``spacing`` is the side of a cell. An array with three
axes is 3D; one with two is planar unless ``geometry`` says "axisymmetric".
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Array, Bulk, as_array, build, call
from .case import FarBoundary, Geometry, Redistancing, Wall, wall_arguments


class _ContactPair(NamedTuple):
    x: float
    angle: float


class Contact(_ContactPair):
    """A contact point: its ``x``, its height ``y``, and its ``angle`` in degrees.

    It unpacks as (x, angle).
    """

    y: float = 0.0

    def __new__(cls, x: float, angle: float, y: float = 0.0) -> Contact:
        contact = super().__new__(cls, x, angle)
        contact.y = y
        return contact

    def __repr__(self) -> str:
        return f"Contact(x={self.x!r}, angle={self.angle!r}, y={self.y!r})"


class _ContactLinePair(NamedTuple):
    points: Array
    angles: Array


class ContactLine(_ContactLinePair):
    """A contact line in 3D: its ``points`` (x, y), their ``heights``, and ``angles``.

    The angles are in degrees. It unpacks as (points, angles).
    """

    heights: Array = np.zeros(0)

    def __new__(
        cls, points: Array, angles: Array, heights: Array | None = None
    ) -> ContactLine:
        line = super().__new__(cls, points, angles)
        line.heights = np.zeros(len(points)) if heights is None else heights
        return line


@dataclass(frozen=True, eq=False, repr=False)
class Interface:
    """The zero set of a field, and its measures.

    In the plane it is ``curves``, each with rows (x, height). In 3D it is a mesh of
    ``vertices`` and ``triangles``. ``footprint`` has a row (min, max) for each axis of
    the wall. A planar ``volume`` is an area, and a planar ``area`` a length.
    """

    volume: float
    area: float
    height: float
    footprint: Array
    cap_angle: float | None
    contacts: list[Contact]
    curves: list[Array]
    contact_lines: list[ContactLine]
    vertices: Array
    triangles: NDArray[np.intp]
    lowest: float | None = None

    def __repr__(self) -> str:
        return f"<Interface: volume {self.volume:.6g}, height {self.height:.6g}>"


def heat_step(
    field: ArrayLike,
    spacing: float,
    dt: float,
    wall: Wall | float | Callable[..., float],
    *,
    far_boundary: FarBoundary = "dirichlet",
    gravity: float = 0.0,
    source: ArrayLike | None = None,
    geometry: Geometry = "planar",
) -> Array:
    """Step 1: one backward-Euler step. ``wall`` may be just Young's angle.

    ``source`` is a further f in ∂ₜφ = Δφ + f, as manufactured solutions need.
    """
    array = as_array(field, "field")
    return _stage(
        "heat_step",
        array,
        spacing,
        geometry,
        dt=dt,
        far_boundary=far_boundary,
        gravity=gravity,
        source=None if source is None else Bulk(source, "source"),
        **wall_arguments(wall, array.ndim == 3),
    )


def redistance(
    field: ArrayLike,
    spacing: float,
    *,
    method: Redistancing = "closest_point",
    geometry: Geometry = "planar",
) -> Array:
    """Step 2: the signed distance to the zero set, continued through the wall."""
    return _stage("redistance", field, spacing, geometry, method=method)


def correct_volume(
    field: ArrayLike, spacing: float, volume: float, *, geometry: Geometry = "planar"
) -> Array:
    """Step 3: the field less the constant for which it encloses ``volume``."""
    return _stage("correct_volume", field, spacing, geometry, volume=volume)


def interface(
    field: ArrayLike, spacing: float, *, geometry: Geometry = "planar"
) -> Interface:
    """The zero set of a field, which need not be a distance."""
    return interface_from(_stage("interface", field, spacing, geometry))


def energy(
    field: ArrayLike,
    spacing: float,
    wall: Wall | float | Callable[..., float],
    *,
    gravity: float = 0.0,
    geometry: Geometry = "planar",
) -> float:
    """Area, less ∫ cos θ_Y over the wetted wall, plus gravity · ∫ height."""
    array = as_array(field, "field")
    walls = wall_arguments(wall, array.ndim == 3)
    return float(_stage("energy", array, spacing, geometry, gravity=gravity, **walls))


def interface_from(document: Any) -> Interface:
    """The interface that the library sent."""
    return build(
        Interface,
        document,
        footprint=np.array(document["footprint"], dtype=float).reshape(-1, 2),
        contacts=[Contact(**contact) for contact in document["contacts"]],
        contact_lines=[
            ContactLine(**{key: np.array(line[key], float) for key in line})
            for line in document["contact_lines"]
        ],
        triangles=document["triangles"].astype(np.intp),
    )


def _stage(
    name: str, field: ArrayLike, spacing: float, geometry: Geometry, **more: Any
) -> Array:
    answer: Array = call(
        name, field=Bulk(field, "field"), spacing=spacing, geometry=geometry, **more
    )
    return answer
