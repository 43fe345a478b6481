"""The solids of a case. Their union, with the flat wall, is what the liquid wets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from ._parts import Part


@dataclass(frozen=True, eq=False, repr=False)
class BallSolid(Part):
    """A solid cylinder in the plane; a sphere about an axis and in 3D.

    Like every solid, it has the wall's ``angle`` unless it is given its own.
    """

    _shape = "ball"
    center: Sequence[float]
    radius: float
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class PlaneSolid(Part):
    """The solid behind a plane. ``normal`` points into the fluid."""

    _shape = "plane"
    point: Sequence[float]
    normal: Sequence[float]
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class PolygonSolid(Part):
    """A solid with corners (x, height): revolved about an axis, drawn out in 3D."""

    _shape = "polygon"
    points: ArrayLike
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class WaveSolid(Part):
    """The solid below height + amplitude · cos 2π(x − crest)/wavelength."""

    _shape = "waves"
    height: float
    amplitude: float
    wavelength: float
    crest: float = 0.0
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class TubeSolid(Part):
    """The solid outside an upright tube, by default in the middle; or a planar slit."""

    _shape = "tube"
    radius: float
    center: float | Sequence[float] | None = None
    angle: float | None = None


@dataclass(frozen=True, eq=False, repr=False)
class FieldSolid(Part):
    """The solid where an array is positive. Its nodes span the domain, wall first."""

    _shape = "field"
    values: ArrayLike
    angle: float | None = None


Solid = BallSolid | PlaneSolid | PolygonSolid | WaveSolid | TubeSolid | FieldSolid
